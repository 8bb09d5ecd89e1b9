"""Proposing changes of one unit inside a stem: before a suffix (`häus-er`), or alone (`sang` from `sing`)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from linguistica_py.learning.processes.corpus import Corpus
from linguistica_py.learning.processes.matching import undone
from linguistica_py.learning.processes.proposals.chance import LEAST_BASE, LEAST_PAIRS
from linguistica_py.learning.processes.proposals.rivals import UnitIndex, clear_winners
from linguistica_py.support.arrays import Hashes, Ints, Longs, combined, number
from linguistica_py.words.process import REST, Process, Stretch
from linguistica_py.words.strings import KeySet, Strings, joined, numbered

_DEPTH = 4  # a change has at most so many units after it
_LEAST_SHARE = 0.25  # of the stems that have the new unit at one depth, beside one affix
# Of all longer stems with the new unit. German's umlauts give 0.14 or more, six other languages at most 0.05.
_LONGER_SHARE = 0.1
_LONE_SHARE = 0.02  # of all stems that are words; fewer are variant spellings, as Turkish `lâzım` is


class _Places(NamedTuple):
    """Each inner place of some stems, and the units that bases have there which are otherwise the same."""

    stem: Longs
    depth: Longs
    new: Ints
    pairs: Longs  # into the three above
    old: Ints


def inner_changes(stems: Strings, contexts: Hashes, bases: Strings, least: float) -> list[Process]:
    """From the distinct pairs of a stem that is no word and the beginning of its suffix."""
    places, alphabet = _places(stems, bases), stems.text.alphabet
    found = _by_depth(places, numbered(contexts)[1][places.stem], least)
    # A change that many suffixes share, at several depths, shows best in the stems too long for chance.
    counted = np.zeros(len(stems), np.bool_)
    counted[numbered(stems.keys)[0]] = True
    counted = (counted & (stems.lengths > LEAST_BASE))[places.stem]
    groups, kept = np.where(counted, places.new, len(alphabet)).astype(np.int64), counted[places.pairs]
    for place, old in clear_winners(groups, places.pairs[kept], places.old[kept], _LONGER_SHARE, least):
        found.setdefault((old, int(places.new[place])), _DEPTH)
    return [_change(alphabet, *units, depth, least=0) for units, depth in sorted(found.items())]


def lone_changes(corpus: Corpus) -> Iterator[Process]:
    """Between stems that are both words. The commoner side of the pairs is taken for the bases."""
    free = np.flatnonzero(corpus.rows.holds(corpus.inventory.keys))
    stems, alphabet = corpus.inventory[free], corpus.listed.alphabet
    places = _places(stems, stems)
    found = _by_depth(places, np.zeros_like(places.stem), LEAST_PAIRS)
    weight = np.log(np.bincount(corpus.stem_numbers, corpus.listed.counts)[free])
    known = KeySet(stems.keys)
    for one, other in sorted({(min(units), max(units)) for units in found}):
        depth = max(found.get((one, other), 0), found.get((other, one), 0))
        batches = undone(_change(alphabet, one, other, depth), stems, corpus.listed.rules, known)
        leads = np.concatenate([[], *(weight[known.find(b.keys)] - weight[which] for which, b in batches)])
        if len(leads) >= _LONE_SHARE * len(stems):
            old, new = (one, other) if leads.sum() >= 0 else (other, one)
            yield _change(alphabet, old, new, depth)


def _places(stems: Strings, bases: Strings) -> _Places:
    stem, depth, keys, new = _without_each(stems)
    pairs, old = UnitIndex(*_without_each(bases)[2:]).look_up(keys)
    differs = old != new[pairs]
    return _Places(stem, depth, new, pairs[differs], old[differs])


def _without_each(strings: Strings) -> tuple[Longs, Longs, Hashes, Ints]:
    """For each inner place: its string, its depth, a key for all that stands around it, and its unit."""
    rows = [np.flatnonzero(strings.lengths >= max(LEAST_BASE, depth + 2)) for depth in range(1, _DEPTH + 1)]
    row, depth = np.concatenate(rows), np.repeat(np.arange(1, _DEPTH + 1), list(map(len, rows)))
    strings = strings[row]
    at = strings.lengths - depth - 1
    return row, depth, joined(strings.part(0, at).keys, at + 1, strings.part(at + 1).keys), strings.unit(at)


def _by_depth(places: _Places, contexts: Longs, least: float) -> dict[tuple[int, int], int]:
    """Each (old, new) that is clear at some depth in some context, with the most units that may follow."""
    groups = number(combined(contexts, places.depth, places.new)).astype(np.int64)
    found: dict[tuple[int, int], int] = {}
    for place, old in clear_winners(groups, places.pairs, places.old, _LEAST_SHARE, least):
        units, depth = (old, int(places.new[place])), int(places.depth[place])
        found[units] = max(found.get(units, 0), 1 if depth == 1 else min(depth + 1, _DEPTH))
    return found


def _change(alphabet: tuple[str, ...], old: int, new: int, depth: int, least: int = 1) -> Process:
    was, becomes = alphabet[old], alphabet[new]
    tail = Stretch("Y", tuple(unit for unit in alphabet if unit not in (was, becomes)), least, depth)
    return Process("change", f"inner {was} to {becomes}", (REST, was, tail), (REST, becomes, tail))
