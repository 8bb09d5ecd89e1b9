"""Threads, for work that runs without the GIL."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Event
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_THREADS = 4  # each task holds its own working memory
_jobs = ContextVar("jobs", default=1)
_abandoned = ContextVar[Event]("abandoned")


def available_cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def threads(jobs: int | None) -> Iterator[None]:
    """Let `spread` use so many threads, or one for each core. Outside this it starts none."""
    token = _jobs.set(jobs or available_cores())
    try:
        yield
    finally:
        _jobs.reset(token)


def spread(task: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """The task's result for each item, in their order."""
    count = min(_jobs.get(), len(items), _MOST_THREADS)
    if count < 2:
        return list(map(task, items))
    return _in_threads(task, items, count)


def in_order(
    executor: Executor, task: Callable[[Item], Result], items: Iterable[Item], window: int
) -> Iterator[Result]:
    """As `Executor.map`, but it takes no more than `window` items ahead of the results."""
    waiting: deque[Future[Result]] = deque()
    try:
        for item in items:
            waiting.append(executor.submit(task, item))
            if len(waiting) >= window:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        for future in waiting:
            future.cancel()


def interruptibly(task: Callable[[], Result]) -> Result:
    """Wait for a task that would hold up Ctrl-C, or swallow it, as the compiler does."""
    return _in_threads(lambda _: task(), [None], 1)[0]


def _in_threads(task: Callable[[Item], Result], items: Sequence[Item], count: int) -> list[Result]:
    over = Event()
    pool = ThreadPoolExecutor(count, initializer=_abandoned.set, initargs=(over,))
    try:
        return list(pool.map(task, items))
    finally:
        over.set()
        pool.shutdown(wait=False, cancel_futures=True)


def stop_if_abandoned() -> None:
    """For a long task to call now and then: it ends once nobody waits for it, as after Ctrl-C."""
    if (over := _abandoned.get(None)) and over.is_set():
        raise CancelledError
