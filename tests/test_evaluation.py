"""Boundary scores, against a worked example and against morphoeval."""

import io
from itertools import pairwise, permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from linguistica_py import InputError, evaluate
from linguistica_py.evaluation import evaluate_lexemes

GOLD = {"walkers": [["walk", "er", "s"], ["walker", "s"]], "close": [["close"]], "unkind": [["un", "kind"]]}
PREDICTED = {"walkers": ["walker", "s"], "close": ["clos", "e"], "unkind": ["unkind"], "other": ["o", "ther"]}


def test_worked_example():
    found = evaluate(PREDICTED, GOLD)
    assert (found.words, found.all_cuts.precision, found.all_cuts.recall, found.all_cuts.f1) == (
        3,
        50,
        50,
        50,
    )
    assert (found.by_word.precision, found.by_word.recall) == pytest.approx((200 / 3, 200 / 3))
    assert [(m.kind, m.cut, m.examples) for m in found.mistakes] == [
        ("extra", "-e", ("clos e (close)",)),
        ("missed", "un-", ("unkind (un kind)",)),
    ]


@st.composite
def scored_words(draw):
    def cut(word):
        cuts = sorted(draw(st.sets(st.integers(0, len(word)))) | {0, len(word)})
        return [word[a:b] for a, b in pairwise(cuts)]

    words = [*draw(st.sets(st.text("abc", min_size=1, max_size=6), max_size=8)), "word"]
    return {w: cut(w) for w in sorted(words)}, {
        w: [cut(w) for _ in range(draw(st.integers(1, 3)))] for w in sorted(words)
    }


@given(scored_words())
def test_by_word_is_morphoevals_bpr(pair):
    morphoeval = pytest.importorskip("morphoeval")

    def read(words):
        lines = [
            f"{word}\t{', '.join(map(' '.join, alternatives))}\n" for word, alternatives in words.items()
        ]
        return morphoeval.AnalysisSet.from_file(io.StringIO("".join(lines)))

    predicted, gold = pair
    precision, recall = morphoeval.bpr(
        read(gold), read({word: [morphs] for word, morphs in predicted.items()})
    )
    found = evaluate(predicted, gold).by_word
    assert (found.precision, found.recall) == pytest.approx((100 * precision, 100 * recall))


def test_case_does_not_matter_and_missing_words_are_reported(caplog):
    found = evaluate({"walked": ["walk", "ed"]}, {"Walked": ["Walk", "ed"], "cats": ["cat", "s"]})
    assert (found.all_cuts.precision, found.all_cuts.recall) == (100, 50)
    assert "1 of the 2 gold words, such as “cats”" in caplog.text


@pytest.mark.parametrize(
    ("predicted", "message"), [({"dog": ["dog"]}, "No word of"), ({"close": ["clo"]}, "not spell")]
)
def test_bad_predictions(predicted, message):
    with pytest.raises(InputError, match=message):
        evaluate(predicted, GOLD)


@pytest.mark.parametrize("other", ["utf-8", "utf-16", "cp866"])
def test_a_named_code_page_spares_the_file_that_is_in_unicode(tmp_path, other):
    (tmp_path / "gold").write_text("книгу\tкниг у\n", "cp866")
    (tmp_path / "predicted").write_text("книгу\tкниг у\n", other)
    assert evaluate(tmp_path / "predicted", tmp_path / "gold", encoding="cp866").all_cuts.f1 == 100


TREEBANK = "".join(
    "\t".join([*row.split(), *"_" * 7]) + "\n"
    for row in [
        "1 Saw see",
        "2 sees see",
        "3 saw saw",
        "4 saws saw",
        "5 . .",
        "6-7 del _",
        "6 de de",
        "7 el el",
    ]
)


@pytest.mark.parametrize(
    "gold", [TREEBANK, "see\tsaw\tV;PST\nsee\tsees\tV;3\nsaw\tsaw\tN;SG\nsaw\tsaws\tN;PL\n"]
)
def test_lexemes_where_a_word_has_two_lemmas(tmp_path, gold):
    (tmp_path / "gold").write_text(gold)
    found = evaluate_lexemes({"saw": "saw", "saws": "saw", "sees": "se"}, tmp_path / "gold")
    assert (found.words, found.lexemes, found.best_match.precision, found.best_match.recall) == (
        3,
        2,
        100,
        75,
    )
    assert found.exact_lemmas == pytest.approx(200 / 3)


@given(st.lists(st.tuples(st.sampled_from("abcd"), st.sampled_from("abcd")), min_size=1))
def test_the_best_match_is_the_best_of_all_pairings(lemmas):
    gold, predicted = ({f"w{n}": pair[side] for n, pair in enumerate(lemmas)} for side in (0, 1))
    best = max(sum(map(lemmas.count, zip("abcd", order, strict=True))) for order in permutations("abcd"))
    assert evaluate_lexemes(predicted, gold).best_match.f1 == pytest.approx(100 * best / len(lemmas))


def test_a_gold_without_lemmas(tmp_path):
    (tmp_path / "gold").write_text("cats\tcat s\n")
    with pytest.raises(InputError, match="has no word with a lemma"):
        evaluate_lexemes({"cats": "cat"}, tmp_path / "gold")
