"""Cutting words that were never seen: a logistic model of the learned cuts, over the units around a position.

A saved model holds the weights, so the features and their hashes must never change within a format version.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.records import Morphs
from linguistica_py.model.packing import pack, unpack
from linguistica_py.support.arrays import Floats, Ints, Longs
from linguistica_py.words.rules import TextRules
from linguistica_py.words.spans import Spans
from linguistica_py.words.word_counts import WordCounts

_WHOLE = 1 << 10  # more units than a word has
# Each feature is so many units before the position and so many after it, and whether the word ends there.
WINDOWS = (
    (0, 0), (0, 1), (0, 2), (0, 3), (0, 4), (0, 5), (0, _WHOLE),
    (1, 0), (2, 0), (3, 0), (4, 0), (5, 0), (_WHOLE, 0),
    (1, 1), (2, 1), (1, 2), (2, 2), (3, 1), (1, 3), (3, 3),
)  # fmt: skip
SCALE = 32  # weights are stored in one byte, as multiples of 1 / SCALE
_SPREAD = np.uint64(0xD6E8FEB86659FD93)


def features(words: WordCounts, spans: Spans, at: Longs, size: int) -> Ints:
    """Shape (windows, positions): where each feature's weight is in a table of `size`, a power of two."""
    found = np.empty((len(WINDOWS), len(at)), np.int32)
    before, after = words.before[at], words.after[at]
    starts = {left: (at - np.minimum(before, left), before < left) for left, _ in WINDOWS}
    stops = {right: (at + np.minimum(after, right), after < right) for _, right in WINDOWS}
    for row, (left, right) in enumerate(WINDOWS):
        (start, begins), (stop, ends) = starts[left], stops[right]
        key = spans.hashes(start, stop) + (begins + np.uint8(2) * ends + np.uint8(4 * row + 1))
        found[row] = (key * _SPREAD) >> np.uint64(65 - size.bit_length())
    return found


@dataclass(frozen=True)
class Guesser:
    """The weights, as signed bytes."""

    weights: bytes

    def scores(self, words: WordCounts) -> Floats:
        """For each position, the probability that the learner would have cut there."""
        weights = np.frombuffer(self.weights, np.int8)
        at = np.flatnonzero(words.before > 0)
        log_odds = weights[features(words, Spans(words), at, len(weights))].sum(axis=0) / SCALE
        scores = np.zeros(len(words.units))
        scores[at] = 1 / (1 + np.exp(-log_odds))
        scores[words.hyphen_cuts()] = 1
        return scores

    def cut(self, words: Iterable[str], rules: TextRules) -> dict[str, Morphs]:
        """The morphs of each of some normalized words."""
        batch = WordCounts(dict.fromkeys(words, 1), rules)
        return dict(zip(batch.words, batch.cut(self.scores(batch) > 0.5), strict=True))

    def as_json(self) -> Any:
        """Its entry of `model.json`."""
        return pack(self.weights)

    @classmethod
    def from_json(cls, value: Any, lexicon: Lexicon, rules: TextRules) -> "Guesser":
        """The guesser of a saved model, of any format."""
        return cls(unpack(value))
