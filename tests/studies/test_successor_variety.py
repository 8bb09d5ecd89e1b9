import math
import xml.etree.ElementTree as ET
from collections import Counter
from itertools import product
from statistics import mean

import numpy as np
import pytest
import typer
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from linguistica_py.cli.studies import cuts as command
from linguistica_py.errors import InputError
from linguistica_py.learning.cuts.generators.variety import variety, variety_peaks
from linguistica_py.studies.variety.criteria import HaferWeissEntropy, HaferWeissVariety, Labels, Threshold
from linguistica_py.studies.variety.measures import Gaps
from linguistica_py.studies.variety.profiles import cut_profiles
from linguistica_py.words.word_counts import WordCounts

FIGURE_1 = ["read", "readable", "reading", "real", "write", "writing", "writer", "working"]
ENGLISH = ["walk", "jump", "climb", "shout", "paint", "farm", "add"], ["", "s", "ed", "ing"]
TURKISH = ["kitap", "okul", "yol", "masal", "orman", "dal"], ["", "lar", "ca", "sız"]

word_lists = st.sets(st.text("abc", min_size=2, max_size=6), min_size=1, max_size=20)


def language(tmp_path, name, stems, suffixes):
    pairs = list(product(stems, suffixes))
    (tmp_path / name).write_text("".join(f"{a}{b}\t{a} {b}\n" for a, b in pairs), "utf-8")
    return [a + b for a, b in pairs], tmp_path / name


def gaps_with(**columns):
    return Gaps([], {name: np.array(values, float) for name, values in columns.items()}, {})


def invoke(tmp_path, *arguments):
    (tmp_path / "list.txt").write_text("\n".join(FIGURE_1))
    app = typer.Typer()
    app.command()(command.cuts)
    return CliRunner().invoke(app, [str(tmp_path / "list.txt"), *arguments], catch_exceptions=False).stdout


def test_figure_1_of_coltekin():
    (word,) = cut_profiles(FIGURE_1, ["reading"]).words
    assert word.measures["sv"][:-1] == (2, 1, 1, 2, 3, 1, 1)
    assert word.measures["pv"][:-1] == (1, 1, 1, 1, 3, 1, 1)
    assert word.morphs["sv_peak"] == word.morphs["sv_or_pv_peak"] == ("rea", "d", "ing")
    assert word.morphs["pv_peak"] == word.morphs["sv_and_pv_peak"] == ("read", "ing")


def test_entropy_tells_apart_what_variety_does_not():
    even = cut_profiles(["xa", "xb"], "xa").words[0].measures
    skewed = cut_profiles(["xa", "xbc", "xbd", "xbe", "xbf"], "xa").words[0].measures
    assert even["sv"][1] == skewed["sv"][1] == 2
    assert (even["se"][1], skewed["se"][1]) == pytest.approx((1, 0.7219), abs=1e-4)


def plain(beginning, words):
    following = Counter(word[len(beginning) :][:1] for word in words if word.startswith(beginning))
    total = following.total()
    return {
        "v": len(following),
        "e": sum(n / total * math.log2(total / n) for n in following.values()),
        "f": total,
    }


@given(word_lists)
def test_measures_agree_with_plain_counting(listed):
    profile = cut_profiles(listed, max(listed)).words[0]
    for side, step in (("s", 1), ("p", -1)):
        word, words = profile.word[::step], [other[::step] for other in listed]
        for k, kind in product(range(len(word) + 1), "vef"):
            value = plain(word[:k], words)[kind]
            assert profile.measures[side + kind][::step][k] == pytest.approx(value)
            if kind != "f":
                usual = mean(plain(other[:k], words)[kind] for other in words if len(other) >= k)
                ratio = value / usual if usual else 1
                assert profile.measures[f"{side}{kind}_norm"][::step][k] == pytest.approx(ratio)
                assert 2 ** profile.measures[f"{side}{kind}_log"][::step][k] == pytest.approx(ratio)


@given(st.sets(st.text("abc", min_size=1, max_size=6), max_size=20))
def test_the_generator_scores_only_the_inside_of_words(listed):
    words = WordCounts(dict.fromkeys(listed, 1))
    scores = variety(words)
    assert scores.dtype == np.float32
    assert ((scores >= 0) & (scores <= (words.before > 0))).all()
    assert not variety_peaks(words)[words.before == 0].any()


@pytest.mark.parametrize("step", [1, -1])
def test_the_generator_finds_suffixes_and_prefixes_alike(step):
    stems = ["walk", "jump", "shout", "climb"]
    pairs = [(stem[::step], affix[::step])[::step] for stem in stems for affix in ("ed", "ing", "s")]
    words = WordCounts({a + b: 1 for a, b in pairs})
    scores, peaks = variety(words), variety_peaks(words)
    for a, b in pairs:
        own = words.owner == words.index[a + b]
        assert np.flatnonzero(peaks[own]).tolist() == [len(a)] == [scores[own].argmax()]


