"""A model of format 2, of a language with an infix, a copy and changed first letters, answers as it did.

The table beside it is what the release that saved it said: of listed words, and then of new words.
"""

from pathlib import Path

import pytest

from linguistica_py import load

SAVED = Path(__file__).parents[1] / "models" / "format-2-processes.json"
ANSWERS = [line.split("\t") for line in SAVED.with_suffix(".tsv").read_text("utf-8").splitlines()[1:]]


@pytest.fixture(scope="module", params=["as it was saved", "saved again"])
def model(request, tmp_path_factory):
    old = load(SAVED)
    return old if request.param == "as it was saved" else load(old.save(tmp_path_factory.mktemp("again")))


def test_every_word_is_cut_as_it_was(model):
    assert [" ".join(model.segment(word)) for word, *_ in ANSWERS] == [row[1] for row in ANSWERS]
    lines = "".join(model.segment_list([f"{word}\n" for word, *_ in ANSWERS]))
    assert lines == "".join(f"{word}\t{morphs}\n" for word, morphs, *_ in ANSWERS)


def test_a_listed_word_keeps_its_root(model):
    for word, _, *expected in filter(lambda row: row[0] in model.words, ANSWERS):
        found = model.explain(word).lexeme
        assert [found.root, found.made, ", ".join(found.processes)] == expected
        assert "".join(model.lemmatize_list([word])).split()[-1] == found.root


def test_the_processes_stay(model):
    rows = model.table("processes").rows
    assert [(name, words, round(bits)) for _, name, words, bits, *_ in rows] == [
        ("_<um>X", 186, 3714),
        ("copy the first 2 letters", 145, 2848),
        ("first p to m", 8, 99),
        ("first k to ng", 8, 99),
    ]
    assert rows[0][4] == "l<um>epalel-an n<um>ogibig r<um>ogum m<um>alab d<um>aditib-an"
