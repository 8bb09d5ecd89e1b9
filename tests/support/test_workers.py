"""Forked tasks. Each test has a process of its own, since only one with a single thread forks."""

import os
import subprocess
import sys
import textwrap

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="other systems use threads")

START = """
import os, signal, threading, time
from linguistica_py.support.workers import Workers
parent = os.getpid()
"""


def printed(program):
    command = [sys.executable, "-c", START + textwrap.dedent(program)]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, env=environment, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_it_forks_only_where_that_is_safe_and_was_asked_for():
    assert printed("""
        def elsewhere(*arguments):
            with Workers(*arguments) as workers:
                print(workers.start(os.getpid)() != parent)
        elsewhere(2, 100), elsewhere(1, 100), elsewhere(2), elsewhere(2, 10**6)
        threading.Thread(target=time.sleep, args=[60], daemon=True).start()
        elsewhere(2, 100)
    """) == ["True", "False", "False", "False", "False"]


def test_the_threads_of_a_closed_pool_do_not_stop_the_next_from_forking():
    assert printed("""
        refused = 0
        for _ in range(1000):
            with Workers(2) as workers:
                workers.start(os.getpid), workers.start(os.getpid)()
            refused += not Workers(2, 100).forks
        print(refused)
    """) == ["0"]


def test_a_task_that_fails_or_is_killed_is_run_again_in_the_parent():
    assert printed("""
        with Workers(2, 100) as workers:
            print(workers.start(lambda: os.getpid() == parent or os.kill(os.getpid(), signal.SIGKILL))())
            try:
                workers.start(lambda: 1 / 0)()
            except ZeroDivisionError:
                print("raised")
    """) == ["True", "raised"]


def test_no_process_outlives_its_pool():
    assert printed("""
        with Workers(2, 100) as workers:
            workers.start(lambda: time.sleep(1000))
        try:
            os.wait()
        except ChildProcessError:
            print("none")
    """) == ["none"]


def test_forking_changes_no_file_with_processes_or_without(tmp_path):
    assert printed(f"""
        from pathlib import Path
        from linguistica_py import count, learn
        from linguistica_py.learner import SAMPLE
        plain = [word for word, _ in count(SAMPLE).most_common(1500)]
        infixed = plain + [word[0] + "um" + word[1:] for word in plain if word[0] not in "aeiou"]
        forks = []
        os.register_at_fork(after_in_parent=lambda: forks.append(1))
        for words in plain, infixed:
            files = []
            for jobs in 1, 2:
                folder = Path({str(tmp_path)!r}, f"{{len(words)}}-{{jobs}}")
                forks.clear()
                model = learn(words, output=folder, jobs=jobs)
                files.append({{file.name: file.read_bytes() for file in folder.iterdir()}})
            print(bool(forks), files[0] == files[1], "infix" in [r[0] for r in model.table("processes").rows])
    """) == ["True", "True", "False", "True", "True", "True"]


def test_a_first_run_compiles_in_two_processes_and_learns_the_same(tmp_path):
    assert printed(f"""
        os.environ["NUMBA_CACHE_DIR"] = {str(tmp_path)!r}
        from linguistica_py import count, learn
        from linguistica_py.learner import SAMPLE
        from linguistica_py.learning.cuts.generators.sampler import sweep
        from linguistica_py.learning.signatures.ledger import try_moves
        words = dict(count(SAMPLE).most_common(1500))
        first = learn(words, jobs=2)
        print(sweep.stats.cache_hits.total(), try_moves.stats.cache_misses.total())
        print(first.signatures == learn(words, jobs=1).signatures)
    """) == ["0", "0", "True"]
