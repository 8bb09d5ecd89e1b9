"""A model's answers: for unseen words, for running text, and about its reasons."""

from itertools import accumulate, product
from math import prod

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lists import ENGLISH, forms

from linguistica_py import InputError, learn

words = st.sampled_from(ENGLISH) | st.text("abdegins-É", min_size=1, max_size=9)


def test_unseen_words(english):
    assert [english.segment(word) for word in ("blinking", "Unfair", "frowned")] == [
        ("blink", "ing"),
        ("Un", "fair"),
        ("frown", "ed"),
    ]
    found = english.analyze("unwalked")
    assert (found.prefix, found.stem, found.suffix) == ("un", "walk", "ed")
    assert {position.decided_by for position in english.explain("frowned").positions} == {"similar words"}


@given(st.lists(words, min_size=1, max_size=8))
def test_a_word_is_cut_alike_alone_and_among_others(english, batch):
    lines = "".join(english.segment_list(["\n".join(batch)])).splitlines()
    assert lines == [f"{word}\t{' '.join(english.segment(word))}" for word in batch]


@given(words)
def test_confidence_is_above_a_half_exactly_at_the_cuts(english, word):
    cuts = set(accumulate(map(len, english.analyze(word).morphs[:-1])))
    assert {offset for offset, chance in english.confidences(word).items() if chance > 0.5} == cuts


@given(words)
def test_alternatives_are_the_likeliest_of_all_segmentations(english, word):
    chances = list(english.confidences(word).values())
    every = sorted((prod(choice) for choice in product(*((p, 1 - p) for p in chances))), reverse=True)
    found = english.alternatives(word, 6)
    assert found[0][0] == english.segment(word)
    assert [chance for _, chance in found] == pytest.approx([chance for chance in every[:6] if chance > 0])
    assert len({morphs for morphs, _ in found}) == len(found)
    assert {"".join(morphs) for morphs, _ in found} == {word}


def test_running_text_keeps_case_spacing_and_blank_lines(english):
    text = "Bob JUMPED,  too.\r\n\n\t“Walking” is… 42\n"
    assert english.segment_text(text, marker="|").startswith("Bob JUMP|ED,  too.\r\n\n\t“Walk|ing” i")


@given(st.text() | st.lists(words | st.sampled_from(" \n.İ\u0301\u00ad’")).map("".join))
def test_deleting_the_markers_gives_back_any_text(english, text):
    assert english.segment_text(text, marker="\U000f0000").replace("\U000f0000", "") == text.replace(
        "\U000f0000", ""
    )


def test_explain_names_who_decided():
    model = learn(
        [*forms("grand petit joli vert noir fort lourd chaud".split(), ("", "e", "s", "es")), "vert-noir"]
    )
    decided = {p.offset: p.decided_by for p in model.explain("grandes").positions if p.cut}
    assert decided == {5: "pooled evidence", 6: "pooled evidence"}
    assert [p.offset for p in model.explain("vert-noir").positions if p.decided_by == "hyphen"] == [4, 5]


@pytest.mark.parametrize("word", ["", " ", None])
def test_no_word_is_an_error(english, word):
    with pytest.raises(InputError, match="not a word"):
        english.segment(word)
