"""Sums over all the ways to cut many strings at once."""

import numpy as np

from linguistica_py.support.arrays import Bools, Floats, Longs, ranges


class Lattice:
    """Strings laid end to end, each with the points where a morph may begin; `first` marks their beginnings.

    An arc is a possible morph. It runs from its `source` point to a later `target` point of its string, or to
    the string's end, which is the next string's first point.

    >>> lattice = Lattice(np.array([True, False]))
    >>> lattice.source.tolist(), lattice.target.tolist()
    ([0, 0, 1], [1, 2, 2])
    >>> lattice.shares(np.array([1.0, 4.0, 1.0])).round(2).tolist()  # 2 bits with the cut, 4 without
    [0.8, 0.2, 0.8]
    """

    def __init__(self, first: Bools) -> None:
        points, bounds = np.arange(len(first)), np.append(np.flatnonzero(first), len(first))
        string = np.cumsum(first) - 1
        behind, ahead = points - bounds[string], bounds[string + 1] - points
        self.source, self.target = ranges(points + 1, ahead)
        self._heads = bounds[string][self.source]
        # The target, or after a string's last morph a spare point from which there is nothing to pay.
        self._next = np.where(np.append(first, True).take(self.target), len(first), self.target)
        arc = np.cumsum(ahead) - ahead  # each point's shortest
        # Points with as many others behind them, or ahead, are summed together: a column each, an arc a row.
        self._forward = [
            (at, arc[at - np.arange(1, n + 1)[:, None]] + np.arange(n)[:, None])
            for n, at in _by_value(behind)
            if n
        ]
        self._backward = [(at, arc[at] + np.arange(n)[:, None]) for n, at in _by_value(ahead)]

    def shares(self, bits: Floats) -> Floats:
        """Each arc's probability, if each bit of its arcs makes a way to cut a string half as likely."""
        up_to, from_here = np.zeros((2, self.source[-1] + 2))
        for at, arcs in self._forward:
            up_to[at] = _log_sums(up_to.take(self.source.take(arcs)) - bits.take(arcs))
        for at, arcs in self._backward:
            from_here[at] = _log_sums(from_here.take(self._next.take(arcs)) - bits.take(arcs))
        through = up_to.take(self.source) - bits + from_here.take(self._next)
        return np.asarray(np.exp2(through - from_here.take(self._heads)))


def _log_sums(logs: Floats) -> Floats:
    """The logarithm of each column's sum, from those of its terms."""
    if len(logs) == 1:
        return np.asarray(logs[0])
    largest = logs.max(axis=0)
    return np.asarray(largest + np.log2(np.exp2(logs - largest).sum(axis=0)))


def _by_value(values: Longs) -> list[tuple[int, Longs]]:
    """Each value that occurs, with its places. A string has at most `MAX_UNITS` points, which fits a byte."""
    groups = np.split(np.argsort(values.astype(np.uint8), kind="stable"), np.cumsum(np.bincount(values))[:-1])
    return [(value, places) for value, places in enumerate(groups) if len(places)]
