"""Joining words into groups by average link."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Floats, Ints, Longs, Scores, runs
from linguistica_py.support.kernels import kernel
from linguistica_py.support.workers import spread

_NEGLIGIBLE = 0.25  # a link below this share of the threshold counts as none
_PART = 1 << 18  # links that are worked on together, if the list can be parted so finely


class Graph(NamedTuple):
    """Some of the links between words."""

    first: Ints
    second: Ints
    affinity: Floats | Scores


def average_link(size: int, batches: Sequence[Graph], threshold: float) -> Longs:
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

    return np.concatenate(spread(groups, range(len(bounds) - 1)))


def _parts(size: int, batches: Sequence[Graph]) -> list[int]:
    """The bounds of runs of words that no link leaves. Words that differ in suffixes alone begin alike."""
    reach, links = np.arange(size, dtype=np.int32), 0
    for first, second, _ in batches:
        np.maximum.at(reach, np.minimum(first, second), np.maximum(first, second, dtype=np.int32))
        links += len(first)
    ends = np.flatnonzero(np.maximum.accumulate(reach) == np.arange(size)) + 1
    return [0, *ends[runs(ends * (links // _PART) // (size + 1))[1:] - 1].tolist()]


class _Links(NamedTuple):
    """Between groups, each the weighted sum of the affinities between their words."""

    a: Longs
    b: Longs
    sums: Floats


def _joined(size: int, a: Longs, b: Longs, affinity: Floats, threshold: float) -> Longs:
    """Groups that are each other's best join all at once, which gives what joining two at a time would."""
    weight = sum(np.bincount(ends, np.maximum(affinity, 0), size) for ends in (a, b)) + np.full(size, 0.5)
    links, group, count = _Links(a, b, affinity * weight[a] * weight[b]), np.arange(size), len(a)
    spare, earlier = _Links(np.empty_like(a), np.empty_like(b), np.empty_like(affinity)), np.empty_like(a)
    while count:
        best, into = np.full(size, -1), np.arange(size)
        _find_best(links, count, weight, np.full(size, threshold), best)
        chosen = best.compress(best >= 0)
        mutual = chosen.compress(best[links.a[chosen]] == best[links.b[chosen]])
        into[links.b[mutual]] = links.a[mutual]
        weight[links.a[mutual]] += weight[links.b[mutual]]
        group = into[group]
        into[best < 0] = -1  # a group with no link above the threshold will never have one
        count = _merge(links, count, into, spare, np.full(size, -1), earlier, np.full(size, -1))
        links, spare = spare, links
    return group


@kernel
def _find_best(links: _Links, count: int, weight: Floats, highest: Floats, best: Longs) -> None:
    """Each group's link with the highest mean. Of equal ones the first wins, so that both ends agree."""
    for link in range(count):
        a, b = links.a[link], links.b[link]
        mean = links.sums[link] / (weight[a] * weight[b])
        if mean > highest[a]:
            highest[a], best[a] = mean, link
        if mean > highest[b]:
            highest[b], best[b] = mean, link


@kernel
def _merge(
    old: _Links, count: int, into: Longs, new: _Links, last: Longs, earlier: Longs, place: Longs
) -> int:
    """Make one link for each two groups that the old ones go `into`, and say how many that is.

    `last` and `earlier` lead from a group through its old links, and `place` from a group to its new one.
    """
    for link in range(count):
        a, b = into[old.a[link]], into[old.b[link]]
        if a > b:
            a, b = b, a
        if 0 <= a < b:
            old.b[link], earlier[link], last[a] = b, last[a], link
    made = 0
    for a in range(len(last)):
        link, first = last[a], made
        while link >= 0:
            b = old.b[link]
            if place[b] < first:
                new.a[made], new.b[made], new.sums[made] = a, b, 0.0
                place[b], made = made, made + 1
            new.sums[place[b]] += old.sums[link]
            link = earlier[link]
    return made
