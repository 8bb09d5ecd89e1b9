"""Threads, processes and a cluster all give the counts of one plain pass over the tokens."""

import os
import random
import re
import socket
import subprocess
import sys
from collections import Counter
from concurrent.futures import Executor, ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linguistica_py.errors import InputError
from linguistica_py.reading import cluster, opening, running_text, runs
from linguistica_py.reading.counting import count
from linguistica_py.reading.options import Reading
from linguistica_py.reading.tokens import tokenize
from linguistica_py.words.rules import TextRules

PIECES = [
    *"abÉİ+7'’-—,.\"\u00ad\u0301\u0640\u00a0कि猫。",
    " ",
    " ",
    " ",
    "\n",
    "\r\n",
    "http://",
    "www.",
    "k'",
]
TEXT = "".join(random.Random(0).choices(PIECES, k=40_000))


@pytest.fixture
def corpus(tmp_path, monkeypatch):
    """A small file that is counted in many blocks, as a large one is."""
    monkeypatch.setattr(opening, "CHUNK", 1000)
    monkeypatch.setattr(running_text, "BATCH", 1500)
    monkeypatch.setattr(running_text, "_MERGE_BYTES", 3000)
    monkeypatch.setattr(running_text, "_MAX_RUN_BYTES", 10_000)
    monkeypatch.setattr(running_text, "_PART", re.compile(rb"(?s).{1,100}[^ ]*"))
    monkeypatch.setattr(runs, "_FIRST_ROWS", 16)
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


def test_any_executor(corpus, monkeypatch):
    monkeypatch.setattr(running_text, "PLAIN_BATCHES", 1000)
    with ProcessPoolExecutor(2, get_context("spawn")) as executor:
        assert count(corpus, executor=executor) == Counter(tokenize(TEXT))


def test_a_script_without_a_main_guard(corpus, tmp_path):
    (tmp_path / "script.py").write_text(
        "from linguistica_py.reading import counting, running_text\n"
        "running_text.PLAIN_BATCHES = 0\n"
        "print(len(counting.count('corpus.txt', jobs=2)))\n"
    )
    printed = subprocess.check_output([sys.executable, "script.py"], cwd=tmp_path, text=True)
    assert printed.split() == [str(len(set(tokenize(TEXT))))]


class Interrupting(Executor):
    """Passes work on, and calls `interrupt` when the twentieth block is handed in."""

    def __init__(self, executor, interrupt):
        self.executor, self.interrupt, self.blocks = executor, interrupt, 0

    def submit(self, *task):
        future = self.executor.submit(*task)
        self.blocks += 1
        if self.blocks == 20:
            self.interrupt()
        return future


def test_a_cluster_that_loses_a_worker_and_then_its_scheduler(corpus, monkeypatch, run):
    distributed = pytest.importorskip("distributed")
    psutil = pytest.importorskip("psutil")
    monkeypatch.setattr(running_text, "PLAIN_BATCHES", 1000)
    expected = Counter(tokenize(TEXT))
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    with distributed.LocalCluster(**options) as local:
        with distributed.Client(local) as client:
            worker = psutil.Process(min(client.run(os.getpid).values()))
        with cluster.connect(local.scheduler_address) as executor:
            killing = Interrupting(executor, worker.kill)
            assert count(corpus, executor=killing) == expected
        assert killing.blocks > 20

        printed = run("count", corpus, "--scheduler", local.scheduler_address).stdout
        assert {word: int(n) for n, word in map(str.split, printed.splitlines())} == expected

        monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
        with (
            pytest.raises(InputError, match="stopped counting"),
            cluster.connect(local.scheduler_address) as executor,
        ):
            count(corpus, executor=Interrupting(executor, local.close))


def test_nothing_answers_at_the_address(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        with (
            pytest.raises(InputError, match=f"No Dask scheduler answers at {address}"),
            cluster.connect(address),
        ):
            pass


def test_a_scheduler_without_dask(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match="pip install"), cluster.connect("unused"):
        pass


def test_the_command_under_the_c_locale(run, tmp_path):
    (tmp_path / "é.txt").write_text("Été ta° été", "utf-8")
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    result = run("count", "é.txt", "-", "--letters", "°", stdin="où ÉTÉ", **locale)
    assert (result.returncode, result.stdout) == (0, "3 été\n1 où\n1 ta°\n")


@pytest.mark.parametrize("text", ["a cat", TEXT * 3], ids=["at exit", "midway"])
def test_a_closed_pipe_ends_quietly(text):
    command = [sys.executable, "-m", "linguistica_py", "count", "--format", "text", "-"]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as child:
        child.stdout.close()
        child.stdin.write(text.replace("http://", "").replace("www.", "").encode())
        child.stdin.close()
        assert (child.stderr.read(), child.wait()) == (b"", 141)
