"""The `parents` generator: a word is a root, another listed word plus an affix, or two listed words.

Before a suffix the parent's last unit may be dropped, doubled or replaced. Leave-one-out EM learns the
affixes and the changes, and a word inherits its parent's cuts.
"""

from typing import Literal, NamedTuple

import numpy as np

from linguistica_py.arrays import Bools, Floats, Ints, Longs, Scores, group_sums, number, ranges
from linguistica_py.cuts.letters import COMPOUND_BITS, letter_probabilities, units_for
from linguistica_py.cuts.tries import beginnings, endings
from linguistica_py.text.word_counts import WordCounts

SUFFIXED, DROP, DOUBLE, REPLACE, PREFIXED, COMPOUND = range(6)

_ROUNDS = 7  # of EM; later ones move no score
_CHANGE_PRIOR = 0.001  # a change must earn its place: at 0.02 English learns to drop any letter
_CHANGE_SMOOTHING = 5.0  # counts given to that prior
_ROOT_STOP = 0.12  # a root is spelled by the letter model and ends with this chance: about eight units
_NEGLIGIBLE = 0.02  # a parent less likely than this passes on no cuts
_GENERATIONS = 5  # how far back cuts are inherited
_MOST_PARENTS = 40  # of one beginning; more differ in their last unit only where units are whole morphs


class Links(NamedTuple):
    """Ways to build words from others, one entry each."""

    at: Longs  # the position of the join
    parent: Longs  # the word before it, or after it for PREFIXED
    kind: Longs

    def where(self, keep: Bools) -> "Links":
        """Some of the links."""
        return Links(*(column[keep] for column in self))


class Change(NamedTuple):
    """A word that is built with a spelling change, which leaves `changed` before the suffix."""

    word: str
    changed: str
    kind: Literal["drop", "double", "replace"]
    old: str  # these two as in `Rule`
    new: str


class Parents(NamedTuple):
    """What the generator found."""

    cut: Scores  # for each position, the probability of a join there, the word's own or an ancestor's
    plain_join: Scores  # the same for the word's own joins that change nothing
    changes: list[Change]  # those that are more likely than not


def find_parents(words: WordCounts) -> Parents:
    """Rank every word's possible parents."""
    links, affix = _links(words)
    share = _shares(words, links, affix)
    links, share = links.where(share > _NEGLIGIBLE), share[share > _NEGLIGIBLE]
    changed = (links.kind >= DROP) & (links.kind <= REPLACE)
    plain = np.bincount(links.at, share * ~changed, len(words.units)).astype(np.float32)
    return Parents(
        _inherit(words, links, share), plain, _changes(words, links.where(changed & (share > 0.5)))
    )


def _changes(words: WordCounts, links: Links) -> list[Change]:
    last_of_parent, before_join = words.units[words.starts[links.parent + 1] - 1], words.units[links.at - 1]
    columns = words.owner[links.at], words.offsets[links.at], links.kind, last_of_parent, before_join
    found = []
    for child, offset, kind, old, new in zip(*(column.tolist() for column in columns), strict=True):
        word = words.words[child]
        if kind == DOUBLE:
            found.append(Change(word, word[:offset], "double", "", ""))
        elif kind == DROP:
            found.append(Change(word, word[:offset], "drop", words.alphabet[old], ""))
        else:
            found.append(Change(word, word[:offset], "replace", words.alphabet[old], words.alphabet[new]))
    return found


def _word_after(words: WordCounts) -> Ints:
    """For each position, the listed word that its own word ends with from there on, or -1."""
    trie = endings(words)
    return trie.word[trie.node]


