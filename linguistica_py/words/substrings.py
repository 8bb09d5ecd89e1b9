"""Numbers for the substrings that occur more than once. The others can share nothing, and need none."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Bytes, Ints, Longs, ordering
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
        places = rows.take(at)
        for more in range(int(reach.max())):
            repeated = reach > more
            places, common, reach = (column.compress(repeated) for column in (places, common, reach))
            numbers = np.cumsum(common <= more, dtype=np.int32)
            ids[known + more :][places] = numbers + (sum(kinds) - 1)
            kinds.append(int(numbers[-1]))
    return Substrings(rows, ids, np.repeat(np.arange(len(kinds), dtype=np.int32), kinds))


def _sort(words: WordCounts) -> Iterator[_Sorted]:
    """Each round takes as many units as fit a key, and leaves out the positions that were told apart."""
    bits, known = len(words.alphabet).bit_length(), 0
    at, keys = np.arange(len(words.units), dtype=np.int32), np.zeros(len(words.units), np.int64)
    while len(at) and known < LONGEST:
        room = 63 - len(at).bit_length() - int(keys[-1]).bit_length()  # `ordering` is quickest within that
        width = min(max(room // bits, 1), LONGEST - known)
        left = words.after.take(at) - known
        for more in range(width):
            keys <<= bits
            keys += (words.units.take(at + (known + more), mode="clip") + 1) * (left > more)
        order = ordering(keys)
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
