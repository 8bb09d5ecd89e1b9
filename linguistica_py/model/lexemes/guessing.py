"""The lexeme of a word that was not in the corpus: a known base with known affixes, or else by analogy."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from math import log2
from typing import NamedTuple

from linguistica_py.grammar.inflection import NO_PARADIGM, Inflection
from linguistica_py.grammar.lexemes.records import UNEDITED, Cell, Shape
from linguistica_py.grammar.paradigms.records import Paradigm

_LEAST_WORDS = 3  # that show an edit before a suffix, or end like a new word
_LONGEST_ENDING, _SHORTEST_BASE = 6, 3  # characters; a shorter base must be in a paradigm
_INFLECTED = 0.35  # the share of the words with its ending that must be inflected, for a new word to be
_IRREGULAR, _IN_PARADIGM = 6.0, 3.0  # bits against a spelling that the rules do not give, and for such a base
NEW = -1  # the number of a lexeme that the corpus lacks


class Guess(NamedTuple):
    """A word as a form of a lexeme."""

    lemma: str
    base: str
    lexeme: int
    paradigm: int
    shape: Shape


class LexemeGuesser:
    """Its tables are built when they are first needed."""

    def __init__(self, words: Sequence[str], inflection: Inflection, paradigms: Sequence[Paradigm]) -> None:
        self._words, self._inflection, self._paradigms = words, inflection, paradigms
        self._lexemes = {base: n for n, base in reversed(list(enumerate(inflection.bases)))}
        self._uses = Counter(inflection.shape)
        self._by_suffix: dict[str, dict[str, list[int]]] = {"": {"": [0]}}  # and prefix: the shapes
        for number, shape in enumerate(inflection.shapes):
            plain = shape.edit == UNEDITED and not shape.processes
            if number and self._uses[number] >= (2 if plain else _LEAST_WORDS):
                self._by_suffix.setdefault("".join(shape.suffix), {}).setdefault(
                    "".join(shape.prefix), []
                ).append(number)
        self._longest = max(map(len, self._by_suffix))
        self._analogies: dict[str, tuple[int, int] | None] = {}

    def guess(self, word: str) -> Guess:
        """Every word gets an answer, if only itself."""
        found = self.known(word)
        return found[0][1] if found else self._chained(word) or self._by_analogy(word)

    def known(self, word: str) -> list[tuple[float, Guess]]:
        """The word as a form of the corpus's lexemes, each with its bits, the cheapest first."""
        inflection, lexemes, found = self._inflection, self._lexemes, []
        for end in range(max(len(word) - self._longest, 1), len(word) + 1):
            for prefix, shapes in self._by_suffix.get(word[end:], _NONE).items():
                for number in shapes if word.startswith(prefix) else ():
                    base = self._base(word[len(prefix) : end], inflection.shapes[number])
                    if base in lexemes and (
                        len(base) >= _SHORTEST_BASE or inflection.paradigm[lexemes[base]] != NO_PARADIGM
                    ):
                        found.append((number, self._guess(lexemes[base], inflection.shapes[number])))
        if len(found) < 2:
            return [(0.0, guess) for _, guess in found]
        return sorted([(self._bits(word, number, guess), guess) for number, guess in found])

    def _base(self, stem: str, shape: Shape) -> str:
        base: str | None = stem
        if shape.processes or shape.edit != UNEDITED:
            for number in (*shape.processes[::-1], *([] if shape.edit == UNEDITED else [shape.edit])):
                base = base and self._inflection.inflector.processes[number].undo(base)
        return base or ""

    def _guess(self, lexeme: int, shape: Shape) -> Guess:
        inflection = self._inflection
        return Guess(
            inflection.lemmas[lexeme], inflection.bases[lexeme], lexeme, inflection.paradigm[lexeme], shape
        )

    def _bits(self, word: str, shape: int, guess: Guess) -> float:
        regular = self._inflection.inflector.word(guess.base, self._inflection.cells[shape]) == word
        rank = log2(guess.lexeme + 2) / 4  # lexemes are in order of frequency
        return (
            _IRREGULAR * (not regular)
            - _IN_PARADIGM * (guess.paradigm != NO_PARADIGM)
            - log2(self._uses[shape] + 1)
            + rank
        )

    @cached_property
    def _chain(self) -> re.Pattern[str] | None:
        """Any row of the morphs that fill suffix slots, if some paradigm has several."""
        names = {
            name
            for p in self._paradigms
            if len(p.suffix_slots) > 1
            for slot in p.suffix_slots
            for filler in slot
            for name in filler
        }
        morphemes = [
            m for m in self._inflection.inflector.morphemes if m.side == "suffix" and m.name in names
        ]
        spellings = names | {allomorph.spelling for m in morphemes for allomorph in m.allomorphs}
        return (
            re.compile("|".join(map(re.escape, sorted(spellings, key=lambda s: (-len(s), s)))))
            if names
            else None
        )

    def _chained(self, word: str) -> Guess | None:
        """The longest base in a paradigm, before a chain of suffixes that the corpus does not show."""
        for end in range(len(word) - 1, _SHORTEST_BASE - 1, -1) if self._chain else ():
            lexeme = self._lexemes.get(word[:end])
            if self._chain and lexeme is not None and self._inflection.paradigm[lexeme] != NO_PARADIGM:
                morphs = self._chain.findall(word, end)
                if sum(map(len, morphs)) == len(word) - end:
                    return self._guess(lexeme, Shape(suffix=tuple(morphs)))
        return None

    @cached_property
    def _backwards(self) -> tuple[list[str], list[int]]:
        """The words spelled backwards, in order, and their rows."""
        turned = [word[::-1] for word in self._words]
        rows = sorted(range(len(turned)), key=turned.__getitem__)
        return list(map(turned.__getitem__, rows)), rows

    def _by_analogy(self, word: str) -> Guess:
        """A new base, with the suffix and the paradigm of most words that end like this one."""
        inflection, found = self._inflection, None
        for size in range(min(len(word) - 1, _LONGEST_ENDING), 0, -1):
            if (ending := word[-size:]) not in self._analogies:
                if len(self._analogies) > 4 * len(self._words):
                    self._analogies.clear()
                self._analogies[ending] = self._analogy(ending)
            if found := self._analogies[ending]:
                break
        if found and found[0]:
            shape, paradigm = inflection.shapes[found[0]]._replace(prefix=(), processes=()), found[1]
            stem = word.removesuffix("".join(shape.suffix))
            if stem != word and len(base := self._base(stem, shape)) >= _SHORTEST_BASE:
                lemma = inflection.inflector.word(
                    base, Cell(suffix=self._paradigms[paradigm].lemma_cell.suffix)
                )
                return Guess(lemma or base, base, NEW, paradigm, shape)
        return Guess(word, word, NEW, NO_PARADIGM, inflection.shapes[0])

    def _analogy(self, ending: str) -> tuple[int, int] | None:
        """The commonest shape and paradigm of the words with an ending; None if they are too few."""
        (turned, rows), inflection = self._backwards, self._inflection
        alike = rows[bisect_left(turned, ending[::-1]) : bisect_left(turned, ending[::-1] + "\U0010ffff")]
        if len(alike) < _LEAST_WORDS:
            return None
        votes = Counter(
            [(inflection.shape[row], inflection.paradigm[inflection.lexeme[row]]) for row in alike]
        )
        inflected = [
            (n, vote)
            for vote, n in votes.items()
            if inflection.shapes[vote[0]].suffix and vote[1] != NO_PARADIGM
        ]
        if sum(n for n, _ in inflected) < _INFLECTED * len(alike):
            return 0, NO_PARADIGM
        inside = [
            entry for entry in inflected if ending.endswith("".join(inflection.shapes[entry[1][0]].suffix))
        ]
        return max(inside)[1] if inside else None


_NONE: dict[str, list[int]] = {}