def test_hafer_and_weiss_on_the_celex_counts_of_reading():
    sv, pv = [27, 16, 27, 10, 10, 2, 2, 4], [7, 5, 16, 10, 25, 5, 13, 28]
    cuts = HaferWeissVariety()(gaps_with(sv=sv, pv=pv, left_is_word=[0, 0, 0, 0, 1, 0, 0, 1]))
    assert np.flatnonzero(cuts[:-1]).tolist() == [4]
    gaps = gaps_with(sv=[1, 1, 2, 3], pv=[5, 6, 18, 18], left_is_word=[1, 1, 0, 0])
    assert HaferWeissVariety()(gaps).tolist() == [False, True, False, True]


def test_hafer_and_weiss_ask_less_after_a_certain_letter():
    gaps = gaps_with(
        se=[0, 0.9, 0.9, 0.9, 1.1, 1.1], pe=[0, 0, 0.9, 0.9, 3.1, 3], left_is_word=[0, 0, 0, 1, 0, 0]
    )
    assert HaferWeissEntropy()(gaps).tolist() == [False, True, False, True, True, False]


@given(
    st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4), st.booleans()), max_size=20),
    st.sampled_from([(("sv",), "and"), (("sv", "pv"), "and"), (("sv", "pv"), "or")]),
)
def test_tuned_thresholds_are_the_best_of_all(rows, shape):
    sv, pv, cut = map(np.array, zip((2, 2, True), *rows, strict=True))
    gaps, (names, join) = gaps_with(sv=sv, pv=pv), shape

    def f1(rule):
        return (rule(gaps) & cut).sum() / (rule(gaps).sum() + cut.sum())

    tuned = Threshold(dict.fromkeys(names, 0), join).tuned(gaps, Labels(cut, ~cut))
    every = product(range(-1, 5), repeat=len(names))
    assert f1(tuned) == max(f1(Threshold(dict(zip(names, limits, strict=True)), join)) for limits in every)


def test_a_threshold_of_the_users():
    for limit, morphs in ((1, ("rea", "d", "ing")), (2, ("read", "ing")), (3, ("reading",))):
        assert cut_profiles(FIGURE_1, "reading", thresholds={"sv": limit}).words[0].morphs["sv"] == morphs


def test_the_classifier_carries_over_to_another_language(tmp_path):
    english, english_gold = language(tmp_path, "eng", *ENGLISH)
    turkish, turkish_gold = language(tmp_path, "tur", *TURKISH)
    found = cut_profiles(turkish, "okullar", train=english_gold, train_input=english, gold=turkish_gold)
    assert found.words[0].morphs["classifier"] == ("okul", "lar")
    assert found.scores[-1] == ("classifier", 100, 100, 100)


def test_gold_words_join_the_list_and_take_their_nearest_alternative(tmp_path):
    (tmp_path / "gold").write_text("Reading\tRe ad ing, Read ing\nworker\twork er\n")
    found = cut_profiles(FIGURE_1, "worker", gold=tmp_path / "gold", thresholds={"sv": 2})
    assert found.words[0].measures["sf"][4] == 2
    assert found.scores[0] == pytest.approx(("sv", 100, 50, 200 / 3))


@pytest.mark.parametrize(
    ("option", "morphs", "message"), [("gold", "read", "cuts no word"), ("train", "r e a d", "cannot teach")]
)
def test_gold_that_is_all_of_one_kind(tmp_path, option, morphs, message):
    (tmp_path / "gold").write_text(f"read\t{morphs}\n")
    with pytest.raises(InputError, match=message):
        cut_profiles(FIGURE_1, "read", **{option: tmp_path / "gold"})


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["reads"], r"not a word of .*list\.txt"),
        (["a"], "two letters"),
        ([], "no word to measure"),
        (["read", "--threshold", "sv"], "Write it as sv=5"),
        (["read", "--threshold", "sv=nan"], "finite"),
        (["read", "--threshold", "vs=2"], "Choose from sv, pv"),
        (["read", "--train-input", "other.txt"], "with --train"),
    ],
)
def test_bad_requests(tmp_path, arguments, message):
    with pytest.raises(InputError, match=message):
        invoke(tmp_path, *arguments)


def test_the_command_prints_a_row_for_each_position(tmp_path):
    header, *rows = (line.split("\t") for line in invoke(tmp_path, "reading", "--tsv").splitlines())
    row = dict(zip(header, rows[4], strict=True))
    assert [row[name] for name in ("position", "left", "right", "sv", "pf")] == ["4", "read", "ing", "3", "3"]
    assert "sv_and_pv_peak" in row["cut_by"].split()
    assert rows[0][-1] == rows[7][-1] == ""


def test_the_command_prints_curves_and_cuts_and_draws_them(tmp_path):
    printed = invoke(tmp_path, "reading", "--plot", str(tmp_path / "plot.svg"))
    lines = [" ".join(line.split()) for line in printed.splitlines()]
    assert {"sv 2 1 1 2 3 1 1 1", "pv_peak read ing pv rises"} <= set(lines)
    tips = [tip.text for tip in ET.parse(tmp_path / "plot.svg").iter("{http://www.w3.org/2000/svg}title")]
    assert tips[:8] == [f"successor: {n}" for n in (2, 1, 1, 2, 3, 1, 1, 1)]
