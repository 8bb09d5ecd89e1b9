"""What it costs, in bits, to give one word to one lexeme, with all other words where they are."""

import numpy as np

from linguistica_py.learning.lexemes.draft import BARE, Draft
from linguistica_py.support.arrays import Bools, Floats, Longs, combined, group_sums, number

_SMOOTHING = 4.0  # lexemes' worth of trust in the shorter ending
_NO_BARE_FORM = 4.0  # bits against a base that is no word, where all others are


class Odds:
    """A form costs little if many bases that end like its own have its shape, and if its count fits theirs.

    Lexemes without words are passed over.
    """

    def __init__(self, draft: Draft) -> None:
        lexeme, shape, counts = draft.lexeme, draft.shape, draft.counts
        self._lexeme, self._shape, self._endings = lexeme, shape, draft.endings
        self._size = np.bincount(lexeme, minlength=len(draft.bases))
        self._bare = np.zeros(len(draft.bases))
        self._bare[lexeme[shape == BARE]] = counts[shape == BARE]
        self.bare_share = float((self._bare > 0)[self._size > 1].mean()) if (self._size > 1).any() else 1.0
        beside = np.flatnonzero((shape != BARE) & (self._bare[lexeme] > 0))
        ratio, shapes = np.log(counts[beside] / self._bare[lexeme[beside]]), shape.max() + 1
        self._ratio = np.bincount(shape[beside], ratio, shapes) / (
            np.bincount(shape[beside], minlength=shapes) + 1
        )
        self._variance = 1 + ((ratio - self._ratio[shape[beside]]) ** 2).sum() / (len(beside) + 1)

    def bits(self, lexeme: Longs, shape: Longs, is_own: Bools, unseen: Floats) -> Floats:
        """For forms of these lexemes. `is_own` marks those that are so now, and must not vote for themselves.

        `unseen` is the cost of putting each shape together, which is paid if no other word has it.
        """
        used, shapes = self._size > 0, max(shape.max(initial=0), self._shape.max()) + 1
        others = np.bincount(self._shape, minlength=shapes)[shape] - is_own
        rate = others / np.count_nonzero(used) + np.exp2(-np.minimum(unseen, 500)) * (others == 0)
        asked = np.flatnonzero(
            np.bincount(shape, minlength=shapes)[self._shape]
        )  # the words with those shapes
        for ending in self._endings:
            key = number(
                combined(ending[np.append(self._lexeme[asked], lexeme)], np.append(self._shape[asked], shape))
            )
            alike = group_sums(key, np.arange(len(key)) < len(asked))[len(asked) :] - is_own
            rate = (alike + _SMOOTHING * rate) / (np.bincount(ending, used)[ending[lexeme]] + _SMOOTHING)
        return np.asarray(-np.log2(np.minimum(rate, 1)))

    def misfit(self, lexeme: Longs, shape: Longs, counts: Longs) -> Floats:
        """The bits against forms whose counts are out of proportion with their bare base's.

        A commoner base gains a little, since it is the likelier to have a rare form in the corpus.
        """
        bare = self._bare[lexeme]
        usual = np.append(self._ratio, 0)[np.minimum(shape, len(self._ratio))]
        distance = (np.log(counts / np.maximum(bare, 1)) - usual) ** 2 / self._variance
        return np.where(
            bare > 0,
            distance / (2 * np.log(2)) - np.log2(np.maximum(bare, 1)) / 2,
            _NO_BARE_FORM * self.bare_share,
        )
