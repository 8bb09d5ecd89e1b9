"""Reading any user file as text."""

import sys
from collections.abc import Iterator
from os import PathLike
from pathlib import Path

from linguistica_py.errors import InputError


def read_text(path: str | PathLike[str], encoding: str | None = None) -> Iterator[str]:
    """The text of a file, or of standard input for "-", in chunks of any size with line ends kept."""
    try:
        data = sys.stdin.buffer.read() if str(path) == "-" else Path(path).read_bytes()
        yield data.decode(encoding or "utf-8-sig")
    except (OSError, UnicodeError) as error:
        raise InputError(f"Cannot read {path}: {error}") from None


def read_lines(path: str | PathLike[str], encoding: str | None = None) -> Iterator[str]:
    """The lines of a file, or of standard input for "-", without their line ends."""
    yield from "".join(read_text(path, encoding)).splitlines()
