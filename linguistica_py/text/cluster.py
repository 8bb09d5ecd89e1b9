"""Counting on a Dask cluster."""

from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager

from linguistica_py.errors import InputError, log

# A live scheduler answers within a second, even across a continent.
CONNECT_SECONDS = 5


@contextmanager
def connect(address: str) -> Iterator[Executor]:
    """An executor on the cluster whose scheduler is at `address`. Its workers need this package only:
    they are sent the text, and never open the files."""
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
    try:
        if not client.nthreads():
            log.warning("The cluster at %s has no worker yet; waiting for `dask worker` to join.", address)
        yield client.get_executor(pure=False)
    except (CancelledError, distributed.KilledWorker, distributed.comm.CommClosedError) as error:
        raise InputError(
            f"The cluster at {address} stopped counting ({type(error).__name__}). "
            "Check that its scheduler runs and that its workers have this version of linguistica-py."
        ) from None
    finally:
        client.close()
