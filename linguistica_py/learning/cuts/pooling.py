"""Pooling the cues into the log-odds of a cut: a logistic model whose weights hold for all languages."""

from collections.abc import Collection, Mapping
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from linguistica_py.learning.cuts.contexts import alike
from linguistica_py.learning.cuts.cues import Cues
from linguistica_py.support.arrays import Scores
from linguistica_py.support.weights import fitted
from linguistica_py.words.word_counts import WordCounts

Real = TypeVar("Real", np.float32, np.float64)

# `own` weighs a position's own cues, and `alike` their means over the positions that are like it. `absent` is
# what a generator's cues usually add to a doubtful cut, which stands in for them if the generator is off.
WEIGHTS = fitted("cuts")
GRAIN = 0.5  # the log-odds that one step of granularity adds


def pool(words: WordCounts, cues: Cues, generators: Collection[str]) -> Scores:
    """The log-odds of a cut at each position."""
    bias = WEIGHTS["bias"] + sum(usual for name, usual in WEIGHTS["absent"].items() if name not in generators)
    return weighed(words, cues, WEIGHTS["own"], WEIGHTS["alike"]) + np.float32(bias)


def weighed(words: WordCounts, cues: Cues, own: Mapping[str, float], like: Mapping[str, float]) -> Scores:
    """A weighted sum of each position's `own` cues, and of those of the positions `like` it."""
    totals = np.zeros((2, len(words.units)), np.float32)
    for name, cue in cues.items():
        if name in own or name in like:
            values = np.asarray(cue(), np.float32)
            for total, weights in zip(totals, (own, like), strict=True):
                if name in weights:
                    total += values * np.float32(weights[name])
    return np.asarray(totals[0] + alike(words, totals[1]))


def chance(log_odds: NDArray[Real]) -> NDArray[Real]:
    """The probability that has these log-odds.

    >>> chance(np.array([-99, 0, 99.0])).tolist()
    [0.0, 0.5, 1.0]
    """
    return np.asarray((1 + np.tanh(log_odds / 2)) / 2)
