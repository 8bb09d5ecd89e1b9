"""Saving and loading: a model comes back whole, and anything else gets a clear message."""

import json
import pickle
import shutil
import subprocess
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lists import languages

from linguistica_py import InputError, Reading, evaluate_lexemes, learn, load

# Saved by the first release. It must open, whole, in every later one: never regenerate it.
FORMAT_1 = Path(__file__).parents[1] / "models" / "format-1.json"
SUBJECTS = "signatures stems affixes description-length rules paradigms slots".split()
LEVELS = ["lexemes", "morphemes", "processes"]


@pytest.fixture(scope="module")
def saved(english, tmp_path_factory):
    return english.save(tmp_path_factory.mktemp("model"))


@pytest.fixture(params=[1, 2, 3], ids="format {}".format)
def either(request, saved):
    return [FORMAT_1, FORMAT_1.with_name("format-2-processes.json"), saved][request.param - 1]


def whole_floats_as_integers(text):
    return int(number) if (number := float(text)).is_integer() else number


@settings(max_examples=15)
@given(counts=languages('ak\u0301"\\'), word=st.text("ak", min_size=1))
def test_a_reloaded_model_answers_the_same(tmp_path_factory, counts, word):
    model = learn(counts, reading=Reading(case="keep", units=("ak",)), annotations={"kaka": ["k", "aka"]})
    loaded = load(model.save(tmp_path_factory.mktemp("model")))
    assert loaded == model
    assert [loaded.explain(w) for w in (word, *counts)] == [model.explain(w) for w in (word, *counts)]
    assert list(map(loaded.table, SUBJECTS + LEVELS)) == list(map(model.table, SUBJECTS + LEVELS))


def test_a_folder_or_a_file_names_the_model(english, saved, tmp_path):
    assert load(saved.parent) == load(str(saved)) == load(english.save(tmp_path / "mine.json")) == english


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_model_may_be_reformatted(english, saved, tmp_path, encoding):
    (tmp_path / "model.json").write_text(json.dumps(json.loads(saved.read_bytes()), indent=2), encoding)
    assert load(tmp_path) == english


def test_keys_may_be_sorted_and_whole_floats_lose_their_point(either, tmp_path):
    data = json.loads(either.read_bytes(), parse_float=whole_floats_as_integers)
    (tmp_path / "model.json").write_text(json.dumps(data, sort_keys=True, indent=1))
    model, original = load(tmp_path), load(either)
    assert model == original
    assert repr(model.explain("loving")) == repr(original.explain("loving"))
    assert repr(list(map(model.table, SUBJECTS))) == repr(list(map(original.table, SUBJECTS)))


@pytest.mark.skipif(not shutil.which("jq"), reason="needs jq")
@pytest.mark.parametrize("options", [[], ["--sort-keys", "--compact-output", "--ascii-output"]])
def test_a_model_may_pass_through_jq(either, tmp_path, options):
    (tmp_path / "model.json").write_bytes(subprocess.check_output(["jq", *options, ".", either]))
    assert load(tmp_path) == load(either)


@pytest.mark.parametrize(
    "edit",
    [
        lambda model: model.get("grammar", model)["counts"].__setitem__(0, 10),
        lambda model: model["settings"].update(granularity=0.5),
        lambda model: model["signatures"][0][2].pop(),
        lambda model: model["paradigms"][0][3].reverse(),
        lambda model: model.update(note="mine"),
        lambda model: model.pop("template"),
    ],
)
def test_an_edit_shows_through_reformatting(either, tmp_path, edit):
    data = json.loads(either.read_bytes())
    edit(data["model"])
    (tmp_path / "model.json").write_text(json.dumps(data, sort_keys=True))
    with pytest.raises(InputError, match="damaged"):
        load(tmp_path)


