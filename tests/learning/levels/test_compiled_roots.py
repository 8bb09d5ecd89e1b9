"""The compiled loop reads unseen words as the arrays do, with each kind of process."""

import random
from dataclasses import replace

import pytest
from invented_languages import analyzed, cut_as, invent

from linguistica_py.grammar.notation import ruling
from linguistica_py.learning.processes.finding import find_roots
from linguistica_py.learning.processes.roots import _recut
from linguistica_py.learning.processes.unseen import guide
from linguistica_py.words.rules import TextRules
from linguistica_py.words.word_counts import WordCounts

LANGUAGES = (
    "plain, late infix, final copy, infix and copy, whole copy, joined copy, nasal, umlaut, ablaut, pattern"
)
ODD = [
    "ж",
    "жaжa",
    "-",
    "a-",
    "-ba-ba-",
    "".join(random.Random(0).choices("aiuktbms", k=120)),
    "x" * 3000,
    "sumе\u0323\u0301lat",
]


def unseen(listed, rules):
    """Listed words with a letter changed or an ending added, and odd ones, all cut at random."""
    pick, letters = random.Random(0), sorted(set("".join(listed)))
    words = [word.replace(pick.choice(word), pick.choice(letters)) for word in pick.choices(listed, k=400)]
    words += [word + pick.choice(listed)[-2:] for word in pick.choices(listed, k=200)]
    spaced = (
        "".join(unit + " " * (pick.random() < 0.2) for unit in rules.split(word)) for word in words + ODD
    )
    return {"".join(morphs): tuple(morphs) for morphs in map(str.split, spaced)}


def check(roots, monkeypatch):
    morphs = unseen(roots.choices.words, roots.rules)
    plain = replace(roots).guess(morphs)
    monkeypatch.setattr(guide, "PLAIN_WORDS", 0)
    assert roots.guess(morphs) == plain
    assert {word: roots.guess({word: morphs[word]})[word] for word in morphs} == plain
    return plain


@pytest.mark.parametrize("language", LANGUAGES.split(", "))
def test_each_kind_of_process(language, monkeypatch):
    roots = find_roots(*analyzed(invent(language, size=200)[0]), "letters", 0)
    readings = check(roots, monkeypatch)
    assert any(reading.processes for reading in readings.values()) == (language != "plain")


def test_units_of_several_characters(monkeypatch):
    listed = [word.replace("g", "ng").replace("t", "ts") for word in invent("copy", size=200)[0]]
    _, lexicon = cut_as(("", word, "") for word in listed)
    words = WordCounts(dict.fromkeys(lexicon.words, 1), TextRules(units=("ng", "ts")))
    check(find_roots(words, lexicon, "letters", 0), monkeypatch)


@pytest.mark.parametrize("language", ["infix and copy", "nasal"])
def test_a_remembered_ruling_is_that_of_each_word(language):
    roots = find_roots(*analyzed(invent(language, size=200)[0]), "letters", 0)
    morphs, expected = unseen(roots.choices.words, roots.rules), {}
    for word, reading in roots.guess(morphs).items():
        steps = roots.steps(reading)
        rules = any(process in roots._cutting for step in steps for process in step.processes)
        expected[word] = _recut(morphs[word], ruling(steps) if rules else {})
    assert roots.recut_guessed(morphs) == expected != morphs
