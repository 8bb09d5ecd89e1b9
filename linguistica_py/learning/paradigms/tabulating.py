"""From a paradigm's lexemes to its record: its affixes, their partial sets, and the slots that they fill."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from linguistica_py.grammar.paradigms import Paradigm, Slots
from linguistica_py.grammar.records import Morphs, Side
from linguistica_py.learning.paradigms.cells import Spellings
from linguistica_py.learning.paradigms.members import Members
from linguistica_py.learning.slots.alignment import align
from linguistica_py.learning.slots.automaton import AffixCode
from linguistica_py.words.rules import TextRules

# Slots describe a class's affixes better than a list if this share of its forms have a chain that no table
# lists, or if the tables have this many affixes for each morpheme.
_UNLISTED, _RECOMBINED = 0.1, 3
_MOST_CHAINS = 300  # distinct affixes that are aligned
_IN_SLOT = 0.01  # of a paradigm's forms, for a morpheme to be listed in a slot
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


def class_slots(
    paradigms: Sequence[Members], tables: Sequence[Spellings], side: Side, rules: TextRules
) -> list[Slots]:
    """One side of a class's template, as each of its paradigms fills it.

    That is one slot with whole affixes, or a slot for each place in their chains.
    """
    listed = [sorted({getattr(cell, side) for cell in own.values()}) for own in tables]
    uses: list[Counter[Morphs]] = [Counter() for _ in paradigms]
    for members, own in zip(paradigms, uses, strict=True):
        for cell, forms in zip(members.cells, np.bincount(members.cell).tolist(), strict=True):
            own[getattr(cell, side)] += forms
    every, known = sum(uses, Counter[Morphs]()), set().union(*listed)
    if known == {()}:
        return [() for _ in paradigms]
    morphemes = set().union(*known)
    unlisted = sum(n for affix, n in every.items() if affix not in known and morphemes.issuperset(affix))
    if unlisted < _UNLISTED * every.total() and len(known) < _RECOMBINED * len(morphemes):
        return [(tuple(affixes),) for affixes in listed]
    affixes, weights = zip(*every.most_common(_MOST_CHAINS), strict=True)
    found = align(affixes, np.array(weights), AffixCode(affixes, rules))
    fillers: list[Morphs] = [(morph,) if morph else () for morph in found.morphs]

    def filled(slot: Sequence[int], own: Counter[Morphs]) -> tuple[Morphs, ...]:
        forms = np.bincount(slot, [own[affix] for affix in affixes])
        return tuple(fillers[n] for n in np.flatnonzero(forms >= _IN_SLOT * forms.sum()).tolist())

    slots = [[filled(slot, own) for own in uses] for slot in found.grid.tolist()]
    return [tuple(slot[n] for slot in slots if any(map(any, slot))) for n in range(len(paradigms))]
