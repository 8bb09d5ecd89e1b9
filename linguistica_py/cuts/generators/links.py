"""Every way to build a word from other words of its list."""

from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Bools, Bytes, Ints, Longs, ranges
from linguistica_py.words.letters import COMPOUND_BITS, units_for
from linguistica_py.words.tries import beginnings, endings, word_after, word_before
from linguistica_py.words.word_counts import WordCounts

SUFFIXED, DROP, DOUBLE, REPLACE, PREFIXED, COMPOUND = range(6)

_MOST_PARENTS = 40  # of one beginning; more differ in their last unit only where units are whole morphs


class Links(NamedTuple):
    """Ways to build words from others, one entry each. There are more than letters, so types are narrow."""

    at: Ints  # the position of the join
    parent: Ints  # the word before it, or after it for PREFIXED
    kind: Bytes
    affix: Ints  # equal affixes have equal numbers; compounds share one

    def where(self, keep: Bools) -> "Links":
        """Some of the links."""
        return Links(self.at[keep], self.parent[keep], self.kind[keep], self.affix[keep])


def find_links(words: WordCounts) -> Links:
    """All links whose affix is in another link too.

    >>> find_links(WordCounts(dict.fromkeys(["jump", "jumps", "walk", "walks", "walked"], 1))).at.tolist()
    [8, 23]
    """
    forward, backward = beginnings(words), endings(words)
    joins = _joins(words)
    kind = np.repeat(np.array(list(joins), np.uint8), [len(at) for at, _ in joins.values()])
    at, parent = (np.concatenate(column, dtype=np.int32) for column in zip(*joins.values(), strict=True))
    del joins
    affix = backward.node[at]
    affix[kind == PREFIXED] = len(backward.parent) + forward.node[at[kind == PREFIXED] - 1]
    affix[kind == COMPOUND] = 0
    shared = np.bincount(affix) > 1
    numbers = np.cumsum(shared, dtype=np.int32) - 1
    return Links(at, parent, kind, numbers[affix]).where(shared[affix])


def _joins(words: WordCounts) -> dict[int, tuple[Ints | Longs, Ints]]:
    """For each kind, the positions and the parents."""
    forward, backward = beginnings(words), endings(words)
    last, shortest = words.starts[1:] - 1, units_for(COMPOUND_BITS, words)
    before, after = word_before(words), word_after(words)
    has_left = before >= 0
    has_right = (after >= 0) & (words.before > 0) & (words.after >= shortest)

    # A change is only looked for before an ending that also follows whole words unchanged.
    attested = np.bincount(backward.node[has_left], minlength=len(backward.parent)) > 1
    joins = np.flatnonzero(attested[backward.node] & (words.before >= shortest))
    trunk = forward.parent[forward.node[last]]  # each word without its last unit
    by_trunk, sizes = np.argsort(trunk, kind="stable"), np.bincount(trunk, minlength=len(forward.parent))
    firsts = np.cumsum(sizes) - sizes
    sizes[sizes > _MOST_PARENTS] = 0

    def one_longer(at: Longs, back: int) -> tuple[Ints, Ints]:
        node = forward.node[at - back]
        which, place = ranges(firsts[node], sizes[node])
        join, parent = at.astype(np.int32)[which], by_trunk.astype(np.int32)[place]
        keep = (parent != words.owner[join]) & ((back == 1) | (parent != before[join]))
        return join[keep], parent[keep]

    doubles = joins[(words.units[joins - 1] == words.units[joins - 2]) & has_left[joins - 1]]
    return {
        SUFFIXED: (np.flatnonzero(has_left), before[has_left]),
        DROP: one_longer(joins, 1),
        DOUBLE: (doubles, before[doubles - 1]),
        REPLACE: one_longer(joins[words.before[joins] > 1], 2),
        PREFIXED: (np.flatnonzero(has_right), after[has_right]),
        COMPOUND: (np.flatnonzero(has_left & has_right), before[has_left & has_right]),
    }
