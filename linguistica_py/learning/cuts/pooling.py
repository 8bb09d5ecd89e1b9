"""Pooling the cues into the log-odds of a cut: a logistic model whose weights hold for all languages."""

from collections.abc import Iterable, Mapping
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from linguistica_py.learning.cuts.contexts import alike
from linguistica_py.learning.cuts.cues import Cues
from linguistica_py.support.arrays import Scores
from linguistica_py.words.word_counts import WordCounts

Real = TypeVar("Real", np.float32, np.float64)

# Fitted by benchmarks/fit_pooling.py, which also scores each language with the weights of the others.
BIAS = -2.95
# The weights of a position's own cues, and of their means over the positions that are like it.
OWN = {
    "lead alike": 1.28,
    "lead": 0.1,
    "parents": 0.17,
    "lead next": -0.84,
    "word's bits": 0.72,
    "surprise": 0.28,
    "free stems": -9.0,
}
ALIKE = {
    "variety": 2.96,
    "least entropy": 1.15,
    "in stem": -2.54,
    "parents": 2.25,
    "surprise": -0.91,
    "truncation": -0.19,
}
# What a generator's cues usually add to a doubtful cut. It stands in for them if the generator is off.
ABSENT = {"layers": -0.17, "parents": -0.88, "variety": 1.99, "truncation": -0.03}

GRAIN = 0.5  # the log-odds that one step of granularity adds


def pool(words: WordCounts, cues: Cues, generators: Iterable[str]) -> Scores:
    """The log-odds of a cut at each position."""
    bias = BIAS + sum(ABSENT[name] for name in ABSENT.keys() - set(generators))
    return weighed(words, cues, OWN, ALIKE) + np.float32(bias)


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
