"""Joining words into groups by average link."""

import numpy as np
from scipy.sparse import coo_array

from linguistica_py.support.arrays import Floats, Ints, Longs

_NEGLIGIBLE = 0.25  # a link below this share of the threshold counts as none


def average_link(size: int, first: Ints, second: Ints, affinity: Floats, threshold: float) -> Longs:
    """For each of `size` words, a word that stands for its group.

    Two groups join while the mean affinity between their words is above `threshold`, a missing pair counting
    0. A word weighs as much as its links together, so that a lexeme's central forms decide. Groups that are
    each other's best join all at once, which gives what joining the best two at a time would.

    >>> average_link(4, np.array([0, 1, 2]), np.array([1, 2, 3]), np.array([0.9, 0.3, 0.8]), 0.2).tolist()
    [0, 0, 2, 2]
    """
    strong = np.abs(affinity) > _NEGLIGIBLE * threshold
    a, b, sums = first[strong], second[strong], affinity[strong]
    weight = np.bincount(a, np.maximum(sums, 0), size) + np.bincount(b, np.maximum(sums, 0), size) + 0.5
    sums *= weight[a]
    sums *= weight[b]
    group = np.arange(size, dtype=np.int32)
    while (open_ := np.flatnonzero((mean := sums / (weight[a] * weight[b])) > threshold)).size:
        left, right, mean = a[open_], b[open_], mean[open_]
        # Each group's best link. Of equal links the last wins, so that both its groups agree on it.
        best, choice = np.zeros(size), np.full(size, -1)
        for ends in left, right:
            np.maximum.at(best, ends, mean)
        for ends in left, right:
            at_best = np.flatnonzero(best[ends] == mean)
            np.maximum.at(choice, ends[at_best], at_best)
        mutual = (choice[left] == choice[right]).nonzero()[0]
        into = np.arange(size, dtype=np.int32)
        into[right[mutual]] = left[mutual]
        weight[left[mutual]] += weight[right[mutual]]
        group, live = into[group], choice >= 0
        keep = live[a] & live[b] & (into[a] != into[b])
        a, b = into[a[keep]], into[b[keep]]
        a, b, sums = np.minimum(a, b), np.maximum(a, b), sums[keep]
        merged = coo_array((sums, (a, b)), (size, size)).tocsr().tocoo(copy=False)
        a, b, sums = merged.row, merged.col, merged.data
    return group.astype(np.int64)
