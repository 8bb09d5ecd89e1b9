"""Proposing patterns: what stands between the units of a root of three, as in `k-i-t-e-b` and `k-t-ie-b`.

English stems share their consonants too (`band`, `bind`), but no more often than in a shuffled list.
"""

from itertools import product

import numpy as np

from linguistica_py.grammar.processes.proposals.chance import LEAST_PAIRS, any_unit, shuffled_within
from linguistica_py.grammar.processes.strings import Strings, joined, numbered
from linguistica_py.support.arrays import Bools, Floats, Longs, combined
from linguistica_py.words.process import Process, Stretch

_GAPS = (0, 1, 2)  # how many units may stand between two of the root's
_MOST_PATTERNS = 40
# How many times as often as by chance roots must be shared: over all patterns, in two of them, and in each
# one proposed. Over all, Arabic, Hebrew and Maltese lists give 1.2 to 1.4, and sixteen others 0.7 to 1.1.
_ON_THE_WHOLE, _CLEARLY, _LIKELY = 1.12, 1.3, 1.2


def propose_patterns(stems: Strings, rng: np.random.Generator) -> list[Process]:
    """The patterns that share roots more often than by chance, or none if the list as a whole does not."""
    shapes = [(np.flatnonzero(stems.lengths == 3 + a + b), a) for a, b in product(_GAPS, repeat=2)]
    forms = stems[np.concatenate([rows for rows, _ in shapes])]
    middle = np.concatenate([np.full(len(rows), 1 + gap) for rows, gap in shapes])
    gaps = forms.part(1, middle), forms.part(middle + 1, forms.lengths - 1)
    first, pattern = numbered(joined(gaps[0].keys, max(_GAPS), gaps[1].keys))
    sizes = np.bincount(pattern)
    common = np.argsort(-sizes, kind="stable")[:_MOST_PATTERNS]
    rows = np.flatnonzero(np.isin(pattern, common[sizes[common] >= LEAST_PAIRS]))
    if not len(rows):
        return []
    forms, middle, pattern = forms[rows], middle[rows], pattern[rows]
    root = np.stack([forms.unit(0), forms.unit(middle), forms.unit(forms.lengths - 1)]).astype(np.int64)
    shared = np.bincount(pattern, _sharers(root, root, pattern), len(sizes)).astype(np.float64)
    chance = np.zeros(len(sizes))
    # An outer unit is swapped among the stems that have the same pattern and the same unit next to it.
    for outer, neighbour in (0, forms.unit(1)), (2, forms.unit(forms.lengths - 2)):
        control = root.copy()
        control[outer] = root[outer, shuffled_within(numbered(combined(pattern, neighbour))[1], rng)]
        chance = np.maximum(chance, np.bincount(pattern, _sharers(control, root, pattern), len(sizes)))
    clear = _beyond(shared, chance, _CLEARLY, 2.0)
    if not _beyond(shared.sum(), chance.sum(), _ON_THE_WHOLE, 2.0) or clear.sum() < 2:
        return []
    likely = first[common[_beyond(shared, chance, _LIKELY, 0.0)[common]]]
    one, two, three = (Stretch(name, any_unit(stems), most=1) for name in "ABC")
    return [
        Process("pattern", f"_{left}_{right}_", (one, two, three), (one, left, two, right, three))
        for left, right in zip(gaps[0][likely].spelled(), gaps[1][likely].spelled(), strict=True)
        if left or right
    ]


def _beyond(shared: Floats, chance: Floats, times: float, deviations: float) -> Bools:
    return shared > times * chance + deviations * np.sqrt(shared)


def _sharers(asked: Longs, roots: Longs, pattern: Longs) -> Longs:
    """For each of the asked roots, in how many patterns other than its own it stands among `roots`."""
    number = numbered(combined(*np.append(asked, roots, axis=1)))[1]
    with_pattern = numbered(combined(number, np.tile(pattern, 2)))[1]
    size = len(pattern)
    anywhere, here = (np.bincount(n[size:], minlength=2 * size)[n[:size]] for n in (number, with_pattern))
    return anywhere - here
