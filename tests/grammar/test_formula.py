"""The table's last row is the price of the grammar that is stored, and `compare` prices rivals by it."""

import logging
from dataclasses import asdict

import pytest
from hypothesis import given, settings
from inflecting_languages import agglutinative, agglutinative_with_voicing, attested, harmonic
from invented_languages import invent
from lists import ENGLISH, SWAHILI, languages
from plain_formula import plain_terms

from linguistica_py import InputError, learn, load


def check_last_row(model):
    last, plain = asdict(model.description_length[-1]), plain_terms(model)
    del last["name"]
    assert last == pytest.approx({term: plain[term] for term in last}, abs=1e-2)


@pytest.mark.parametrize(
    "words",
    [
        ENGLISH,
        SWAHILI,
        attested(harmonic(150), 0.8),
        attested(agglutinative_with_voicing(40), 0.3),
        invent("infix and copy", size=150)[0],
        invent("pattern", size=150)[0],
    ],
    ids=["english", "prefixes", "harmony", "chains", "infix", "pattern"],
)
def test_the_last_row_is_the_plain_formula_of_the_saved_grammar(words, tmp_path):
    check_last_row(load(learn(words).save(tmp_path)))


def test_the_same_holds_for_real_words(sample):
    check_last_row(sample)
    assert sample.description_length[-1].total < sample.description_length[6].total


def test_the_same_holds_for_a_text_with_its_classes(running, tmp_path):
    model = load(running.save(tmp_path))
    check_last_row(model)
    assert difference(model, "walk ed") == 0 < difference(model, "wal ked")


@settings(max_examples=20)
@given(languages())
def test_the_same_holds_for_any_list(counts):
    check_last_row(learn(counts))


def difference(model, *analyses):
    table = model.compare({one.replace(" ", ""): one.split() for one in analyses})
    *terms, (name, learned, rival, total) = table.rows
    assert (name, learned) == ("total", pytest.approx(model.description_length[-1].total))
    assert rival - learned == pytest.approx(total) == pytest.approx(sum(row[3] for row in terms), abs=1e-6)
    return total


def test_the_learned_analysis_differs_from_itself_by_nothing(sample):
    table = sample.compare({word: sample.segment(word) for word in sample.words})
    assert table.columns == ("term", "learned", "rival", "difference")
    assert {row[3] for row in table.rows} == {0}


def test_a_right_cut_beats_a_wrong_one_and_none(english):
    assert difference(english, "walk ed") == 0
    assert difference(english, "wal ked") > 10
    assert difference(english, "walked") > 10
    assert difference(english, "wal k", "wal ked", "wal king", "wal ks") > 10


def test_a_right_cut_wins_where_the_learner_was_told_a_wrong_one():
    misled = learn(ENGLISH, annotations={"walked": ["wal", "ked"]})
    assert difference(misled, "wal ked") == 0
    assert difference(misled, "walk", "walk s", "walk ed", "walk ing") < 0


def test_every_cut_counts(english):
    assert (
        len({difference(english, one) for one in ["walk ing", "walk in g", "w alk ing", "w alk in g"]}) == 4
    )
    assert difference(english, "ho p ing") != difference(english, "hop ing")
    lexemes = agglutinative(30)
    model, stem = learn(attested(lexemes)), next(iter(lexemes))
    assert difference(model, f"{stem} lar da") != difference(model, f"{stem} larda")


def test_a_lemma_counts_and_a_word_that_the_corpus_lacks_is_named(english, tmp_path, caplog):
    (rival := tmp_path / "mine.tsv").write_text("word\tlemma\nwalked\ttalk\nsang\tsing\n")
    with caplog.at_level(logging.WARNING, "linguistica_py"):
        assert english.compare(rival).rows[-1][3] > 10
    assert "sang" in caplog.text
    with pytest.raises(InputError, match=r"None of the words .* sang"):
        english.compare({"sang": ["sang"]})


def test_the_command_prints_the_terms_and_last_the_total(english, run, tmp_path):
    (tmp_path / "mine.tsv").write_text("walked\twal ked\nzebras\tzebra s\n")
    done = run("compare", english.save(tmp_path / "model"), "mine.tsv", "--tsv")
    header, *_, total = (line.split("\t") for line in done.stdout.splitlines())
    assert header == ["term", "learned", "rival", "difference"]
    assert total[0] == "total" and float(total[3]) > 0
    assert "zebras" in done.stderr
