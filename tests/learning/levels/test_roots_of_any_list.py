"""What must hold of the roots of any list, however odd."""

import json
import pickle

import pytest
from hypothesis import given, settings
from invented_languages import analyzed
from lists import ENGLISH, SWAHILI, languages

from linguistica_py.learning.processes.corpus import cut_positions
from linguistica_py.learning.processes.finding import find_roots
from linguistica_py.learning.processes.roots import Roots
from linguistica_py.words.batch import Batch


def check(counts):
    words, lexicon = analyzed(counts)
    roots = find_roots(words, lexicon, "letters", 0)
    for word in words:
        reading = roots.reading(word)
        form = reading.base
        for process in reading.processes:
            form = process.apply(form)
        assert reading.left + form + reading.right == word
        assert roots.roots.get(roots.roots[word], roots.roots[word]) == roots.roots[word]
    assert all(record.bits_saved > 0 and record.word_count for record in roots.records)
    assert ["".join(morphs) for morphs in roots.recut(lexicon).morphs] == list(words)
    unseen = {word + tail: (word, tail) for word in words.words[:5] for tail in ("q", "ésa")} | {"ж": ("ж",)}
    batch = Batch(unseen, words.rules)
    cuts = cut_positions(batch, list(unseen.values()))[:-1]
    guessed = dict(zip(unseen, roots.guess_roots(batch, cuts), strict=True))
    assert guessed == {word: roots.root(reading) for word, reading in roots.guess(unseen).items()}
    assert guessed["ж"] == "ж"
    assert Roots.from_json(json.loads(json.dumps(roots.as_json())), lexicon, words.rules) == roots
    assert pickle.loads(pickle.dumps(roots)) == roots


@pytest.mark.parametrize(
    "words", [["a"], ["a", "b"], ["-", "--", "a-a"], ["x" * 3000, "ab" * 60], ENGLISH, SWAHILI]
)
def test_small_and_odd_lists(words):
    check(dict.fromkeys(words, 1))


@settings(max_examples=15)
@given(languages())
def test_made_up_lists(counts):
    check(counts)
