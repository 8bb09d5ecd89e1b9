"""The folder that `learn` writes, and telling its files from edited ones and from other people's."""

import hashlib
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from linguistica_py.errors import InputError
from linguistica_py.model import storage, tables
from linguistica_py.model.contents import Contents
from linguistica_py.morphology import Morphology, contents_of
from linguistica_py.report.page import render_report
from linguistica_py.support.atomic import check_targets, write_files
from linguistica_py.support.paths import on_disk

_REPORT = "report.html"
_TABLES: dict[str, Callable[[Contents], str]] = {
    "signatures.tsv": lambda model: tables.signatures(model).tsv(),
    "analyses.tsv": tables.analyses_tsv,
    "segmentation.tsv": tables.segmentation_tsv,
    "lexemes.tsv": lambda model: tables.SUBJECTS["lexemes"](model).tsv(),
    "description_length.tsv": lambda model: tables.description_length(model).tsv(),
}
FILES = (storage.FILE_NAME, *_TABLES, _REPORT)
CHECKSUMS = ".linguistica-py.sha256"  # of FILES as they were written, in the form that `sha256sum` gives


def check_folder(folder: Path, inputs: Iterable[Path]) -> None:
    """Raise `InputError` if the results could not be written there, so that no time is lost learning them."""
    check_targets([folder / name for name in (*FILES, CHECKSUMS)], inputs)
    if names := strangers(folder):
        raise InputError(
            f"{folder} holds {' and '.join(names)}, which learn did not write, or not as it is now. "
            f"Move {'them' if names[1:] else 'it'} away, or choose another output folder."
        )


def write_results(model: Morphology, folder: Path, inputs: Iterable[Path]) -> None:
    """Write all of `FILES`, or none of them. No input, edited file or stranger's file is overwritten."""
    inputs, contents = list(inputs), contents_of(model)
    # Each is encoded at once, as one character can make a string take four bytes for each of the others.
    files = {storage.FILE_NAME: storage.dumps(contents)} | {
        name: text(contents).encode("utf-8", "replace")
        for name, text in (*_TABLES.items(), (_REPORT, render_report))
    }
    files[CHECKSUMS] = "".join(f"{_checksum(name, data)}\n" for name, data in files.items()).encode()
    check_folder(folder, inputs)  # a file may have come while the model was learned
    write_files({folder / name: data for name, data in files.items()}, inputs=inputs)


def strangers(folder: Path) -> list[str]:
    """Those of `FILES` that hold something that `learn` did not write.

    A file that no checksum vouches for, as in a folder of an earlier release, must say what the model says.
    """
    folder = on_disk(folder)
    sums = _read(folder / CHECKSUMS).decode("ascii", "replace").splitlines()
    present = {name: data for name in FILES if (data := _read(folder / name))}
    doubtful = {name: data for name, data in present.items() if _checksum(name, data) not in sums}
    # A page cannot be drawn again as another release drew it, so without checksums its title must do.
    if doubtful == present and re.search(rb"<title>The morphology of [\d,]+ word", present.get(_REPORT, b"")):
        del doubtful[_REPORT]
    model = saved_model(folder) if doubtful else None
    if (saved := doubtful.pop(storage.FILE_NAME, None)) and not model and not _is_cut_short(saved):
        return [storage.FILE_NAME]
    return [name for name, data in doubtful.items() if not (model and _is_of(model, name, data))]


def saved_model(folder: Path) -> Contents | None:
    """The folder's model, if it has one that opens."""
    with suppress(InputError):
        return storage.read(folder / storage.FILE_NAME)
    return None


def _is_cut_short(saved: bytes) -> bool:
    """Whether this is a model that lost its end, which is damage and no edit."""
    return storage.FORMAT.encode() in saved and not b"".join(saved[-100:].split()).endswith(b"}}")


def _is_of(model: Contents, name: str, data: bytes) -> bool:
    """Whether a table is the model's, but for the columns that have since been added on the right."""
    if name not in _TABLES or (name == "lexemes.tsv" and model.grammar is None):
        return False
    theirs = data.decode("utf-8-sig", "replace").replace("\r\n", "\n").split("\n")
    ours = _TABLES[name](model).encode("utf-8", "replace").decode().split("\n")
    width = theirs[0].count("\t") + 1
    return theirs == ["\t".join(line.split("\t")[:width]) for line in ours]


def _read(file: Path) -> bytes:
    """Nothing can be lost of a file that is absent or empty."""
    try:
        return file.read_bytes() if file.is_file() else b""
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}. Choose another output folder.") from None


def _checksum(name: str, data: bytes) -> str:
    """Git may have changed the line ends."""
    digest = hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()
    return f"{digest}  {name}"
