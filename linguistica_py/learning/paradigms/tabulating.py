"""From a paradigm's lexemes to its record: its affixes and their partial sets."""

from collections import Counter
from collections.abc import Sequence

from linguistica_py.grammar.paradigms import Paradigm, Slots
from linguistica_py.grammar.records import Side
from linguistica_py.learning.paradigms.cells import Spellings
from linguistica_py.learning.paradigms.members import Members

_MOST_SIGNATURES = 20


def tabulate(members: Members, spellings: Spellings, slots: Sequence[Slots]) -> Paradigm:
    """The paradigm, as yet without its class, lemmas and predictions."""
    cells = tuple(spellings.values())
    side: Side = "prefix" if len({c.prefix for c in cells}) > len({c.suffix for c in cells}) else "suffix"
    affixes = tuple(sorted({"".join(getattr(cell, side)) for cell in cells}))
    place = {affix: 1 << n for n, affix in enumerate(affixes)}
    bit = [place.get("".join(getattr(cell, side)), 0) for cell in members.cells]
    sets = dict.fromkeys(members.lexeme.tolist(), 0)
    for lexeme, cell in zip(members.lexeme.tolist(), members.cell.tolist(), strict=True):
        sets[lexeme] |= bit[cell]
    signatures = tuple(
        tuple(affix for affix in affixes if own & place[affix])
        for own, _ in Counter(sets.values()).most_common(_MOST_SIGNATURES)
        if 0 < own.bit_count() < len(affixes)
    )
    return Paradigm(
        side,
        affixes,
        signatures,
        (),
        members.bits_saved,
        (),
        cells,
        cells[0],
        slots[0],
        slots[1],
        cell_names=tuple(spellings),
    )
