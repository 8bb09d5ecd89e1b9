"""The lexeme of a word that was not in the corpus: a known base with known affixes, or else by analogy."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, takewhile
from math import log2
from typing import NamedTuple

from linguistica_py.grammar.inflection import NO_PARADIGM, Inflection
from linguistica_py.grammar.lexemes.records import UNEDITED, Cell, Shape
from linguistica_py.grammar.paradigms.records import Paradigm
from linguistica_py.model.lexemes.analogies import BARE, LEAST_WORDS, LONGEST_ENDING, analogies
from linguistica_py.words.process import Part, end_change

_SHORTEST_BASE = 3  # characters; a shorter base must be in a paradigm
_IRREGULAR, _IN_PARADIGM = 6.0, 3.0  # bits against a spelling that the rules do not give, and for such a base
NEW = -1  # the number of a lexeme that the corpus lacks


class Guess(NamedTuple):
    """A word as a form of a lexeme."""

    lemma: str
    base: str
    lexeme: int
    paradigm: int
    shape: Shape


class _Way(NamedTuple):
    """A shape, for a word that has lost its prefix and its ending."""

    shape: int
    restored: str | None  # the letters that make the rest a base; None if processes must be undone
    inner: bool = False  # whether it is an edit that only swaps some letters for others, anywhere


class _Model(NamedTuple):
    """How a new word is read, given its ending."""

    suffix: str
    shape: Shape
    paradigm: int
    lemma_cell: Cell


class LexemeGuesser:
    """Its tables are built when they are first needed."""

    def __init__(self, words: Sequence[str], inflection: Inflection, paradigms: Sequence[Paradigm]) -> None:
        self._words, self._inflection, self._paradigms = words, inflection, paradigms
        self._lexemes = {base: n for n, base in reversed(list(enumerate(inflection.bases)))}
        self._uses = Counter(inflection.shape)
        # By ending and then by prefix. Every end of an ending is there, and every beginning of a prefix.
        self._ways: dict[str, dict[str, list[_Way]]] = {"": {"": [_Way(0, "")]}}
        self._prefixes: set[str] = set()
        self._swapped: dict[int, None] = {}  # the letters of inner edits, as a table that deletes them
        for number, shape in enumerate(inflection.shapes):
            plain = shape.edit == UNEDITED and not shape.processes
            if number and self._uses[number] >= (2 if plain else LEAST_WORDS):
                self._add(number, shape)

    def _add(self, number: int, shape: Shape) -> None:
        """A change of the base's last letters counts as part of the ending, which spares undoing it."""
        prefix, ending = "".join(shape.prefix), "".join(shape.suffix)
        restored, inner = None if shape.processes or shape.edit != UNEDITED else "", False
        if shape.edit != UNEDITED and not shape.processes:
            edit = self._inflection.inflector.processes[shape.edit]
            if edit == end_change(edit.removes, edit.adds):
                ending, restored = edit.adds + ending, edit.removes
            elif inner := _stretches(edit.base) == _stretches(edit.form):
                self._swapped |= dict.fromkeys(map(ord, edit.removes + edit.adds))
        for start in range(len(ending)):
            self._ways.setdefault(ending[start:], {})
        self._prefixes.update(accumulate(prefix))
        ways = self._ways[ending].setdefault(prefix, [])
        ways.insert(len(ways) if inner else 0, _Way(number, restored, inner))

    @cached_property
    def _skeletons(self) -> set[str]:
        """What no inner edit changes of each base."""
        return {base.translate(self._swapped) for base in self._lexemes}

    def guess(self, word: str) -> Guess:
        """Every word gets an answer, if only itself."""
        found = self.known(word)
        return found[0][1] if found else self._chained(word) or self._by_analogy(word)

    def known(self, word: str) -> list[tuple[float, Guess]]:
        """The word as a form of the corpus's lexemes, each with its bits, the cheapest first."""
        inflection, lexemes, found = self._inflection, self._lexemes, []
        prefixes = [""]
        if word[:1] in self._prefixes:
            prefixes += takewhile(self._prefixes.__contains__, accumulate(word))
        for end in range(len(word), 0, -1):
            if (ways := self._ways.get(word[end:])) is None:
                break
            for prefix in prefixes:
                if prefix not in ways or not (rest := word[len(prefix) : end]):
                    continue
                for number, restored, inner in ways[prefix]:
                    if inner and rest.translate(self._swapped) not in self._skeletons:
                        break  # those come last
                    base = (
                        self._base(rest, inflection.shapes[number]) if restored is None else rest + restored
                    )
                    if base in lexemes and (
                        len(base) >= _SHORTEST_BASE or inflection.paradigm[lexemes[base]] != NO_PARADIGM
                    ):
                        found.append((number, self._guess(lexemes[base], inflection.shapes[number])))
        if not found:
            return []
        if len(found) == 1:
            return [(0.0, found[0][1])]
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
    def _models(self) -> dict[str, _Model | None]:
        """By ending. None says that such words are not inflected."""
        votes = analogies(self._words, self._inflection)
        models: dict[tuple[int, int], _Model | None] = {BARE: None}
        for number, paradigm in set(votes.values()) - {BARE}:
            shape = self._inflection.shapes[number]._replace(prefix=(), processes=())
            cell = Cell(suffix=self._paradigms[paradigm].lemma_cell.suffix)
            models[number, paradigm] = _Model("".join(shape.suffix), shape, paradigm, cell)
        return {ending: models[vote] for ending, vote in votes.items()}

    def _by_analogy(self, word: str) -> Guess:
        """A new base, with the suffix and the paradigm of most words that end like this one."""
        models, ending = self._models, word[1:][-LONGEST_ENDING:]
        while ending and ending not in models:
            ending = ending[1:]
        if model := models.get(ending):
            base = self._base(word.removesuffix(model.suffix), model.shape)
            if len(base) >= _SHORTEST_BASE:
                lemma = self._inflection.inflector.word(base, model.lemma_cell)
                return Guess(lemma or base, base, NEW, model.paradigm, model.shape)
        return Guess(word, word, NEW, NO_PARADIGM, self._inflection.shapes[0])


def _stretches(parts: Sequence[Part]) -> list[Part]:
    return [part for part in parts if not isinstance(part, str)]
