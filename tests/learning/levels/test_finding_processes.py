"""Each kind of process is found in an invented language that has it, and in none that lacks it."""

import json
from functools import cache

import pytest
from invented_languages import analyzed, cut_as, invent
from lists import ENGLISH

from linguistica_py import count, learn
from linguistica_py.learner import SAMPLE
from linguistica_py.learning.processes.finding import find_roots
from linguistica_py.learning.processes.roots import Roots
from linguistica_py.learning.processes.weak import weak_roots
from linguistica_py.words.process import Process
from linguistica_py.words.rules import TextRules
from linguistica_py.words.word_counts import WordCounts

EXPECTED = {
    "plain": set(),
    "infix": {("infix", "_<um>X")},
    "late infix": {("infix", "X<li>_")},
    "copy": {("reduplication", "copy the first 2 letters")},
    "final copy": {("reduplication", "copy the last 3 letters")},
    "infix and copy": {("infix", "_<um>X"), ("reduplication", "copy the first 2 letters")},
    "whole copy": {("reduplication", "X-X")},
    "joined copy": {("reduplication", "X~X")},
    "nasal": {("change", f"first {change}") for change in ("t to n", "p to m", "k to ng")},
    "umlaut": {("change", "inner a to ä")},
    "ablaut": {("change", "inner i to o")},
    "pair": {("pattern", "ke>X<is")},
    "pattern": {("pattern", name) for name in ("_a_a_", "_u_i_", "__u_", "_i_aa_", "_aa_i_")},
    "pattern and affixes": {("pattern", name) for name in ("_a_a_", "_u_i_", "__u_", "_a_i_", "_i_a_")},
}


@cache
def found(language):
    counts, true_roots = invent(language, size=200)
    words, lexicon = analyzed(counts)
    return find_roots(words, lexicon, "letters", 0), lexicon, true_roots


@pytest.mark.parametrize("language", EXPECTED)
def test_a_language_gets_its_own_processes_and_no_others(language):
    roots, lexicon, true_roots = found(language)
    assert {(record.process.kind, record.process.name) for record in roots.records} == EXPECTED[language]
    assert all(record.bits_saved > 0 and len(record.examples) == 5 for record in roots.records)
    assert sum(roots.roots[word] == root for word, root in true_roots.items()) > 0.93 * len(true_roots)
    assert Roots.from_json(json.loads(json.dumps(roots.as_json())), lexicon, TextRules()) == roots


