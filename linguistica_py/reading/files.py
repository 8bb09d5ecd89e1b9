"""Reading any user file as text. Every command reads through these functions."""

from collections.abc import Iterable, Iterator
from itertools import chain

from linguistica_py.errors import InputError
from linguistica_py.reading.decoding import STRAY, decode, unless_unicode
from linguistica_py.reading.opening import is_live, read_bytes
from linguistica_py.support.paths import AnyPath, display

# Where a file is read by lines, one line is held in memory. Running text has no such limit.
MAX_LINE = 20_000_000


def read_text(path: AnyPath, encoding: str | None = None) -> Iterator[str]:
    """The text of a file, or of standard input for "-", in chunks, and from a pipe as soon as it comes.

    Nothing is changed: line ends and UTF-8's byte-order mark stay, and a stray byte becomes the lone
    surrogate that the error handler "surrogateescape" writes back as that byte.
    """
    live = is_live(path)
    yield from decode(read_bytes(path, live), display(path), encoding, live)


def read_lines(path: AnyPath, encoding: str | None = None, companion: bool = False) -> Iterator[str]:
    """The lines of a file, or of standard input for "-", without line ends. A stray byte becomes U+FFFD.

    A `companion`, such as the gold, shares `--encoding` with files that were saved by others.
    """
    chunks, name = read_bytes(path), display(path)
    head = next(chunks, b"")
    encoding = unless_unicode(encoding, head) if companion else encoding
    for lines in line_batches(decode(chain([head], chunks), name, encoding), name):
        yield from STRAY.sub("\ufffd", "\n".join(lines)).split("\n")


def line_batches(chunks: Iterable[str], name: str) -> Iterator[list[str]]:
    """The lines that each chunk completes. LF, CRLF and CR end a line, and byte-order marks are dropped.

    >>> list(line_batches(["a\\r", "\\nb\\rc", "d"], "toy"))
    [['a'], ['b'], ['cd']]
    """
    held, after_return, seen = "", False, 0
    for chunk in chunks:
        text = chunk.removeprefix("\n") if after_return else chunk
        after_return = chunk.endswith("\r")
        if "\r" in text:
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        *lines, held = (held + text.replace("\ufeff", "")).split("\n")
        seen += len(lines)
        if lines:
            yield lines
        if len(held) > MAX_LINE:
            raise InputError(
                f"{name}, line {seen + 1}: the line has over {MAX_LINE:,} characters. Break it into lines."
            )
    if held := held.removesuffix("\x1a"):  # the end-of-file mark of DOS
        yield [held]
