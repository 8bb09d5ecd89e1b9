"""Fitting the guesser to the cuts of the learned words."""

import math
from itertools import chain

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.model.guesser import SCALE, Guesser, features
from linguistica_py.support.arrays import Bools, Ints, Scores
from linguistica_py.support.kernels import kernel
from linguistica_py.words.spans import Spans
from linguistica_py.words.word_counts import WordCounts

_RATE = 0.08  # of stochastic gradient descent
_UPDATES = 200_000  # a short list is gone through again until there have been this many
_MOST_PASSES = 20
_MOST_POSITIONS = 1_500_000  # a random sample of a huge list teaches as much
_BATCH = 1 << 15  # positions whose features are held at once
_SIZES = (12, 22)  # the table has two slots a position, within these powers of two


def train_guesser(words: WordCounts, lexicon: Lexicon, seed: int) -> Guesser:
    """Logistic regression by stochastic gradient descent, over the words in random order."""
    ends = np.cumsum(np.fromiter(map(len, chain.from_iterable(lexicon.morphs)), np.int64))
    cuts = np.zeros(words.characters[-1] + 1, np.bool_)
    cuts[ends] = True
    cuts = cuts[words.characters]
    inside = np.flatnonzero(words.before > 0)
    turn = np.random.default_rng(seed).permutation(len(words)).astype(np.int32)
    at = inside[np.argsort(turn[words.owner[inside]], kind="stable")][:_MOST_POSITIONS]
    weights = np.zeros(1 << int(np.clip((2 * len(at)).bit_length(), *_SIZES)), np.float32)
    spans = Spans(words)
    for _ in range(min(math.ceil(_UPDATES / max(len(at), 1)), _MOST_PASSES)):
        for first in range(0, len(at), _BATCH):
            batch = at[first : first + _BATCH]
            descend(weights, features(words, spans, batch, len(weights)), cuts[batch], _RATE)
    return Guesser(np.clip(np.rint(weights * SCALE), -127, 127).astype(np.int8).tobytes())


@kernel
def descend(weights: Scores, slots: Ints, cuts: Bools, rate: float) -> None:
    """One gradient step for each column of `slots`, which is (features, examples)."""
    for example in range(len(cuts)):
        log_odds = 0.0
        for feature in range(len(slots)):
            log_odds += weights[slots[feature, example]]
        step = rate * (cuts[example] - 1 / (1 + math.exp(-log_odds)))
        for feature in range(len(slots)):
            weights[slots[feature, example]] += step
