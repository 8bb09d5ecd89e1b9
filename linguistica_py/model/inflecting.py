"""The cell that a word fills, and the whole table of its lexeme. docs/paradigms.md describes both."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from linguistica_py.errors import InputError, check_choice
from linguistica_py.grammar.forms import NEW, Form
from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.grammar.lexemes import Cell
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.paradigms import InflectedForm, Paradigm, cell_name
from linguistica_py.learning.paradigms.analogy import Analogy, Lexemes


class Placed(NamedTuple):
    """A word in one of its classes."""

    lemma: str
    word_class: str
    cell: str
    paradigm: int
    base: str


class Tables:
    """A word is in its lexeme's paradigm. Where that has none, or is of another class, analogy places it."""

    def __init__(self, lexicon: Lexicon, grammar: Grammar, paradigms: Sequence[Paradigm]) -> None:
        if any(not paradigm.cell_names for paradigm in paradigms):
            raise InputError("This model is from an earlier release, and has no cells. Learn it again.")
        self._lexicon, self._grammar, self._paradigms = lexicon, grammar, paradigms
        self._of_class: dict[str, list[int]] = {}
        for number, paradigm in enumerate(paradigms):
            self._of_class.setdefault(paradigm.word_class, []).append(number)
        self._names = [dict(zip(p.cells[::-1], p.cell_names[::-1], strict=True)) for p in paradigms]

    def check(self, word_class: str | None) -> None:
        """Refuse a class that the model lacks."""
        if word_class is not None:
            check_choice("class", word_class, tuple(self._of_class))

    def cells(self, word_class: str) -> tuple[str, ...]:
        """The names of a class's cells. One that does not inflect has none."""
        paradigms = map(self._paradigms.__getitem__, self._of_class.get(word_class, ()))
        return tuple(dict.fromkeys(name for paradigm in paradigms for name in paradigm.cell_names))

    def place(self, form: Form, word_class: str | None = None) -> Placed:
        """In the class that is given, or else in the word's own."""
        paradigm, base, cell = form.paradigm, form.base, self._grammar.inflector.cell(form.shape)
        own = None if paradigm == NO_PARADIGM else self._paradigms[paradigm].word_class
        word_class = word_class or own or ""
        if word_class != own:
            among = self._of_class.get(word_class, ()) if word_class else range(len(self._paradigms))
            paradigm = NO_PARADIGM
            if among and (places := self._analogy.places(form.word, among)):
                _, paradigm, base, cell = places[0]
                word_class = self._paradigms[paradigm].word_class
        return Placed(form.lemma, word_class, self._name(paradigm, cell), paradigm, base)

    def table(self, form: Form, word_class: str | None = None) -> list[InflectedForm]:
        """A row for each cell of its paradigm, and for the word itself if it fills none of them."""
        placed, inflector = self.place(form, word_class), self._grammar.inflector
        rows: dict[str, list[str]] = defaultdict(list)
        if placed.paradigm != NO_PARADIGM:
            paradigm = self._paradigms[placed.paradigm]
            seen = self._forms(form.lexeme) if placed.base == form.base else {}
            for cell, name in zip(paradigm.cells, paradigm.cell_names, strict=True):
                regular = inflector.word(placed.base, cell)
                rows[name] = [regular] if regular in seen.get(cell, [regular]) else seen[cell][:1]
        if form.word not in rows[placed.cell]:
            rows[placed.cell] = [form.word, *filter(self._lexicon.index.__contains__, rows[placed.cell])]
        return [
            InflectedForm(placed.lemma, placed.word_class, name, word, word in self._lexicon.index)
            for name, words in rows.items()
            for word in filter(None, words)
        ]

    def _name(self, paradigm: int, cell: Cell) -> str:
        named = self._names[paradigm].get(cell) if paradigm != NO_PARADIGM else None
        return named or cell_name(cell, self._grammar.inflector.processes)

    def _forms(self, lexeme: int) -> dict[Cell, list[str]]:
        """Those that the corpus has, the commonest first."""
        found, grammar = defaultdict(list), self._grammar
        for row in self._rows[lexeme] if lexeme != NEW else ():
            found[grammar.cells[grammar.shape[row]]].append(self._lexicon.words[row])
        return found

    @cached_property
    def _rows(self) -> list[list[int]]:
        rows: list[list[int]] = [[] for _ in self._grammar.bases]
        for row in self._lexicon.by_frequency:
            rows[self._grammar.lexeme[row]].append(row)
        return rows

    @cached_property
    def _analogy(self) -> Analogy:
        grammar = self._grammar
        lexemes = Lexemes(np.array(grammar.lexeme), np.array(grammar.shape), grammar.bases, grammar.shapes)
        return Analogy(lexemes, np.array(grammar.paradigm), grammar.inflector)
