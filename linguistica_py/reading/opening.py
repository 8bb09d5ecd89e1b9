"""From a path to its bytes: standard input, compression, and files that are not text."""

import io
import os
import re
import stat
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

from linguistica_py.errors import InputError
from linguistica_py.support.paths import AnyPath, display, on_disk

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

# Large enough that the work for each chunk is lost in the work for its bytes.
CHUNK = 1 << 20

_COMPRESSED = {"gzip": rb"\x1f\x8b", "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", "lzma": rb"\xfd7zXZ\x00"}
_AS_CSV = "Save it as “CSV UTF-8” from the File menu, and give that file."
_AS_TEXT = "Save it as “Plain Text”, in UTF-8, from the File menu, and give that file."
_UNPACK = "Unpack it, and give the files or their folder. Only gzip, bzip2 and xz are read directly."
_NOT_TEXT = (
    (rb"%PDF-\d", "a PDF file", "Save its text, as with `pdftotext FILE.pdf`, and give that file."),
    (rb"PK\x03\x04.*(xl/[_\w]+[./]|opendocument\.spreadsheet)", "a spreadsheet", _AS_CSV),
    (rb"PK\x03\x04.*(word/[_\w]+[./]|opendocument\.text)", "a Word or Writer document", _AS_TEXT),
    (rb"\xd0\xcf\x11\xe0", "an old Word document or Excel spreadsheet", "Save it as plain text or CSV."),
    (rb"\{\\rtf\d", "an RTF document, as Word and TextEdit write", _AS_TEXT),
    (rb"PK(\x03\x04|\x05\x06)", "a ZIP archive", _UNPACK),
    (rb".{257}ustar(\x0000|  \x00)", "a tar archive", _UNPACK),
    (rb"7z\xbc\xaf|Rar!\x1a\x07|\x28\xb5\x2f\xfd", "a 7z, RAR or Zstandard archive", _UNPACK),
)
_BY_SUFFIX = {".xlsx": 1, ".xls": 1, ".ods": 1, ".numbers": 1, ".docx": 2, ".doc": 2, ".odt": 2, ".pages": 2}


class NotTextError(InputError):
    """The file holds something other than text. In a folder, such a file is passed over."""


def is_live(path: AnyPath) -> bool:
    """Whether this is a pipe or a terminal, where asking for more text may mean waiting for it."""
    try:
        status = os.fstat(sys.stdin.fileno()) if os.fspath(path) == "-" else on_disk(path).stat()
    except (OSError, ValueError):
        return False
    return not stat.S_ISREG(status.st_mode)


def read_bytes(path: AnyPath, live: bool = False) -> Iterator[bytes]:
    """A file's bytes, decompressed, in chunks that are not empty. If `live`, each comes without waiting."""
    name = display(path)
    try:
        with ExitStack() as stack:
            stream = _stdin() if os.fspath(path) == "-" else stack.enter_context(on_disk(path).open("rb"))
            chunks = _chunks(stream, live)
            head = _head(chunks)
            for module, magic in _COMPRESSED.items():
                if re.match(magic, head):
                    chunks = _decompressed(name, module, chain([head], chunks))
                    head = next(chunks, b"")
                    break
            _refuse_documents(name, head)
            if head:
                yield head
                yield from chunks
    except OSError as error:
        raise _cannot_read(name, error) from None


def check_exists(path: AnyPath) -> None:
    """Raise the `InputError` that reading would, if there is nothing at `path`."""
    try:
        on_disk(path).stat()
    except OSError as error:
        raise _cannot_read(display(path), error) from None
    except ValueError:
        raise InputError(f"{os.fspath(path)[:80]!r} cannot be a file's name. Give a path.") from None


def _cannot_read(name: str, error: OSError) -> InputError:
    if isinstance(error, FileNotFoundError):
        return InputError(f"{name}: no such file or folder. Check the name and the current folder.")
    if isinstance(error, IsADirectoryError):
        return InputError(f"{name} is a folder. Give a file in it.")
    return InputError(f"Cannot read {name[:200]}: {error.strerror or error}. Check its path and rights.")


def _stdin() -> Any:
    """The bytes of standard input, also where a notebook or a test has put a string in its place."""
    return getattr(sys.stdin, "buffer", None) or io.BytesIO(sys.stdin.read().encode("utf-8", "replace"))


def _chunks(stream: Any, live: bool) -> Iterator[bytes]:
    while chunk := (stream.read1 if live else stream.read)(CHUNK):
        yield chunk
        if not live and len(chunk) < CHUNK:  # a terminal would want a second Ctrl-D
            return


def _head(chunks: Iterator[bytes]) -> bytes:
    """Enough bytes to tell the kind of file, or one whole line."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= 512 or b"\n" in head:
            break
    return head


def _refuse_documents(name: str, head: bytes) -> None:
    for magic, kind, cure in _NOT_TEXT:
        if re.match(magic, head, re.DOTALL):
            suffix = Path(name).suffix.lower()
            if suffix in _BY_SUFFIX and head.startswith((b"PK", b"\xd0")):
                _, kind, cure = _NOT_TEXT[_BY_SUFFIX[suffix]]
            raise NotTextError(f"{name} is {kind}, not plain text. {cure}")


class _Stream(io.RawIOBase):
    """Chunks as a file again, since a pipe cannot be wound back once its head has been read."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self.chunks, self.rest = chunks, memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        self.rest = self.rest or memoryview(next(self.chunks, b""))
        target = memoryview(buffer)
        size = min(len(target), len(self.rest))
        target[:size], self.rest = self.rest[:size], self.rest[size:]
        return size


def _decompressed(name: str, module: str, chunks: Iterator[bytes]) -> Iterator[bytes]:
    try:
        library = __import__(module)
    except ImportError:
        raise InputError(f"{name} is compressed, and this Python lacks {module}. Unpack it first.") from None
    try:
        with library.open(io.BufferedReader(_Stream(chunks))) as stream:
            yield from _chunks(stream, live=False)
    except (OSError, EOFError, zlib.error, getattr(library, "LZMAError", OSError)) as error:
        raise InputError(f"{name} is a damaged or incomplete archive ({error}). Fetch it again.") from None
