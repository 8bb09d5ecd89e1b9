"""From lexemes and their classes to paradigms, cells and lemmas. docs/paradigms.md describes the method."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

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
from linguistica_py.learning.paradigms.lemmas import choose_lemmas, lemma_cell
from linguistica_py.learning.paradigms.members import Members, find_members
from linguistica_py.learning.paradigms.predicting import predict
from linguistica_py.learning.paradigms.tabulating import tabulate
from linguistica_py.learning.paradigms.templates import ClassTemplate
from linguistica_py.words.word_counts import WordCounts

_COMMON = 100  # tokens; a commoner form makes no better example
_SHORTEST_MODEL = 3  # letters of a base; shorter ones are often irregular, or joined by chance


def find_paradigms(
    words: WordCounts, grammar: Grammar, description: Description, annotations: Sequence[Annotation]
) -> tuple[Grammar, tuple[Paradigm, ...], tuple[Slot, ...]]:
    """The grammar, which has its classes, with its lexemes' paradigms and lemmas; those; and the slots."""
    classes, lemmas = grammar.classes, said(annotations, "lemma")
    assert classes
    found, paradigm = find_members(grammar, with_paradigms(description, grammar), classes)
    labelled = [
        (words.index[one.word], one.word_class, one.cell) for one in annotations if one.cell and one.word
    ]
    grammar = replace(grammar, paradigm=tuple(paradigm.tolist()), named_cells=tuple(dict.fromkeys(labelled)))
    records, slots = _records(words, grammar, found, classes.names)
    given = {grammar.lexeme[words.index[word]]: lemma for word, lemma in lemmas.items() if word}
    cited = [lemma_cell(m, record.cells, grammar, given) for m, record in zip(found, records, strict=True)]
    grammar = replace(grammar, lemmas=tuple(choose_lemmas(grammar, found, cited, given)))
    known = set(words.words)
    paradigms = []
    for members, record, cell in zip(found, records, cited, strict=True):
        stems = tuple([grammar.lemmas[n] for n in _examples(words, grammar, members, cell)])
        predictions = tuple(predict(grammar, members, cell, known))
        known.update(prediction.word for prediction in predictions)
        paradigms.append(
            replace(record, stems=stems, predictions=predictions, lemma_cell=cell, model_word=stems[0])
        )
    return grammar, tuple(paradigms), tuple(slots)


def _records(
    words: WordCounts, grammar: Grammar, found: list[Members], names: Sequence[str]
) -> tuple[list[Paradigm], list[Slot]]:
    """Each class has one set of cells and one template, which its paradigms fill."""
    given: list[defaultdict[Cell, Counter[str]]] = [defaultdict(Counter) for _ in found]
    for row, word_class, name in grammar.named_cells:
        lexeme, cell = grammar.lexeme[row], grammar.cells[grammar.shape[row]]
        n, regular = grammar.paradigm[lexeme], grammar.inflector.word(grammar.bases[lexeme], cell)
        if (
            n != NO_PARADIGM
            and regular == words.words[row]
            and word_class in ("", names[found[n].word_class])
        ):
            given[n][cell][name] += 1
    records, slots = {}, []
    for word_class in dict.fromkeys(members.word_class for members in found):
        places = [n for n, members in enumerate(found) if members.word_class == word_class]
        own = [found[n] for n in places]
        tables = align_cells(own, words.neighbours, grammar.inflector.processes)
        tables = rename_cells(tables, [given[n] for n in places])
        template = ClassTemplate(words, grammar, own, tables)
        slots += template.slots(names[word_class])
        for place, n in enumerate(places):
            record = tabulate(found[n], tables[place], [template.filled(place, side) for side in SIDES])
            records[n] = replace(record, word_class=names[word_class])
    return [records[n] for n in range(len(found))], slots


def _examples(words: WordCounts, grammar: Grammar, members: Members, cited: Cell) -> list[int]:
    """Its lexemes, first those with a regular lemma and many common forms."""
    weight = np.log1p(np.minimum(words.counts[members.word], _COMMON)) * (members.cell < members.core)
    attested, bases = np.bincount(members.lexeme, weight).round(6).tolist(), grammar.bases

    def rank(n: int) -> tuple[bool, float]:
        typical = (
            len(bases[n]) >= _SHORTEST_MODEL and grammar.inflector.word(bases[n], cited) == grammar.lemmas[n]
        )
        return not typical, -attested[n]

    return sorted(np.unique(members.lexeme).tolist(), key=rank)
