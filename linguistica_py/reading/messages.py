"""Keeping back what a reader says, for a worker to send to the command, or for a first look at a file."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from linguistica_py.errors import log


class Message(NamedTuple):
    """Of the messages of one `kind`, only the first `most` are said."""

    level: int
    text: str
    kind: str
    most: int


_KEPT: ContextVar[list[Message] | None] = ContextVar("kept", default=None)


def _passes(record: logging.LogRecord) -> bool:
    if (kept := _KEPT.get()) is not None:
        text = record.getMessage()
        kept.append(Message(record.levelno, text, getattr(record, "kind", text), getattr(record, "most", 1)))
    return kept is None


@contextmanager
def kept_messages() -> Iterator[list[Message]]:
    """What this thread logs meanwhile goes into the list, and nowhere else."""
    log.addFilter(_passes)
    kept: list[Message] = []
    token = _KEPT.set(kept)
    try:
        yield kept
    finally:
        _KEPT.reset(token)
