"""Other cores: threads for work that runs without the GIL, and forked processes for the rest."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from threading import Event, get_native_id
from typing import Self, TypeVar

from linguistica_py.support.forking import Fork, can_fork, wait_until_gone

Item = TypeVar("Item")
Result = TypeVar("Result")

# A forked process soon has its own copy of every string that it looks at. Longer lists have no room for that.
MANY_WORDS = 250_000
_PARTS_AT_ONCE = 4


class Workers:
    """A pool whose tasks give up soon after its `with` statement is left, as by Ctrl-C.

    Given the size of the word list that its tasks are about, it forks instead where that is safe and pays.
    """

    def __init__(self, jobs: int | None = None, words: int | None = None) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self.jobs = jobs = jobs or cores or 1
        self.forks = jobs > 1 and words is not None and words <= MANY_WORDS and can_fork()
        self._threads = threads = list[int]()
        self._pool = ThreadPoolExecutor(jobs, initializer=lambda: threads.append(get_native_id()))
        self._stopping = Event()
        self._forked = ExitStack()

    def start(self, task: Callable[[], Result]) -> Callable[[], Result]:
        """Queue a task, and return what waits for its result. That may be called once."""
        if not self.forks:
            return self._pool.submit(task).result
        fork = Fork(task)
        self._forked.callback(fork.cancel)
        return fork.result

    def stop_if_asked(self) -> None:
        """For a long task to call now and then."""
        if self._stopping.is_set():
            raise CancelledError

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stopping.set()
        self._forked.close()
        self._pool.shutdown(cancel_futures=True)
        wait_until_gone(self._threads)


def spread(task: Callable[[Item], Result], items: Sequence[Item], jobs: int | None) -> list[Result]:
    """The task's result for each item, which is a part of some work that is too large for memory at once."""
    jobs = min(Workers(jobs).jobs, len(items), _PARTS_AT_ONCE)
    if jobs < 2:
        return list(map(task, items))
    with Workers(jobs) as workers:
        return [wait() for wait in [workers.start(partial(task, item)) for item in items]]
