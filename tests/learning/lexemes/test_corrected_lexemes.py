"""Lexemes keep to what is annotated, and like words follow."""

import pytest
from inflecting_languages import stems
from lists import forms

from linguistica_py import learn

VERBS = stems(60)
SCIENCES = [stem + "ic" for stem in stems(6, seed=1)]
ENGLISH = [
    *forms([*VERBS, "saw"], ["", "s", "ed", "ing"]),
    *forms(["new", *SCIENCES], ["", "s"]),
    *forms(["see", "go"], ["", "s", "ing"]),
    "went",
]
AGENTS = VERBS[:8]
ROMANCE = [*forms(VERBS, ["ar", "a", "ou", "am", "ando"]), *forms(AGENTS, ["ador", "adores"])]


@pytest.fixture
def lexemes(tmp_path):
    """The forms of each word's lexeme, given a table of annotations."""

    def learned(words, *rows):
        (table := tmp_path / "given.tsv").write_text("".join(f"{row}\n" for row in rows), "utf-8")
        model = learn(words, annotations=table if rows else None, jobs=1)
        return {form: set(lexeme.forms) for lexeme in model.lexemes for form in lexeme.forms}

    return learned


def test_without_annotations(lexemes):
    assert lexemes(ENGLISH)["news"] == {"new", "news"}
    assert lexemes(ROMANCE)[AGENTS[0] + "ador"] > {AGENTS[0] + "ar"}


@pytest.mark.parametrize("column", ["morphs", "lemma", "root"])
def test_news_is_no_plural(lexemes, column):
    found = lexemes(ENGLISH, f"word\t{column}", "news\tnews")
    assert found["news"] == {"news"}
    assert all(verb in found[verb + "s"] for verb in VERBS)


def test_words_that_end_like_two_whole_ones_follow(lexemes):
    found = lexemes(ENGLISH, "word\tmorphs", *(f"{word}s\t{word}s" for word in SCIENCES[:2]))
    assert [found[word + "s"] for word in SCIENCES] == [{word + "s"} for word in SCIENCES]
    assert "new" in found["news"]


def test_an_irregular_form_joins_its_lemma(lexemes):
    found = lexemes(ENGLISH, "word\tlemma", "went\tgo", "saw\tsee")
    assert found["went"] == {"go", "gos", "going", "went"}
    assert found["saw"] == {"see", "sees", "seeing", "saw"}
    assert found["saws"] == {"saws", "sawed", "sawing"}


def test_a_lemma_in_a_common_cell_keeps_its_forms(lexemes):
    verb = VERBS[-1]
    assert len(lexemes(ROMANCE, "word\tlemma", f"{verb}ar\t{verb}ar")[verb + "ou"]) == 5


def test_two_derived_lemmas_take_their_suffix_out_of_the_verbs(lexemes):
    found = lexemes(ROMANCE, "word\tlemma", *(f"{verb}ador\t{verb}ador" for verb in AGENTS[:2]))
    for verb in AGENTS:
        assert found[verb + "ador"] == {verb + "ador", verb + "adores"}
        assert len(found[verb + "ar"]) == 5


@pytest.mark.parametrize("column", ["lemma", "root"])
def test_words_with_different_labels_are_parted(lexemes, column):
    verb = VERBS[-1]
    found = lexemes(ROMANCE, f"word\t{column}", f"{verb}ou\tone", f"{verb}am\tother")
    assert verb + "am" not in found[verb + "ou"]


def test_an_annotated_theme_vowel_keeps_the_lexeme(lexemes):
    verb = VERBS[-1]
    assert len(lexemes(ROMANCE, "word\tmorphs", f"{verb}ando\t{verb}a ndo")[verb + "ando"]) == 5
