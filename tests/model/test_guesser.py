"""The guesser of unseen words, against a plain version and on invented languages with known morphs."""

import json
import math
import random
from collections import Counter
from functools import cache
from itertools import pairwise, product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linguistica_py import WordCounts, load
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.model.guesser import SCALE, WINDOWS, Guesser
from linguistica_py.model.guessing.batches import running_sums, slots_of, window_keys
from linguistica_py.model.guessing.known import TABLES
from linguistica_py.model.training import train_guesser
from linguistica_py.words.rules import TextRules
from linguistica_py.words.spans import unit_code

RULES = TextRules(units=("ch",))
texts = st.lists(st.sampled_from(["a", "b", "ch", "-", "e\u0323\u0301"]), min_size=1, max_size=7).map("".join)


def trained(segmentations, rules=RULES):
    morphs = dict(sorted(("".join(one), tuple(one)) for one in segmentations))
    words = WordCounts(dict.fromkeys(morphs, 1), rules)
    zeros, lengths = [0] * len(morphs), list(map(len, morphs))
    lexicon = Lexicon.from_edges(words.words, words.counts.tolist(), zeros, lengths, list(morphs.values()))
    return train_guesser(words, lexicon, 0)


@cache
def arbitrary():
    """A guesser in which every weight matters."""
    pick, numbers = random.Random(0), np.random.default_rng(0)
    morphs = ["a", "b", "ab", "ch", "cha", "bb", "e\u0323\u0301"]
    lexicon = trained(pick.choices(morphs, k=pick.randint(1, 3)) for _ in range(90)).lexicon
    tables = tuple(tuple(numbers.normal(size=math.prod(shape)).tolist()) for shape in TABLES)
    return Guesser(numbers.integers(-20, 20, 4096, np.int8).tobytes(), tables, lexicon, RULES)


def plain_chances(guesser, word):
    """List every segmentation, and add up those with each cut."""
    units, lexicon = RULES.split(word), guesser.lexicon
    by_uses, by_place, by_listing = map(np.reshape, guesser.tables, [(10, 8), (10, 4), (3, 8, 4)])
    uses = Counter(
        (morph, (n == 0) + 2 * (n == len(morphs) - 1))
        for morphs in lexicon.morphs
        for n, morph in enumerate(morphs)
    )
    keys = window_keys(running_sums(np.array([[unit_code(unit)] for unit in units], np.uint64)), WINDOWS)
    gaps = np.frombuffer(guesser.weights, np.int8)[slots_of(keys, 4096)].sum(axis=(0, 2)) / SCALE

    def weight(start, stop):
        morph, length = "".join(units[start:stop]), min(stop - start, 8) - 1
        place = (start == 0) + 2 * (stop == len(units))
        listed = min(len(lexicon.morphs[lexicon.index[morph]]), 2) if morph in lexicon.index else 0
        return (
            by_uses[sum(uses[morph, anywhere] for anywhere in range(4)).bit_length(), length]
            + by_place[uses[morph, place].bit_length(), place]
            + by_listing[listed, length, place]
        )

    total, with_cut = 0.0, np.zeros(len(gaps))
    for cuts in product((0, 1), repeat=len(gaps)):
        edges = [0, *(n + 1 for n, cut in enumerate(cuts) if cut), len(units)]
        odds = math.exp(np.dot(cuts, gaps) + sum(weight(*pair) for pair in pairwise(edges)))
        total, with_cut = total + odds, with_cut + odds * np.array(cuts)
    hyphens = {n + side for n in range(1, len(gaps)) if units[n] == "-" for side in (-1, 0)}
    return [1.0 if n in hyphens else odds / total for n, odds in enumerate(with_cut)]


@given(st.lists(texts, min_size=1, max_size=5))
def test_chances_are_sums_over_all_segmentations(some):
    words = WordCounts(dict.fromkeys(some, 1), RULES)
    expected = [chance for word in words for chance in [0, *plain_chances(arbitrary(), word)]]
    assert arbitrary().scores(words).tolist() == pytest.approx(expected)


@pytest.mark.parametrize("length", [1, 2, 9, 24, 25, 120, 121])
def test_a_word_of_any_length_is_cut_alike_alone_and_in_a_batch(length):
    pick = random.Random(length)
    words = ["".join(pick.choices(["a", "b", "ch", "-"], [9, 9, 9, 1], k=length)) for _ in range(150)]
    together = arbitrary().cut([*words, *"abcdefghijklmnopqrstuvwxyz"])
    assert [arbitrary().cut([word])[word] for word in words] == [together[word] for word in words]
    assert any(len(together[word]) > 1 for word in words) == (1 < length <= 120)


def test_the_longest_word_of_sure_cuts_does_not_overflow():
    guesser = trained(product("abcdefgh", repeat=3))
    word = "abcdefgh" * 15
    assert guesser.cut([word])[word] == tuple(word)
    assert guesser.spaced([word] * 30) == [" ".join(word)] * 30


@pytest.mark.parametrize(
    ("letters", "lengths", "stems"),
    [("aeiouptkmns", (4, 8), 1500), ([chr(0x4E00 + n) for n in range(900)], (1, 2), 900)],
    ids=["long compounds", "a sign or two a morph"],
)
def test_new_compounds_of_known_morphs_are_cut_between_them(letters, lengths, stems):
    pick = random.Random(0)
    morphs = ["".join(pick.choices(letters, k=pick.randint(*lengths))) for _ in range(stems)]
    words = list(dict.fromkeys(tuple(pick.sample(morphs, pick.randint(2, 3))) for _ in range(3300)))
    guesser, unseen = trained(words[300:]), words[:300]
    guessed = guesser.cut(list(map("".join, unseen)))
    assert sum(guessed["".join(morphs)] == morphs for morphs in unseen) >= 0.9 * len(unseen)


@pytest.mark.parametrize("words", [[["a"]], [["a"], ["b"], ["c"], ["d"]], [["ab"], ["cd"]]])
def test_a_list_without_cuts_teaches_none(words):
    assert trained(words).cut(["abcd", "a"]) == {"abcd": ("abcd",), "a": ("a",)}


def test_a_saved_guesser_is_the_same():
    saved = json.loads(json.dumps(arbitrary().as_json()))
    assert Guesser.from_json(saved, arbitrary().lexicon, RULES) == arbitrary()


def test_a_format_1_guesser_gives_what_the_first_release_gave():
    model = load(Path(__file__).parents[1] / "models" / "format-1.json")
    assert list(model.confidences("unxed").values()) == pytest.approx(
        [0.001206589712246389, 0.8267117940706734, 0.993096161928778, 0.0006263341581094202], rel=1e-12
    )
    assert model.segment("é-ings") == ("é", "-", "ing", "s")
