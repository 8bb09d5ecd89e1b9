"""Numbers for the substrings that occur more than once. The others can share nothing, and need none."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Bytes, Ints, Longs
from linguistica_py.support.kernels import kernel
from linguistica_py.words.word_counts import WordCounts

# Longer repeats are treated as unique, which keeps the index linear in the length of a word.
LONGEST = 24


class Substrings(NamedTuple):
    """The `n` units from position `k` on have the number `ids[rows[k] + n - 1]`.

    That holds for `n` up to `rows[k + 1] - rows[k]`; longer ones occur once. Number 0 is the empty string,
    and shorter strings come first.
    """

    rows: Longs
    ids: Ints
    lengths: Ints  # for each number, its length in units


class _Sorted(NamedTuple):
    """Positions whose first `known` units are repeated, in the order of those and a few more."""

    at: Ints
    known: int
    common: Bytes  # how many of the further units a position shares with the one before it
    reach: Bytes  # and with either neighbour


def repeated_substrings(words: WordCounts) -> Substrings:
    """Sort the positions by the units from there on: equal substrings are then neighbours.

    >>> found = repeated_substrings(WordCounts({"ab": 1, "cab": 1}))
    >>> found.rows.tolist(), found.ids.tolist()
    ([0, 2, 3, 3, 5, 6], [1, 3, 2, 1, 3, 2])
    """
    rounds = list(_sort(words))
    rows = np.zeros(len(words.units) + 1, np.int64)
    for some in rounds:
        rows[1:][some.at] = some.reach + np.uint8(some.known)
    ids, kinds = np.zeros(np.cumsum(rows, out=rows)[-1], np.int32), [1]
    for at, known, common, reach in rounds:
        # The first position of each distinct repeat has less in common with the one before than it reaches.
        counts = [int(np.count_nonzero((common <= n) & (reach > n))) for n in range(reach.max())]
        _fill(ids, rows.take(at) + known, common, reach, np.cumsum([sum(kinds) - 1, *counts], dtype=np.int64))
        kinds += counts
    return Substrings(rows, ids, np.repeat(np.arange(len(kinds), dtype=np.int32), kinds))


def _sort(words: WordCounts) -> Iterator[_Sorted]:
    """Each round takes as many units as fit a key, and leaves out the positions that were told apart."""
    bits, known = len(words.alphabet).bit_length(), 0
    windows = _windows(words, bits, widest := 63 // bits)
    at, keys = np.arange(len(words.units), dtype=np.int32), np.zeros(len(words.units), np.int64)
    while len(at) and known < LONGEST:
        width = min((63 - int(keys[-1]).bit_length()) // bits, LONGEST - known)
        left = (words.after.take(at) - known).clip(max=width).astype(np.uint8)
        keys <<= bits * width
        keys += (windows.take(at + known, mode="clip") >> bits * (widest - width)) * (left > 0)
        order = np.argsort(keys, kind="stable")  # the quickest on keys that are nearly in order
        at, keys, left = at.take(order), keys.take(order), left.take(order)
        del order
        differences, common = keys[1:] ^ keys[:-1], np.zeros(len(at) + 1, np.uint8)
        for rest in range(width):
            common[1:-1] += differences < 1 << bits * rest
        del differences
        common[:-1] = np.minimum(common[:-1], left)
        common, reach = common[:-1], np.maximum(common[:-1], common[1:])
        yield _Sorted(at, known, common, reach)
        tied = reach == width
        at, keys = at.compress(tied), np.cumsum(common.compress(tied) < width, dtype=np.int64)
        known += width


def _windows(words: WordCounts, bits: int, width: int) -> Longs:
    """For each position, the `width` units from there on, in so many bits each; 0 beyond its word's end."""
    windows = np.zeros(len(words.units), np.int64)
    for batch in words.batches:
        window, codes, after = windows[batch], words.units[batch] + 1, words.after[batch]
        for more in range(width):
            window <<= bits
            window[: len(codes[more:])] += codes[more:] * (after[: len(codes[more:])] > more)
    return windows


@kernel
def _fill(ids: Ints, rows: Longs, common: Bytes, reach: Bytes, last: Longs) -> None:
    """Number the repeats of one round. `last` is, for each of its lengths, the last number given out."""
    for place in range(len(rows)):
        row, shared = rows[place], common[place]
        for more in range(reach[place]):
            ids[row + more] = last[more] = last[more] + (more >= shared)
