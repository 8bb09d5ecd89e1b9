"""Paths as users give them."""

import os
from pathlib import Path

AnyPath = str | os.PathLike[str]


def display(path: AnyPath) -> str:
    """How messages name an input."""
    return "standard input" if os.fspath(path) == "-" else os.fspath(path)


def on_disk(path: AnyPath) -> Path:
    """The path, with its name in UTF-8 if the locale cannot spell it."""
    try:
        os.fsencode(path)
    except UnicodeEncodeError:
        return Path(os.fsdecode(os.fspath(path).encode("utf-8", "replace")))
    return Path(path)
