import math
import xml.etree.ElementTree as ET

import numpy as np
import pytest
import typer
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from linguistica_py.cli.studies import truncate as command
from linguistica_py.errors import InputError
from linguistica_py.learning.cuts.generators.truncation import truncation
from linguistica_py.reading.options import Reading
from linguistica_py.studies.clipping.points import from_curves, truncate
from linguistica_py.words.word_counts import WordCounts

LEXICON = ["cerveja", "cervo", "certo", "cedo", "igreja", "loja", "a", "eu"]
SVG = "{http://www.w3.org/2000/svg}"


def predicted(word, sf, pf):
    return from_curves(list(word), np.array(sf), np.array(pf))


def scored(tmp_path, content, **options):
    (tmp_path / "gold.txt").write_bytes(content if isinstance(content, bytes) else content.encode())
    return {s.model: s[1:] for s in truncate(LEXICON, gold=tmp_path / "gold.txt", **options).scores}


def test_the_worked_examples_of_pham_and_lee():
    sf, pf = [8652, 1924, 146, 69, 26, 21, 21, 21, 7], [1, 1, 1, 14, 20, 69, 464, 6461, 52303]
    assert predicted("vagabunda", sf, pf).sf_pf == 5
    assert predicted("vagabunda", sf, pf).sf == 3
    sf, pf = [17191, 4543, 2411, 1025, 759, 63, 5, 1, 1], [1, 1, 1, 11, 29, 1941, 2731, 6510, 50164]
    assert predicted("transação", sf, pf).sf_pf == 5
    sf, pf = [25678, 6153, 2245, 101, 42, 16, 9, 2], [2, 2, 2, 4, 6, 79, 652, 52303]
    assert predicted("preguiça", sf, pf)[1:4] == (4, 7, 6)


def test_curves_that_run_parallel_cross_where_they_stop_doing_so():
    assert predicted("abcdef", [50, 2, 2, 2, 2, 2], [1, 1, 1, 1, 16, 90]).sf_pf == 4


def test_curves_count_distinct_words_and_include_the_letter():
    (word,) = truncate(dict.fromkeys(LEXICON, 7), ["Cerveja"]).words
    assert word.successor_frequencies == (4, 4, 3, 2, 1, 1, 1)
    assert word.predecessor_frequencies == (1, 1, 1, 1, 2, 3, 4)


def plain_crossing(word, words):
    ends = range(len(word))
    sf = [sum(other.startswith(word[: k + 1]) for other in words) for k in ends]
    pf = [sum(other.endswith(word[k:]) for other in words) for k in ends]
    gaps = [math.log(s / p) for s, p in zip(sf, pf, strict=True)]
    k = next((k for k in ends if gaps[k] <= 0), len(word) - 1)
    meeting = k + 1 if k == 0 or gaps[k] > 0 else k + gaps[k - 1] / (gaps[k - 1] - gaps[k])
    return min(math.ceil(meeting - 0.5 - 1e-9), len(word) - 1)


@given(st.sets(st.text("abc", min_size=1, max_size=7), max_size=25))
def test_the_generator_marks_the_letter_nearest_the_crossing(listed):
    words = WordCounts(dict.fromkeys(listed, 1))
    expected = [k == plain_crossing(word, listed) > 0 for word in words for k in range(len(word))]
    assert truncation(words).dtype == np.float32
    assert truncation(words).tolist() == expected


def test_a_word_of_two_letters_keeps_one():
    assert truncate(LEXICON, "eu").words[0][1:4] == (1, 1, 1)


def test_errors_are_attested_less_predicted(tmp_path):
    assert [word.sf_pf for word in truncate(LEXICON, ["cerveja", "cedo"]).words] == [4, 3]
    scores = scored(tmp_path, "cerv|$ej#a\tcerva\nce|d$o\tce\n")
    assert scores["sf_pf"] == (2, 50.0, 1, -1)
    assert scores["foot_left_to_right"] == (2, 50.0, 1, -1)
    assert scores["foot_right_to_left"] == (1, 0.0, 2, -2)


@pytest.mark.parametrize(
    "content",
    [
        "# clipped nouns\n\nTrans|$aç#ão  transa\n",
        'word;clipped\r\n"trans|$aç#ão";"transa"\r\n;\r\n',
        "trans|$ac\u0327#a\u0303o,transa",
        "trans|$aç#ão\ttransa\n".encode("utf-16"),
    ],
)
def test_gold_files_as_people_save_them(tmp_path, content):
    assert scored(tmp_path, content) == scored(tmp_path, "trans|$aç#ão\ttransa\n")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("cerv|eja\nloja\n", r"line 2.*has no \|"),
        ("cerv$eja\nloj|a\n", r"line 1.*has no \|"),
        ("ce|rv|eja\n", "line 1.*more than once"),
        ("|cerveja\n", "line 1.*not between two letters"),
        ("cerveja|\n", "line 1.*not between two letters"),
        ("", "no marked words"),
    ],
)
def test_malformed_gold(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        scored(tmp_path, content)


def test_lengths_are_in_units(tmp_path):
    scores = scored(tmp_path, "ch$ach|a\n", reading=Reading(units=("ch",)))
    assert scores["foot_left_to_right"] == (1, 0.0, 2, 2)


@pytest.mark.parametrize(
    ("words", "message"), [(["vinho"], "not a word of"), (["a"], "two letters"), ([], "no word")]
)
def test_words_that_cannot_be_truncated(words, message):
    with pytest.raises(InputError, match=message):
        truncate(LEXICON, words)


def test_the_plot_draws_both_curves_and_keeps_signs_as_text(tmp_path):
    truncate([*LEXICON, "<a&\x01>"], ["<a&\x01>"], plot=tmp_path / "plot.svg")
    drawing = ET.parse(tmp_path / "plot.svg")
    assert "<a&␁>" in [text.text for text in drawing.iter(f"{SVG}text")]
    assert len(list(drawing.iter(f"{SVG}circle"))) == 10


def test_the_plot_overwrites_no_input_and_is_no_png(tmp_path):
    (listed := tmp_path / "list.svg").write_text("\n".join(LEXICON))
    with pytest.raises(InputError, match="overwrite"):
        truncate(listed, ["loja"], plot=listed)
    with pytest.raises(InputError, match="plots are SVG"):
        truncate(listed, ["loja"], plot=tmp_path / "plot.png")


def test_the_command_prints_stem_lengths(tmp_path):
    (tmp_path / "list.txt").write_text("\n".join(LEXICON))
    app = typer.Typer()
    app.command()(command.truncate)
    result = CliRunner().invoke(app, [str(tmp_path / "list.txt"), "cerveja", "--tsv"])
    assert result.stdout == "word\tsf\tpf\tsf_pf\ncerveja\t5\t4\t4\n"
