"""Words of one length as the columns of an array, so that a step is one NumPy call for one word or for many.

A saved model holds weights that are indexed by these hashes, so they must never change.
"""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple
from zlib import crc32

import numpy as np

from linguistica_py.support.arrays import Hashes, Longs
from linguistica_py.words.rules import MAX_UNITS
from linguistica_py.words.spans import scrambled
from linguistica_py.words.word_counts import WordCounts

# So many units before a gap and so many after it.
Windows = tuple[tuple[int, int], ...]

_BASE = 0x9E3779B97F4A7C15  # odd, so that it has an inverse modulo 2**64
POWERS = np.cumprod(np.full(MAX_UNITS + 1, _BASE, np.uint64), dtype=np.uint64)[:, None]
SPREAD = np.uint64(0xD6E8FEB86659FD93)
_INVERSES = np.cumprod(np.full(MAX_UNITS + 1, pow(_BASE, -1, 2**64), np.uint64), dtype=np.uint64)[:, None]
SCALES: Hashes = _INVERSES * SPREAD  # of a hash, by where its stretch starts
_SHIFTS = [np.array(65 - bits, np.uint64) for bits in range(65)]


@lru_cache(maxsize=1 << 16)
def unit_code(unit: str) -> int:
    """A unit as 64 bits, whatever list it is in."""
    name = unit.encode("utf-8", "surrogatepass")
    return int(scrambled(np.array([crc32(name) | crc32(name[::-1], 1) << 32], np.uint64))[0])


def unit_codes(units: Sequence[str]) -> Hashes:
    """The same for several."""
    return np.fromiter(map(unit_code, units), np.uint64, len(units))


def running_sums(codes: Hashes) -> Hashes:
    """From shape (units, words) to (units + 1, words): what polynomial hashes are differences of."""
    sums = np.zeros((len(codes) + 1, codes.shape[1]), np.uint64)
    np.add.accumulate(codes * POWERS[: len(codes)], out=sums[1:])
    return sums


class Stretches(NamedTuple):
    """Some stretches `word[start:stop]` of any word of one length. A hash is multiplied by its `scale`."""

    start: Longs
    stop: Longs
    scale: Hashes

    def hashes(self, sums: Hashes) -> Hashes:
        """Shape (stretches, words). Equal strings have equal hashes, wherever they stand.

        >>> sums = running_sums(np.array([[unit_code(unit)] for unit in "aba"], np.uint64))
        >>> a, ab, aba, b, ba, last_a = all_stretches(3).hashes(sums).ravel().tolist()
        >>> a == last_a, ab == ba
        (True, False)
        """
        found = sums.take(self.stop, 0)
        found -= sums.take(self.start, 0)
        found *= self.scale
        return found


@cache
def all_stretches(length: int) -> Stretches:
    """Every stretch that is not empty, by its start and then its stop."""
    start, stop = np.triu_indices(length + 1, 1)
    return Stretches(start, stop, SCALES[start])


def chosen_hashes(sums: Hashes, start: Longs, stop: Longs, word: Longs) -> Hashes:
    """Of single stretches, the hashes that `all_stretches` gives them."""
    return np.asarray((sums[stop, word] - sums[start, word]) * SCALES[start, 0])


def window_keys(sums: Hashes, windows: Windows) -> Hashes:
    """Shape (windows, gaps, words): a hash of each window's place and content."""
    stretches, tags = _window_stretches(len(sums) - 1, windows)
    keys = stretches.hashes(sums)
    keys += tags
    return keys


def slots_of(keys: Hashes, size: int) -> Longs:
    """Where each key belongs in a table of `size`, a power of two."""
    return (keys >> _SHIFTS[size.bit_length()]).view(np.int64)


@cache
def _window_stretches(length: int, windows: Windows) -> tuple[Stretches, Hashes]:
    """A tag tells a window from the others, and says whether it reaches past either end of the word."""
    gap, (left, right) = np.arange(1, length), np.array(windows).T[:, :, None]
    start, stop = np.maximum(gap - left, 0), np.minimum(gap + right, length)
    tags = (gap < left) + 2 * (gap + right > length) + 4 * np.arange(len(windows))[:, None] + 1
    return Stretches(start, stop, SCALES[start]), tags.astype(np.uint64)[..., None] * SPREAD


def by_length(words: WordCounts, rows: Longs) -> Iterator[tuple[Longs, Hashes]]:
    """For each length among some words of a list: their positions and their codes, both (units, words)."""
    codes = unit_codes(words.alphabet)
    lengths = np.diff(words.starts)[rows]
    for length in np.flatnonzero(np.bincount(lengths)).tolist():
        at = words.starts[rows[lengths == length]] + np.arange(length)[:, None]
        yield at, codes[words.units[at]]
