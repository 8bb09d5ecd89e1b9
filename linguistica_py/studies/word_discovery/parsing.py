"""The likeliest way to spell unspaced text with the entries of a lexicon."""

from collections.abc import Mapping

import numpy as np

from linguistica_py.support.arrays import Floats, Ints, Longs
from linguistica_py.support.kernels import kernel
from linguistica_py.words.tries import beginnings
from linguistica_py.words.word_counts import WordCounts

# An entry is a string with one private-use character for each unit of the text, from this one on. The two
# planes that follow it hold that many kinds of unit.
FIRST_CODE = 0xF0000
MAX_KINDS = 0x20000


class Entries:
    """A lexicon with counts. Every unit of the text is an entry, so that any text has a parse."""

    def __init__(self, counts: Mapping[str, int]) -> None:
        self.words = WordCounts(counts)
        self.lengths = np.diff(self.words.starts)
        trie = beginnings(self.words)
        self._unit = np.zeros(len(trie.parent), np.int32)
        self._unit[trie.node] = self.words.units
        self._entry = np.full(len(trie.parent), -1, np.int32)
        self._entry[trie.node[self.words.starts[1:] - 1]] = np.arange(len(self.words))
        self._children = np.searchsorted(trie.parent[1:], np.arange(len(trie.parent) + 1)) + 1

    def parse(self, units: Ints, starts: Longs, bits: Floats) -> Ints:
        """For each unit of the runs, the entry that begins there or -1, when each entry costs `bits`."""
        return self._best(units, starts, bits, whole=True)

    def parts(self, bits: Floats) -> Ints:
        """As `parse`, over the entries themselves: each spelled by others, unless it is a single unit."""
        return self._best(self.words.units, self.words.starts, bits, whole=False)

    def _best(self, units: Ints, starts: Longs, bits: Floats, whole: bool) -> Ints:
        best = np.full(len(units) + 1, np.inf)
        found, last, size = np.empty((3, len(units) + 1), np.int32)
        trie = (self._children, self._unit, self._entry)
        _viterbi(units, starts, trie, bits, whole, (best, last, size), found)
        return found[:-1]


@kernel
def _viterbi(
    units: Ints,
    starts: Longs,
    trie: tuple[Longs, Ints, Ints],
    bits: Floats,
    whole: bool,
    paths: tuple[Floats, Ints, Ints],
    found: Ints,
) -> None:
    """Run `r` is `units[starts[r]:starts[r + 1]]`, and may be a single entry only if `whole`.

    The trie's node `n` has the children `children[n]` up to `children[n + 1]`, in order of their `unit`,
    and spells the entry `entry[n]`, if that is not -1. The cheapest path to position `p` costs `best[p]`,
    which starts infinite, and ends with the entry `last[p]` of `size[p]` units. The result is `found`.
    """
    children, unit, entry = trie
    best, last, size = paths
    for run in range(len(starts) - 1):
        start, end = starts[run], starts[run + 1]
        longest = end - start if whole or end - start == 1 else end - start - 1
        best[start] = 0.0
        for first in range(start, end):
            found[first] = -1
            node = 0
            for at in range(first, min(end, first + longest)):
                low, high = children[node], children[node + 1]
                while low < high:
                    middle = (low + high) // 2
                    if unit[middle] < units[at]:
                        low = middle + 1
                    else:
                        high = middle
                if low == children[node + 1] or unit[low] != units[at]:
                    break
                node = low
                if entry[node] >= 0 and best[first] + bits[entry[node]] < best[at + 1]:
                    best[at + 1] = best[first] + bits[entry[node]]
                    last[at + 1], size[at + 1] = entry[node], at + 1 - first
        while end > start:
            found[end - size[end]] = last[end]
            end -= size[end]
