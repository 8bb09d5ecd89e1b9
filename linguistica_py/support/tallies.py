"""Counting pairs of numbers, without SciPy's sparse arrays, which take longer to import than this to run."""

import numpy as np

from linguistica_py.support.arrays import Ints, Longs, ranges, runs


def pair_counts(one: Longs | Ints, other: Longs | Ints) -> tuple[Longs, Longs, Longs]:
    """The distinct pairs in order, as two columns, and how often each occurs. No number is negative.

    >>> [column.tolist() for column in pair_counts(np.array([1, 0, 1]), np.array([5, 7, 5]))]
    [[0, 1], [7, 5], [1, 2]]
    """
    keys = one.astype(np.int64) << 32 | other
    keys.sort()
    bounds = runs(keys)
    keys = keys[bounds[:-1]]
    return keys >> 32, keys & 0xFFFFFFFF, np.diff(bounds)


def table(row: Longs | Ints, column: Longs | Ints, height: int, width: int) -> Longs:
    """How often each row comes with each column.

    >>> table(np.array([1, 0, 1]), np.array([0, 1, 0]), 2, 2).tolist()
    [[0, 1], [2, 0]]
    """
    return np.bincount(row.astype(np.int64) * width + column, minlength=height * width).reshape(height, width)


def shared_groups(group: Longs, row: Longs | Ints, column: Longs | Ints, height: int, width: int) -> Longs:
    """For each row and column, the groups that have an entry with the one and an entry with the other.

    An entry's row or column may be -1, for none.

    >>> shared_groups(np.array([0, 0, 0, 1]), np.array([0, 0, 1, 1]), np.array([-1, 1, 1, 0]), 2, 2).tolist()
    [[0, 1], [1, 1]]
    """
    (of_row, rows, _), (of_column, columns, _) = (
        pair_counts(group[n >= 0], n[n >= 0]) for n in (row, column)
    )
    sizes = np.bincount(of_column, minlength=group.max(initial=0) + 1)
    which, at = ranges((np.cumsum(sizes) - sizes)[of_row], sizes[of_row])
    return table(rows[which], columns[at], height, width)
