"""Workers read the files that they can see, and the counts and messages are those of one process."""

import gzip
import json
import os
import random
import socket
import sys
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import pytest

from linguistica_py.errors import InputError
from linguistica_py.reading import cluster, shares
from linguistica_py.reading.counting import count
from linguistica_py.reading.options import Reading

WORDS = ["Été ", "walkers ", "walk-\ners ", "har-\r\nbour ", "cat's\n", "<b class='a b'>", "猫 ", "&amp; "]
TEXT = "".join(random.Random(0).choices(WORDS, k=8000))
RECORDS = [{"id": f"doc{n}", "text": TEXT[n * 200 : n * 200 + 200]} for n in range(200)]
LINES = "".join(json.dumps(record, ensure_ascii=False) + "\n" for record in RECORDS)
FILES = {
    "plain.txt": TEXT.encode(),
    "wide.txt": TEXT.encode("utf-16"),
    "packed.gz": gzip.compress(TEXT.encode()),
    "one-line.txt": "été cats ".encode() * 3000,
    "late-code-page.txt": b"the cats walked\n" * 70_000 + "l'élève a déjà mangé\n".encode("cp1252"),
    "stray-byte.txt": TEXT.encode() + b" dam\xffaged",
    "records.jsonl": LINES.encode(),
    "array.json": json.dumps(RECORDS, indent=1).encode(),
    "list.txt": "".join(f"{n * 7 % 100 + 1} w{n}\n" for n in range(2000)).encode(),
}


@pytest.fixture(autouse=True)
def small_shares(monkeypatch):
    monkeypatch.setattr(shares, "SMALLEST_SHARE", 1000)


@pytest.fixture
def corpus(tmp_path):
    (tmp_path / "corpus.txt").write_bytes(TEXT.encode())
    return tmp_path / "corpus.txt"


class Watching(Executor):
    """Passes work on, notes whether any was text, and calls `interrupt` when the fifth task is handed in."""

    width = 4

    def __init__(self, executor, interrupt=lambda: None):
        self.executor, self.interrupt, self.tasks, self.sent_text = executor, interrupt, 0, False

    def submit(self, function, *arguments):
        future = self.executor.submit(function, *arguments)
        self.tasks += 1
        self.sent_text |= isinstance(arguments[0], str)
        if self.tasks == 5:
            self.interrupt()
        return future


def counted_both_ways(source, caplog, reading=None):
    expected, said = count(source, reading), caplog.messages
    caplog.clear()
    with ThreadPoolExecutor(2) as threads:
        workers = Watching(threads)
        assert count(source, reading, executor=workers) == expected
    return workers, said


@pytest.mark.parametrize("name", FILES)
def test_every_kind_of_file(tmp_path, caplog, name):
    (tmp_path / name).write_bytes(FILES[name])
    workers, said = counted_both_ways(tmp_path / name, caplog)
    assert workers.sent_text == (name == "late-code-page.txt")
    if name in ("plain.txt", "records.jsonl"):
        assert workers.tasks > 10 and caplog.messages == said


def test_parquet_by_its_row_groups(tmp_path, caplog):
    pyarrow, parquet = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.parquet")
    parquet.write_table(pyarrow.Table.from_pylist(RECORDS), tmp_path / "a.parquet", row_group_size=20)
    workers, said = counted_both_ways(tmp_path / "a.parquet", caplog)
    assert workers.tasks > 3 and not workers.sent_text and caplog.messages == said


def test_a_folder_of_small_files(tmp_path, caplog):
    for number in range(40):
        (tmp_path / f"{number}.txt").write_text(RECORDS[number]["text"], "utf-8")
    (tmp_path / "paper.pdf").write_bytes(b"%PDF-1.4")
    workers, said = counted_both_ways(tmp_path, caplog, Reading(case="keep"))
    assert 1 < workers.tasks < 40 and not workers.sent_text and caplog.messages == said


def test_a_fault_that_a_worker_finds(tmp_path):
    (tmp_path / "a.jsonl").write_text(LINES * 8 + '{"text": oops}\n' + LINES, "utf-8")
    with ThreadPoolExecutor(2) as threads, pytest.raises(InputError, match=r"a\.jsonl \(from byte .*damaged"):
        count(tmp_path / "a.jsonl", executor=threads)


def test_workers_that_see_another_file_are_sent_the_text(corpus, caplog):
    expected = count(corpus)
    with ThreadPoolExecutor(1) as threads:
        workers = Watching(threads, lambda: os.utime(corpus, (0, 0)))
        assert count(corpus, executor=workers) == expected
    assert workers.sent_text and "cannot be read by the workers" in caplog.text


def test_worker_processes(corpus, caplog):
    with ProcessPoolExecutor(2, get_context("spawn")) as executor:
        found = count(corpus, executor=executor)
    assert "read as running text" in caplog.text
    assert found == count(corpus)


def test_a_cluster_that_loses_a_worker_and_then_its_scheduler(corpus, monkeypatch, run):
    distributed = pytest.importorskip("distributed")
    psutil = pytest.importorskip("psutil")
    expected = count(corpus, neighbours=True)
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
            killing = Watching(executor, worker.kill)
            found = count(corpus, executor=killing, neighbours=True)
        assert found == expected and found.neighbours.tokens.tolist() == expected.neighbours.tokens.tolist()
        assert killing.tasks > 10 and not killing.sent_text

        printed = run("count", corpus, "--scheduler", local.scheduler_address).stdout
        assert {word: int(n) for n, word in map(str.split, printed.splitlines())} == expected

        monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
        with (
            pytest.raises(InputError, match="stopped counting"),
            cluster.connect(local.scheduler_address) as executor,
        ):
            count(corpus, executor=Watching(executor, local.close))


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
