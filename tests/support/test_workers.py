"""Work in threads gives what it gives without them, and ends when nobody waits for it."""

from threading import Barrier, Event, get_ident

import pytest

from linguistica_py.support.workers import spread, stop_if_abandoned, threads


def test_results_keep_the_order_of_the_items():
    together = Barrier(3, timeout=60)

    def square(n):
        together.wait()
        return n * n

    with threads(3):
        assert spread(square, range(6)) == [0, 1, 4, 9, 16, 25]


def test_one_job_starts_no_thread():
    with threads(1):
        assert spread(lambda _: get_ident(), range(3)) == [get_ident()] * 3


def test_a_failure_stops_the_other_tasks():
    started, stopped = Event(), Event()

    def task(fails):
        if fails:
            started.wait(60)
            raise ZeroDivisionError
        started.set()
        try:
            while not stopped.wait(0.001):
                stop_if_abandoned()
        finally:
            stopped.set()

    with threads(2), pytest.raises(ZeroDivisionError):
        spread(task, [True, False])
    assert stopped.wait(60)