def test_a_model_and_its_words_can_be_pickled(either):
    model = load(either)
    assert pickle.loads(pickle.dumps(model.words)) == model.words
    assert pickle.loads(pickle.dumps(model)) == model


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data[: len(data) // 2], "damaged"),
        (lambda data: data.replace(b'"jump"', b'"ju mp"'), "damaged"),
        (lambda data: data.replace(b'"format_version": 3', b'"format_version": "3"'), "damaged"),
        (lambda data: data.replace(b'"format_version": 3', b'"format_version": 99'), "format 99.*Upgrade"),
        (lambda data: b"", "not a linguistica-py model"),
        (lambda data: b'{"model": {"vocab": []}}', "not a linguistica-py model"),
        (lambda data: b'{"a":' * 100_000, "not a linguistica-py model"),
        (lambda data: pickle.dumps({"a": 1}), "not a linguistica-py model"),
    ],
)
def test_a_damaged_foreign_or_newer_model_is_named(saved, tmp_path, change, message):
    (tmp_path / "model.json").write_bytes(change(saved.read_bytes()))
    with pytest.raises(InputError, match=rf"model\.json .*{message}"):
        load(tmp_path)


def test_a_folder_without_a_model(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        load(tmp_path)


def test_format_1_opens_whole():
    model = load(FORMAT_1)
    assert model.words["walked"] == 1
    assert model.signatures[0].name == "NULL.ed.ing.s"
    assert (
        model.segment_text("Unkindly, she FROWNED and jumped", marker="|")
        == "Un|kind|ly, she FROWN|ED and jump|ed"
    )
    assert model.explain("loving").family == "love"
    assert model.explain("kicks").positions[-1].decided_by == "annotation"
    assert model.explain("jumped").rivals[1].stem == "jumped"
    assert model.confidences("frowned")[5] == pytest.approx(0.9949396679680339, abs=1e-9)
    assert all(model.table(subject).rows for subject in SUBJECTS)


@pytest.mark.parametrize(
    "feature",
    [
        lambda model: model.lexemes,
        lambda model: model.lemmatize("walked"),
        lambda model: model.lemmatize_text(""),
        lambda model: model.lemmatize_stream([]),
        lambda model: model.lemmatize_list([]),
        lambda model: evaluate_lexemes(model, {"walked": "walk"}),
        *(lambda model, subject=subject: model.table(subject) for subject in LEVELS),
    ],
)
def test_format_1_says_to_learn_again_for_what_it_lacks(feature):
    with pytest.raises(InputError, match="Learn it again"):
        feature(load(FORMAT_1))


def test_format_2_opens_whole():
    model = load(FORMAT_1.with_name("format-2.json"))
    assert model.lemmatize_text("She LOVED, carried and frowned") == "She LOVE, carry and frown"
    assert model.paradigms[0].name == "NULL.ed.ing.s"
    assert model.segment("frowned") == ("frown", "ed")
    loving = model.explain("loving").lexeme
    assert (loving.lemma, loving.made, loving.processes) == ("love", "lov-ing", ("drop e",))
    assert model.explain("kicks").positions[-1].decided_by == "annotation"
    assert [row[2] for row in model.table("morphemes").rows] == ["es s"]
    assert all(model.table(subject).rows for subject in (*SUBJECTS, *LEVELS))


def test_format_1_may_be_saved_again(tmp_path):
    model = load(FORMAT_1)
    again = load(model.save(tmp_path))
    assert again == model
    assert again.explain("loving") == model.explain("loving")
    assert again.explain("loving").lexeme is None


def test_format_3_opens_whole():
    model = load(FORMAT_1.with_name("format-3.json"))
    assert (
        model.segment_text("Piwelekden zubolak nonupgat.", marker="|") == "Piwe|lek|den zubo|lak nonup|ga|t."
    )
    assert model.lemmatize_text("Piwelek nonupgat.") == "Piwe nonup."
    assert model.explain("piwelekden").glosses == ("man", "PL", "LOC")
    assert ("piwe", "N", "PL", "piwelek", True) in model.inflect("piwe")
    assert all(model.table(subject).rows for subject in ("words", "classes", "paradigms", "signatures"))
