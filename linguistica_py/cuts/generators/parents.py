"""The `parents` generator: a word is a root, another listed word plus an affix, or two listed words.

Before a suffix the parent's last unit may be dropped, doubled or replaced. Leave-one-out EM learns the
affixes and the changes, and a word inherits its parent's cuts.
"""

from typing import NamedTuple

import numpy as np

from linguistica_py.cuts.generators.links import COMPOUND, DROP, PREFIXED, REPLACE, Links, find_links
from linguistica_py.support.arrays import Floats, Ints, Longs, Scores, combined, group_sums, number, ranges
from linguistica_py.words.letters import letter_probabilities
from linguistica_py.words.tries import word_after
from linguistica_py.words.word_counts import WordCounts

_ROUNDS = 7  # of EM; later ones move no score
_CHANGE_PRIOR = 0.001  # a change must earn its place: at 0.02 English learns to drop any letter
_CHANGE_SMOOTHING = 5.0  # counts given to that prior
_ROOT_STOP = 0.12  # a root is spelled by the letter model and ends with this chance: about eight units
_NEGLIGIBLE = 0.02  # a parent less likely than this passes on no cuts
_GENERATIONS = 5  # how far back cuts are inherited
_BATCH = 1 << 15  # links worked on at once, so that their temporary arrays stay in the cache


class Parents(NamedTuple):
    """What the generator found."""

    cut: Scores  # for each position, the probability of a join there, the word's own or an ancestor's
    plain_join: Scores  # the same for the word's own joins that change nothing


def find_parents(words: WordCounts) -> Parents:
    """Rank every word's possible parents."""
    links = find_links(words)
    share = _shares(words, links)
    links, share = links.where(share > _NEGLIGIBLE), share[share > _NEGLIGIBLE]
    changed = (links.kind >= DROP) & (links.kind <= REPLACE)
    plain = np.bincount(links.at, share * ~changed, len(words.units)).astype(np.float32)
    return Parents(_inherit(words, links, share), plain)


def _shares(words: WordCounts, links: Links) -> Floats:
    """Each link's probability. A word's own votes are left out of the counts that rank its links."""
    size, child, compound = len(words), words.owner[links.at], links.kind == COMPOUND
    change, chances = _chances_of_changes(words, links)
    weight = _parent_weights(words, links)
    letters = np.log(letter_probabilities(words)[:, -1].astype(np.float64) * (1 - _ROOT_STOP))
    root = np.exp(np.add.reduceat(letters, words.starts[:-1])) * _ROOT_STOP
    del letters
    # One word's links with one affix: they are at one position on one side, or they are its compounds.
    own = combined(links.kind == PREFIXED, np.where(compound, words.starts[child], links.at))

    share = 0.1 * size * chances.prior[change] * weight
    share[compound] *= size
    share /= (1 + np.bincount(child, share, size))[child]
    roots = size / 2
    for _ in range(_ROUNDS):
        of_affix, of_own = np.bincount(links.affix, share), np.bincount(own, share)
        counts = chances.counts(np.bincount(change, share).astype(np.float64))
        for first in range(0, len(share), _BATCH):
            some = slice(first, first + _BATCH)
            which = change[some].astype(np.intp)
            of_change = chances.prior[which]
            for of_outcome, of_site in counts:
                others = of_outcome[which] - share[some] + _CHANGE_SMOOTHING * of_change
                of_change = others / (of_site[which] - share[some] + _CHANGE_SMOOTHING)
            others = np.maximum(of_affix[links.affix[some]] - of_own[own[some]], 0)
            share[some] = others / size * of_change * weight[some]
        del of_own
        bare = root * roots / size + np.finfo(float).tiny
        total = bare + np.bincount(child, share, size)
        share /= total[child]
        roots = (bare / total).sum()
    return np.asarray(share)


def _parent_weights(words: WordCounts, links: Links) -> Floats:
    """A parent is any listed word, but one that is rarer than its child is that much less likely."""
    compound, of_child = links.kind == COMPOUND, words.counts[words.owner[links.at]]
    weight = np.minimum(1, words.counts[links.parent] / of_child) / len(words)
    second = word_after(words, links.at[compound])
    weight[compound] *= np.minimum(1, words.counts[second] / of_child[compound]) / len(words)
    return np.asarray(weight)


class _Chances(NamedTuple):
    """A change depends on the parent's last unit, and more closely on the two units that would meet."""

    prior: Floats  # by the number of a change
    sites: list[Ints]  # a number for its site, seen in each of those two ways
    outcomes: list[Ints]  # and one for what it does there

    def counts(self, votes: Floats) -> list[tuple[Floats, Floats]]:
        """For each of the two ways, the votes for the same outcome at the same site, and for the site."""
        pairs = zip(self.outcomes, self.sites, strict=True)
        return [(group_sums(outcome, votes), group_sums(site, votes)) for outcome, site in pairs]


def _chances_of_changes(words: WordCounts, links: Links) -> tuple[Ints, _Chances]:
    """A number for what each link does to its parent's end, and where; to change nothing counts too."""
    alphabet, suffixed = len(words.alphabet), links.kind < PREFIXED
    # Links that add no suffix share one site, whose last unit is 0.
    last_unit = (words.units[words.starts[1:] - 1][links.parent] + 1) * suffixed
    next_unit = words.units[links.at] * suffixed
    outcome = np.where(links.kind == REPLACE, REPLACE + words.units[links.at - 1], links.kind) * suffixed
    change = number(combined(last_unit, next_unit, outcome))
    witness = np.zeros(change.max(initial=-1) + 1, np.int64)
    witness[change] = np.arange(len(change))
    last_unit, next_unit, outcome = last_unit[witness], next_unit[witness], outcome[witness]
    sites: list[Ints | Longs] = [last_unit, combined(last_unit, next_unit)]
    prior = np.array([1, _CHANGE_PRIOR, _CHANGE_PRIOR, 3 * _CHANGE_PRIOR / alphabet])
    return change, _Chances(
        prior[np.minimum(outcome, REPLACE)],
        [number(site) for site in sites],
        [number(combined(site, outcome)) for site in sites],
    )


def _inherit(words: WordCounts, links: Links, share: Floats) -> Scores:
    """Each word's joins, and those inside its parents, weighted by how likely the parents are."""
    lengths, left, right = np.diff(words.starts), links.kind != PREFIXED, links.kind >= PREFIXED
    at = links.at[left]
    parent = np.concatenate([links.parent[left], word_after(words, links.at[right])])
    begins = np.concatenate([at - words.before[at], links.at[right]])
    kept = np.minimum(lengths[parent], np.concatenate([words.before[at], words.after[links.at[right]]]))
    which, offset = ranges(np.ones(len(kept), np.int64), kept - 1)
    target, source = begins[which] + offset, words.starts[parent][which] + offset
    weight = np.concatenate([share[left], share[right]])[which]
    cut = joins = np.bincount(links.at, share, len(words.units))
    for _ in range(_GENERATIONS):
        cut = joins + np.bincount(target, weight * cut[source], len(cut))
    return np.minimum(cut, 1).astype(np.float32)
