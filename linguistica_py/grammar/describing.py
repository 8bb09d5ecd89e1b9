"""From lexemes and shapes to the numbers that the description length counts."""

from collections.abc import Sequence
from itertools import repeat

import numpy as np

from linguistica_py.grammar.bits import Description, Rows, Symbol
from linguistica_py.grammar.lexemes import Cell, Shape
from linguistica_py.support.arrays import Longs, numbered_texts
from linguistica_py.words.code import Code
from linguistica_py.words.process import Process


def describe(
    code: Code,
    lexeme: Longs,
    shape: Longs,
    bases: Sequence[Sequence[Symbol]],
    shapes: Sequence[Shape],
    processes: Sequence[Process] = (),
    cells: Sequence[Cell] | None = None,
) -> Description:
    """Word `w` of `code.words` is `shapes[shape[w]]` of `bases[lexeme[w]]`. There are no paradigms or changes.

    With `cells`, which are by shape, affixes are known by their morphemes. A process counts as a prefix.
    """
    named: Sequence[Cell | Shape] = cells or shapes
    before = [(*own.prefix, *map(processes.__getitem__, own.processes)) for own in named]
    prefix, prefixes = numbered_texts([(), *before])
    suffix, suffixes = numbered_texts([(), *(own.suffix for own in named)])
    spellings = (row[0] if len(row) == 1 else "" for row in bases)
    return Description(
        lexeme,
        (prefix[1:][shape], suffix[1:][shape]),
        Rows.of(bases, code),
        (Rows.of(prefixes, code), Rows.of(suffixes, code)),
        listed=np.fromiter(map(code.words.index.get, spellings, repeat(-1)), np.int64, len(bases)),
        paradigm=np.full(len(bases), -1),
        edit=np.array([own.edit for own in shapes])[shape],
        edits=np.array(list(map(code.process, processes))),
        expected=np.zeros(len(lexeme), np.int64),
    )
