"""Numbers for the substrings that occur more than once. The others can share nothing, and need none."""

from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Ints, Longs, ordering
from linguistica_py.words.word_counts import WordCounts

# Longer repeats are treated as unique, which keeps the index linear in the length of a word.
LONGEST = 24


class Substrings(NamedTuple):
    """The `n` units from position `k` on have the number `ids[rows[k] + n - 1]`.

    That holds for `n` up to `rows[k + 1] - rows[k]`; longer ones occur once. Number 0 is the empty string.
    """

    rows: Longs
    ids: Ints
    lengths: Ints  # for each number, its length in units


def repeated_substrings(words: WordCounts) -> Substrings:
    """Number the repeats one length at a time, by sorting.

    >>> found = repeated_substrings(WordCounts({"ab": 1, "cab": 1}))
    >>> found.rows.tolist(), found.ids.tolist()
    ([0, 2, 3, 3, 5, 6], [1, 3, 2, 1, 3, 2])
    """
    at = np.arange(len(words.units), dtype=np.int32)
    shorter = np.zeros(len(at), np.int64)
    depth = np.zeros(len(at), np.int8)
    levels, kinds = [], [1]
    for length in range(1, LONGEST + 1):
        keys = shorter * len(words.alphabet) + words.units[at + (length - 1)]
        order = ordering(keys)
        sizes = np.diff(np.flatnonzero(np.diff(keys[order], prepend=-1, append=-1)))
        at = at[order[np.repeat(sizes > 1, sizes)]]
        sizes = sizes[sizes > 1]
        ids = np.repeat(np.arange(len(sizes), dtype=np.int32) + sum(kinds), sizes)
        levels.append((at, ids))
        kinds.append(len(sizes))
        depth[at] = length
        more = words.after[at] > length
        at, shorter = at[more], ids[more].astype(np.int64)
    rows = np.concatenate([[0], np.cumsum(depth, dtype=np.int64)])
    table = np.zeros(rows[-1], np.int32)
    for offset, (at, ids) in enumerate(levels):
        table[rows[at] + offset] = ids
    return Substrings(rows, table, np.repeat(np.arange(len(kinds), dtype=np.int32), kinds))
