"""Threads for the parts of learning that run without the GIL."""

import os
from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor
from threading import Event
from typing import Self, TypeVar

Result = TypeVar("Result")


class Workers:
    """A pool whose tasks give up soon after its `with` statement is left, as by Ctrl-C."""

    def __init__(self, jobs: int | None = None) -> None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self._pool = ThreadPoolExecutor(jobs or cores)
        self._stopping = Event()

    def start(self, task: Callable[[], Result]) -> Callable[[], Result]:
        """Queue a task, and return what waits for its result."""
        return self._pool.submit(task).result

    def stop_if_asked(self) -> None:
        """For a long task to call now and then."""
        if self._stopping.is_set():
            raise CancelledError

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stopping.set()
        self._pool.shutdown(cancel_futures=True)
