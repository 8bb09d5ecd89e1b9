"""Joining words into groups by average link."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Floats, Ints, Longs, Scores, ordering, runs
from linguistica_py.support.workers import spread

_NEGLIGIBLE = 0.25  # a link below this share of the threshold counts as none
_PART = 1 << 18  # links that are worked on together, if the list can be parted so finely


class Graph(NamedTuple):
    """Some of the links between words."""

    first: Ints
    second: Ints
    affinity: Floats | Scores


def average_link(size: int, batches: Sequence[Graph], threshold: float, jobs: int | None = 1) -> Longs:
    """For each of `size` words, a word that stands for its group.

    Two groups join while the mean affinity between their words is above `threshold`, a missing pair counting
    0. A word weighs as much as its links together, so that a lexeme's central forms decide.

    >>> chain = Graph(np.array([0, 1, 2]), np.array([1, 2, 3]), np.array([0.9, 0.3, 0.8]))
    >>> average_link(4, [chain], 0.2).tolist()
    [0, 0, 2, 2]
    """
    bounds = _parts(size, batches)
    part = np.repeat(np.arange(len(bounds) - 1, dtype=np.uint16), np.diff(bounds))
    strong = []  # by batch and part
    for first, _, affinity in batches:
        rows = np.flatnonzero(np.abs(affinity) > _NEGLIGIBLE * threshold).astype(np.int32)
        own = part[first[rows]]
        ends = np.cumsum(np.bincount(own, minlength=len(bounds) - 1))
        strong.append(np.split(rows[np.argsort(own, kind="stable")], ends[:-1]))

    def groups(n: int) -> Longs:
        a, b, affinity = (
            np.concatenate([column[rows[n]] for column, rows in zip(columns, strong, strict=True)])
            for columns in zip(*batches, strict=True)
        )
        a, b = (ends.astype(np.int64) - bounds[n] for ends in (a, b))
        return bounds[n] + _joined(bounds[n + 1] - bounds[n], a, b, affinity.astype(np.float64), threshold)

    return np.concatenate(spread(groups, range(len(bounds) - 1), jobs))


def _parts(size: int, batches: Sequence[Graph]) -> list[int]:
    """The bounds of runs of words that no link leaves. Words that differ in suffixes alone begin alike."""
    reach, links = np.arange(size, dtype=np.int32), 0
    for first, second, _ in batches:
        np.maximum.at(reach, np.minimum(first, second), np.maximum(first, second, dtype=np.int32))
        links += len(first)
    ends = np.flatnonzero(np.maximum.accumulate(reach) == np.arange(size)) + 1
    return [0, *ends[runs(ends * (links // _PART) // (size + 1))[1:] - 1].tolist()]


def _joined(size: int, a: Longs, b: Longs, affinity: Floats, threshold: float) -> Longs:
    """Groups that are each other's best join all at once, which gives what joining two at a time would."""
    weight = sum(np.bincount(ends, np.maximum(affinity, 0), size) for ends in (a, b)) + np.full(size, 0.5)
    sums, group = affinity * weight[a] * weight[b], np.arange(size)
    while (open_ := np.flatnonzero((mean := sums / (weight[a] * weight[b])) > threshold)).size:
        # Each group's best link. Of equal links the last wins, so that both its groups agree on it.
        merit = mean[open_].astype(np.float32).view(np.int32).astype(np.int64) << 32 | open_
        best = np.zeros(size, np.int64)
        for ends in a, b:
            np.maximum.at(best, ends[open_], merit)
        chosen = best[best > 0] & 0xFFFFFFFF
        mutual = chosen[best[a[chosen]] == best[b[chosen]]]
        into = np.arange(size)
        into[b[mutual]] = a[mutual]
        weight[a[mutual]] += weight[b[mutual]]
        group = into[group]
        into[best == 0] = -1  # a group with no link above the threshold will never have one
        a, b, sums = _summed(size, into[a], into[b], sums)
    return group


def _summed(size: int, a: Longs, b: Longs, sums: Floats) -> tuple[Longs, Longs, Floats]:
    """One link for each two different groups, of those that are not -1."""
    low, bits = np.minimum(a, b), size.bit_length()
    kept = np.flatnonzero((low >= 0) & (a != b))
    keys = (low << bits | np.maximum(a, b))[kept]
    order = ordering(keys)
    keys, is_first = keys[order], np.ones(len(keys), np.bool_)
    is_first[1:] = keys[1:] != keys[:-1]
    keys = keys[np.flatnonzero(is_first)]
    sums = np.bincount(np.cumsum(is_first) - 1, sums[kept[order]]).astype(np.float64, copy=False)
    return keys >> bits, keys & (1 << bits) - 1, sums
