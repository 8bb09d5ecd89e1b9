"""The description of a word list by its lexemes, which the steps change a part at a time."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.description import Step
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.learning.levels.affixes import Affixes
from linguistica_py.learning.levels.bases import BaseCode
from linguistica_py.learning.levels.bits import ClassBits, class_bits, equal_sets, pointer_bits, pooled_bits
from linguistica_py.learning.lexemes.choosing import edit_bits
from linguistica_py.learning.lexemes.draft import BARE, Draft
from linguistica_py.support.arrays import (
    Ints,
    Longs,
    best_in_groups,
    combined,
    group_sums,
    number,
    runs,
    witnesses,
)


class Kinds(NamedTuple):
    """The distinct sets of shapes that lexemes have."""

    kind: Longs  # for each member of each set
    shape: Longs
    lexemes: Longs  # by kind: how many have it


class Lexemes:
    """A settled draft, its lexemes and shapes numbered without gaps."""

    def __init__(self, draft: Draft, code: BaseCode) -> None:
        self.words, self.counts, self.processes = draft.words, draft.counts, tuple(draft.processes)
        self.lexeme = number(draft.lexeme).astype(np.int64)
        self.bases = [draft.bases[n] for n in draft.lexeme[witnesses(self.lexeme)].tolist()]
        shapes = np.append(BARE, draft.shape)
        self.shape = number(shapes)[1:].astype(np.int64)
        self.shapes = [draft.shapes[n] for n in np.flatnonzero(np.bincount(shapes)).tolist()]
        self.edit = np.array([shape.edit for shape in self.shapes])[self.shape]
        self.inflected = np.flatnonzero(group_sums(self.lexeme) > 1)  # the words of lexemes with several
        # A process of a cell is listed as if it were an innermost prefix, by a name that no morph has.
        self.sides = (
            Affixes(
                [
                    s.prefix + tuple([f"\t{n}" for n in s.processes]) if s.processes else s.prefix
                    for s in self.shapes
                ]
            ),
            Affixes([s.suffix for s in self.shapes]),
        )
        # Lexemes with the same shapes are of one kind, and one of them stands for all.
        self.kind = number(equal_sets(self.lexeme, self.shape))
        rows = np.flatnonzero(witnesses(self.kind)[self.kind[self.lexeme]] == self.lexeme)
        self.kinds = Kinds(
            self.kind[self.lexeme[rows]].astype(np.int64), self.shape[rows], np.bincount(self.kind)
        )
        self._code = code

    @cached_property
    def spelled(self) -> Step:
        """The terms that no later step changes."""
        order = np.argsort(self.lexeme, kind="stable")
        plain = (self.edit == UNEDITED) * (1 + (self.shape == 0)) + self.counts / (self.counts.max() + 1)
        rows = order[best_in_groups(runs(self.lexeme[order]), plain[order])].tolist()
        bases, code = self._code.bits(self.bases, rows, np.bincount(self.lexeme) > 1), self._code.strings
        morphs = {morph for side in self.sides for morph in side.spellings if morph[0] != "\t"}
        edits = [self.processes[n] for n in sorted({shape.edit for shape in self.shapes}) if n != UNEDITED]
        return Step(
            "",
            bases.unanalyzed_stems,
            bases.analyzed_stems,
            affixes=float(code.texts(sorted(morphs | bases.affixes)).sum()),
            signatures=bases.signatures,
            corpus=pointer_bits(np.bincount(self.lexeme)),
            processes=sum(map(code.process, self._code.processes)) + sum(edit_bits(e, code) for e in edits),
        )


@dataclass(frozen=True, eq=False)
class Description:
    """Lexemes with what has been found to explain them. `replace` makes a rival."""

    lexemes: Lexemes
    morphemes: tuple[Longs, Longs]  # by side and morph: the morph that names its morpheme
    morpheme_bits: float  # of their conditions, and of the choices of allomorphs that those leave open
    pool: Longs  # for each inflected word, 1 + the first change whose conditions it meets, or 0
    change_bits: float  # of those conditions
    classes: Ints | None  # by kind of lexeme; without them, lexemes with the same affixes are a class

    @classmethod
    def of(cls, lexemes: Lexemes) -> "Description":
        """With every morph a morpheme, no changes and no paradigms."""
        prefixes, suffixes = (np.arange(len(side.spellings)) for side in lexemes.sides)
        return cls(lexemes, (prefixes, suffixes), 0.0, np.zeros(len(lexemes.inflected), np.int64), 0.0, None)

    @cached_property
    def affixes(self) -> list[Ints]:
        """By side and shape, a number for its row of morphemes."""
        return [side.numbered(names) for side, names in zip(self.lexemes.sides, self.morphemes, strict=True)]

    @cached_property
    def sets(self) -> Ints:
        """By kind of lexeme, a number for its cells."""
        kinds = self.lexemes.kinds
        return equal_sets(kinds.kind, kinds.shape, combined(*self.affixes))

    @cached_property
    def edit_bits(self) -> float:
        """Of saying which edit each inflected word has, if any."""
        return self.change_bits + pooled_bits(self.pool, self.lexemes.edit[self.lexemes.inflected] - UNEDITED)

    @cached_property
    def cell_bits(self) -> Step:
        """The terms that say which cells each lexeme has."""
        classes = self.class_bits(self.sets if self.classes is None else self.classes)
        chains = sum(map(Affixes.chain_bits, self.lexemes.sides, self.morphemes, self.affixes))
        return Step(
            "", 0, 0, chains, 0, classes.choices, 0, classes.pointers, self.morpheme_bits, classes.lists
        )

    def class_bits(self, classes: Ints) -> ClassBits:
        """If each kind of lexeme were in one of these classes."""
        kind, shape, alike = self.lexemes.kinds
        return class_bits(classes, kind, [affix.take(shape) for affix in self.affixes], alike)

    def step(self, name: str) -> Step:
        """Its row of the table."""
        spelled, cells = self.lexemes.spelled, self.cell_bits
        return replace(
            cells,
            name=name,
            unanalyzed_stems=spelled.unanalyzed_stems,
            analyzed_stems=spelled.analyzed_stems,
            affixes=spelled.affixes + cells.affixes,
            signatures=spelled.signatures,
            corpus=spelled.corpus + cells.corpus,
            processes=spelled.processes + self.edit_bits,
        )
