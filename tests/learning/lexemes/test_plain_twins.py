"""The array code and the kernels of the grammar, against plain and slow versions of them."""

import random
from collections import Counter, defaultdict
from itertools import combinations
from os.path import commonprefix

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from inflecting_languages import attested, harmonic
from lists import ENGLISH, languages

from linguistica_py.grammar import alternations as records
from linguistica_py.grammar.lexemes import UNEDITED, Shape
from linguistica_py.learning.alternations.conditions import Contexts
from linguistica_py.learning.lexemes import linkage, pairs, rivals
from linguistica_py.learning.lexemes.corpus import Corpus
from linguistica_py.learning.lexemes.draft import Draft
from linguistica_py.learning.lexemes.linkage import Graph, average_link
from linguistica_py.learning.lexemes.pairs import find_pairs
from linguistica_py.learning.slots import alignment
from linguistica_py.support.tallies import shared_groups
from linguistica_py.words.process import Process, Stretch, end_change, end_doubling
from linguistica_py.words.word_counts import WordCounts


def plain_average_link(size, links, threshold):
    """Join the best two groups, one pair at a time. `links` is {(word, later word): affinity}."""
    links = {pair: value for pair, value in links.items() if abs(value) > threshold / 4}
    weight = [0.5 + sum(max(value, 0) for pair, value in links.items() if n in pair) for n in range(size)]

    def mean(pair):
        one, other = pair
        total = sum(links.get((min(a, b), max(a, b)), 0) * weight[a] * weight[b] for a in one for b in other)
        return total / sum(weight[a] for a in one) / sum(weight[b] for b in other)

    groups = {frozenset([n]) for n in range(size)}
    while len(groups) > 1 and mean(best := max(combinations(groups, 2), key=mean)) > threshold:
        groups = groups - set(best) | {best[0] | best[1]}
    return groups


@pytest.mark.parametrize("threshold", [0.15, 0.45])
@pytest.mark.parametrize("part", [1 << 18, 1, 3])
def test_average_link_joins_as_one_pair_at_a_time_would(threshold, part, monkeypatch):
    monkeypatch.setattr(linkage, "_PART", part)
    rng = random.Random(0)
    for _ in range(100):
        size, gap = rng.randint(2, 14), rng.randint(2, 14)  # no link crosses the gap
        every = [(a, b) for a, b in combinations(range(size), 2) if (a < gap) == (b < gap)]
        chosen = rng.sample(every, rng.randint(1, len(every)))
        links = {pair: -20.0 if rng.random() < 0.1 else rng.uniform(0.05, 1) for pair in chosen}
        columns = *np.array([rng.sample(pair, 2) for pair in links], np.int32).T, np.array([*links.values()])
        batches = [Graph(*(column[n::2] for column in columns)) for n in range(2)]
        groups = defaultdict(set)
        for word, group in enumerate(average_link(size, batches, threshold)):
            groups[group].add(word)
        assert set(map(frozenset, groups.values())) == plain_average_link(size, links, threshold)


def plain_pairs(words):
    """Each two words that share two letters or more and whose two endings recur, with how often."""
    differences = {
        frozenset([one, other]): frozenset([one[shared:], other[shared:]])
        for one, other in combinations(words, 2)
        if (shared := len(commonprefix([one, other]))) >= 2  # noqa: RUF071
    }
    seen = Counter(differences.values())
    return {pair: seen[difference] for pair, difference in differences.items() if seen[difference] > 1}


def fast_pairs(counts):
    words = WordCounts(counts)
    uncut = np.zeros(len(words.units), np.bool_)
    rows = [
        row
        for batch in (find() for find in [*find_pairs(Corpus(words, uncut, uncut), False)][1])
        for row in zip(batch.first, batch.second, batch.recurrence[batch.difference], strict=True)
    ]
    found = {frozenset([words.words[a], words.words[b]]): n for a, b, n in rows}
    assert len(found) == len(rows)
    return found


@pytest.mark.parametrize("batch", [1 << 17, 5])
def test_pairs_of_english_words(batch, monkeypatch):
    monkeypatch.setattr(pairs, "_BATCH", batch)
    found = fast_pairs(dict.fromkeys(ENGLISH, 1))
    assert found == plain_pairs(ENGLISH)
    assert found[frozenset(["hope", "hoping"])] == 10


