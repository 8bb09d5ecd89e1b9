"""From analysed words to the word template. docs/slots.md describes the method."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.template import Arc, Slot, Template
from linguistica_py.learning.slots.alignment import Alignment, align
from linguistica_py.learning.slots.automaton import AffixCode, count_moves, merge_states, weigh
from linguistica_py.support.arrays import Bools, Longs
from linguistica_py.words.rules import TextRules

_EXAMPLES = 3
_STEMS_SHOWN = 10
_Value = TypeVar("_Value", bound=Hashable)


@dataclass(frozen=True)
class _Side:
    """The prefixes or the suffixes in their slots, and each word's column in the grid."""

    slots: Alignment
    of_word: Longs


@dataclass(frozen=True)
class _Stems:
    """The distinct stems, each as its morphs parted by spaces, and each word's place among them."""

    spelled: list[str]
    of_word: Longs


def find_template(lexicon: Lexicon, rules: TextRules) -> Template:
    """The slots that the lexicon's morphs stand in, and the automaton over them."""
    prefixes, spelled, suffixes = _thirds(lexicon)
    stems = _Stems(*_numbered(spelled))
    back, stems = _peel(_aligned(suffixes, rules), stems, suffix=True)
    front, stems = _peel(_aligned(prefixes, rules), stems, suffix=False)
    return _assemble(front, stems, back)


def _thirds(lexicon: Lexicon) -> tuple[list[Morphs], list[str], list[Morphs]]:
    """`Lexicon.parts` of every word, several times as fast, since an affix is nearly always cut one way."""
    rows = range(len(lexicon.words))
    heads = {
        key: lexicon.parts(row)[0] for key, row in dict(zip(lexicon.prefixes, rows, strict=True)).items()
    }
    tails = {
        key: lexicon.parts(row)[2] for key, row in dict(zip(lexicon.suffixes, rows, strict=True)).items()
    }
    prefixes, suffixes = [heads[key] for key in lexicon.prefixes], [tails[key] for key in lexicon.suffixes]
    stems = []
    for row, head, morphs, tail in zip(rows, prefixes, lexicon.morphs, suffixes, strict=True):
        stem = morphs[len(head) : len(morphs) - len(tail)]
        if head + stem + tail != morphs:
            prefixes[row], stem, suffixes[row] = lexicon.parts(row)
        stems.append(" ".join(stem))
    return prefixes, stems, suffixes


def _numbered(values: Sequence[_Value]) -> tuple[list[_Value], Longs]:
    """The distinct values in the order in which they come, and each value's place among them."""
    places: dict[_Value, int] = {}
    numbers = np.array([places.setdefault(value, len(places)) for value in values], np.int64)
    return list(places), numbers


def _aligned(affixes: Sequence[Morphs], rules: TextRules) -> _Side:
    distinct, of_word = _numbered(affixes)
    return _Side(align(distinct, weigh(np.bincount(of_word)), AffixCode(distinct, rules)), of_word)


def _peel(side: _Side, stems: _Stems, suffix: bool) -> tuple[_Side, _Stems]:
    """Move a stem's outer morphs to the affix where that leaves a known stem and makes a known affix.

    So `grand e s` has one path, whether its signature has it as `grande` + `s` or as `grand` + `es`.
    """
    affixes = side.slots.affixes
    column = {affix: place for place, affix in enumerate(affixes)}
    known = {stem: place for place, stem in enumerate(stems.spelled)}
    options: dict[int, list[tuple[int, Morphs]]] = {}  # the shortest known stem first
    for place, stem in enumerate(stems.spelled):
        if " " in stem:
            morphs = tuple(stem.split(" "))
            for size in range(1, len(morphs)):
                core, rest = (morphs[:size], morphs[size:]) if suffix else (morphs[-size:], morphs[:-size])
                if rest in column and (inner := known.get(" ".join(core))) is not None:
                    options.setdefault(place, []).append((inner, rest))
    columns, cores = side.of_word.tolist(), stems.of_word.tolist()
    for row in np.flatnonzero(np.isin(stems.of_word, list(options))).tolist():
        affix = affixes[columns[row]]
        for inner, rest in options[cores[row]]:
            if (longer := column.get(rest + affix if suffix else affix + rest)) is not None:
                columns[row], cores[row] = longer, inner
                break
    used, of_word, words = np.unique(np.array(columns, np.int64), return_inverse=True, return_counts=True)
    grid = side.slots.grid[:, used]
    slots = replace(side.slots, grid=grid[grid.any(axis=1)], weights=weigh(words))
    return _Side(slots, of_word), _Stems(stems.spelled, np.array(cores, np.int64))


