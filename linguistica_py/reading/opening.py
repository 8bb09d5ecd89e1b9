"""From a path to its bytes: standard input, compression, and files that are not text."""

import io
import os
import re
import stat
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from importlib import import_module
from itertools import chain
from pathlib import Path
from typing import Any

from linguistica_py.errors import InputError
from linguistica_py.support.paths import AnyPath, display, on_disk

# Large enough that the work for each chunk is lost in the work for its bytes.
CHUNK = 1 << 20

_COMPRESSED = {
    "gzip": rb"\x1f\x8b",
    "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P\x90)",
    "lzma": rb"\xfd7zXZ\x00",
    "zstd": rb"\x28\xb5\x2f\xfd",
}
_AS_CSV = "Save it as “CSV UTF-8” from the File menu, and give that file."
_AS_TEXT = "Save it as “Plain Text”, in UTF-8, from the File menu, and give that file."
_UNPACK = "Unpack it, and give the files or their folder."
_NOT_TEXT = (
    (rb"%PDF-\d", "a PDF file", "Save its text, as with `pdftotext FILE.pdf`, and give that file."),
    (rb"PK\x03\x04.*(xl/[_\w]+[./]|opendocument\.spreadsheet)", "a spreadsheet", _AS_CSV),
    (rb"PK\x03\x04.*(word/[_\w]+[./]|opendocument\.text)", "a Word or Writer document", _AS_TEXT),
    (rb"\xd0\xcf\x11\xe0", "an old Word document or Excel spreadsheet", "Save it as plain text or CSV."),
    (rb"\{\\rtf\d", "an RTF document, as Word and TextEdit write", _AS_TEXT),
    (rb"PK(\x03\x04|\x05\x06)", "a ZIP archive", _UNPACK),
    (rb".{257}ustar(\x0000|  \x00)", "a tar archive", _UNPACK),
    (rb"7z\xbc\xaf|Rar!\x1a\x07", "a 7z or RAR archive", _UNPACK),
    (rb"ooBinaryFile", "one of Praat's binary files", "Open it in Praat, and save it as a text file."),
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
    """A text's bytes, decompressed, in chunks that are not empty. If `live`, each comes without waiting."""
    head, chunks, _ = unpacked(raw_bytes(path, live), display(path))
    refuse_documents(display(path), head)
    yield from chunks


def raw_bytes(path: AnyPath, live: bool = False) -> Iterator[bytes]:
    """The bytes of a file, or of standard input for "-", as they are."""
    try:
        with ExitStack() as stack:
            stream = _stdin() if os.fspath(path) == "-" else stack.enter_context(on_disk(path).open("rb"))
            yield from _chunks(stream, live)
    except OSError as error:
        raise _cannot_read(display(path), error) from None


def unpacked(chunks: Iterator[bytes], name: str) -> tuple[bytes, Iterator[bytes], bool]:
    """The first bytes, all the bytes, and whether they had to be decompressed."""
    head = _head(chunks)
    module = next((module for module, magic in _COMPRESSED.items() if re.match(magic, head)), None)
    if module:
        chunks = _decompressed(name, module, chain([head], chunks))
        head = next(chunks, b"")
    return head, chain([head] if head else [], chunks), module is not None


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


def refuse_documents(name: str, head: bytes) -> None:
    """Name a file that begins with `head` for what it is, if that is known not to be plain text."""
    for magic, kind, cure in _NOT_TEXT:
        if re.match(magic, head, re.DOTALL):
            suffix = Path(name).suffix.lower()
            if suffix in _BY_SUFFIX and head.startswith((b"PK", b"\xd0")):
                _, kind, cure = _NOT_TEXT[_BY_SUFFIX[suffix]]
            raise NotTextError(f"{name} is {kind}, not plain text. {cure}")


def _decompressed(name: str, module: str, chunks: Iterator[bytes]) -> Iterator[bytes]:
    """Every stream in the file, in chunks of the usual size. Zero bytes may pad the streams."""
    begin, faults = _decompressor(name, module)
    stream, held, full = None, bytearray(), False
    try:
        for data in chunks:
            while data or (stream and full):
                if stream is None:
                    if not (data := data.lstrip(b"\0")):
                        break
                    stream = begin()
                # zlib hands back the input that it had no room for, and the others keep it.
                held += stream.decompress(getattr(stream, "unconsumed_tail", b"") + data, CHUNK - len(held))
                data, stream = (stream.unused_data, None) if stream.eof else (b"", stream)
                if full := len(held) == CHUNK:
                    yield bytes(held)
                    held.clear()
        if stream:
            raise EOFError("it ends too soon")
    except (OSError, EOFError, faults) as error:
        raise InputError(f"{name} is a damaged or incomplete archive ({error}). Fetch it again.") from None
    if held:
        yield bytes(held)


def _decompressor(name: str, module: str) -> tuple[Callable[[], Any], type[Exception]]:
    """What begins a stream, and what it raises for a damaged one."""
    if module == "gzip":
        return lambda: zlib.decompressobj(16 + zlib.MAX_WBITS), zlib.error
    zstd = "compression.zstd" if sys.version_info >= (3, 14) else "backports.zstd"
    try:
        library = import_module(zstd if module == "zstd" else module)
    except ImportError:
        cure = "Unpack it first" + (", or pip install 'linguistica-py[zstd]'" if module == "zstd" else "")
        raise NotTextError(f"{name} is compressed, and this Python lacks {module}. {cure}.") from None
    prefix = {"bz2": "BZ2", "lzma": "LZMA", "zstd": "Zstd"}[module]
    return getattr(library, f"{prefix}Decompressor"), getattr(library, f"{prefix}Error", OSError)
