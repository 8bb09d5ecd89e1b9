"""Lemmas of words that the corpus lacks, and of running text."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from inflecting_languages import agglutinative, attested, prefixing

from linguistica_py import InputError, learn

TEXT = 'Walking,  she HOPED:\r\n\t"it stopped" (1,024 × 2)…\u00a0jumps!\n\n'
LEMMAS = 'Walk,  she HOPE:\r\n\t"it stop" (1,024 × 2)…\u00a0jump!\n\n'


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        ("tabled", "table"),
        ("citying", "city"),
        ("blorfs", "blorf"),
        ("blorfing", "blorf"),
        ("glorbities", "glorbity"),
        ("blorf", "blorf"),
        ("книги", "книги"),
    ],
)
def test_an_unseen_word(sample, word, lemma):
    assert word not in sample.words
    assert sample.lemmatize(word) == sample.explain(word).lexeme.lemma == lemma


@pytest.mark.parametrize(
    ("language", "share"), [(prefixing(25), 1.0), (agglutinative(40), 0.3)], ids=["prefixes", "chains"]
)
def test_an_unseen_form_of_a_known_lexeme(language, share):
    unseen = {own[-1]: lemma for lemma, own in list(language.items())[::5]}
    model = learn({w: n for w, n in attested(language, share).items() if w not in unseen}, jobs=1)
    assert {word: model.lemmatize(word) for word in unseen} == unseen


def test_a_word_is_normalized(english):
    assert english.lemmatize("HOPING") == "hope"


@pytest.mark.parametrize("word", ["", " ", None, 3])
def test_what_is_no_word_is_refused(english, word):
    with pytest.raises(InputError, match="not a word"):
        english.lemmatize(word)


def test_spacing_punctuation_and_capitals_are_kept(english):
    assert english.lemmatize_text(TEXT) == LEMMAS


@given(st.lists(st.integers(0, len(TEXT))))
def test_a_stream_may_be_parted_anywhere(english, places):
    places = sorted(places)
    chunks = [TEXT[a:b] for a, b in zip([0, *places], [*places, None], strict=True)]
    assert "".join(english.lemmatize_stream(chunks)) == LEMMAS


def test_a_stream_answers_before_it_ends(english):
    chunks = iter(["she walked home\n"] * 100_000)
    assert next(filter(None, english.lemmatize_stream(chunks))).startswith("she walk ")
    assert next(chunks, None)
