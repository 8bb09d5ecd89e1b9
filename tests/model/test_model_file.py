"""Saving and loading: a model comes back whole, and anything else gets a clear message."""

import json
import pickle
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lists import languages

from linguistica_py import InputError, Reading, learn, load

# Saved by the first release. It must open, whole, in every later one: never regenerate it.
FORMAT_1 = Path(__file__).parents[1] / "models" / "format-1.json"
SUBJECTS = "signatures stems affixes description-length rules paradigms slots".split()


@pytest.fixture(scope="module")
def saved(english, tmp_path_factory):
    return english.save(tmp_path_factory.mktemp("model"))


@settings(max_examples=15)
@given(counts=languages('ak\u0301"\\'), word=st.text("ak", min_size=1))
def test_a_reloaded_model_answers_the_same(tmp_path_factory, counts, word):
    model = learn(counts, reading=Reading(case="keep", units=("ak",)), annotations={"kaka": ["k", "aka"]})
    loaded = load(model.save(tmp_path_factory.mktemp("model")))
    assert loaded == model
    assert [loaded.explain(w) for w in (word, *counts)] == [model.explain(w) for w in (word, *counts)]
    assert [loaded.table(subject) for subject in SUBJECTS] == [model.table(subject) for subject in SUBJECTS]


def test_a_folder_or_a_file_names_the_model(english, saved, tmp_path):
    assert load(saved.parent) == load(str(saved)) == load(english.save(tmp_path / "mine.json")) == english


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_model_may_be_reformatted(english, saved, tmp_path, encoding):
    (tmp_path / "model.json").write_text(json.dumps(json.loads(saved.read_bytes()), indent=2), encoding)
    assert load(tmp_path) == english


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data[: len(data) // 2], "damaged"),
        (lambda data: data.replace(b"jump ed", b"ju mped"), "damaged"),
        (lambda data: data.replace(b'"format_version": 2', b'"format_version": "2"'), "damaged"),
        (lambda data: data.replace(b'"format_version": 2', b'"format_version": 99'), "format 99.*Upgrade"),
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
