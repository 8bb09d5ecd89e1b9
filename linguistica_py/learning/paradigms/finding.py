"""From lexemes to their paradigms and lemmas."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.annotations import Annotation
from linguistica_py.grammar.grammar import NO_PARADIGM
from linguistica_py.grammar.inflector import Inflector
from linguistica_py.grammar.lexemes import Cell
from linguistica_py.grammar.paradigms import Paradigm, cell_name
from linguistica_py.learning.levels.bits import class_bits, equal_sets
from linguistica_py.learning.paradigms.analogy import Lexemes as Lexemes
from linguistica_py.learning.paradigms.classes import propose_classes
from linguistica_py.learning.paradigms.lemmas import unattested_lemmas
from linguistica_py.learning.paradigms.predicting import predict
from linguistica_py.learning.paradigms.tabulating import Members, tabulate
from linguistica_py.support.arrays import (
    Longs,
    best_in_groups,
    combined,
    group_sums,
    number,
    numbered_texts,
    runs,
    witnesses,
)
from linguistica_py.words.word_counts import WordCounts

_COMMON = 100  # tokens; a commoner form makes no better example


class Found(NamedTuple):
    """The paradigms, best first, and by lexeme its paradigm or NO_PARADIGM, and its lemma."""

    paradigms: tuple[Paradigm, ...]
    paradigm: Longs
    lemmas: list[str]


def find_paradigms(
    words: WordCounts,
    lexemes: Lexemes,
    inflector: Inflector,
    classes: Longs | None = None,
    annotations: Sequence[Annotation] = (),
) -> Found:
    """`classes` has each lexeme's word class."""
    of_shape, cells = numbered_texts(list(map(inflector.cell, lexemes.shapes)))
    lexeme, cell = lexemes.lexeme, of_shape[lexemes.shape]
    once = witnesses(number(combined(lexeme, cell)))
    paradigm = np.full(len(lexemes.bases), NO_PARADIGM)
    paradigms: list[Paradigm] = []
    for members, bits_saved in _accepted(lexeme, cell, cells):
        forms = once[(np.bincount(members, minlength=len(paradigm)) > 0)[lexeme[once]]]
        if found := tabulate(Members(lexeme[forms], cell[forms]), cells, bits_saved, words.rules):
            # A lexeme inflects in the paradigm if it shows two of its cells, or if the paradigm has chains.
            core = set(found.cells)
            shown = np.array([c in core for c in cells])[cell[forms]] | (
                max(map(len, (found.prefix_slots, found.suffix_slots))) > 1
            )
            paradigm[np.bincount(lexeme[forms], shown, len(paradigm)) > 1] = len(paradigms)
            paradigms.append(found)
    lemmas = _lemmas(words, lexemes, cell, cells, paradigm, paradigms)
    # A lexeme is as good an example as its forms are common: `its` does not make `it` one.
    attested = np.argsort(
        -np.bincount(lexeme[once], np.log1p(np.minimum(words.counts, _COMMON))[once]), kind="stable"
    )
    known = set(words.words)
    for n, found in enumerate(paradigms):
        members = attested[paradigm[attested] == n]
        row, column = np.full(len(paradigm), -1), {own: place for place, own in enumerate(found.cells)}
        row[members] = np.arange(len(members))
        counts = np.zeros(
            (len(members) + 1, len(column) + 1), np.int64
        )  # the last row and column take all else
        counts[row[lexeme], np.array([column.get(own, -1) for own in cells])[cell]] = words.counts
        # A base that should be a word, and does not look like one, predicts nothing.
        bases = [lexemes.bases[member] for member in members.tolist()]
        sure = [found.lemma_cell != Cell() or lemmas[m] == lexemes.bases[m] for m in members.tolist()]
        tokens = counts[:-1, :-1][sure]
        predictions = (
            predict(list(compress(bases, sure)), found.cells, tokens, inflector, known)
            if tokens.any()
            else []
        )
        known.update(prediction.word for prediction in predictions)
        paradigms[n] = replace(
            found,
            stems=tuple([lemmas[m] for m in members.tolist()]),
            predictions=tuple(predictions),
            model_word=lemmas[members[0]],
            word_class=str(n + 1),
            cell_names=tuple(cell_name(own, inflector.processes) for own in found.cells),
        )
    return Found(tuple(paradigms), paradigm, lemmas)


def _accepted(lexeme: Longs, cell: Longs, cells: Sequence[Cell]) -> list[tuple[Longs, float]]:
    """Lexemes whose affixes differ by chance share one list. Gives each class's lexemes, and its bits saved.

    A class is kept if it is no longer than its lexemes in classes of equal affixes. What it saves is counted
    against each of them having a list of its own.
    """
    sides = [
        numbered_texts(affixes)[0].astype(np.int32)[cell]
        for affixes in ([own[:2] for own in cells], [own[2:] for own in cells])
    ]
    classes = sets = equal_sets(lexeme, cell)
    total, kept = sum(class_bits(sets, lexeme, sides)), []
    for members in propose_classes(lexeme, sides, sets):
        rival = classes.copy()
        rival[members] = sets[members[0]]
        if (shorter := sum(class_bits(rival, lexeme, sides))) <= total:
            classes, total = rival, shorter
            kept.append(members)
    found = []
    for members in kept:
        apart = classes.copy()
        apart[members] = classes.max() + 1 + np.arange(len(members))
        if (saved := round(sum(class_bits(apart, lexeme, sides)) - total, 2)) > 0:
            found.append((members, saved))
    return sorted(found, key=lambda entry: -entry[1])


def _lemmas(
    words: WordCounts,
    lexemes: Lexemes,
    cell: Longs,
    cells: list[Cell],
    paradigm: Longs,
    paradigms: Sequence[Paradigm],
) -> list[str]:
    """Each lexeme's form in its paradigm's lemma cell, or else in the cell that most of its fellows show."""
    lexeme = lexemes.lexeme
    lemma_cell = np.array([*(cells.index(found.lemma_cell) for found in paradigms), 0])[paradigm]
    shown = group_sums(number(combined(paradigm[lexeme] - NO_PARADIGM, cell))) * (
        paradigm[lexeme] != NO_PARADIGM
    )
    merit = len(words) * (cell == lemma_cell[lexeme]) + shown + words.counts / (words.counts.max() + 1)
    order = np.argsort(lexeme, kind="stable")
    best = order[best_in_groups(runs(lexeme[order]), merit[order])]
    lemmas = [words.words[row] for row in best.tolist()]
    by_base = (lemma_cell == 0) & (paradigm != NO_PARADIGM)
    wanted, attested = (np.flatnonzero(by_base & has).tolist() for has in (cell[best] != 0, cell[best] == 0))
    taken = set()
    for n, lemma in unattested_lemmas(lexemes.bases, wanted, attested, words.index).items():
        if lemma not in taken:
            taken.add(lemma)
            lemmas[n] = lemma
    return lemmas
