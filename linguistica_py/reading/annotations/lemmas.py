"""Reading words with their lemmas."""

from collections.abc import Iterator
from pathlib import Path

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.detection import is_conllu
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.identification import leaves
from linguistica_py.reading.formats.table import FORMATS, FileFormat
from linguistica_py.reading.inputs import is_folder
from linguistica_py.reading.messages import kept_messages
from linguistica_py.reading.opening import is_live
from linguistica_py.reading.options import Reading
from linguistica_py.support.paths import AnyPath


def _lemma_format(document: Document, marked: FileFormat | None) -> FileFormat | None:
    row = marked or (FORMATS["conllu"] if is_conllu(document.first_lines) else None)
    return row if row and row.name in ("conllu", "unimorph") else None


def has_lemmas(path: AnyPath, encoding: str | None = None) -> bool:
    """Whether this is a CoNLL-U or a UniMorph file. A pipe can be read only once, and so is never one."""
    if str(path) == "-" or is_live(path) or is_folder(Path(path)):
        return False
    with kept_messages():  # whoever reads the file says them
        return any(
            _lemma_format(*leaf)
            for leaf in leaves(Document.open(path, Reading(encoding=encoding)).as_companion())
        )


def read_lemmas(path: AnyPath, encoding: str | None = None) -> Iterator[tuple[str, str]]:
    """Each form of a CoNLL-U or UniMorph file with its lemma, as they are written, as often as they occur."""
    for document, marked in leaves(Document.open(path, Reading(encoding=encoding)).as_companion()):
        row = _lemma_format(document, marked)
        if row is None:
            raise InputError(f"{document.name} gives no lemmas. Give a CoNLL-U or a UniMorph file.")
        yield from ((one.word, one.lemma) for one in row.reader.annotations(document) if one.lemma)
