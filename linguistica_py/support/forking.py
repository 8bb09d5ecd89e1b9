"""Running Python code on another core, in a copy of this process."""

import os
import pickle
import signal
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Generic, TypeVar

Result = TypeVar("Result")

_THREADS = Path("/proc/self/task")
_PATIENCE = 5.0  # seconds; under a debugger, an ended thread may stay listed


def can_fork() -> bool:
    """Only on Linux, and in a process of one thread: a lock that another thread holds would stay locked."""
    try:
        return len(list(_THREADS.iterdir())) == 1
    except OSError:
        return False


def wait_until_gone(threads: Iterable[int]) -> None:
    """A thread that Python has joined lives on for a moment, and `can_fork` would count it."""
    deadline = time.monotonic() + _PATIENCE
    for thread in threads:
        while os.access(_THREADS / str(thread), os.F_OK) and time.monotonic() < deadline:
            time.sleep(1e-4)


class Fork(Generic[Result]):
    """A task that starts at once. Only its result comes back, so it must change nothing that others need."""

    def __init__(self, task: Callable[[], Result]) -> None:
        self._task, self._child = task, 0
        with suppress(OSError):  # no room for a process or a file
            self._file = os.fdopen(os.memfd_create("result"), "w+b")
            self._child = os.fork() or self._run_and_exit()

    def _run_and_exit(self) -> int:
        try:
            pickle.dump(self._task(), self._file, pickle.HIGHEST_PROTOCOL)
            self._file.flush()
        finally:
            os._exit(0)  # with none of the parent's cleaning up

    def result(self) -> Result:
        """Wait for it. If the copy failed or was killed, the task is run here, where it can raise."""
        if self._child:
            with suppress(EOFError, pickle.UnpicklingError), self._file:
                self._wait()
                self._file.seek(0)
                result: Result = pickle.load(self._file)
                return result
        return self._task()

    def cancel(self) -> None:
        """End the copy, if it still runs."""
        if self._child:
            with suppress(ProcessLookupError), self._file:
                os.kill(self._child, signal.SIGKILL)
                self._wait()

    def _wait(self) -> None:
        with suppress(ChildProcessError):  # a program that ignores SIGCHLD has no children to collect
            os.waitpid(self._child, 0)
        self._child = 0
