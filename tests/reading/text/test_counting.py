"""Threads, processes and a cluster all give the counts of one plain pass over the tokens."""

import random
import subprocess
import sys
from collections import Counter
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linguistica_py.reading import opening
from linguistica_py.reading.counting import count
from linguistica_py.reading.options import Reading
from linguistica_py.reading.text import running_text, runs
from linguistica_py.reading.tokens import tokenize
from linguistica_py.words.rules import TextRules

PIECES = [
    *"abÉİ+7'’-—,.\"\u00ad\u0301\u0640\u00a0कि猫。",
    " ",
    " ",
    " ",
    ".\n",
    "!\r\n",
    "http://",
    "www.",
    "k'",
]
TEXT = "".join(random.Random(0).choices(PIECES, k=40_000))


@pytest.fixture
def corpus(tmp_path, monkeypatch):
    """A small file that is counted in many blocks, as a large one is."""
    monkeypatch.setattr(opening, "CHUNK", 1000)
    monkeypatch.setattr(running_text, "BATCH", 300)
    (tmp_path / "corpus.txt").write_bytes(TEXT.encode())
    return tmp_path / "corpus.txt"


@given(st.lists(st.text("abé", min_size=1, max_size=4).map(str.encode)), st.integers(1, 9))
def test_distinct_runs(words, weight):
    found, counts = runs.distinct_runs(b"  ".join(words), np.full(len(words), weight))
    assert dict(zip(found.split(), counts.tolist(), strict=True)) == Counter(words * weight)


@pytest.mark.parametrize("settings", [{}, {"case": "turkish", "letters": "+7", "units": ("k'", "b.")}])
@pytest.mark.parametrize(("jobs", "plain_blocks"), [(1, 1000), (1, 0), (3, 0)])
def test_any_number_of_threads(corpus, monkeypatch, jobs, plain_blocks, settings):
    monkeypatch.setattr(running_text, "PLAIN_BATCHES", plain_blocks)
    assert count(corpus, Reading(**settings), jobs=jobs) == Counter(tokenize(TEXT, TextRules(**settings)))


def test_the_first_tokens_across_files(corpus):
    tokens = tokenize(TEXT) * 2
    for limit in (1, 777, len(tokens) // 2 + 5):
        assert count([corpus, corpus], Reading(max_tokens=limit)) == Counter(tokens[:limit])


def test_a_script_without_a_main_guard(corpus, tmp_path):
    (tmp_path / "script.py").write_text(
        "from linguistica_py.reading import counting\n"
        "from linguistica_py.reading.text import running_text\n"
        "running_text.PLAIN_BATCHES = 0\n"
        "print(len(counting.count('corpus.txt', jobs=2)))\n"
    )
    printed = subprocess.check_output([sys.executable, "script.py"], cwd=tmp_path, text=True)
    assert printed.split() == [str(len(set(tokenize(TEXT))))]


def test_the_command_under_the_c_locale(run, tmp_path):
    (tmp_path / "é.txt").write_text("Été ta° été", "utf-8")
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    result = run("count", "é.txt", "-", "--letters", "°", stdin="où ÉTÉ", **locale)
    assert (result.returncode, result.stdout) == (0, "3 été\n1 où\n1 ta°\n")


@pytest.mark.parametrize(
    "text", ["a cat", " ".join(map("".join, product("abcdefghij", repeat=5)))], ids=["at exit", "midway"]
)
def test_a_closed_pipe_ends_quietly(text):
    command = [sys.executable, "-m", "linguistica_py", "count", "--format", "text", "-"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as child:
        child.stdout.close()
        child.stdin.write(text.encode())
        child.stdin.close()
        assert (child.stderr.read(), child.wait()) == (b"", 141)
