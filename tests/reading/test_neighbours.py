"""Which words stand side by side is the same however a text is read, and takes bounded memory."""

import random
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import pairwise
from multiprocessing import get_context

import pytest

from linguistica_py import Reading, count
from linguistica_py.reading import shares
from linguistica_py.reading.text.sample import Sample

_WORDS = ["the", "Été", "cats,", "walk.", "猫", "12", "<b>", "“so”", "a", "dog's"]
_CHANCE = random.Random(0)
LINES = [" ".join(_CHANCE.choices(_WORDS, k=_CHANCE.randint(1, 12))) + "\n" for _ in range(2000)]


def pairs(words):
    names = [*words.words, *words.neighbours.signs]
    return {(names[left], names[right]): n for left, right, n in zip(*words.neighbours.pairs, strict=True)}


def counted(path, text, **options):
    path.write_text(text, "utf-8")
    return count(path, neighbours=True, **options)


def test_words_marks_numbers_and_the_edges_of_lines(tmp_path):
    words = counted(tmp_path / "a.txt", "The cat saw Ann, 1,200 times...\r\nThe <i>cat</i> left")
    tokens = ["", "the", "cat", "saw", "ann", ",", "0", "times", ".", "", "the", "cat", "left", ""]
    assert pairs(words) == Counter(pairwise(tokens))
    capitalized = words.neighbours.tokens[words.neighbours.capitals]
    assert sorted(words.words[token] for token in capitalized) == ["ann", "the", "the"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.conllu", "".join(f"{n}\t{w}" + "\t_" * 8 + "\n" for n, w in enumerate(["Cats", "nap", "!"], 1))),
        ("a.vrt", "<doc>\n<s>\nCats\tN\nnap\tV\n<g/>\n!\tP\n</s>\n</doc>\n"),
        ("a.jsonl", '{"text": "Cats nap!"}\n'),
    ],
)
def test_other_formats_of_running_text(tmp_path, name, text):
    expected = {("", "cats"): 1, ("cats", "nap"): 1, ("nap", "!"): 1, ("!", ""): 1}
    assert pairs(counted(tmp_path / name, text)) == expected
    cut_short = counted(tmp_path / name, text.replace("nap", "do"), reading=Reading(max_tokens=1))
    assert cut_short.neighbours is None


def test_a_list_has_none_and_count_keeps_none_unasked(tmp_path):
    assert counted(tmp_path / "list.txt", "5 cats\n3 dogs\n2 mice\n").neighbours is None
    assert count(["a", "cat"], neighbours=True).neighbours is None
    (tmp_path / "a.txt").write_text("".join(LINES), "utf-8")
    assert count(tmp_path / "a.txt").neighbours is None


def test_any_executor_and_any_order_of_lines(tmp_path, monkeypatch):
    monkeypatch.setattr(shares, "SMALLEST_SHARE", 1000)
    expected = counted(tmp_path / "a.txt", "".join(LINES), jobs=1).neighbours.tokens.tolist()
    assert counted(tmp_path / "a.txt", "".join(LINES[::-1])).neighbours.tokens.tolist() == expected
    for pool in ThreadPoolExecutor(2), ProcessPoolExecutor(1, get_context("spawn")):
        with pool:
            assert (
                count(tmp_path / "a.txt", neighbours=True, executor=pool).neighbours.tokens.tolist()
                == expected
            )


@pytest.mark.parametrize("end", ["\n", " "])
def test_a_full_sample_is_the_same_in_whatever_pieces_it_is_fed(end):
    text = "".join(LINES).replace("\n", end) + "\n"
    whole, fed = Sample(20_000), Sample(20_000)
    whole.add(text)
    for start in range(0, len(text), 777):
        fed.add(text[start : start + 777])
        assert sum(map(len, fed.lines)) <= 30_000
    assert fed.trim() == whole.trim() != []


def test_full_samples_add_up():
    whole, first, second = Sample(20_000), Sample(20_000), Sample(20_000)
    for sample, lines in (whole, LINES), (first, LINES[:300]), (second, LINES[300:]):
        sample.add("".join(lines))
        sample.trim()
    first.merge(second)
    assert first.trim() == whole.trim()
    assert 100 < len(whole.lines) < 300
