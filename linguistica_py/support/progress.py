"""Showing, and timing, the stages of a run."""

import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from threading import Event, Thread
from typing import Any

from linguistica_py.errors import log

_LONG = 20.0  # seconds; in a run that may take longer, the bar also moves within a stage
_NEARLY = 0.9  # a stage that is overdue is taken to be this far


class Stages:
    """The clock of a run. `costs` has each stage's usual seconds for a unit of work, in order."""

    def __init__(self, costs: Mapping[str, float], bar: Any = None) -> None:
        self._costs, self._bar, self._size = costs, bar, 0
        self._current, self._since = "", time.perf_counter()
        self._usual = self._taken = 0.0  # by the stages that are over
        self._over = Event()
        self._ticker = Thread(target=self._tick, daemon=True)

    def expect(self, size: int) -> None:
        """Say how many units of work there are, once that is known."""
        self._size = size
        if self._bar is not None and size * sum(self._costs.values()) > _LONG:
            self._ticker.start()

    def begin(self, name: str) -> None:
        """End a stage, whose seconds are logged at the debug level, and begin the next."""
        now = time.perf_counter()
        if self._current:
            log.debug("%s: %.2f s", self._current, now - self._since)
        if self._costs.get(self._current):
            self._usual += self._costs[self._current] * self._size
            self._taken += now - self._since
        self._current, self._since = name, now
        self._draw()

    def seconds_left(self) -> float | None:
        """What the rest usually takes, at the pace that this run has kept so far."""
        current, names = self._current, list(self._costs)
        if not self._size or current not in names:
            return None
        pace = self._size * (self._taken / self._usual if self._usual else 1)
        spent = time.perf_counter() - self._since
        own = max(self._costs[current] * pace - spent, spent * (1 / _NEARLY - 1))
        return own + pace * sum(self._costs[name] for name in names[names.index(current) + 1 :])

    def close(self) -> None:
        """Stop drawing."""
        self._over.set()
        if self._ticker.is_alive():
            self._ticker.join()

    def _tick(self) -> None:
        while not self._over.wait(1):
            self._draw()

    def _draw(self) -> None:
        if self._bar is None:
            return
        estimate = ""
        if left := self.seconds_left():
            spent = self._taken + time.perf_counter() - self._since
            self._bar.n, estimate = (
                spent / (spent + left),
                f"about {self._bar.format_interval(left + 1)} left",
            )
        self._bar.set_postfix_str(estimate, refresh=False)
        self._bar.set_description_str(self._current)


@contextmanager
def stages(costs: Mapping[str, float], show: bool) -> Iterator[Stages]:
    """A bar with the time left is drawn if `show` and stderr is a terminal."""
    with ExitStack() as stack:
        bar = None
        if show and sys.stderr.isatty():
            from tqdm import tqdm
            from tqdm.contrib.logging import logging_redirect_tqdm

            shape = "{bar:20} {desc} [{elapsed}{postfix}]"
            bar = stack.enter_context(tqdm(total=1, leave=False, bar_format=shape))
            stack.enter_context(logging_redirect_tqdm([log]))
        clock = Stages(costs, bar)
        stack.callback(clock.close)
        yield clock
        clock.begin("")
