"""Cutting words that were never seen, as the learner cut those that it saw.

A segmentation is scored by the windows of units around each of its cuts, and by what the learned words say
of each of its morphs. A gap's probability sums over all segmentations: a semi-Markov random field.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.records import Morphs
from linguistica_py.learning.processes.corpus import cut_positions
from linguistica_py.model.guessing.batches import (
    Windows,
    all_stretches,
    by_length,
    running_sums,
    slots_of,
    window_keys,
)
from linguistica_py.model.guessing.known import KnownStrings, kind_weights, segmented
from linguistica_py.model.guessing.paths import sum_paths
from linguistica_py.model.packing import pack, unpack
from linguistica_py.support.arrays import Floats, Hashes
from linguistica_py.words.batch import Batch
from linguistica_py.words.rules import HYPHENS, TextRules
from linguistica_py.words.spans import unit_code
from linguistica_py.words.word_counts import WordCounts

_WHOLE = 1 << 10  # more units than a word has
# Beside the known morphs, more windows gain nothing.
WINDOWS: Windows = ((0, 2), (0, 4), (0, _WHOLE), (2, 0), (4, 0), (_WHOLE, 0), (1, 1), (2, 2))
_FORMAT_1_WINDOWS: Windows = (
    (0, 0), (0, 1), (0, 2), (0, 3), (0, 4), (0, 5), (0, _WHOLE),
    (1, 0), (2, 0), (3, 0), (4, 0), (5, 0), (_WHOLE, 0),
    (1, 1), (2, 1), (1, 2), (2, 2), (3, 1), (1, 3), (3, 3),
)  # fmt: skip
SCALE = 32  # a window's weight is stored in one byte, as a multiple of 1 / SCALE
_CELLS = 1 << 16  # a batch has this many words over the square of their length, and so stays in the cache
_FEW = 20  # so many words are cut sooner one by one than they are made into a list
_HALF = 0.5 + 1e-9  # the last digits depend on the order of the sums, and must not decide a tie
_HYPHENS = frozenset(HYPHENS)


@dataclass(frozen=True)
class Guesser:
    """Weights for windows and for kinds of morph. That of a format 1 model has the first alone."""

    weights: bytes  # signed, indexed by the windows' hashes
    tables: tuple[tuple[float, ...], ...]  # see `known.TABLES`
    lexicon: Lexicon = field(compare=False, repr=False)
    rules: TextRules = field(compare=False, repr=False)

    def scores(self, words: WordCounts) -> Floats:
        """For each position, the probability that the learner would have cut there."""
        scores = np.zeros(len(words.units))
        for at, codes in by_length(words, np.arange(len(words))):
            step = _batch_size(len(at))
            for first in range(0, at.shape[1], step):
                scores[at[1:, first : first + step]] = self._chances(codes[:, first : first + step])
        if not _HYPHENS.isdisjoint(words.alphabet):
            scores[words.hyphen_cuts()] = 1
        return scores

    def spaced(self, words: Sequence[str]) -> list[str]:
        """Each of some normalized words, with a space at each cut."""
        if len(words) <= _FEW:
            return [self._cut_one(self.rules.split(word)) for word in words]
        batch = Batch(words, self.rules)
        return batch.spaced(self.scores(batch) > 0.5)

    def cut(self, words: Sequence[str]) -> dict[str, Morphs]:
        """Their morphs."""
        return {
            word: tuple(spaced.split(" ")) for word, spaced in zip(words, self.spaced(words), strict=True)
        }

    def as_json(self) -> Any:
        """Its entry of `model.json`."""
        return {"windows": pack(self.weights), "morphs": self.tables} if self.tables else pack(self.weights)

    @classmethod
    def from_json(cls, value: Any, lexicon: Lexicon, rules: TextRules) -> "Guesser":
        """The guesser of a saved model, of any format."""
        if isinstance(value, str):
            return cls(unpack(value), (), lexicon, rules)
        return cls(unpack(value["windows"]), tuple(map(tuple, value["morphs"])), lexicon, rules)

    def _cut_one(self, units: list[str]) -> str:
        chances = self._chances(np.array([*map(unit_code, units)], np.uint64)[:, None]).ravel().tolist()
        if not _HYPHENS.isdisjoint(units):
            for n in range(1, len(units) - 1):
                if units[n] in _HYPHENS:
                    chances[n - 1] = chances[n] = 1
        for gap, chance in enumerate(chances):
            if chance > _HALF:
                units[gap] += " "
        return "".join(units)

    def _chances(self, codes: Hashes) -> Floats:
        """From shape (units, words) to the probability of a cut at each gap, (gaps, words)."""
        sums, windows = running_sums(codes), WINDOWS if self.tables else _FORMAT_1_WINDOWS
        slots = slots_of(window_keys(sums, windows), len(self.weights))
        log_odds = np.frombuffer(self.weights, np.int8).take(slots).sum(axis=0) / SCALE
        if not self.tables:
            return np.asarray(1 / (1 + np.exp(-log_odds)))
        kinds = self._known.kinds(all_stretches(len(codes)).hashes(sums), len(codes))
        return _settled(sum_paths(self._kind_weights.take(kinds), log_odds).cuts())

    @cached_property
    def _kind_weights(self) -> Floats:
        return kind_weights(map(np.array, self.tables))

    @cached_property
    def _known(self) -> KnownStrings:
        words = Batch(self.lexicon.words, self.rules)
        return KnownStrings(
            segmented(words, cut_positions(words, self.lexicon.morphs), np.arange(len(words)))
        )


def _settled(chances: Floats) -> Floats:
    """Without what rounding has put above 1, or above a tie."""
    np.minimum(chances, 1, out=chances)
    chances[(chances > 0.5) & (chances <= _HALF)] = 0.5
    return chances


def _batch_size(length: int) -> int:
    return max(_CELLS // length**2, 64)
