"""The cell that a word fills, and the whole table of its lexeme. docs/paradigms.md describes both."""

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
from linguistica_py.model.analogy import Analogy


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
        if grammar.classes is None:
            raise InputError("This model is from an earlier release, and has no cells. Learn it again.")
        self._lexicon, self._grammar, self._paradigms = lexicon, grammar, paradigms
        self._classes = grammar.classes
        self._of_class: dict[str, list[int]] = {name: [] for name in self._classes.names}
        for number, paradigm in enumerate(paradigms):
            self._of_class[paradigm.word_class].append(number)
        self._names = [dict(zip(p.cells[::-1], p.cell_names[::-1], strict=True)) for p in paradigms]
        self._given: dict[str, list[tuple[str, str]]] = {}
        for row, word_class, cell in grammar.named_cells:
            self._given.setdefault(lexicon.words[row], []).append((word_class, cell))

    def check(self, word_class: str | None) -> None:
        """Refuse a class that the model lacks."""
        if word_class is not None:
            check_choice("class", word_class, tuple(self._of_class))

    def cells(self, word_class: str) -> tuple[str, ...]:
        """The names of a class's cells. One that does not inflect has none."""
        paradigms = map(self._paradigms.__getitem__, self._of_class[word_class])
        return tuple(dict.fromkeys(name for paradigm in paradigms for name in paradigm.cell_names))

    @cached_property
    def word_cells(self) -> list[str]:
        """The cell of each word of the corpus, in its likeliest class."""
        grammar, names = self._grammar, self._classes.names
        return [
            self._place(word, names[own], grammar.paradigm[n], grammar.bases[n], grammar.cells[shape])[0]
            for word, own, n, shape in zip(
                grammar.words, self._classes.of_word, grammar.lexeme, grammar.shape, strict=True
            )
        ]

    def place(self, form: Form, word_class: str | None = None) -> Placed:
        """In the class that is given, or else in the word's own."""
        word_class, cell = word_class or self._class(form), self._grammar.inflector.cell(form.shape)
        return Placed(
            form.lemma, word_class, *self._place(form.word, word_class, form.paradigm, form.base, cell)
        )

    def _place(
        self, word: str, word_class: str, paradigm: int, base: str, cell: Cell
    ) -> tuple[str, int, str]:
        if paradigm not in (among := self._of_class[word_class]):
            paradigm = NO_PARADIGM
            if among and (places := self._analogy.places(word, among)):
                _, paradigm, base, cell = places[0]
        return self._cells(word, word_class, paradigm, cell)[0], paradigm, base

    def table(self, form: Form, word_class: str | None = None) -> list[InflectedForm]:
        """A row for each cell of its paradigm, by name after the lemma's, and one for the word itself."""
        placed, grammar = self.place(form, word_class), self._grammar
        paradigm = self._paradigms[placed.paradigm] if placed.paradigm != NO_PARADIGM else None
        spellings = zip(paradigm.cell_names, paradigm.cells, strict=True) if paradigm else ()
        table = {name: grammar.inflector.word(placed.base, cell) for name, cell in spellings}
        # The corpus overrules a guess, and an annotation overrules both.
        for row in self._rows[form.lexeme] if form.lexeme != NEW else ():
            word, cell = grammar.words[row], grammar.cells[grammar.shape[row]]
            for name in self._cells(word, placed.word_class, placed.paradigm, cell):
                guessed = name in table and table[name] not in self._lexicon.index
                if self._named(word, placed.word_class) or (guessed and placed.base == form.base):
                    table[name] = word
        rows = sorted(
            {*table.items(), (placed.cell, form.word)}, key=lambda row: (row[1] != placed.lemma, row)
        )
        return [
            InflectedForm(placed.lemma, placed.word_class, name, word, word in self._lexicon.index)
            for name, word in rows
            if word
        ]

    def _class(self, form: Form) -> str:
        classes, row = self._classes, self._lexicon.index.get(form.word)
        if row is not None:
            return classes.names[classes.of_word[row]]
        if form.lexeme != NEW:
            return classes.names[classes.of_lexeme[form.lexeme]]
        if places := self._analogy.places(form.word, range(len(self._paradigms))):
            return self._paradigms[places[0].paradigm].word_class
        return classes.names[np.bincount(classes.of_lexeme).argmax()]

    def _cells(self, word: str, word_class: str, paradigm: int, cell: Cell) -> list[str]:
        """Those that were annotated, or else the one that its affixes spell."""
        name = self._names[paradigm].get(cell) if paradigm != NO_PARADIGM else None
        return self._named(word, word_class) or [name or cell_name(cell, self._grammar.inflector.processes)]

    def _named(self, word: str, word_class: str) -> list[str]:
        return [cell for own, cell in self._given.get(word, ()) if own in ("", word_class)]

    @cached_property
    def _rows(self) -> list[list[int]]:
        """Each lexeme's words, the commonest first."""
        rows: list[list[int]] = [[] for _ in self._grammar.bases]
        for row in self._lexicon.by_frequency:
            rows[self._grammar.lexeme[row]].append(row)
        return rows

    @cached_property
    def _analogy(self) -> Analogy:
        return Analogy(self._grammar)
