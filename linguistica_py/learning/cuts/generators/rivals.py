"""EM over each word's rival links. A word's own votes are left out of the counts that rank its links."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linguistica_py.learning.cuts.generators.changes import Changes, number_changes
from linguistica_py.learning.cuts.generators.links import COMPOUND, PREFIXED, Links, find_links
from linguistica_py.support.arrays import Floats, Ints, group_sums
from linguistica_py.support.kernels import kernel
from linguistica_py.words.letters import ROOT_BITS, letter_probabilities, unit_bits
from linguistica_py.words.tries import word_after
from linguistica_py.words.word_counts import WordCounts

_ROUNDS = 7  # later ones move no score
_CHANGE_SMOOTHING = 5.0  # counts given to a change's chance in the wider context
_NEGLIGIBLE = 0.02  # a parent less likely than this passes on no cuts


class Rivals(NamedTuple):
    """The links of one batch of words."""

    owner: Ints  # as in WordCounts
    at: Ints  # as in Links
    own: NDArray[np.uint16]  # the same number for one word's links with one affix
    affix: Ints
    change: Ints
    weight: Floats  # the chance of its parent, over the number of words
    share: Floats  # its probability among the links of its word


def likely_links(words: WordCounts) -> list[tuple[Links, Floats]]:
    """For each of `words.batches`, the links that are not negligible, and each one's probability."""
    found, size = find_links(words), len(words)
    changes, numbers = number_changes(words, found)
    batches = [_rivals(words, *batch, changes) for batch in zip(words.batches, found, numbers, strict=True)]
    stop = unit_bits(words) / ROOT_BITS
    as_root = np.concatenate([_as_roots(words, batch, stop) for batch in words.batches])
    of_affix = np.zeros(max(links.affix.max(initial=0) for links in found) + 1)
    of_change, roots = np.zeros(len(changes.prior)), size / 2
    for rivals in batches:
        np.add.at(of_affix, rivals.affix, rivals.share)
        np.add.at(of_change, rivals.change, rivals.share)
    for _ in range(_ROUNDS):
        affixes, sites = of_affix.copy(), changes.table(of_change)
        bare = as_root * roots / size + np.finfo(float).tiny
        total, of_affix[:], of_change[:] = bare.copy(), 0, 0
        for batch, rivals in zip(words.batches, batches, strict=True):
            own = np.zeros(2 * (batch.stop - batch.start))
            rerank(rivals, own, affixes, sites, total, of_affix, of_change)
        roots = (bare / total).sum()
    kept = (np.flatnonzero(rivals.share > _NEGLIGIBLE) for rivals in batches)
    return [(links.take(k), rivals.share[k]) for links, rivals, k in zip(found, batches, kept, strict=True)]


@kernel
def rerank(
    r: Rivals, own: Floats, affixes: Floats, sites: Floats, total: Floats, of_affix: Floats, of_change: Floats
) -> None:
    """Renew `r.share` from the last round's votes: by affix, and by change as in `Changes.table`.

    Each link's weight is added to its word's `total`, and its new share to `of_affix` and `of_change`.
    `own` is working space, all zeros.
    """
    for link in range(len(r.share)):
        own[r.own[link]] += r.share[link]
    for link in range(len(r.share)):
        change, vote = np.uint32(r.change[link]), r.share[link]
        chance = (sites[change, 1] - vote + _CHANGE_SMOOTHING * sites[change, 0]) / (
            sites[change, 2] - vote + _CHANGE_SMOOTHING
        )
        chance = (sites[change, 3] - vote + _CHANGE_SMOOTHING * chance) / (
            sites[change, 4] - vote + _CHANGE_SMOOTHING
        )
        others = affixes[np.uint32(r.affix[link])] - own[r.own[link]]
        r.share[link] = weight = (others if others > 0 else 0.0) * chance * r.weight[link]
        total[np.uint32(r.owner[np.uint32(r.at[link])])] += weight
    for link in range(len(r.share)):
        r.share[link] = share = r.share[link] / total[np.uint32(r.owner[np.uint32(r.at[link])])]
        of_affix[np.uint32(r.affix[link])] += share
        of_change[np.uint32(r.change[link])] += share


def _rivals(words: WordCounts, batch: slice, links: Links, change: Ints, changes: Changes) -> Rivals:
    """Before the first round."""
    size, child, compound = len(words), words.owner.take(links.at), np.flatnonzero(links.kind == COMPOUND)
    # A parent is any listed word, but one that is rarer than its child is that much less likely.
    of_child, second = words.counts.take(child), word_after(words, links.at[compound])
    weight = np.minimum(1, words.counts.take(links.parent) / of_child) / size
    weight[compound] *= np.minimum(1, words.counts[second] / of_child[compound]) / size
    # One word's links with one affix are at one position on one side, or they are its compounds.
    own = links.at - batch.start
    own[compound] -= words.before[links.at[compound]]
    own[links.kind == PREFIXED] += batch.stop - batch.start
    child -= words.owner[batch.start]
    share = 0.1 * size * changes.prior.take(change) * weight
    share[compound] *= size
    share /= 1 + group_sums(child, share)
    return Rivals(words.owner, links.at, own.astype(np.uint16), links.affix, change, weight / size, share)


def _as_roots(words: WordCounts, batch: slice, stop: float) -> Floats:
    """The chance of each word of a batch as a root, which ends with the chance `stop` after each unit."""
    letters = np.log(letter_probabilities(words)[batch, -1].astype(np.float64) * (1 - stop))
    return np.asarray(np.exp(np.add.reduceat(letters, np.flatnonzero(words.before[batch] == 0))) * stop)
