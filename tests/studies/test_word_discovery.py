import math
import random
import unicodedata
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
import typer
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from linguistica_py.cli.studies import discover as command
from linguistica_py.errors import InputError
from linguistica_py.reading.counting import count
from linguistica_py.studies.word_discovery.discovery import discover_words
from linguistica_py.studies.word_discovery.parsing import Entries
from linguistica_py.studies.word_discovery.search import Text, merge_gain, search, without_phrases

WORDS = ["river", "stone", "bright", "walks", "under", "cloud", "seven", "fox", "quietly", "jumps"]


def sentences(words=WORDS, lines=300):
    draw = random.Random(0)
    return [" ".join(draw.choices(words, k=6)) for _ in range(lines)]


def unspaced(lines):
    return [line.replace(" ", "") for line in lines]


def as_text(lines):
    _, units = np.unique(list("".join(lines)), return_inverse=True)
    return Text(units.astype(np.int32), np.cumsum([0, *map(len, lines)]))


def pieces(lines, tokens):
    whole = "".join(lines)
    return [whole[a:b] for a, b in pairwise([*np.flatnonzero(tokens >= 0), len(whole)])]


def corpus_bits(tokens):
    return sum(n * math.log2(len(tokens) / n) for n in Counter(tokens).values())


def test_the_words_of_a_small_language_come_back():
    found = discover_words(unspaced(sentences()))
    assert list(found.lines) == sentences()
    assert all(later < earlier for earlier, later in pairwise(found.bits))


def test_the_gain_of_merging_t_and_h_is_that_of_goldsmiths_appendix():
    text = "thismeansthatthehatfitsthem"
    n, t, h, th = len(text), text.count("t"), text.count("h"), text.count("th")
    gain = merge_gain(n, np.array([t]), np.array([h]), np.array([th]), np.array([False]))[0]
    by_formula = -n * math.log2((n - th) / n) + t * math.log2((t - th) / t) + h * math.log2((h - th) / h)
    by_formula += th * math.log2(th * (n - th) / ((t - th) * (h - th)))
    assert gain == pytest.approx(by_formula)
    assert gain == pytest.approx(corpus_bits(text) - corpus_bits(text.replace("th", "þ")))


def test_the_gain_of_merging_a_doubled_letter():
    gain = merge_gain(9, np.array([5]), np.array([5]), np.array([2]), np.array([True]))[0]
    assert gain == pytest.approx(corpus_bits("oobooxoyz") - corpus_bits("ObOxoyz"))


def test_the_total_is_the_documented_description_length():
    lines = unspaced(sentences(lines=60))
    parse, history = search(as_text(lines))
    tokens, letters = pieces(lines, parse.tokens), Counter("".join(lines))
    entries = {*tokens, *letters}
    lexicon = -math.log2(math.factorial(len(entries)))
    for entry in entries:
        lexicon -= math.log2((5 / 6) ** (len(entry) - 1) / 6)
        lexicon -= sum(math.log2(letters[letter] / letters.total()) for letter in entry)
    assert history[-1] == pytest.approx(lexicon + corpus_bits(tokens))
    assert "rive" not in entries  # steps on the way to a word stop paying


def cheapest(text, bits):
    starts = [entry for entry in bits if text.startswith(entry)]
    return min(bits[entry] + cheapest(text[len(entry) :], bits) for entry in starts) if text else 0


@given(
    st.text("ab", min_size=1, max_size=10),
    st.dictionaries(st.text("ab", min_size=1, max_size=4), st.integers(1, 20)),
)
def test_the_parse_is_the_cheapest_of_all(text, bits):
    bits = {"a": 6, "b": 7} | bits
    entries = Entries(bits)
    units = np.array(["ab".index(letter) for letter in text], np.int32)
    tokens = entries.parse(units, np.array([0, len(text)]), entries.words.counts * 1.0)
    assert sum(bits[piece] for piece in pieces([text], tokens)) == cheapest(text, bits)


def test_a_frequent_phrase_pays_and_is_still_two_words():
    lines = unspaced(sentences([*WORDS, "of", "the", "of the"]))
    text = as_text(lines)
    parse, _ = search(text)
    assert "ofthe" in pieces(lines, parse.tokens)
    assert set(pieces(lines, without_phrases(text, parse))) == {*WORDS, "of", "the"}


@given(st.lists(st.text("abAİ é\u0301\u00ad'-.1\t中क्ि", max_size=30), max_size=6))
def test_nothing_changes_but_for_new_spaces(lines):
    lines = [*lines, "x"]
    for before, after in zip(lines, discover_words(lines).lines, strict=True):
        assert before.replace(" ", "") == after.replace(" ", "")
        rest = iter(after)
        assert all(character in rest for character in before)


def test_case_punctuation_hyphens_and_addresses_stay():
    line = "RiverSTONE,fox-cloud 1999 http://example.org/riverstone underseven."
    found = discover_words([line, "", *unspaced(sentences())])
    assert found.lines[:2] == ("River STONE,fox-cloud 1999 http://example.org/riverstone under seven.", "")


def test_accents_and_declared_units_stay_whole_in_a_long_line():
    line = unicodedata.normalize("NFD", "".join(random.Random(0).choices(["é", "ngh", "a", "o", "ü"], k=900)))
    for word in discover_words([line], units=("ngh",)).lines[0].split():
        assert word[0] in "enaou"


def test_an_undecoded_byte_stays_inside_its_word():
    assert discover_words(["foxri\ufffder", *unspaced(sentences())]).lines[0].split().count("\ufffd") == 0


def test_han_characters():
    lines = sentences(["我们", "喜欢", "学习", "语言", "今天", "图书馆", "的"])
    assert list(discover_words(unspaced(lines)).lines) == lines


def test_the_order_of_the_lines_does_not_matter():
    lines = unspaced(sentences(lines=12))
    assert discover_words(lines).lines == discover_words(lines[::-1]).lines[::-1]


def test_one_letter_repeated():
    assert discover_words(["a" * 5000]).lines[0].replace(" ", "") == "a" * 5000


@pytest.mark.parametrize(
    ("content", "message"), [("", "no letters"), ("12 + 3\n", "no letters"), (None, "no such")]
)
def test_files_without_text(tmp_path, content, message):
    if content is not None:
        (tmp_path / "text.txt").write_text(content)
    with pytest.raises(InputError, match=f"text.txt.*{message}"):
        discover_words(tmp_path / "text.txt")


def test_the_commands_output_is_a_corpus(tmp_path):
    app = typer.Typer()
    app.command()(command.discover_words)
    result = CliRunner().invoke(app, ["-"], input="\r\n".join(unspaced(sentences())))
    (tmp_path / "spaced.txt").write_text(result.stdout)
    assert dict(count(tmp_path / "spaced.txt")) == Counter(" ".join(sentences()).split())