def _links(words: WordCounts) -> tuple[Links, Longs]:
    """All possible links, and for each a number for its affix; compounds share the number 0."""
    forward, backward = beginnings(words), endings(words)
    last, shortest = words.starts[1:] - 1, units_for(COMPOUND_BITS, words)
    before, after = np.roll(forward.word[forward.node], 1), _word_after(words)
    has_left = (before >= 0) & (words.before >= shortest)
    has_right = (after >= 0) & (words.before > 0) & (words.after >= shortest)

    # A change is only looked for before an ending that also follows whole words unchanged.
    attested = np.bincount(backward.node[has_left], minlength=len(backward.parent)) > 1
    joins = np.flatnonzero(attested[backward.node] & (words.before >= shortest))
    trunk = forward.parent[forward.node[last]]  # each word without its last unit
    by_trunk, sizes = np.argsort(trunk, kind="stable"), np.bincount(trunk, minlength=len(forward.parent))
    firsts = np.cumsum(sizes) - sizes
    sizes[sizes > _MOST_PARENTS] = 0

    def one_longer(at: Longs, back: int) -> tuple[Longs, Longs]:
        node = forward.node[at - back]
        which, place = ranges(firsts[node], sizes[node])
        at, parent = at[which], by_trunk[place]
        keep = (parent != words.owner[at]) & ((back == 1) | (parent != before[at]))
        return at[keep], parent[keep]

    doubles = joins[(words.units[joins - 1] == words.units[joins - 2]) & has_left[joins - 1]]
    found = {
        SUFFIXED: (np.flatnonzero(has_left), before[has_left]),
        DROP: one_longer(joins, 1),
        DOUBLE: (doubles, before[doubles - 1]),
        REPLACE: one_longer(joins[words.before[joins] > 1], 2),
        PREFIXED: (np.flatnonzero(has_right), after[has_right]),
        COMPOUND: (np.flatnonzero(has_left & has_right), before[has_left & has_right]),
    }
    at, parent = (np.concatenate(column) for column in zip(*found.values(), strict=True))
    kind = np.repeat(list(found), [len(column) for column, _ in found.values()])
    affix = np.where(kind == PREFIXED, len(backward.parent) + forward.node[at - 1], backward.node[at])
    affix[kind == COMPOUND] = 0
    shared = group_sums(affix) > 1
    return Links(at, parent, kind).where(shared), number(affix[shared]).astype(np.int64)


def _shares(words: WordCounts, links: Links, affix: Longs) -> Floats:
    """Each link's probability. A word's own votes are left out of the counts that rank its links."""
    size, (at, parent, kind) = len(words), links
    child, compound = words.owner[at].astype(np.int64), kind == COMPOUND
    # A parent is any listed word, but one that is rarer than its child is that much less likely.
    weight = np.minimum(1, words.counts[parent] / words.counts[child]) / size
    second = _word_after(words)[at[compound]]
    weight[compound] *= np.minimum(1, words.counts[second] / words.counts[child[compound]]) / size
    letters = np.log(letter_probabilities(words)[:, -1].astype(np.float64) * (1 - _ROOT_STOP))
    root = np.exp(np.add.reduceat(letters, words.starts[:-1])) * _ROOT_STOP

    # The chance of a change depends on the parent's last unit, and more closely on the two that would meet.
    alphabet, suffixed = len(words.alphabet), kind < PREFIXED
    last = (words.units[words.starts[parent + 1] - 1].astype(np.int64) + 1) * suffixed
    outcome = np.where(kind == REPLACE, REPLACE + words.units[at - 1], kind * suffixed)
    sites = [number(site) for site in (last, last * alphabet + words.units[at] * suffixed)]
    changes = [number(site.astype(np.int64) * (alphabet + REPLACE) + outcome) for site in sites]
    prior = np.array([1, _CHANGE_PRIOR, _CHANGE_PRIOR, 3 * _CHANGE_PRIOR / alphabet, 1, 1])[kind]
    own_affix = number(affix * size + child)

    share = 0.1 * prior * weight * np.where(compound, size**2, size)
    share /= 1 + group_sums(child, share)
    roots = size / 2
    for _ in range(_ROUNDS):
        of_affix = np.maximum(group_sums(affix, share) - group_sums(own_affix, share), 0) / size
        of_change = prior
        for site, change in zip(sites, changes, strict=True):
            others = group_sums(change, share) - share + _CHANGE_SMOOTHING * of_change
            of_change = others / (group_sums(site, share) - share + _CHANGE_SMOOTHING)
        derived, bare = of_affix * of_change * weight, root * roots / size + np.finfo(float).tiny
        total = bare + np.bincount(child, derived, size)
        share, roots = derived / total[child], (bare / total).sum()
    return np.asarray(share)


def _inherit(words: WordCounts, links: Links, share: Floats) -> Scores:
    """Each word's joins, and those inside its parents, weighted by how likely the parents are."""
    lengths, left, right = np.diff(words.starts), links.kind != PREFIXED, links.kind >= PREFIXED
    at = links.at[left]
    parent = np.concatenate([links.parent[left], _word_after(words)[links.at[right]]])
    begins = np.concatenate([at - words.before[at], links.at[right]])
    kept = np.minimum(lengths[parent], np.concatenate([words.before[at], words.after[links.at[right]]]))
    which, offset = ranges(np.ones(len(kept), np.int64), kept - 1)
    target, source = begins[which] + offset, words.starts[parent][which] + offset
    weight = np.concatenate([share[left], share[right]])[which]
    cut = joins = np.bincount(links.at, share, len(words.units))
    for _ in range(_GENERATIONS):
        cut = joins + np.bincount(target, weight * cut[source], len(cut))
    return np.minimum(cut, 1).astype(np.float32)