def _assemble(front: _Side, stems: _Stems, back: _Side) -> Template:
    """The prefixes' automaton, one arc for all stems, and the suffixes' automaton."""
    words = np.bincount(stems.of_word)
    ranked = np.argsort(-words, kind="stable")[: np.count_nonzero(words)].tolist()
    examples = _Examples(front, stems, back)
    before, bits = _arcs(front, 0, -len(front.slots.grid))
    middle = before[-1].target if before else 0
    after, more_bits = _arcs(back, middle + 1, 1)
    stem_arc = Arc(middle, middle + 1, 0, "", len(stems.of_word), tuple([stems.spelled[s] for s in ranked]))
    stem_slot = Slot(
        position=0,
        morphs=tuple(stem.replace(" ", "") for stem in stem_arc.stems[:_STEMS_SHOWN]),
        word_counts=tuple(words[ranked[:_STEMS_SHOWN]].tolist()),
        size=len(ranked),
        word_count=stem_arc.word_count,
        examples=tuple(examples.among(stems.of_word == stem, 0) for stem in ranked[:_EXAMPLES]),
    )
    arcs = (*before, stem_arc, *after)
    slots = (*_slots(front, -len(front.slots.grid), examples), stem_slot, *_slots(back, 1, examples))
    return Template(arcs, 0, (arcs[-1].target,), round(bits + more_bits, 2), slots)


def _arcs(side: _Side, first_state: int, first_position: int) -> tuple[list[Arc], float]:
    """One side's merged automaton, and its bits."""
    found = side.slots
    if not len(found.grid):
        return [], 0.0
    states = merge_states(found.grid, found.morphs, found.weights, found.code) + first_state
    position = {
        state: place for place, row in enumerate(states.tolist(), first_position) for state in set(row)
    }
    words = count_moves(found.grid, states, found.morphs, np.bincount(side.of_word))
    arcs = [Arc(source, target, position[source], morph, n) for (source, target, morph), n in words.items()]
    arcs.sort(key=lambda arc: (arc.source, -arc.word_count, arc.morph))
    return arcs, found.code.bits(count_moves(found.grid, states, found.morphs, found.weights))


def _slots(side: _Side, first_position: int, examples: "_Examples") -> list[Slot]:
    slots = []
    for position, row in enumerate(side.slots.grid, first_position):
        fillers = row[side.of_word]
        words = np.bincount(fillers)
        ranked = np.argsort(-words, kind="stable")[: np.count_nonzero(words)].tolist()
        filling = [morph for morph in ranked if morph]
        slots.append(
            Slot(
                position=position,
                morphs=tuple(side.slots.morphs[morph] for morph in ranked),
                word_counts=tuple(words[ranked].tolist()),
                size=len(filling),
                word_count=int(words[1:].sum()),
                examples=tuple(examples.among(fillers == morph, position) for morph in filling[:_EXAMPLES]),
            )
        )
    return slots


class _Examples:
    """Picks typical words: those whose stem and affixes all have many words."""

    def __init__(self, front: _Side, stems: _Stems, back: _Side) -> None:
        self._sides, self._stems = (front, back), stems
        self._typical = np.log(np.bincount(stems.of_word)[stems.of_word]) * 2
        for side in self._sides:
            # NULL is often the commonest affix and shows the least, so it is held back a little.
            shown = np.where(side.slots.grid.any(axis=0), 1, 0.75)
            self._typical += (np.log(np.bincount(side.of_word)) * shown)[side.of_word]

    def among(self, chosen: Bools, position: int) -> str:
        """The most typical of the chosen words, with one slot in brackets: `a-[li]-sem-a`."""
        rows = np.flatnonzero(chosen)
        row = rows[self._typical[rows].argmax()]
        head, tail = (
            [s.slots.morphs[morph] for morph in s.slots.grid[:, s.of_word[row]]] for s in self._sides
        )
        cells = [*head, self._stems.spelled[self._stems.of_word[row]].replace(" ", "-"), *tail]
        cells[len(head) + position] = f"[{cells[len(head) + position]}]"
        return "-".join(filter(None, cells))
