"""From a class of lexemes to its paradigm: the cells, the slots that spell them, and the lemma's cell."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.lexemes import Cell
from linguistica_py.grammar.paradigms import Paradigm, Slots
from linguistica_py.grammar.records import Morphs, Side
from linguistica_py.learning.slots.alignment import align
from linguistica_py.learning.slots.automaton import AffixCode
from linguistica_py.support.arrays import Longs
from linguistica_py.words.rules import TextRules

_CORE = 0.05  # a cell is the paradigm's if this share of its lexemes show it, and two at least
_BARE_LEMMA = (
    0.6  # the bare base is the lemma if it has this share of the best cell's lexemes, over the slots
)
_LISTED = 0.85  # if the core's affixes make less than this share of the forms, slots describe them better
_LEAST_CHAINS, _MOST_CHAINS = (
    8,
    300,
)  # distinct affixes of several morphemes, for slots to be tried, and aligned
_SHORTER = 1.3  # they do too if the core has this many affixes for each of its morphemes
_IN_SLOT = 0.01  # of the forms, for a morpheme to be listed in a slot
_MOST_SIGNATURES = 20


class Members(NamedTuple):
    """The forms of a class, each lexeme with each of its cells once."""

    lexeme: Longs
    cell: Longs


def tabulate(members: Members, cells: Sequence[Cell], bits_saved: float, rules: TextRules) -> Paradigm | None:
    """The paradigm, as yet without its lemmas and predictions. A class with one cell is none."""
    counts, lexemes = np.bincount(members.cell), np.count_nonzero(np.bincount(members.lexeme))
    order = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)].tolist()
    uses = {cells[n]: int(counts[n]) for n in order}
    core = [cell for cell, count in uses.items() if count >= max(2, _CORE * lexemes)]
    if len(core) < 2:
        return None
    prefixes, suffixes = ({getattr(cell, side) for cell in core} for side in ("prefix", "suffix"))
    side: Side = "prefix" if len(prefixes) > len(suffixes) else "suffix"
    affixes = tuple(sorted({"".join(getattr(cell, side)) for cell in core}))
    place = {affix: n for n, affix in enumerate(affixes)}
    bit = {n: 1 << place[text] for n in order if (text := "".join(getattr(cells[n], side))) in place}
    sets = dict.fromkeys(members.lexeme.tolist(), 0)
    for lexeme, cell in zip(members.lexeme.tolist(), members.cell.tolist(), strict=True):
        sets[lexeme] |= bit.get(cell, 0)
    partial = [
        own
        for own, n in Counter(sets.values()).most_common(_MOST_SIGNATURES)
        if 0 < own.bit_count() < len(affixes)
    ]
    signatures = tuple(tuple(affix for n, affix in enumerate(affixes) if own >> n & 1) for own in partial)
    slots = _slots(uses, prefixes, "prefix", rules), _slots(uses, suffixes, "suffix", rules)
    least = _BARE_LEMMA / max(1, *map(len, slots))
    lemma = Cell() if uses.get(Cell(), 0) >= least * uses[core[0]] else core[0]
    return Paradigm(side, affixes, signatures, (), bits_saved, (), tuple(core), lemma, *slots)


def _slots(cells: dict[Cell, int], core: set[Morphs], side: Side, rules: TextRules) -> Slots:
    """One slot with whole affixes, or a slot for each place in their chains."""
    if core == {()}:
        return ()
    uses: Counter[Morphs] = Counter()
    for cell, count in cells.items():
        uses[getattr(cell, side)] += count
    chains, morphemes = sum(len(affix) > 1 for affix in core), len(set().union(*core))
    long_tail = (
        chains >= max(_LEAST_CHAINS, len(core) / 3)
        and sum(map(uses.__getitem__, core)) < _LISTED * uses.total()
    )
    if not long_tail and len(core - {()}) < _SHORTER * morphemes:
        return (tuple(sorted(core)),)
    affixes, weights = zip(*uses.most_common(_MOST_CHAINS), strict=True)
    found = align(affixes, np.array(weights), AffixCode(affixes, rules))
    slots = [
        tuple(
            sorted(
                (morph,) if morph else ()
                for morph, n in zip(found.morphs, row, strict=True)
                if n >= _IN_SLOT * sum(weights)
            )
        )
        for row in found.counts.tolist()
    ]
    return tuple(slot for slot in slots if slot != ((),))
