"""From analysed words to the word template. docs/slots.md describes the method."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.template import Arc, Template
from linguistica_py.learning.slots.alignment import align
from linguistica_py.learning.slots.automaton import AffixCode, count_moves, merge_states, weigh
from linguistica_py.learning.slots.listing import Lined, Stems, list_slots
from linguistica_py.support.arrays import numbered_texts
from linguistica_py.words.rules import TextRules


def find_template(lexicon: Lexicon, rules: TextRules) -> Template:
    """The slots that the lexicon's morphs stand in, and the automaton over them."""
    prefixes, spelled, suffixes = _thirds(lexicon)
    stems = Stems(*numbered_texts(spelled)[::-1])
    back, stems = _peel(_aligned(suffixes, rules), stems, suffix=True)
    front, stems = _peel(_aligned(prefixes, rules), stems, suffix=False)
    return _assemble(lexicon, front, stems, back)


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


def _aligned(affixes: Sequence[Morphs], rules: TextRules) -> Lined:
    of_word, distinct = numbered_texts(affixes)
    return Lined(align(distinct, weigh(np.bincount(of_word)), AffixCode(distinct, rules)), of_word)


def _peel(side: Lined, stems: Stems, suffix: bool) -> tuple[Lined, Stems]:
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
    return Lined(slots, of_word), Stems(stems.spelled, np.array(cores, np.int64))


def _assemble(lexicon: Lexicon, front: Lined, stems: Stems, back: Lined) -> Template:
    """The prefixes' automaton, one arc for all stems, and the suffixes' automaton."""
    words = np.bincount(stems.of_word)
    ranked = np.argsort(-words, kind="stable")[: np.count_nonzero(words)].tolist()
    before, bits = _arcs(front, 0, -len(front.slots.grid))
    middle = before[-1].target if before else 0
    after, more_bits = _arcs(back, middle + 1, 1)
    stem_arc = Arc(middle, middle + 1, 0, "", len(stems.of_word), tuple([stems.spelled[s] for s in ranked]))
    arcs = (*before, stem_arc, *after)
    slots = tuple(list_slots(front, stems, back, lexicon.morphs, np.array(lexicon.counts)))
    return Template(arcs, 0, (arcs[-1].target,), round(bits + more_bits, 2), slots)


def _arcs(side: Lined, first_state: int, first_position: int) -> tuple[list[Arc], float]:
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
