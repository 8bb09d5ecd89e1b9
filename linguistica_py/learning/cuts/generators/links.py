"""Every way to build a word from other words of its list."""

from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Bytes, Ints, Longs, ordering, ranges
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

    def take(self, kept: Longs) -> "Links":
        """Some of the links."""
        return Links(self.at.take(kept), self.parent.take(kept), self.kind.take(kept), self.affix.take(kept))


def find_links(words: WordCounts) -> list[Links]:
    """For each of `words.batches`, its links whose affix is in another link too.

    >>> find_links(WordCounts(dict.fromkeys(["jump", "jumps", "walk", "walks", "walked"], 1)))[0].at.tolist()
    [8, 23]
    """
    found = list(map(_Finder(words).links, words.batches))
    shared = np.bincount(np.concatenate([links.affix for links in found])) > 1
    numbers = np.cumsum(shared, dtype=np.int32) - 1
    for batch, links in enumerate(found):
        found[batch] = links._replace(affix=numbers.take(links.affix)).take(
            np.flatnonzero(shared.take(links.affix))
        )
    return found


class _Finder:
    """What all batches need to know of the whole list."""

    def __init__(self, words: WordCounts) -> None:
        self.words, self.shortest = words, units_for(COMPOUND_BITS, words)
        self.forward, self.backward = forward, backward = beginnings(words), endings(words)
        self.before, self.after = word_before(words), word_after(words)
        # A change is only looked for before an ending that also follows whole words unchanged.
        self.attested = np.bincount(backward.node[self.before >= 0], minlength=len(backward.parent)) > 1
        trunk = forward.parent[forward.node[words.starts[1:] - 1]]  # each word without its last unit
        self.by_trunk, self.sizes = ordering(trunk), np.bincount(trunk, minlength=len(forward.parent))
        self.firsts = np.cumsum(self.sizes) - self.sizes
        self.sizes[self.sizes > _MOST_PARENTS] = 0

    def links(self, batch: slice) -> Links:
        joins = self._joins(batch)
        kind = np.repeat(np.array(list(joins), np.uint8), [len(at) for at, _ in joins.values()])
        at, parent = (np.concatenate(column, dtype=np.int32) for column in zip(*joins.values(), strict=True))
        affix = self.backward.node.take(at)
        affix[kind == PREFIXED] = len(self.backward.parent) + self.forward.node[joins[PREFIXED][0] - 1]
        affix[kind == COMPOUND] = 0
        return Links(at, parent, kind, affix)

    def _joins(self, batch: slice) -> dict[int, tuple[Longs, Ints | Longs]]:
        """For each kind, the positions and the parents."""
        words, before, after = self.words, self.before, self.after
        has_left = before[batch] >= 0
        has_right = (after[batch] >= 0) & (words.before[batch] > 0) & (words.after[batch] >= self.shortest)
        may_change = self.attested.take(self.backward.node[batch]) & (words.before[batch] >= self.shortest)
        left, right, both, changes = (
            np.flatnonzero(where) + batch.start
            for where in (has_left, has_right, has_left & has_right, may_change)
        )
        doubles = changes[(words.units[changes - 1] == words.units[changes - 2]) & (before[changes - 1] >= 0)]
        return {
            SUFFIXED: (left, before[left]),
            DROP: self._one_longer(changes, 1),
            DOUBLE: (doubles, before[doubles - 1]),
            REPLACE: self._one_longer(changes[words.before[changes] > 1], 2),
            PREFIXED: (right, after[right]),
            COMPOUND: (both, before[both]),
        }

    def _one_longer(self, at: Longs, back: int) -> tuple[Longs, Longs]:
        """The other words that add one unit to the beginning which ends `back` units before a position."""
        node = self.forward.node[at - back]
        which, place = ranges(self.firsts.take(node), self.sizes.take(node))
        join, parent = at[which], self.by_trunk[place]
        keep = np.flatnonzero(
            (parent != self.words.owner[join]) & ((back == 1) | (parent != self.before[join]))
        )
        return join[keep], parent[keep]
