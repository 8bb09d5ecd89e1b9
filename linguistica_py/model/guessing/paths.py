"""Sums over all segmentations of words of one length. Each is as likely as its morphs' odds multiplied."""

from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from linguistica_py.model.guessing.batches import all_stretches
from linguistica_py.support.arrays import Floats

# In a word of more units than this, no segmentation's log-odds may pass `_MOST`. Even 2**120 of them then
# add up within a float's range.
_UNLIMITED, _MOST = 24, 600.0


class Paths(NamedTuple):
    """The `odds` of all stretches, and for each gap and end their sums over the ways to it and from it."""

    odds: Floats  # (stretches, words)
    forward: Floats  # (units + 1, words)
    backward: Floats

    def cuts(self) -> Floats:
        """Shape (gaps, words): the probability of a cut."""
        return np.asarray((self.forward * self.backward)[1:-1] / self.forward[-1])

    def morphs(self) -> Floats:
        """Shape (stretches, words): the probability that the stretch is one morph."""
        start, stop, _ = all_stretches(len(self.forward) - 1)
        return np.asarray(self.forward[start] * self.odds * self.backward[stop] / self.forward[-1])


def sum_paths(morph_scores: Floats, cut_scores: Floats) -> Paths:
    """From the log-odds of all stretches and those of the gaps, which are (gaps, words).

    >>> sum_paths(np.log([[3.0], [1.0], [1.0]]), np.zeros((1, 1))).cuts().round(2).tolist()  # a, ab, b
    [[0.75]]
    """
    length, count = len(cut_scores) + 1, cut_scores.shape[1]
    start, stop, _ = all_stretches(length)
    ends = np.zeros((length + 1, count))
    ends[1:-1] = cut_scores
    odds = morph_scores + ends.take(stop, 0)
    if length > _UNLIMITED:
        np.minimum(odds, (stop - start)[:, None] * (_MOST / length), out=odds)
    np.exp(odds, out=odds)
    forward, backward = np.zeros((2, length + 1, count))
    forward[0] = backward[-1] = 1
    edges = pairwise(accumulate(range(length, 0, -1), initial=0))
    steps = [(first, odds[a:b]) for first, (a, b) in enumerate(edges)]  # the stretches with each start
    for first, step in steps:
        forward[first + 1 :] += forward[first] * step
    for first, step in reversed(steps):
        np.einsum("sw,sw->w", step, backward[first + 1 :], out=backward[first])
    return Paths(odds, forward, backward)
