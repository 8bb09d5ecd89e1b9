"""What holds of the lexemes of every list, however small or odd."""

import warnings
from itertools import pairwise, takewhile
from typing import get_args

import pytest
from hypothesis import given, settings
from inflecting_languages import attested, harmonic, prefixing, stems, voicing
from invented_languages import invent
from lists import ENGLISH, forms, languages

from linguistica_py import Reading, learn, load
from linguistica_py.cli.inspecting import Subject
from linguistica_py.morphology import contents_of

ODD_LISTS = {
    "one letter": ["a"],
    "one word": ["walked"],
    "two words": ["walk", "walks"],
    "one letter repeated": ["a" * n for n in range(1, 16)],
    "no vowels": forms(["ktb", "drs", "skn", "ftr", "brk"], ["", "t", "nm"]),
    "only vowels": forms(["aiu", "eoa", "uia", "oei", "iau"], ["", "e", "ou"]),
    "hyphens": forms(["co-op", "re-do", "x-ray", "-ish", "well-", "a--b"]),
    "combining marks": forms(
        ["ba\u0323\u0301k", "to\u0330m", "x\u0301al", "pe\u0301t"], ["", "e\u0323\u0300", "n\u0325a"]
    ),
    "ideograms": forms(["食", "見", "学生", "先生", "日本語"], ["", "る", "た", "ない"]),
    "long words": forms(["".join(stems(40, seed)) for seed in range(3)]),
    "huge counts": dict.fromkeys(ENGLISH[::2], 1) | dict.fromkeys(ENGLISH[1::2], 10**15),
    "prefixes only": attested(prefixing(20), 0.7),
    "infixes and copies": invent("infix and copy", size=40)[0],
    "changes at a stem's beginning": invent("nasal", size=40)[0],
    "patterns": invent("pattern", size=30)[0],
}


def check_lexemes(source, folder, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        model = learn(source, jobs=1, **options)
        loaded = load(model.save(folder))
        asked = [*list(model.words)[:5], *(word + "s" for word in list(model.words)[-3:]), "x", "q" * 70]
        assert loaded == model
        assert list(map(loaded.explain, asked)) == list(map(model.explain, asked))
        assert list(map(loaded.table, get_args(Subject))) == list(map(model.table, get_args(Subject)))
        assert all(map(model.lemmatize, asked))

    lexemes = model.lexemes
    assert sorted(form for lexeme in lexemes for form in lexeme.forms) == sorted(model.words)
    assert len({lexeme.lemma for lexeme in lexemes}) == len(lexemes)
    assert all(model.lemmatize(form) == x.lemma for x in lexemes for form in (x.lemma, *x.forms))
    assert [x.token_count for x in lexemes] == sorted(
        (sum(map(model.words.get, x.forms)) for x in lexemes), reverse=True
    )
    assert all((x.lemma, x.paradigm) == (x.forms[0], "") for x in lexemes if len(x.forms) == 1)
    assert sorted((lemma, p.name) for p in model.paradigms for lemma in p.stems) == sorted(
        (x.lemma, x.paradigm) for x in lexemes if x.paradigm
    )

    predicted = [prediction for paradigm in model.paradigms for prediction in paradigm.predictions]
    assert len({p.word for p in predicted} - model.words.keys()) == len(predicted)
    assert all(0 < p.probability <= 1 for p in predicted)
    searching = takewhile(lambda step: step.name != "lexemes", model.description_length)
    assert all(later.total <= earlier.total for earlier, later in pairwise(searching))

    found = contents_of(model).grammar
    spelled = [
        found.shapes[shape].spelled(found.bases[lexeme], found.inflector.processes)
        for lexeme, shape in zip(found.lexeme, found.shape, strict=True)
    ]
    assert spelled == list(model.words)
    return model


@pytest.mark.parametrize("name", ODD_LISTS)
def test_odd_lists(name, tmp_path):
    check_lexemes(ODD_LISTS[name], tmp_path)


@settings(max_examples=15)
@given(counts=languages())
def test_any_language(tmp_path_factory, counts):
    check_lexemes(counts, tmp_path_factory.mktemp("model"))


def test_no_base_ends_inside_a_declared_unit(tmp_path):
    words = forms(["kan", "tin", "sun", "pon", "machin", "lan"], ["", "g", "ga", "gi", "a"])
    model = check_lexemes(words, tmp_path, reading=Reading(units=("ng", "ch")))
    assert any(len(lexeme.forms) > 1 for lexeme in model.lexemes)
    for word in words:
        assert not "".join(model.explain(word).lexeme.suffixes).startswith("g")


def test_phones(tmp_path):
    words = forms(["tʃ a t", "k aː n", "m i tʃ", "s u l", "p aː k"], ["", " i z", " aː n", " d u"])
    model = check_lexemes(words, tmp_path, reading=Reading(phones=True))
    assert [len(lexeme.forms) for lexeme in model.lexemes] == [4] * 5


def test_order_jobs_and_hash_seed_change_nothing(run, tmp_path):
    counts = attested(harmonic(60) | voicing(40, seed=1), 0.7)
    model = learn(counts, jobs=1)
    assert model.paradigms
    assert model.table("processes").rows
    (tmp_path / "words.txt").write_text("".join(f"{counts[word]} {word}\n" for word in reversed(counts)))
    for n in "1", "2":
        assert run("learn", "words.txt", "-o", n, "--jobs", n, PYTHONHASHSEED=n).returncode == 0
        assert load(tmp_path / n) == model
