"""The word classes' terms of the description length. docs/classes.md explains them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Floats, Longs, combined, group_sums, n_log_n, number, numbered_texts

# The chance that a form's cluster has nothing to do with its lexeme.
STRAY = 0.6
# The share of the neighbours that is coded by class. Without it, a few false forms make prepositions verbs.
BY_CLASS = 0.01
JOIN_BITS = 5.0  # of pointing from a cluster to the one whose class it shares
# All other terms count each word once, so the pairs of a long text count for no more than this.
PAIRS_A_WORD = 8


class Counts(NamedTuple):
    """All that the terms depend on, by cluster."""

    endings: Floats  # [cluster, ending]: words
    fellows: Floats  # [cluster, cluster]: forms, by the cluster of their lexeme's first form and by their own
    pairs: Floats  # [cluster, cluster], and then the signs: what their neighbours count for

    @classmethod
    def of(cls, cluster: Longs, ending: Longs, lexeme: Longs, pairs: Longs) -> "Counts":
        """The first three are by word. Each form of a lexeme is its first equally often."""
        from scipy.sparse import csr_array  # slow to import, and most commands price no class

        ones, share = np.ones(len(cluster)), 1 / group_sums(lexeme)
        fellows = csr_array((share, (cluster, lexeme))) @ csr_array((ones, (lexeme, cluster)))
        return cls(
            csr_array((ones, (cluster, ending))).toarray(),
            fellows.toarray() - np.diag(np.bincount(cluster, share)),
            pairs.astype(np.float64) * min(1, PAIRS_A_WORD * len(cluster) / max(int(pairs.sum()), 1)),
        )

    @property
    def shares(self) -> Floats:
        """Of all words."""
        return np.asarray(self.endings.sum(1) / self.endings.sum())

    def merged(self, new: Longs) -> "Counts":
        """`new` has a number for each cluster. The signs stay as they are."""
        size, signs = new.max() + 1, len(self.pairs) - len(new)
        into, every = np.eye(size)[new], np.eye(size + signs)[np.append(new, size + np.arange(signs))]
        return Counts(into.T @ self.endings, into.T @ self.fellows @ into, every.T @ self.pairs @ every)

    def class_bits(self, of_cluster: Longs) -> float:
        """Of each word's cluster, each cluster's class, and the table of pairs."""
        classes, size = self.merged(of_cluster), len(of_cluster)
        pointers = n_log_n(self.endings.sum(0)).sum() - n_log_n(self.endings).sum()
        pointers -= self.fellows.sum() * np.log2(STRAY)
        pointers -= lexeme_saving(np.diag(classes.fellows), classes.shares).sum()
        return float(pointers + JOIN_BITS * (size - len(classes.endings)) + self.table_bits(size))

    def table_bits(self, clusters: int) -> float:
        """Of the counts in a table of pairs with so many clusters, beyond those that it has with one."""
        signs = len(self.pairs) - len(self.endings)
        return ((clusters + signs) ** 2 - (1 + signs) ** 2) * float(np.log2(self.pairs.sum())) / 2

    def neighbour_bits(self, of_cluster: Longs, token_bits: float) -> float:
        """Of each token, given the cluster before it. By its frequency alone, one takes `token_bits`."""
        saved = (1 - BY_CLASS) * _told(self.pairs) + BY_CLASS * _told(self.merged(of_cluster).pairs)
        return float(self.pairs.sum()) * token_bits - saved


def _told(pairs: Floats) -> float:
    """How many bits the rows tell of the columns."""
    margins = n_log_n(pairs.sum(0)).sum() + n_log_n(pairs.sum(1)).sum()
    return float(n_log_n(pairs).sum() + n_log_n(pairs.sum()) - margins)


def lexeme_saving(forms: Floats, share: Floats) -> Floats:
    """What forms save by being in their first form's class, which has this share of all words."""
    return np.asarray(forms * np.log2(1 + (1 - STRAY) / STRAY / share))


def endings(words: Sequence[str], capitals: Longs) -> Longs:
    """A number for each word's capital and last three letters, or fewer if few words share them."""
    found, least = np.zeros(len(words), np.int64), max(10, len(words) // 1000)
    for end in slice(0), slice(-1, None), slice(-2, None), slice(-3, None):
        own = number(combined(numbered_texts([word[end] for word in words])[0], capitals))
        found = np.where(group_sums(own) >= least, found.max() + 1 + own, found)
    return number(found).astype(np.int64)
