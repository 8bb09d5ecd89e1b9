"""The cell that a word fills, and the whole table of its lexeme. docs/paradigms.md describes both."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from linguistica_py.errors import InputError, check_choice
from linguistica_py.grammar.forms import NEW, Form
from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.grammar.lexemes import UNEDITED, Cell
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.paradigms import InflectedForm, Paradigm, cell_name
from linguistica_py.grammar.records import cut_offsets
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
        self._of_class = {
            name: tuple([n for n, paradigm in enumerate(paradigms) if paradigm.word_class == name])
            for name in self._classes.names
        }
        self._names = [dict(zip(p.cells[::-1], p.cell_names[::-1], strict=True)) for p in paradigms]
        self._answered = set(grammar.given_lemmas)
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
        grammar, names, found = self._grammar, self._classes.names, []
        of_class = [*(paradigm.word_class for paradigm in self._paradigms), None]
        regular: dict[tuple[int, int], str] = {}  # by paradigm and shape
        columns = grammar.words, self._classes.of_word, grammar.lexeme, grammar.shape
        for word, own, n, shape in zip(*columns, strict=True):
            key = grammar.paradigm[n], shape
            is_regular = (
                of_class[key[0]] == names[own] and word not in self._given and word not in self._irregular
            )
            if not (is_regular and (name := regular.get(key))):
                name = self._place(word, names[own], key[0], grammar.bases[n], grammar.cells[shape])[0]
                if is_regular:
                    regular[key] = name
            found.append(name)
        return found

    def place(self, form: Form, word_class: str | None = None) -> Placed:
        """In the class that is given, or else in the word's own."""
        own, cell = self._class(form), self._grammar.inflector.cell(form.shape)
        name, paradigm, base = self._place(form.word, word_class or own, form.paradigm, form.base, cell)
        homograph = word_class not in (None, own) and paradigm not in (form.paradigm, NO_PARADIGM)
        lemma = self._lemma(form, paradigm, base) if homograph else form.lemma
        return Placed(lemma, word_class or own, name, paradigm, base)

    def _lemma(self, form: Form, paradigm: int, base: str) -> str:
        """Of a word outside its likeliest class: the noun *casa* as a form of the verb *casar*."""
        grammar, index = self._grammar, self._lexicon.index
        lemma = grammar.inflector.word(base, self._paradigms[paradigm].lemma_cell)
        trusted = lemma in index or form.word not in index
        return lemma if lemma and trusted and index.get(form.word) not in self._answered else form.lemma

    def _place(
        self, word: str, word_class: str, paradigm: int, base: str, cell: Cell
    ) -> tuple[str, int, str]:
        if paradigm not in (among := self._of_class[word_class]):
            paradigm = NO_PARADIGM
            if among and (place := self._analogy.place(word, among, self._cuts(word, word_class))):
                _, paradigm, base, cell = place
        return self._cells(word, word_class, paradigm, base, cell)[0], paradigm, base

    def _cuts(self, word: str, word_class: str) -> list[int] | None:
        """In its own class, a word of the corpus has no affix that is not cut off it."""
        row, classes = self._lexicon.index.get(word), self._classes
        if row is None or classes.names[classes.of_word[row]] != word_class:
            return None
        return cut_offsets(self._lexicon.morphs[row])

    def table(self, form: Form, word_class: str | None = None) -> list[InflectedForm]:
        """A row for each cell of its paradigm, the word itself and annotated forms. The lemma's is first."""
        placed, grammar = self.place(form, word_class or self._inflecting_class(form)), self._grammar
        paradigm = self._paradigms[placed.paradigm] if placed.paradigm != NO_PARADIGM else None
        spellings = zip(paradigm.cell_names, paradigm.cells, strict=True) if paradigm else ()
        table = {name: grammar.inflector.word(placed.base, cell) for name, cell in spellings}
        shown = {(placed.cell, form.word)}
        # The corpus overrules a guess, and an annotation overrules both.
        for row in self._rows[form.lexeme] if form.lexeme != NEW else ():
            word, cell = grammar.words[row], grammar.cells[grammar.shape[row]]
            for name in self._cells(word, placed.word_class, placed.paradigm, form.base, cell):
                guessed = name in table and table[name] not in self._lexicon.index
                if self._named(word, placed.word_class) or (guessed and placed.base == form.base):
                    table[name] = word
                if row in self._answered:
                    shown.add((name, word))
        rows = sorted({*table.items(), *shown}, key=lambda row: (row[1] != placed.lemma, row))
        return [
            InflectedForm(placed.lemma, placed.word_class, name, word, word in self._lexicon.index)
            for name, word in rows
            if word
        ]

    def phrase(self, forms: Sequence[Form], word_class: str | None) -> list[InflectedForm]:
        """The table of a phrase is that of its head: its last word in the class, or else that inflects."""
        tables = [self.table(form, word_class) for form in forms]
        fits = [self._class(form) == word_class for form in forms]
        head = max(range(len(forms)), key=lambda n: (fits[n], len(tables[n]) > 1, n))

        def whole(word: str) -> str:
            return " ".join([word if n == head else form.word for n, form in enumerate(forms)])

        return [row._replace(lemma=whole(row.lemma), form=whole(row.form)) for row in tables[head]]

    def _inflecting_class(self, form: Form) -> str | None:
        """That of a form's paradigm, if its own class has no cell for it: a participle's is the verb's."""
        if form.paradigm == NO_PARADIGM:
            return None
        own, cell = self.place(form), self._grammar.inflector.cell(form.shape)
        fits = own.base == form.base and own.paradigm != NO_PARADIGM
        return (
            None
            if fits or cell not in self._names[form.paradigm]
            else self._paradigms[form.paradigm].word_class
        )

    def _class(self, form: Form) -> str:
        classes, row = self._classes, self._lexicon.index.get(form.word)
        if row is not None:
            return classes.names[classes.of_word[row]]
        if form.lexeme != NEW:
            return classes.names[classes.of_lexeme[form.lexeme]]
        if place := self._analogy.place(form.word, tuple(range(len(self._paradigms)))):
            return self._paradigms[place.paradigm].word_class
        return classes.names[np.bincount(classes.of_lexeme).argmax()]

    def _cells(self, word: str, word_class: str, paradigm: int, base: str, cell: Cell) -> list[str]:
        """Those that were annotated, or else the one that its affixes spell.

        Where they spell none, or another word's, an irregular form takes that of words with like neighbours.
        """
        inflector, index = self._grammar.inflector, self._lexicon.index
        name = self._names[paradigm].get(cell) if paradigm != NO_PARADIGM else None
        if word in self._irregular and (name is None or inflector.word(base, cell) in index):
            name = self._usual_cells.get((word_class, self._classes.cluster[index[word]]), name)
        return self._named(word, word_class) or [name or cell_name(cell, inflector.processes)]

    def _named(self, word: str, word_class: str) -> list[str]:
        return [cell for own, cell in self._given.get(word, ()) if own in ("", word_class)]

    @cached_property
    def _irregular(self) -> set[str]:
        """The words of the corpus whose stem no rule spells."""
        grammar, edited = self._grammar, [shape.edit != UNEDITED for shape in self._grammar.shapes]
        return {
            word
            for word, n, shape in zip(grammar.words, grammar.lexeme, grammar.shape, strict=True)
            if edited[shape] and grammar.inflector.word(grammar.bases[n], grammar.cells[shape]) != word
        }

    @cached_property
    def _usual_cells(self) -> dict[tuple[str, int], str]:
        """For a class and a cluster of like neighbours, the cell that most of its words fill."""
        grammar, filled = self._grammar, Counter[tuple[str, int, str]]()
        columns = map(grammar.paradigm.__getitem__, grammar.lexeme), grammar.shape, self._classes.cluster
        for (n, shape, cluster), words in Counter(zip(*columns, strict=True)).items():
            if (
                n != NO_PARADIGM
                and self._classes.pairs
                and (name := self._names[n].get(grammar.cells[shape]))
            ):
                filled[self._paradigms[n].word_class, cluster, name] += words
        return {(own, cluster): name for (own, cluster, name), _ in reversed(filled.most_common())}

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
