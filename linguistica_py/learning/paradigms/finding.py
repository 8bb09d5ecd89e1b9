"""From lexemes and their classes to paradigms, cells and lemmas. docs/paradigms.md describes the method."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.annotations import Annotation, said
from linguistica_py.grammar.bits import Description
from linguistica_py.grammar.describing import with_paradigms
from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.grammar.lexemes import Cell
from linguistica_py.grammar.paradigms import Paradigm
from linguistica_py.grammar.records import SIDES
from linguistica_py.grammar.template import Slot
from linguistica_py.learning.paradigms.cells import align_cells, rename_cells
from linguistica_py.learning.paradigms.lemmas import Cited, choose_lemmas, lemma_cells
from linguistica_py.learning.paradigms.members import Members, find_members
from linguistica_py.learning.paradigms.predicting import predict
from linguistica_py.learning.paradigms.tabulating import tabulate
from linguistica_py.learning.paradigms.teaching import taught_lemmas
from linguistica_py.learning.paradigms.templates import ClassTemplate
from linguistica_py.words.word_counts import WordCounts

_COMMON = 100  # tokens; a commoner form makes no better example
_SHORTEST_MODEL = 3  # letters of a base; shorter ones are often irregular, or joined by chance


class Found(NamedTuple):
    """The grammar with its lexemes' paradigms and lemmas, those paradigms, and the classes' templates."""

    grammar: Grammar
    paradigms: tuple[Paradigm, ...]
    slots: tuple[Slot, ...]


def find_paradigms(
    words: WordCounts, grammar: Grammar, description: Description, annotations: Sequence[Annotation]
) -> Found:
    """The grammar has its classes. Each class gets one set of cells and one template."""
    classes = grammar.classes
    assert classes
    found, paradigm = find_members(grammar, with_paradigms(description, grammar), classes)
    answers = {words.index[word]: lemma for word, lemma in said(annotations, "lemma").items() if word}
    labels = [
        (words.index[one.word], one.word_class, one.cell) for one in annotations if one.word and one.cell
    ]
    grammar = grammar.with_levels(
        paradigm=tuple(paradigm.tolist()),
        named_cells=tuple(dict.fromkeys(labels)),
        given_lemmas=tuple(sorted(answers)),
    )
    given = {grammar.lexeme[row]: lemma for row, lemma in answers.items()}
    named = _named_cells(grammar, [classes.names[members.word_class] for members in found])
    records: dict[int, Paradigm] = {}
    cited: dict[int, Cited] = {}
    slots = []
    for word_class in dict.fromkeys(members.word_class for members in found):
        places = [n for n, members in enumerate(found) if members.word_class == word_class]
        own, name = [found[n] for n in places], classes.names[word_class]
        tables = align_cells(own, words.neighbours, grammar.inflector.processes)
        tables = rename_cells(tables, [named[n] for n in places])
        cited |= zip(places, lemma_cells(own, tables, grammar, given), strict=True)
        template = ClassTemplate(words, grammar, own, tables)
        slots += template.slots(name)
        for place, n in enumerate(places):
            record = tabulate(found[n], tables[place], [template.filled(place, side) for side in SIDES])
            records[n] = replace(record, word_class=name, lemma_cell=cited[n].cell)

    grammar = grammar.with_levels(
        lemmas=tuple(choose_lemmas(grammar, [cited[n] for n in sorted(cited)], given))
    )
    if answers:
        grammar = grammar.with_levels(lemmas=tuple(taught_lemmas(grammar, classes.cluster)))
    known, paradigms = set(words.words), []
    for n, members in enumerate(found):
        stems = tuple([grammar.lemmas[own] for own in _examples(words, grammar, members, cited[n].cell)])
        predictions = tuple(predict(grammar, members, cited[n].cell, known))
        known.update(prediction.word for prediction in predictions)
        paradigms.append(replace(records[n], stems=stems, predictions=predictions, model_word=stems[0]))
    return Found(grammar, tuple(paradigms), tuple(slots))


def _named_cells(grammar: Grammar, classes: Sequence[str]) -> list[defaultdict[Cell, Counter[str]]]:
    """The names that a user gave to each paradigm's regular forms. `classes` is by paradigm."""
    named: list[defaultdict[Cell, Counter[str]]] = [defaultdict(Counter) for _ in classes]
    for row, word_class, name in grammar.named_cells:
        lexeme, cell = grammar.lexeme[row], grammar.cells[grammar.shape[row]]
        n, regular = grammar.paradigm[lexeme], grammar.inflector.word(grammar.bases[lexeme], cell)
        if n != NO_PARADIGM and regular == grammar.words[row] and word_class in ("", classes[n]):
            named[n][cell][name] += 1
    return named


def _examples(words: WordCounts, grammar: Grammar, members: Members, cited: Cell) -> list[int]:
    """Its lexemes, first those with a regular lemma and many common forms."""
    weight = np.log1p(np.minimum(words.counts[members.word], _COMMON)) * (members.cell < members.core)
    attested, bases = np.bincount(members.lexeme, weight).round(6).tolist(), grammar.bases

    def rank(n: int) -> tuple[bool, float]:
        regular = grammar.inflector.word(bases[n], cited) == grammar.lemmas[n]
        return not regular or len(bases[n]) < _SHORTEST_MODEL, -attested[n]

    return sorted(np.unique(members.lexeme).tolist(), key=rank)
