"""Time the counting and marking of running text, and check that word lists are read exactly.

    python benchmarks/counting.py TEXT [--megabytes 200] [--lists LIST...] [--workers N]

TEXT is repeated to the given size, with its letters shifted in each of ten copies so that the vocabulary
is ten times as large. Counting is timed as a whole process, start-up included. With --workers it is
also done on a local Dask cluster, to see what is left for the command itself to do.
"""

import argparse
import os
import string
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from linguistica_py.reading.cluster import connect
from linguistica_py.reading.counting import count
from linguistica_py.reading.files import read_text
from linguistica_py.reading.marking import mark_text
from linguistica_py.reading.tokens import tokenize
from linguistica_py.support.workers import available_cores
from linguistica_py.words.rules import TextRules

COUNT = """
import sys
from linguistica_py.reading.counting import count
words = count(sys.argv[1], jobs=int(sys.argv[2]))
print(len(words), words.counts.sum())
"""


def write_corpus(text: bytes, path: Path, megabytes: int) -> None:
    letters = string.ascii_lowercase.encode()
    copies = [text.translate(bytes.maketrans(letters, letters[n:] + letters[:n])) for n in range(10)]
    with path.open("wb") as file:
        for number in range(-(-megabytes * 10**6 // len(text))):
            file.write(copies[number % len(copies)])


def time_counting(path: Path, jobs: int) -> None:
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", COUNT, path, str(jobs)], stdout=subprocess.PIPE) as process:
        words, tokens = map(int, process.stdout.read().split())
        usage = os.wait4(process.pid, 0)[2]
    wall, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    size = path.stat().st_size / 1e6
    print(
        f"count {size:.0f} MB, {jobs} jobs: {wall:.1f} s, {cpu:.1f} s of CPU, {size / cpu:.0f} MB/s a core, "
        f"peak {usage.ru_maxrss / 1e3:.0f} MB; {words:,} words, {tokens:,} tokens"
    )


def time_cluster(path: Path, workers: int) -> None:
    from distributed import LocalCluster

    options = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(workers, **options) as local, connect(local.scheduler_address) as executor:
        start, cpu = time.perf_counter(), time.thread_time()
        words = count(path, executor=executor)
        wall, cpu = time.perf_counter() - start, time.thread_time() - cpu
    print(
        f"count {path.stat().st_size / 1e6:.0f} MB, {workers} workers: {wall:.1f} s, of which the command "
        f"spent {cpu:.2f} s of CPU adding up; {len(words):,} words, {words.counts.sum():,} tokens"
    )


def time_marking(path: Path) -> None:
    """Every word is cut in the middle, so that the time is the text side's alone."""

    def halves(words):
        return [(word[: len(word) // 2], word[len(word) // 2 :]) if word[1:] else (word,) for word in words]

    start = time.process_time()
    marked = "".join(mark_text(read_text(path), TextRules(), halves, "\0"))
    seconds = time.process_time() - start
    text = "".join(read_text(path))
    if marked.replace("\0", "") != text:
        sys.exit("Deleting the markers does not give back the text.")
    print(f"mark {path.name}: {len(tokenize(text)) / seconds:,.0f} tokens a second of CPU")


def check_list(path: Path) -> None:
    start = time.process_time()
    words = count(path)
    units = len(words.units)
    seconds = time.process_time() - start
    rows = [line.split() for line in path.read_text("utf-8").splitlines()]
    column = all(row[0].isdecimal() for row in rows)
    expected = Counter()
    for row in rows:
        expected[row[column].replace("İ", "i").lower()] += int(row[1 - column])
    if dict(words) != expected:
        sys.exit(f"{path} is not read exactly.")
    print(f"read {path.name}: {len(rows):,} rows exactly, {units:,} units, {seconds:.2f} s of CPU")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("text", type=Path)
    parser.add_argument("--megabytes", type=int, nargs="*", default=[200])
    parser.add_argument("--lists", type=Path, nargs="*", default=[])
    parser.add_argument("--workers", type=int)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        corpus = Path(folder, "corpus.txt")
        for megabytes in arguments.megabytes:
            write_corpus(arguments.text.read_bytes(), corpus, megabytes)
            for jobs in sorted({1, available_cores()}):
                time_counting(corpus, jobs)
            if arguments.workers:
                time_cluster(corpus, arguments.workers)
        write_corpus(arguments.text.read_bytes(), corpus, 50)
        time_marking(corpus)
    time_marking(arguments.text)
    for path in arguments.lists:
        check_list(path)


if __name__ == "__main__":
    main()