@given(languages())
def test_pairs_of_any_language(counts):
    # In so short a list every word is a hub. Hyphens have a rule of their own.
    words = [word for word in counts if "-" not in word][:16]
    assert fast_pairs(dict.fromkeys(words, 1)) == plain_pairs(words)


CONTEXTS = Contexts(WordCounts(attested(harmonic(30))))
TESTS = st.builds(records.Test, st.sampled_from(records.PLACES), st.text("aeiukt", min_size=1))


@given(
    st.lists(st.text("aeiuktl", min_size=1, max_size=6), min_size=1, max_size=5),
    st.lists(TESTS, max_size=2).map(tuple),
    st.sampled_from(["prefix", "suffix"]),
)
def test_a_condition_is_met_where_it_holds(texts, condition, side):
    assert CONTEXTS.vowels == "aeiu"
    text, at = np.array([(n, at) for n, own in enumerate(texts) for at in range(len(own) + 1)]).T
    edge = at if side == "prefix" else at - [len(texts[n]) for n in text]
    beside = [texts[n][a:] if side == "prefix" else texts[n][:a] for n, a in zip(text, at, strict=True)]
    met = CONTEXTS.meets(condition, CONTEXTS.of(texts, text, edge, side))
    assert met.tolist() == [records.holds(condition, own, side, CONTEXTS.vowels) for own in beside]


@given(st.lists(st.tuples(st.integers(0, 4), st.integers(-1, 2), st.integers(-1, 3)), min_size=1))
def test_shared_groups(entries):
    def groups(place, value):
        return {entry[0] for entry in entries if entry[place] == value}

    plain = [[len(groups(1, row) & groups(2, column)) for column in range(4)] for row in range(3)]
    assert shared_groups(*np.array(entries).T, 3, 4).tolist() == plain


@given(st.lists(st.lists(st.sampled_from("abc"), max_size=3).map(tuple), min_size=1, max_size=6, unique=True))
def test_expected_shares_sum_over_all_placements(affixes):
    morphs, slots, rng = ("", "a", "b", "c"), 4, np.random.default_rng(0)
    shares, weights = rng.uniform(0.1, 1, (slots, len(morphs))), rng.integers(1, 9, len(affixes))
    expected = np.zeros_like(shares)
    for affix, weight in zip(affixes, weights, strict=True):
        paths = [
            [morphs.index(dict(zip(filled, affix, strict=True)).get(slot, "")) for slot in range(slots)]
            for filled in combinations(range(slots), len(affix))
        ]
        chances = [shares[range(slots), path].prod() for path in paths]
        for path, chance in zip(paths, chances, strict=True):
            expected[range(slots), path] += weight / weights.sum() * chance / sum(chances)
    found = alignment._Paths(affixes, morphs, weights).expected_shares(shares)
    assert found == pytest.approx(expected, abs=1e-8)


LAST = Stretch("C", ("t", "p"), most=1)
EDITS = [
    end_change("e", ""),
    end_change("e", "a"),
    end_doubling("tp"),
    Process("change", "aC to eC", (Stretch("X", least=0), "a", LAST), (Stretch("X", least=0), "e", LAST)),
]


@given(st.sets(st.text("aetp", min_size=1, max_size=4), min_size=1, max_size=8))
def test_the_hash_of_letters_loses_no_reading(bases):
    shapes = [Shape(prefix, (), ("ta",), edit) for prefix in ((), ("p",)) for edit in (UNEDITED, *range(4))]
    words = sorted(bases | {shape.spelled(base, EDITS) for shape in shapes for base in bases} - {None})
    draft = Draft(words, np.ones(len(words), np.int64), np.zeros(len(words), np.bool_))
    draft.processes = EDITS
    tried = {draft.shape_number(shape): np.ones(len(words), np.bool_) for shape in shapes}
    plain = [
        [words.index(word), lexeme, n]
        for lexeme, base in enumerate(words)
        for n in tried
        if (word := draft.shapes[n].spelled(base, EDITS)) in words
    ]
    assert rivals._readings(draft, tried).T.tolist() == sorted(plain)
