"""Counting on a Dask cluster."""

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

from linguistica_py.errors import InputError, log

Result = TypeVar("Result")

# A live scheduler answers within a second, even across a continent.
CONNECT_SECONDS = 5
# After this long without a result it is worth asking whether any worker is left.
PATIENCE_SECONDS = 15
# Threads that wait for results, and so the most tasks that are on the cluster at once.
_WAITERS = 1024


@contextmanager
def connect(address: str) -> Iterator[Executor]:
    """An executor on the cluster whose scheduler is at `address`.

    Its workers need this package. They read the files that they can see, and are sent the text of the others.
    """
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install 'linguistica-py[dask]'.") from None
    cure = "Give the address that `dask scheduler` prints, or leave out --scheduler to count here."
    if not address.strip():
        raise InputError(f"The scheduler's address is empty. {cure}")
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except OSError:
        raise InputError(f"No Dask scheduler answers at {address}. {cure}") from None
    except (ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"Cannot use {address} as a scheduler's address ({error}). {cure}") from None
    with _Cluster(client, address) as executor:
        try:
            yield executor
        finally:
            _close(client)  # wakes the threads that still wait


def _close(client: Any) -> None:
    """Close without the tracebacks that Dask logs when its scheduler is already gone."""
    logger = logging.getLogger("distributed.client")
    disabled, logger.disabled = logger.disabled, True
    try:
        client.close()
    finally:
        logger.disabled = disabled


class _Cluster(ThreadPoolExecutor):
    """Each thread waits for one Dask task. Dask's own executor waits for ever if the scheduler dies."""

    def __init__(self, client: Any, address: str) -> None:
        super().__init__(_WAITERS)
        self.client, self.address = client, address
        self.warned = False

    @property
    def width(self) -> int:
        """How many tasks the workers can run at once."""
        try:
            return sum(self.client.nthreads().values()) if self.client.status == "running" else 0
        except OSError:
            return 0  # the next task reports it

    def submit(self, function: Callable[..., Result], /, *arguments: Any, **options: Any) -> Future[Result]:
        return super().submit(self._run, function, *arguments, **options)

    def _run(self, function: Callable[..., Result], /, *arguments: Any, **options: Any) -> Result:
        try:
            task = self.client.submit(function, *arguments, pure=False, **options)
            while self.client.status == "running":
                try:
                    result: Result = task.result(PATIENCE_SECONDS)
                    return result
                except TimeoutError:
                    self._say_if_idle()
            raise CancelledError("the scheduler is gone")
        except Exception as error:
            reason = f"{type(error).__name__}: {error}".splitlines()[0][:200]
            raise InputError(
                f"The cluster at {self.address} stopped counting ({reason}). Check that its scheduler runs "
                "and that its workers have this version of linguistica-py."
            ) from error

    def _say_if_idle(self) -> None:
        if self.client.status == "running" and not self.client.nthreads() and not self.warned:
            self.warned = True
            log.warning("The cluster at %s has no worker. Waiting for a `dask worker` to join.", self.address)
