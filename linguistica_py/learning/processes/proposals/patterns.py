"""Proposing patterns: what stands between the units of a root of three, as in `k-i-t-e-b` and `k-t-ie-b`.

English stems share their consonants too (`band`, `bind`), but no more often than in a shuffled list.
"""

from itertools import product
from typing import NamedTuple

import numpy as np

from linguistica_py.learning.processes.corpus import Corpus
from linguistica_py.learning.processes.proposals.chance import LEAST_PAIRS, any_unit, shuffled_within
from linguistica_py.support.arrays import Bools, Floats, Longs, combined, group_sums, number
from linguistica_py.words.process import Process, Stretch
from linguistica_py.words.strings import Strings, joined, numbered

_GAPS = (0, 1, 2)  # how many units may stand between two of the root's
_MOST_PATTERNS = 40
_EDGE_SHARE = 0.1
# How many times as often as by chance roots must be shared: over all patterns, in two of them, and in each
# one proposed. Over all, Arabic, Hebrew and Maltese lists give 1.2 to 1.4, and sixteen others 0.7 to 1.1.
_ON_THE_WHOLE, _CLEARLY, _LIKELY = 1.12, 1.3, 1.2
_WITHOUT_THE_SEARCH = 1.5  # whole words share affixes too, which the control does not all account for


class _Found(NamedTuple):
    patterns: list[Process]
    over_chance: float


def propose_patterns(corpus: Corpus, rng: np.random.Generator) -> tuple[list[Process], Corpus]:
    """Patterns, and the list as it was cut to show them.

    Where words are short and regular, the search cuts through roots (`kat|aba`). So besides its stems the
    words are tried, without their commonest beginnings and endings, and the clearer result is taken.
    """
    words = corpus.words
    begin, end = _common_edges(words), words.lengths - _common_edges(words.backwards())
    short = end - begin < 3
    begin[short], end[short] = 0, words.lengths[short]
    cores = words.part(begin, end)
    of_stems = _patterns_of(corpus.inventory, rng)
    of_words = _patterns_of(cores[cores.lengths <= 3 + 2 * max(_GAPS)].distinct()[0], rng)
    if of_words.over_chance > max(of_stems.over_chance, _WITHOUT_THE_SEARCH):
        return of_words.patterns, corpus.cut_around(cores)
    return of_stems.patterns, corpus


def _common_edges(words: Strings) -> Longs:
    """How many of each word's first units are the longest beginning that a good share of the words have."""
    found = np.zeros(len(words), np.int64)
    for length in 2, 1:
        rows = np.flatnonzero((found == 0) & (words.lengths > length))
        beginnings = number(combined(*map(words[rows].unit, range(length))))
        found[rows[group_sums(beginnings) >= _EDGE_SHARE * len(words)]] = length
    return found


def _patterns_of(stems: Strings, rng: np.random.Generator) -> _Found:
    """The patterns that share roots more often than by chance, or none if the list as a whole does not."""
    shapes = [(np.flatnonzero(stems.lengths == 3 + a + b), a) for a, b in product(_GAPS, repeat=2)]
    stem = np.concatenate([rows for rows, _ in shapes])
    forms = stems[stem]
    middle = np.concatenate([np.full(len(rows), 1 + gap) for rows, gap in shapes])
    gaps = forms.part(1, middle), forms.part(middle + 1, forms.lengths - 1)
    first, pattern = numbered(joined(gaps[0].keys, max(_GAPS), gaps[1].keys))
    sizes = np.bincount(pattern)
    common = np.argsort(-sizes, kind="stable")[:_MOST_PATTERNS]
    rows = np.flatnonzero(np.isin(pattern, common[sizes[common] >= LEAST_PAIRS]))
    if not len(rows):
        return _Found([], 0.0)
    stem, forms, middle, pattern = stem[rows], forms[rows], middle[rows], pattern[rows]
    root = np.stack([forms.unit(0), forms.unit(middle), forms.unit(forms.lengths - 1)]).astype(np.int64)
    shared = np.bincount(pattern, _sharers(root, root, pattern), len(sizes)).astype(np.float64)
    chance = np.zeros(len(sizes))
    # An outer unit is swapped among the stems that have the same pattern and the same unit next to it.
    for outer, neighbour in (0, forms.unit(1)), (2, forms.unit(forms.lengths - 2)):
        control = root.copy()
        control[outer] = root[outer, shuffled_within(number(combined(pattern, neighbour)), rng)]
        chance = np.maximum(chance, np.bincount(pattern, _sharers(control, root, pattern), len(sizes)))
    clear = _beyond(shared, chance, _CLEARLY, 2.0)
    if not _beyond(shared.sum(), chance.sum(), _ON_THE_WHOLE, 2.0) or clear.sum() < 2:
        return _Found([], 0.0)
    likely, explained = [], np.zeros(len(stems), np.bool_)
    for one in sorted(np.flatnonzero(_beyond(shared, chance, _LIKELY, 0.0)), key=(chance - shared).item):
        if explained[stem[pattern == one]].mean() < 0.5:  # `__ta_` on `kitab` is `_i_a_` over again
            explained[stem[pattern == one]] = True
            likely.append(first[one])
    a, b, c = (Stretch(name, any_unit(stems), most=1) for name in "ABC")
    patterns = [
        Process("pattern", f"_{left}_{right}_", (a, b, c), (a, left, b, right, c))
        for left, right in zip(*(gap[np.array(likely)].spelled() for gap in gaps), strict=True)
        if left or right
    ]
    return _Found(patterns, shared.sum() / (chance.sum() + 1))


def _beyond(shared: Floats, chance: Floats, times: float, deviations: float) -> Bools:
    return shared > times * chance + deviations * np.sqrt(shared)


def _sharers(asked: Longs, roots: Longs, pattern: Longs) -> Longs:
    """For each of the asked roots, in how many patterns other than its own it stands among `roots`."""
    root = number(combined(*np.append(asked, roots, axis=1)))
    with_pattern = number(combined(root, np.tile(pattern, 2)))
    size = len(pattern)
    anywhere, here = (np.bincount(n[size:], minlength=2 * size)[n[:size]] for n in (root, with_pattern))
    return anywhere - here
