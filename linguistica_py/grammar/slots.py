"""From analysed words to the word template. docs/slots.md describes the method."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from linguistica_py.arrays import Longs
from linguistica_py.grammar.alignment import Alignment, align
from linguistica_py.grammar.automaton import AffixCode, count_moves, merge_states, weigh
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.splits import split_morphs
from linguistica_py.grammar.template import Arc, Slot, Template
from linguistica_py.text.rules import TextRules

_EXAMPLES = 3
_STEMS_SHOWN = 10


@dataclass(frozen=True)
class _Side:
    """The prefixes or the suffixes in their slots, and each word's column in the grid."""

    slots: Alignment
    columns: Longs


def find_template(lexicon: Lexicon, rules: TextRules, fixed: frozenset[str]) -> tuple[Lexicon, Template]:
    """The lexicon with the splits that the slots accept, and its template.

    Only morphs inside prefixes and suffixes change, and none in an affix of a word in `fixed`.
    """
    parts = list(map(lexicon.parts, range(len(lexicon.words))))
    prefixes, stems, suffixes = ([part[third] for part in parts] for third in range(3))
    annotated = [lexicon.index[word] for word in fixed if word in lexicon.index]
    front = _learn_side(prefixes, lexicon.stems, annotated, rules)
    back = _learn_side(suffixes, lexicon.stems, annotated, rules)

    heads, tails = front.slots.affixes, back.slots.affixes
    paths = zip(front.columns.tolist(), stems, back.columns.tolist(), strict=True)
    lexicon = replace(lexicon, morphs=tuple([heads[head] + stem + tails[tail] for head, stem, tail in paths]))

    back, stems = _peel(back, stems, suffix=True)
    front, stems = _peel(front, stems, suffix=False)
    return lexicon, _assemble(front, stems, back)


def _learn_side(
    affixes: Sequence[Morphs], stems: Sequence[str], annotated: Sequence[int], rules: TextRules
) -> _Side:
    distinct = sorted(set(affixes))
    column = {affix: place for place, affix in enumerate(distinct)}
    columns = [column[affix] for affix in affixes]
    takers: list[set[str]] = [set() for _ in distinct]
    for place, stem in zip(columns, stems, strict=True):
        takers[place].add(stem)
    kept = {"".join(affixes[row]) for row in annotated}
    frozen = {place for place, affix in enumerate(distinct) if "".join(affix) in kept}
    numbers = np.array(columns, np.int64)
    found = align(distinct, weigh(np.bincount(numbers)), AffixCode(distinct, rules))
    return _Side(split_morphs(found, takers, frozen), numbers)


def _peel(side: _Side, stems: Sequence[Morphs], suffix: bool) -> tuple[_Side, list[Morphs]]:
    """Move a stem's outer morphs to the affix where that leaves a known stem and makes a known affix.

    So `grand e s` has one path, whether its signature has it as `grande` + `s` or as `grand` + `es`.
    """
    known, affixes = set(stems), side.slots.affixes
    column = {affix: place for place, affix in enumerate(affixes)}
    options: dict[Morphs, list[tuple[Morphs, Morphs]]] = {}
    for stem in known:
        for size in range(1, len(stem)):
            core, rest = (stem[:size], stem[size:]) if suffix else (stem[-size:], stem[:-size])
            if core in known:
                options.setdefault(stem, []).append((core, rest))
    columns, cores = side.columns.tolist(), list(stems)
    for row, stem in enumerate(stems):
        for core, rest in options.get(stem, ()):
            affix = affixes[columns[row]]
            if (place := column.get(rest + affix if suffix else affix + rest)) is not None:
                columns[row], cores[row] = place, core
                break
    return _Side(side.slots, np.array(columns, np.int64)), cores


def _assemble(front: _Side, stems: Sequence[Morphs], back: _Side) -> Template:
    """The prefixes' automaton, one arc for all stems, and the suffixes' automaton."""
    tally = Counter(stems)
    ranked = tally.most_common()
    examples = _Examples(front, stems, back, np.array([tally[stem] for stem in stems], np.int64))
    before, bits = _arcs(front, 0, -len(front.slots.grid))
    middle = before[-1].target if before else 0
    after, more_bits = _arcs(back, middle + 1, 1)
    stem_arc = Arc(middle, middle + 1, 0, "", len(stems), tuple([" ".join(stem) for stem, _ in ranked]))
    stem_slot = Slot(
        position=0,
        morphs=tuple("".join(stem) for stem, _ in ranked[:_STEMS_SHOWN]),
        word_counts=tuple(words for _, words in ranked[:_STEMS_SHOWN]),
        size=len(ranked),
        word_count=len(stems),
        examples=tuple(examples.of_stem(stem) for stem, _ in ranked[:_EXAMPLES]),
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
        state: first_position + slot for slot, row in enumerate(states.tolist()) for state in set(row)
    }
    words = np.bincount(side.columns, minlength=len(found.weights))
    arcs = [
        Arc(source, target, position[source], morph, count)
        for (source, target, morph), count in count_moves(found.grid, states, found.morphs, words).items()
    ]
    arcs.sort(key=lambda arc: (arc.source, -arc.word_count, arc.morph))
    return arcs, found.code.bits(count_moves(found.grid, states, found.morphs, found.weights))


def _slots(side: _Side, first_position: int, examples: "_Examples") -> list[Slot]:
    slots = []
    for position, row in enumerate(side.slots.grid, first_position):
        fillers = row[side.columns]
        words = np.bincount(fillers, minlength=len(side.slots.morphs))
        ranked = sorted(set(row.tolist()), key=lambda morph: (-words[morph], morph))
        filling = [morph for morph in ranked if morph]
        slots.append(
            Slot(
                position=position,
                morphs=tuple(side.slots.morphs[morph] for morph in ranked),
                word_counts=tuple(words[ranked].tolist()),
                size=len(filling),
                word_count=int(words[1:].sum()),
                examples=tuple(
                    examples.among(np.flatnonzero(fillers == morph), position)
                    for morph in filling[:_EXAMPLES]
                    if words[morph]
                ),
            )
        )
    return slots


class _Examples:
    """Picks typical words: those whose stem and affixes all have many words."""

    def __init__(self, front: _Side, stems: Sequence[Morphs], back: _Side, stem_words: Longs) -> None:
        self._front, self._stems, self._back = front, stems, back
        self._typical = np.log(stem_words * 1.0) * 2
        for side in front, back:
            spelled = side.slots.grid.any(axis=0)[side.columns]
            self._typical += np.log(np.bincount(side.columns)[side.columns]) * np.where(spelled, 1, 0.75)

    def of_stem(self, stem: Morphs) -> str:
        return self.among(np.array([row for row, own in enumerate(self._stems) if own == stem]), 0)

    def among(self, rows: Longs, position: int) -> str:
        """The most typical of these words, with one slot in brackets: `a-[li]-sem-a`."""
        row = rows[self._typical[rows].argmax()]
        head, tail = (
            [side.slots.morphs[morph] for morph in side.slots.grid[:, side.columns[row]]]
            for side in (self._front, self._back)
        )
        cells = [*head, "-".join(self._stems[row]), *tail]
        cells[len(head) + position] = f"[{cells[len(head) + position]}]"
        return "-".join(filter(None, cells))
