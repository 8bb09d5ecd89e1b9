"""The lexemes of each paradigm, and the cells that they show."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from linguistica_py.grammar.bits import Description
from linguistica_py.grammar.classes import Classes
from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.grammar.lexemes import Cell, Shape
from linguistica_py.learning.paradigms.grouping import propose_groups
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
from linguistica_py.support.tallies import pair_counts

_REGULAR = 0.4  # a cell is a class's own, however its words are used, if a form's lexeme has it this often
# A cell is in the table if two lexemes show it, and a form's lexeme has it too this often, divided by the
# forms that such a lexeme has: the larger a table, the more thinly a text covers it.
_CORE = 0.3
_FEWEST = 0.003  # of the lexemes that inflect; fewer come together by chance, even in a closed class
_TIE = 0.01  # bits


@dataclass(frozen=True, eq=False)
class Members:
    """The forms of a paradigm's lexemes, each lexeme with each of its cells once."""

    word_class: int
    word: Longs
    lexeme: Longs
    cell: Longs  # a place in `cells`
    cells: list[Cell]  # those that the most lexemes show first
    shapes: list[Shape]  # for each of those, its commonest spelling
    core: int  # so many of them are in the table
    bits_saved: float = 0.0


def find_members(grammar: Grammar, description: Description, classes: Classes) -> tuple[list[Members], Longs]:
    """The paradigms, best first, and each lexeme's.

    A paradigm is kept unless the description is shorter with its lexemes in signatures. The paradigms share
    what they save together, each in proportion to what it alone would be missed.
    """

    def numbered(paradigms: list[Members]) -> Longs:
        paradigm = np.full(len(grammar.bases), NO_PARADIGM)
        for n, members in enumerate(paradigms):
            paradigm[members.lexeme] = n
        return paradigm

    def bits(paradigm: Longs) -> float:
        return sum(replace(description, paradigm=paradigm).choice_bits())

    proposed = list(_proposed(grammar, description, classes))
    while True:
        paradigm = numbered(proposed)
        total = bits(paradigm)
        missed = [bits(np.where(paradigm == n, NO_PARADIGM, paradigm)) - total for n in range(len(proposed))]
        if min(missed, default=0) > -_TIE:
            break
        proposed = [members for members, own in zip(proposed, missed, strict=True) if own > -_TIE]
    weights = np.maximum(missed, _TIE)
    shares = ((bits(numbered([])) - total) * weights / weights.sum()).round(2) + 0.0
    kept = [replace(members, bits_saved=own) for members, own in zip(proposed, shares.tolist(), strict=True)]
    kept.sort(key=lambda members: (-members.bits_saved, -len(members.word)))
    return kept, numbered(kept)


def _proposed(grammar: Grammar, description: Description, classes: Classes) -> Iterator[Members]:
    """A word of another class than its lexeme's has no say, unless it is as regular as a participle."""
    of_shape, _ = numbered_texts(grammar.cells)
    lexeme, cell = description.lexeme, of_shape[np.array(grammar.shape)]
    of_class = np.array(classes.of_lexeme)[lexeme]
    forms, kind = group_sums(lexeme) - 1, number(combined(of_class, cell))
    regular = group_sums(kind, forms) > _REGULAR * group_sums(of_class, forms > 0)
    rows = np.flatnonzero(regular | (of_class == np.array(classes.of_word)))
    rows = rows[witnesses(number(combined(lexeme[rows], cell[rows])))]
    rows = rows[group_sums(lexeme[rows]) > 1]
    inflected = len(np.unique(lexeme[rows]))
    for word_class in np.unique(of_class[rows]).tolist():
        some = rows[of_class[rows] == word_class]
        group = propose_groups(lexeme[some], [affix[some] for affix in description.affix], inflected)
        for n in range(group.max() + 1):
            word = some[group == n]
            shown = np.bincount(cell[word])
            forms = group_sums(lexeme[word])
            core = (shown > 1) & (np.bincount(cell[word], forms) >= _CORE * len(word) / forms.mean())
            # A lexeme inflects in the paradigm if it shows two of its cells.
            word = word[group_sums(lexeme[word], core[cell[word]]) > 1]
            shown = np.bincount(cell[word], minlength=len(core))
            core &= shown > 1
            if np.count_nonzero(core) > 1 and len(np.unique(lexeme[word])) >= _FEWEST * inflected:
                order = np.lexsort((-shown, ~core))
                place = np.argsort(order)[cell[word]]
                yield Members(
                    word_class, word, lexeme[word], place, *_spelled(grammar, word, place), int(core.sum())
                )


def _spelled(grammar: Grammar, word: Longs, cell: Longs) -> tuple[list[Cell], list[Shape]]:
    """Each cell, and the shape that most of its words have."""
    of_pair, shape, uses = pair_counts(cell, np.array([grammar.shape[row] for row in word.tolist()]))
    usual = shape[best_in_groups(runs(of_pair), uses.astype(np.float64))].tolist()
    return [grammar.cells[n] for n in usual], [grammar.shapes[n] for n in usual]
