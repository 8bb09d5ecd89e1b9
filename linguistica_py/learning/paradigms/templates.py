"""The template of a word class: the slots of its inflections, and how each of its paradigms fills them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.paradigms import Slots
from linguistica_py.grammar.records import SIDES, Morphs, Side
from linguistica_py.grammar.template import Slot
from linguistica_py.learning.paradigms.cells import Spellings
from linguistica_py.learning.paradigms.members import Members
from linguistica_py.learning.slots.alignment import align
from linguistica_py.learning.slots.automaton import AffixCode
from linguistica_py.learning.slots.listing import Lined, Stems, list_slots
from linguistica_py.support.arrays import Longs, number, numbered_texts
from linguistica_py.words.word_counts import WordCounts

# Slots describe a class's affixes better than a list if this share of its forms have a chain that no table
# lists, or if the tables have this many affixes for each morpheme.
_UNLISTED, _RECOMBINED = 0.1, 3
_MOST_CHAINS = 300  # distinct affixes that are aligned
_IN_SLOT = 0.01  # of the forms, for a morpheme to be listed in a slot


class ClassTemplate:
    """It is aligned from the tables' affixes, and where those are chains, from the other common chains."""

    def __init__(
        self, words: WordCounts, grammar: Grammar, paradigms: Sequence[Members], tables: Sequence[Spellings]
    ) -> None:
        self._words, self._grammar, self._tables = words, grammar, tables
        self._word = np.concatenate([members.word for members in paradigms])
        self._paradigm = np.repeat(np.arange(len(paradigms)), [len(members.word) for members in paradigms])
        self._chained: dict[Side, bool] = {}
        self._sides = {side: self._aligned(paradigms, side) for side in SIDES}

    def _aligned(self, paradigms: Sequence[Members], side: Side) -> Lined:
        """A word whose affix is left out has the column -1."""
        of_cell, affixes = numbered_texts([getattr(c, side) for members in paradigms for c in members.cells])
        starts = np.cumsum([0, *(len(members.cells) for members in paradigms)])
        affix = of_cell[starts[self._paradigm] + np.concatenate([members.cell for members in paradigms])]
        uses, known = np.bincount(affix), {getattr(c, side) for own in self._tables for c in own.values()}
        morphemes = set[str]().union(*known)
        listed = np.array([own in known for own in affixes])
        chains = uses[~listed & np.array(list(map(morphemes.issuperset, affixes)))].sum()
        self._chained[side] = bool(morphemes) and (
            chains >= _UNLISTED * len(affix) or len(known) >= _RECOMBINED * len(morphemes)
        )
        kept = np.flatnonzero(listed | self._chained[side])
        kept = kept[np.argsort(-uses[kept], kind="stable")[:_MOST_CHAINS]]
        column, some = np.full(len(affixes), -1), [affixes[n] for n in kept.tolist()]
        column[kept] = np.arange(len(kept))
        return Lined(align(some, uses[kept], AffixCode(some, self._words.rules)), column[affix])

    def filled(self, paradigm: int, side: Side) -> Slots:
        """A slot for each place in the chains, or else one with whole affixes."""
        if not self._chained[side]:
            affixes = sorted({getattr(cell, side) for cell in self._tables[paradigm].values()})
            return (tuple(affixes),) * any(affixes)
        found, column = self._sides[side]
        column = column[(self._paradigm == paradigm) & (column >= 0)]
        fillers: list[Morphs] = [(morph,) if morph else () for morph in found.morphs]
        slots = [tuple(map(fillers.__getitem__, _common(row[column]).tolist())) for row in found.grid]
        return tuple(slot for slot in slots if any(slot))

    def slots(self, word_class: str) -> list[Slot]:
        """Of the words whose morphemes are all common in their slots."""
        grammar, sides = self._grammar, list(self._sides.values())
        usual = np.all([side.of_word >= 0 for side in sides], axis=0)
        for found, column in sides:
            for row in found.grid:
                usual &= np.isin(row[column], _common(row[column[column >= 0]]))
        if not usual.any():
            return []
        front, back = (
            Lined(replace(found, grid=found.grid[found.grid[:, column[usual]].any(axis=1)]), column[usual])
            for found, column in sides
        )
        rows = self._word[usual].tolist()
        lexeme = np.array([grammar.lexeme[row] for row in rows])
        stems = Stems([grammar.bases[n] for n in np.unique(lexeme).tolist()], number(lexeme).astype(np.int64))
        found_slots = list_slots(
            front, stems, back, [grammar.morphs[n] for n in rows], self._words.counts[rows]
        )
        return [replace(slot, word_class=word_class) for slot in found_slots]


def _common(fillers: Longs) -> Longs:
    return np.flatnonzero(np.bincount(fillers) >= _IN_SLOT * len(fillers))
