"""Showing, and timing, the stages of a run."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from linguistica_py.errors import log


@contextmanager
def stages(total: int, show: bool) -> Iterator[Callable[[str], None]]:
    """Yields a function to call as each stage begins. A bar is drawn if `show` and stderr is a terminal.

    Each stage's seconds are logged at the debug level.
    """
    bar = None
    if show and sys.stderr.isatty():
        from tqdm import tqdm

        bar = tqdm(total=total, leave=False, bar_format="{bar:20} {n}/{total} {desc} [{elapsed}]")
    current, since = "", time.perf_counter()

    def begin(name: str) -> None:
        nonlocal current, since
        if current:
            log.debug("%s: %.2f s", current, time.perf_counter() - since)
        if bar is not None:
            bar.n += bool(current)
            bar.set_description_str(name)
        current, since = name, time.perf_counter()

    try:
        if bar is None:
            yield begin
        else:
            from tqdm.contrib.logging import logging_redirect_tqdm

            with logging_redirect_tqdm([log]):
                yield begin
        begin("")
    finally:
        if bar is not None:
            bar.close()
