"""What conditions see beside the affixes and at the ends of the bases of many words at once."""

from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.alternations import PLACES, Condition
from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.records import Side
from linguistica_py.support.arrays import Bools, Ints, Longs, code_points, laid_out, numbered_texts, ranges
from linguistica_py.words.process import Process, Stretch
from linguistica_py.words.vowels import vowels
from linguistica_py.words.word_counts import WordCounts

PLACE_BITS = float(np.log2(len(PLACES)))


class Contexts:
    """The characters beside affixes, as numbers. Character 0 stands for none."""

    def __init__(self, words: WordCounts, neutral: str = "") -> None:
        """The nearest vowel is the nearest that is not `neutral`."""
        self.words, self.neutral = words.words, neutral
        self.characters = ["", *sorted(set("".join(words.alphabet)))]
        self._codes = code_points("".join(self.characters))
        self.vowels = "".join(unit for unit in compress(words.alphabet, vowels(words)) if len(unit) == 1)
        is_vowel = self.mask(self.vowels)
        self._counts_as_vowel = is_vowel & ~self.mask(neutral)
        self.classes = np.stack([is_vowel, self.mask("".join(self.characters)) & ~is_vowel])
        self.letter_bits = float(np.log2(len(self.characters) + 1))

    def of(self, texts: Sequence[str], text: Longs, edge: Longs, side: Side) -> Ints:
        """Shape (uses, 4): what an affix sees at each place, if it meets `texts[text]` at `edge`.

        That is an offset from the text's beginning for a prefix, and from its end for a suffix.
        """
        codes, starts = laid_out(texts)
        joined = np.searchsorted(self._codes, np.arange(codes.max(initial=0) + 1), "right").astype(np.int32)[
            codes
        ]
        is_vowel, at = self._counts_as_vowel[joined], starts[text + (side == "suffix")] + edge
        vowel_places = np.concatenate([[-1], np.flatnonzero(is_vowel), [len(joined)]])
        vowels_before = np.searchsorted(vowel_places, at) - 1
        if side == "suffix":
            places = [vowel_places[vowels_before], at - 1, at - 2, at - 3]
        else:
            places = [vowel_places[vowels_before + 1], at, at + 1, at + 2]
        begin, end = starts[text], starts[text + 1]
        return np.stack([joined.take(p, mode="clip") * ((begin <= p) & (p < end)) for p in places], axis=1)

    def meets(self, condition: Condition, contexts: Ints) -> Bools:
        """`alternations.holds`, for the rows that `of` gave."""
        found = np.ones(len(contexts), np.bool_)
        for place, letters in condition:
            found &= self.mask(letters)[contexts[:, place]]
        return found

    def bits(self, condition: Condition) -> float:
        """What it costs to write a condition down: each test's place and class, and a last mark."""
        return self.letter_bits + sum(PLACE_BITS + self._class_bits(letters) for _, letters in condition)

    def fitting_bits(self, process: Process) -> float:
        """Of saying which bases a process fits: the letters that it removes, and each of its classes once."""
        classes = {"".join(part.letters) for part in process.base if isinstance(part, Stretch)} - {""}
        return self.letter_bits * len(process.removes) + sum(map(self._class_bits, sorted(classes)))

    def _class_bits(self, letters: str) -> float:
        return self.letter_bits * (self.named(self.mask(letters)) + 1)  # with an end mark

    def mask(self, letters: str) -> Bools:
        """For each character, whether it is one of these."""
        return np.array([False, *(c in letters for c in self.characters[1:])])

    def named(self, letters: Bools) -> int:
        """How many letters it takes to name a class: one for the vowels, or for the consonants."""
        return 1 if letters.tobytes() in map(bytes, self.classes) else int(np.count_nonzero(letters))


class Uses(NamedTuple):
    """Each use of a morph of one side in a word."""

    side: Side
    spellings: Sequence[str]  # by morph
    morph: Longs
    word: Longs
    edge: Longs
    contexts: Ints  # both as in `Contexts.of`

    @classmethod
    def on(cls, side: Side, grammar: Grammar, contexts: Contexts) -> "Uses":
        """Those of a grammar's inflections."""
        affixes, shape = [getattr(own, side) for own in grammar.shapes], np.array(grammar.shape)
        morph, spellings = numbered_texts([morph for affix in affixes for morph in affix])
        starts = np.cumsum([0, *map(len, affixes)])
        running = np.append(0, np.cumsum(np.array(list(map(len, spellings)), np.int64)[morph]))
        word, at = ranges(starts[shape], np.diff(starts)[shape])
        if side == "prefix":
            edge = running[at + 1] - running[starts[shape[word]]]
        else:
            edge = running[at] - running[starts[shape[word] + 1]]
        return cls(side, spellings, morph[at], word, edge, contexts.of(contexts.words, word, edge, side))

    def of(self, morphs: Sequence[int] | Longs) -> Longs:
        """The uses of these morphs."""
        return np.flatnonzero((np.bincount(morphs, minlength=len(self.spellings)) > 0).take(self.morph))


class Sites(NamedTuple):
    """Where a base meets its suffix, in each word of a lexeme that has several."""

    word: Longs
    bases: Sequence[str]
    base: Longs
    contexts: Ints  # of the base's end
    following: Longs  # the suffix's first morpheme, as a place in `names`
    names: Sequence[str]

    @classmethod
    def of(cls, grammar: Grammar, contexts: Contexts) -> "Sites":
        """Those of a grammar."""
        lexeme = np.array(grammar.lexeme)
        word = np.flatnonzero(np.bincount(lexeme)[lexeme] > 1)
        first, names = numbered_texts([cell.suffix[0] if cell.suffix else "" for cell in grammar.cells])
        at_end = contexts.of(grammar.bases, lexeme[word], np.zeros(len(word), np.int64), "suffix")
        return cls(word, grammar.bases, lexeme[word], at_end, first[np.array(grammar.shape)[word]], names)

    def fit(self, process: Process, among: Bools) -> Bools:
        """For each site, whether it is among these, and the process fits its base."""
        fits, tried = np.zeros(len(self.bases), np.bool_), np.flatnonzero(np.bincount(self.base[among]))
        fits[tried] = [process.apply(self.bases[base]) is not None for base in tried.tolist()]
        return among & fits[self.base]
