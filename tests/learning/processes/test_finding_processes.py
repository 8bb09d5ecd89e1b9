"""Each kind of process is found in an invented language that has it, and in none that lacks it."""

from functools import cache

import pytest
from invented_languages import invent

from linguistica_py import Reading, learn, load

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
def learned(language):
    counts, true_roots = invent(language, size=200)
    return learn(counts, jobs=1), true_roots


def roots_of(model, words):
    rows = "".join(model.lemmatize_list([f"{word}\n" for word in words])).splitlines()
    return [row.split("\t")[3] for row in rows]


@pytest.mark.parametrize("language", EXPECTED)
def test_a_language_gets_its_own_processes_and_no_others(language, tmp_path):
    model, true_roots = learned(language)
    # The spelling changes of the lexemes are those that say where they happen.
    rows = [row for row in model.table("processes").rows if not row[5]]
    assert {row[:2] for row in rows} == EXPECTED[language]
    assert all(bits > 0 and len(examples.split()) == min(words, 5) for _, _, words, bits, examples, _ in rows)
    right = sum(map(str.__eq__, roots_of(model, true_roots), true_roots.values()))
    assert right > 0.92 * len(true_roots)
    assert load(model.save(tmp_path)) == model


@pytest.mark.parametrize(
    ("language", "morphs", "root", "made"),
    [
        ("infix", "s um ulat", "sulat", "s<um>ulat"),
        ("infix", "s um ulat an", "sulat", "s<um>ulat-an"),
        ("late infix", "sula li t", "sulat", "sula<li>t"),
        ("copy", "ma su sulat", "sulat", "ma-su~sulat"),
        ("final copy", "sulat lat", "sulat", "sulat~lat"),
        ("infix and copy", "s um u sulat", "sulat", "s<um>u~sulat"),
        ("infix and copy", "s um u sulat an", "sulat", "s<um>u~sulat-an"),
        ("whole copy", "sulat - sulat", "sulat", "sulat~sulat"),
        ("pair", "ke sulat is", "sulat", "ke>sulat<is"),
    ],
)
def test_an_unseen_word_with_an_unseen_root(language, morphs, root, made):
    model, word = learned(language)[0], morphs.replace(" ", "")
    found = model.explain(word).lexeme
    assert (" ".join(model.segment(word)), found.root, found.made) == (morphs, root, made)
    assert found.processes


def test_an_unseen_word_with_a_pattern():
    found = learned("pattern")[0].explain("kutibat").lexeme
    assert found.root == "ktb"
    assert found.made.startswith("√ktb(")


def test_a_changed_stem_leads_back_to_its_word():
    model, true_roots = learned("nasal")
    word, root = next((w, r) for w, r in true_roots.items() if w == "men" + r[1:] != "me" + r)
    found = model.explain(word).lexeme
    assert (found.made, found.processes) == (f"me-(t→n){root[1:]}", ("first t to n",))


def test_infixes_and_copies_are_cut_out_where_they_stand():
    model, true_roots = learned("infix and copy")
    both = {word: root for word, root in true_roots.items() if word == f"{root[0]}um{root[1]}{root}"}
    right = [word for word, root in both.items() if model.segment(word) == (root[0], "um", root[1], root)]
    assert len(right) > 0.8 * len(both)
    annotated = learn(model.words, annotations={right[0]: [right[0]]}, jobs=1)
    assert annotated.segment(right[0]) == (right[0],)


def test_units_of_several_characters_stay_whole():
    counts, true_roots = invent("copy", size=200)
    respelled = {word: word.replace("g", "ng").replace("t", "ts") for word in counts}
    listed = {respelled[word]: count for word, count in counts.items()}
    model = learn(listed, reading=Reading(units=("ng", "ts")), jobs=1)
    word, root = next((w, r) for w, r in true_roots.items() if w == r[:2] + r and r[0] == "g" and r in counts)
    assert model.explain(respelled[word]).lexeme.made == f"ng{root[1]}~{respelled[root]}"


@pytest.mark.parametrize("language", ["infix and copy", "nasal"])
def test_lexemes_use_the_processes(language):
    model, true_roots = learned(language)
    changed = {word: root for word, root in true_roots.items() if root not in word and root in model.words}
    assert sum(model.lemmatize(word) == root for word, root in changed.items()) > 0.8 * len(changed)


def test_segment_and_explain_agree_that_a_process_made_the_cut():
    model, true_roots = learned("infix")
    listed = next(word for word, root in true_roots.items() if word == "sum" + root[1:] != root)
    assert model.explain(listed).positions[0].decided_by == "process"
    for word in listed, "sumulat":
        assert tuple(model.segment(word))[:2] == (word[0], "um")
        assert [position.offset for position in model.explain(word).positions if position.cut][:2] == [1, 3]
