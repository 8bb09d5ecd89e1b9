"""Hashes of any stretch of a word list's units, for finding equal strings without making them.

Saved models hold weights that are indexed by way of `BASE` and `unit_code`, so those must never change.
"""

from collections.abc import Sequence
from functools import lru_cache
from zlib import crc32

import numpy as np

from linguistica_py.support.arrays import Hashes, Ints, Longs
from linguistica_py.words.rules import MAX_UNITS
from linguistica_py.words.word_counts import WordCounts

BASE = 0x9E3779B97F4A7C15  # odd, so that it has an inverse modulo 2**64
POWERS, INVERSES = (
    np.cumprod(np.full(MAX_UNITS + 1, base, np.uint64), dtype=np.uint64)
    for base in (BASE, pow(BASE, -1, 2**64))
)


def scrambled(values: Hashes) -> Hashes:
    """SplitMix64's finalizer: every bit of the result depends on every bit of the value, and 0 stays 0."""
    values = (values ^ (values >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    values = (values ^ (values >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return values ^ (values >> np.uint64(31))


@lru_cache(maxsize=1 << 16)
def unit_code(unit: str) -> int:
    """A unit as 64 bits, whatever list it is in."""
    name = unit.encode("utf-8", "surrogatepass")
    return int(scrambled(np.array([crc32(name) | crc32(name[::-1], 1) << 32], np.uint64))[0])


def unit_codes(units: Sequence[str]) -> Hashes:
    """The same for several."""
    return np.fromiter(map(unit_code, units), np.uint64, len(units))


class Spans:
    """Polynomial hashes modulo 2**64, which depend on a string's units and not on the list.

    Of ten million strings, two share a hash with a chance of one in 400,000.

    >>> spans = Spans(WordCounts({"ab": 1, "cab": 1}))
    >>> first, second, empty = spans.hashes(np.array([0, 3, 1]), np.array([2, 5, 1])).tolist()
    >>> first == second, empty
    (True, 0)
    """

    def __init__(self, words: WordCounts) -> None:
        self._before = np.append(words.before.astype(np.uint8), np.uint8(0))
        self._sums = np.zeros(len(words.units) + 1, np.uint64)
        codes = unit_codes(words.alphabet)
        for at in words.batches:
            self._sums[1:][at] = codes.take(words.units[at]) * POWERS.take(self._before[at])
        np.cumsum(self._sums, out=self._sums)

    def hashes(self, start: Longs | Ints, stop: Longs | Ints) -> Hashes:
        """One for each `units[start:stop]`, which lies within a word; 0 for the empty string."""
        return (self._sums.take(stop) - self._sums.take(start)) * INVERSES.take(self._before.take(start))
