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
        self._closes = np.append(first, True)[self.target]
        arc = np.cumsum(ahead) - ahead  # each point's shortest
        # Points with as many others behind them, or ahead, are summed together: a row each, an arc a column.
        self._forward = [
            (at, arc[at[:, None] - np.arange(1, n + 1)] + np.arange(n)) for n, at in _by_value(behind) if n
        ]
        self._backward = [(at, arc[at][:, None] + np.arange(n)) for n, at in _by_value(ahead)]

    def shares(self, bits: Floats) -> Floats:
        """Each arc's probability, if each bit of its arcs makes a way to cut a string half as likely."""
        weights = -bits
        up_to, from_here = np.zeros((2, self.source[-1] + 2))
        for at, arcs in self._forward:
            up_to[at] = np.logaddexp2.reduce(up_to[self.source[arcs]] + weights[arcs], axis=1)
        for at, arcs in self._backward:
            rest = from_here[self.target[arcs]] * ~self._closes[arcs]
            from_here[at] = np.logaddexp2.reduce(weights[arcs] + rest, axis=1)
        through = up_to[self.source] + weights + from_here[self.target] * ~self._closes
        return np.asarray(np.exp2(through - from_here[self._heads]))


def _by_value(values: Longs) -> list[tuple[int, Longs]]:
    """Each value from 0 up that occurs, with its places."""
    groups = np.split(np.argsort(values, kind="stable"), np.cumsum(np.bincount(values))[:-1])
    return [(value, places) for value, places in enumerate(groups) if len(places)]
