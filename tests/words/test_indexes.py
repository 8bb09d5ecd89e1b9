"""The array indexes, the letter model, pooling, EM and the guesser's training against plain versions."""

import math
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lists import ENGLISH

from linguistica_py import WordCounts
from linguistica_py.learning.cuts.contexts import contexts
from linguistica_py.learning.cuts.generators.parents import find_parents
from linguistica_py.learning.signatures.candidates import Candidates
from linguistica_py.learning.signatures.ranking import rank
from linguistica_py.model.training import descend
from linguistica_py.words.letters import letter_probabilities, units_for
from linguistica_py.words.spans import Spans
from linguistica_py.words.substrings import LONGEST, repeated_substrings
from linguistica_py.words.tries import beginnings, endings

lists = st.lists(st.text("abc", min_size=1, max_size=7), min_size=1, max_size=12).map(
    lambda w: WordCounts(Counter(w))
)


def places(words):
    return [(word, i) for word in words for i in range(len(word))]


def same_groups(numbers, strings):
    return len(set(numbers)) == len(set(strings)) == len(set(zip(numbers, strings, strict=True)))


@given(lists)
def test_tries_number_equal_strings_alike(words):
    for trie, part in (beginnings(words), lambda w, i: w[: i + 1]), (endings(words), lambda w, i: w[i:]):
        strings = [part(*place) for place in places(words)]
        assert same_groups(trie.node.tolist(), strings)
        assert trie.word[trie.node].tolist() == [words.index.get(string, -1) for string in strings]


@given(lists, st.sampled_from([1, 5]), st.sampled_from([0, 200]))
def test_only_repeated_substrings_are_numbered(short, times, ideograms):
    # Long repeats, and a large alphabet, take several rounds of sorting.
    words = WordCounts(
        Counter([word * times for word in short] + [chr(0x4E00 + n) for n in range(ideograms)])
    )
    rows, ids, lengths = repeated_substrings(words)
    every = [word[i:j] for word, i in places(words) for j in range(i + 1, min(len(word), i + LONGEST) + 1)]
    counts = Counter(every)
    repeated = [string for string in every if counts[string] > 1]
    assert same_groups(ids.tolist(), repeated)
    assert lengths[ids].tolist() == list(map(len, repeated))
    assert rows[-1] == len(repeated)


@given(lists)
def test_spans_hash_equal_strings_alike(words):
    spans = [
        (k, k + n, word[i : i + n])
        for k, (word, i) in enumerate(places(words))
        for n in range(len(word) - i + 1)
    ]
    start, stop, strings = zip(*spans, strict=True)
    assert same_groups(Spans(words).hashes(np.array(start), np.array(stop)).tolist(), strings)


@given(lists)
def test_letter_model_leaves_the_occurrence_out(words):
    grams = Counter(word[i - n : i + 1] for word, i in places(words) for n in range(min(i, 3) + 1))
    for (word, i), row in zip(places(words), letter_probabilities(words), strict=True):
        expected = [grams[word[i]] / len(words.units)]
        for n in 1, 2, 3:
            after = [count for gram, count in grams.items() if n <= i and gram[:-1] == word[i - n : i]]
            shorter = 2 * len(after) * expected[-1]
            expected.append(
                (grams[word[i - n : i + 1]] - 1 + shorter) / (sum(after) - 1 + 2 * len(after))
                if after
                else expected[-1]
            )
        assert row.tolist() == pytest.approx(expected, rel=1e-5)


@given(lists)
def test_contexts_pool_positions_that_look_alike(words):
    keys = [
        lambda w, i: w[i:],
        lambda w, i: w[:i],
        lambda w, i: w[i : i + 3],
        lambda w, i: w[max(i - 3, 0) : i],
        lambda w, i: (w[max(i - 2, 0) : i], w[i : i + 2]),
        lambda w, i: w[i],
    ]
    for context, key in zip(contexts(words), keys, strict=True):
        inside = [key(word, i) for word, i in places(words) if i]
        assert same_groups(context[words.before[1:] > 0].tolist(), inside)


def test_limits_are_in_bits_so_one_ideogram_can_be_a_stem():
    ideograms = WordCounts({chr(0x4E00 + n) + chr(0x5E00 + n): 1 for n in range(1000)})
    assert (units_for(10, ideograms), units_for(10, WordCounts(Counter(ENGLISH)))) == (1, 3)


def test_a_word_inherits_its_parents_cuts():
    agents = [verb + ending for verb in ("jump", "walk", "kick", "play", "talk") for ending in ("er", "ers")]
    words = WordCounts({word: 20 - len(word) for word in ENGLISH + agents})
    cut = find_parents(words).cut[words.owner == words.index["walkers"]]
    assert np.flatnonzero(cut > 0.5).tolist() == [4, 6]


def test_em_leaves_each_words_own_vote_out():
    # Words 0 and 1 may share stem 0, with suffix 3; word 2 has a stem to itself either way.
    word, stem = np.array([0, 0, 1, 1, 2, 2], np.int32), np.array([1, 0, 2, 0, 3, 4], np.int32)
    affix = np.array([[0, 1], [0, 3]] * 3, np.int32)
    bare = np.stack([np.arange(6), 2 * word], axis=1)
    found = Candidates(np.array([0, 2, 4, 6]), word, None, None, stem, stem, affix, bare)
    stem_bits, affix_bits = np.array([10.0, 14, 14, 9, 12]), np.array([0, 0, 0, 5.0])
    share = [0.5] * 6
    for _ in range(6):
        weight = [
            math.prod(
                sum(share[d] for d in range(6) if part[d] == part[c] and word[d] != word[c])
                + 0.3 * 2 ** -bits[part[c]]
                for part, bits in ((stem, stem_bits), (affix[:, 0], affix_bits), (affix[:, 1], affix_bits))
            )
            for c in range(6)
        ]
        share = [weight[c] / (weight[c] + weight[c ^ 1]) for c in range(6)]
    assert rank(found, stem_bits, affix_bits, np.ones(6)).tolist() == pytest.approx(share)
    assert share[1] > 0.9 > share[5]


def test_gradient_descent():
    random = np.random.default_rng(0)
    slots, cuts = random.integers(0, 16, (3, 50), np.int32), random.random(50) < 0.3
    weights, expected = np.zeros(16, np.float32), [0.0] * 16
    descend(weights, slots, cuts, 0.1)
    for features, cut in zip(slots.T, cuts, strict=True):
        step = 0.1 * (cut - 1 / (1 + math.exp(-sum(expected[slot] for slot in features))))
        for slot in features:
            expected[slot] += step
    assert weights.tolist() == pytest.approx(expected, abs=1e-5)