@pytest.mark.parametrize("language", ["plain", "infix and copy", "nasal", "umlaut", "pattern"])
def test_a_long_list_is_read_in_parts(language, monkeypatch):
    whole, lexicon, true_roots = found(language)
    for name in "_AT_ONCE", "_PART":
        monkeypatch.setattr(f"linguistica_py.learning.processes.finding.{name}", len(lexicon.words) // 2)
    words = WordCounts(dict(zip(lexicon.words, lexicon.counts, strict=True)))
    roots = find_roots(words, lexicon, "letters", 0)
    assert {record.process for record in roots.records} == {record.process for record in whole.records}
    assert sum(roots.roots[word] == root for word, root in true_roots.items()) > 0.9 * len(true_roots)


@pytest.mark.parametrize(
    ("language", "word", "root", "written", "undone"),
    [
        ("infix", "sumulat", "sulat", "s<um>ulat", "sulat"),
        ("infix", "sumulat an", "sulat", "s<um>ulat-an", "sulatan"),
        ("late infix", "sulalit", "sulat", "sula<li>t", "sulat"),
        ("copy", "ma susulat", "sulat", "ma-su~sulat", "masulat"),
        ("final copy", "sulatlat", "sulat", "sulat~lat", "sulat"),
        ("infix and copy", "sumusulat", "sulat", "s<um>u~sulat", "sulat"),
        ("whole copy", "sulat - sulat", "sulat", "sulat~sulat", "sulat"),
        ("pair", "ke sulat is", "sulat", "ke>sulat<is", "kesulatis"),
        ("pattern", "kutib at", "ktb", "√ktb(_u_i_)-at", "ktbat"),
    ],
)
def test_an_unseen_word_with_an_unseen_root(language, word, root, written, undone):
    roots, _, _ = found(language)
    morphs = tuple(word.split())
    (reading,) = roots.guess({"".join(morphs): morphs}).values()
    assert (roots.root(reading), roots.written(reading), roots.undone(reading)) == (root, written, undone)
    assert bool(roots.processes_of(reading))


def test_a_changed_stem_leads_back_to_its_word():
    roots, _, true_roots = found("nasal")
    word, root = next(
        (word, root) for word, root in true_roots.items() if word == "men" + root[1:] != "me" + root
    )
    assert roots.written(roots.reading(word)) == f"me-(t→n){root[1:]}"
    undone, (process,) = roots.all_undone()[word]
    assert (undone, process.name) == ("me" + root, "first t to n")


def test_infixes_and_copies_are_cut_out_where_they_stand():
    _, true_roots = invent("infix and copy", size=200)
    words, lexicon = cut_as(("", word, "") for word in true_roots)
    roots = find_roots(words, lexicon, "letters", 0)
    both = {word: root for word, root in true_roots.items() if word == f"{root[0]}um{root[1]}{root}"}
    fixed = min(both)
    morphs = dict(zip(words, roots.recut(lexicon, {fixed}).morphs, strict=True))
    assert sum(morphs[word] == (root[0], "um", root[1], root) for word, root in both.items()) > 0.9 * len(
        both
    )
    assert morphs[fixed] == (fixed,)


def test_cuts_keep_to_the_edges_of_stems():
    roots, lexicon, _ = found("infix and copy")
    recut = roots.recut(lexicon)
    for row in range(len(recut.words)):
        parts = tuple(map("".join, recut.parts(row)))
        assert parts == (lexicon.prefixes[row], lexicon.stems[row], lexicon.suffixes[row])


def test_units_of_several_characters_stay_whole():
    counts, true_roots = invent("copy", size=200)
    rules = TextRules(units=("ng", "ts"))
    respelled = {word: word.replace("g", "ng").replace("t", "ts") for word in counts}
    _, lexicon = cut_as(("", word, "") for word in respelled.values())
    roots = find_roots(WordCounts(dict.fromkeys(lexicon.words, 1), rules), lexicon, "letters", 0)
    word, root = next((w, r) for w, r in true_roots.items() if w == r[:2] + r and r[0] == "g" and r in counts)
    assert roots.written(roots.reading(respelled[word])) == f"ng{root[1]}~{respelled[root]}"


def test_english_has_roots_and_none_of_these_processes():
    hope = {"hope": 900, "hopes": 200, "hoping": 30, "hopeful": 40, "hopeless": 20}
    roots = find_roots(*analyzed(dict.fromkeys(ENGLISH, 5) | dict(count(SAMPLE)) | hope), "letters", 0)
    assert roots.records == ()
    assert roots.bits_saved == 0
    assert {roots.roots[word] for word in hope} == {"hope"}
    assert roots.written(roots.reading("hoping")) == "hop(e)-ing"
    assert roots.all_undone() == {}


def test_the_spellings_of_a_weak_root_are_one_root():
    saved = {
        Process("pattern", letter, (), (letter,)): bits for letter, bits in [("a", 50), ("w", 40), ("t", 2)]
    }
    roots = "qwl qwl qal qtl dcw dcw dc hbb hb ktb wld ald zz".split()
    assert weak_roots(roots, saved, TextRules()) == {"qal": "qwl", "dc": "dcw", "hb": "hbb"}


def test_an_unseen_word_is_cut_around_its_infix_and_copy():
    roots, _, _ = found("infix and copy")
    guessed = {"sumusulatan": ("sumus", "ulat", "an"), "sulatko": ("sulat", "ko")}
    assert roots.recut_guessed(guessed) == guessed | {"sumusulatan": ("s", "um", "u", "sulat", "an")}


@pytest.mark.parametrize("language", ["infix and copy", "nasal"])
def test_lexemes_use_the_processes(language):
    counts, true_roots = invent(language, size=200)
    model = learn(counts, jobs=1)
    changed = {word: root for word, root in true_roots.items() if root not in word and root in counts}
    assert sum(model.lemmatize(word) == root for word, root in changed.items()) > 0.8 * len(changed)


def test_segment_and_explain_agree_that_a_process_made_the_cut():
    counts, true_roots = invent("infix", size=200)
    model = learn(counts, jobs=1)
    listed = next(word for word, root in true_roots.items() if word == "sum" + root[1:] != root)
    assert model.explain(listed).positions[0].decided_by == "process"
    for word in listed, "sumulat":
        assert tuple(model.segment(word))[:2] == (word[0], "um")
        assert [position.offset for position in model.explain(word).positions if position.cut][:2] == [1, 3]
