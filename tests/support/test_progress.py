"""The estimate of the time left."""

import io
import sys
from types import SimpleNamespace

import pytest

from linguistica_py.support import progress

COSTS = {"first": 1.0, "second": 3.0}


@pytest.fixture
def time(monkeypatch):
    time = SimpleNamespace(now=0.0, perf_counter=lambda: time.now)
    monkeypatch.setattr(progress, "time", time)
    return time


def test_the_estimate_follows_the_pace_of_the_run(time):
    clock = progress.Stages(COSTS)
    clock.begin("reading")
    assert clock.seconds_left() is None
    time.now = 500
    clock.expect(10)
    clock.begin("first")
    time.now += 4
    assert clock.seconds_left() == 36
    time.now += 16  # twice as long as usual
    clock.begin("second")
    assert clock.seconds_left() == 60
    time.now += 90  # overdue
    assert clock.seconds_left() == pytest.approx(10)


def test_a_terminal_is_told_the_time_left(time, monkeypatch):
    terminal = type("Terminal", (io.StringIO,), {"isatty": lambda _: True})()
    monkeypatch.setattr(sys, "stderr", terminal)
    with progress.stages(COSTS, show=True) as clock:
        clock.expect(30)
        clock.begin("first")
    assert "first [00:00, about 02:01 left]" in terminal.getvalue()
