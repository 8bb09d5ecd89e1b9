"""The sums over all spellings against plain enumeration, and what the search for morphs decides."""

from collections import Counter
from itertools import combinations, pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linguistica_py import WordCounts
from linguistica_py.learning.cuts.evidence import Evidence
from linguistica_py.learning.signatures.lattice import Lattice
from linguistica_py.learning.signatures.morphs import spell
from linguistica_py.learning.signatures.steps import search


@given(st.lists(st.integers(1, 6), min_size=1, max_size=5), st.integers(0, 99))
def test_an_arcs_share_is_that_of_the_paths_through_it(sizes, seed):
    lattice = Lattice(np.concatenate([np.arange(size) == 0 for size in sizes]))
    arcs = list(zip(lattice.source.tolist(), lattice.target.tolist(), strict=True))
    bits = dict(zip(arcs, np.random.default_rng(seed).normal(0, 4, len(arcs)), strict=True))
    plain = Counter()
    for a, b in pairwise([0, *np.cumsum(sizes)]):
        paths = [
            list(pairwise([a, *cuts, b])) for n in range(b - a) for cuts in combinations(range(a + 1, b), n)
        ]
        weights = [2 ** -sum(map(bits.get, path)) for path in paths]
        for path, weight in zip(paths, weights, strict=True):
            plain.update(dict.fromkeys(path, weight / sum(weights)))
    assert lattice.shares(np.array(list(bits.values()))) == pytest.approx([plain[arc] for arc in arcs])


def spelled(doubtful):
    """The morphs of a list whose cuts are sure, but for `doubtful` ones: a stem, and the score at its bar."""
    roots = "sun moon rain snow day night fire sea".split()
    stems = {"|".join(pair): 0.99 for pair in combinations(roots, 2)} | doubtful
    marked = {stem.replace("|", "") + suffix: stem for stem in stems for suffix in ("", "s", "ed")}
    words = WordCounts(dict.fromkeys(marked, 1))
    pooled = np.zeros(len(words.units) + 1, np.float32)
    for word, start in zip(words, words.starts, strict=False):
        pooled[start + marked[word].index("|")] = stems[marked[word]]
        pooled[start + len(marked[word]) - 1] = 0.99
    pooled = pooled[:-1] * (words.before > 0)
    nowhere = np.zeros(len(pooled), np.bool_)
    evidence = Evidence(
        scores={},
        pooled=pooled,
        proposals={"variety": pooled > 0.9},
        in_stem=None,
        forced=nowhere,
        annotated=nowhere,
        copied=nowhere,
    )
    found = spell(words, evidence, search(words, evidence, "letters"), "letters")
    overruled = {words.words[owner] for owner in words.owner[found.overruled]}
    return dict(zip(words, words.cut(found.cuts), strict=True)), overruled


def test_a_weak_cut_between_known_morphs_pays():
    morphs, overruled = spelled({"moon|sun": 0.45})
    assert morphs["moonsuns"] == ("moon", "sun", "s")
    assert overruled == {"moonsun", "moonsuns", "moonsuned"}


def test_a_likely_cut_between_unknown_morphs_does_not():
    morphs, overruled = spelled({"gar|lic": 0.55})
    assert morphs["garlics"] == ("garlic", "s")
    assert overruled == {"garlic", "garlics", "garliced"}


def test_a_cut_that_nobody_proposed_is_not_made():
    assert spelled({"moon|sun": 0.05})[0]["moonsun"] == ("moonsun",)
