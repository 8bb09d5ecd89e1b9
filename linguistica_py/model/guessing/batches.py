"""Words of one length as the columns of an array, so that a step is one NumPy call for one word or for many.

A saved model holds weights that are indexed by these hashes, so they must never change.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Hashes, Longs
from linguistica_py.words.spans import INVERSES, POWERS, unit_codes
from linguistica_py.words.word_counts import WordCounts

# So many units before a gap and so many after it.
Windows = tuple[tuple[int, int], ...]

_SPREAD = np.uint64(0xD6E8FEB86659FD93)
_SCALES: Hashes = INVERSES[:, None] * _SPREAD  # of a hash, by where its stretch starts
_SHIFTS = [np.array(65 - bits, np.uint64) for bits in range(65)]


def running_sums(codes: Hashes) -> Hashes:
    """From shape (units, words) to (units + 1, words): what polynomial hashes are differences of."""
    sums = np.zeros((len(codes) + 1, codes.shape[1]), np.uint64)
    np.add.accumulate(codes * POWERS[: len(codes), None], out=sums[1:])
    return sums


class Stretches(NamedTuple):
    """Some stretches `word[start:stop]` of any word of one length. A hash is multiplied by its `scale`."""

    start: Longs
    stop: Longs
    scale: Hashes

    def hashes(self, sums: Hashes) -> Hashes:
        """Shape (stretches, words). Equal strings have equal hashes, wherever they stand.

        >>> sums = running_sums(unit_codes("aba")[:, None])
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
    return Stretches(start, stop, _SCALES[start])


def chosen_hashes(sums: Hashes, start: Longs, stop: Longs, word: Longs) -> Hashes:
    """Of single stretches, the hashes that `all_stretches` gives them."""
    return np.asarray((sums[stop, word] - sums[start, word]) * _SCALES[start, 0])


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
    return Stretches(start, stop, _SCALES[start]), tags.astype(np.uint64)[..., None] * _SPREAD


def by_length(words: WordCounts, rows: Longs) -> Iterator[tuple[Longs, Hashes]]:
    """For each length among some words of a list: their positions and their codes, both (units, words)."""
    codes = unit_codes(words.alphabet)
    lengths = np.diff(words.starts)[rows]
    for length in np.flatnonzero(np.bincount(lengths)).tolist():
        at = words.starts[rows[lengths == length]] + np.arange(length)[:, None]
        yield at, codes[words.units[at]]
