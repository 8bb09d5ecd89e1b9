"""What a file says of words, as it is written."""

from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from linguistica_py.errors import InputError, log
from linguistica_py.grammar.annotations import Annotation
from linguistica_py.reading.annotations import tables
from linguistica_py.reading.annotations.lines import is_marked, listed, marked
from linguistica_py.reading.decoding import STRAY
from linguistica_py.reading.formats.detection import is_conllu
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.identification import leaves
from linguistica_py.reading.formats.lists.segmented import parse_segmentation
from linguistica_py.reading.formats.rows import is_empty
from linguistica_py.reading.formats.table import FORMATS, FileFormat
from linguistica_py.reading.inputs import is_folder, texts_in
from linguistica_py.reading.interlinear.texts import INTERLINEAR, annotations_in
from linguistica_py.reading.options import Reading
from linguistica_py.support.paths import AnyPath


class Source(NamedTuple):
    """One file or sheet."""

    name: str
    annotations: list[Annotation]
    # In what a person typed a word stands once, and annotations with one place are alternatives. In what a
    # program marked, and in a text or a dictionary, a word may have several readings.
    kind: Literal["typed", "marked", "text"]


def sources(path: AnyPath, encoding: str | None = None, tier: str | None = None) -> Iterator[Source]:
    """A file, or those in a folder or an archive."""
    files = texts_in(Path(path)) if is_folder(Path(path)) else [path]
    for file in files:
        opened = Document.open(file, Reading(encoding=encoding, tier=tier)).as_companion()
        yield from (_source(*leaf) for leaf in leaves(opened, files != [path]))


def _source(document: Document, row: FileFormat | None) -> Source:
    name = document.name
    header = None if row and row.magic else tables.find_header(name, _numbered(document.first_lines))
    if not header and not row and is_conllu(document.first_lines):
        row = FORMATS["conllu"]
    if not header and row and row.name not in ("morfessor", "markdown"):
        return Source(name, _by_reader(document, row), "text")
    lines = [line for line in _numbered(list(document.lines())) if not header or line[0] > header.number]
    if header and not header.is_of_cuts:
        return Source(name, list(tables.rows(name, lines, header)), "typed")
    if (row and row.name == "morfessor") or is_marked(lines):
        return Source(name, list(marked(name, lines)), "marked")
    return Source(name, list(listed(name, lines, header is not None)), "typed")


def _numbered(lines: list[str]) -> list[tuple[int, str]]:
    """Without the empty rows. A comma may be a word, though."""
    return [
        (number, STRAY.sub("\ufffd", line))
        for number, line in enumerate(lines, 1)
        if not is_empty(line) or parse_segmentation(line)
    ]


def _by_reader(document: Document, row: FileFormat) -> list[Annotation]:
    """A format that can annotate words has a reader with `annotations`, which gives one for each token."""
    if hasattr(row.reader, "annotations"):
        found = list(row.reader.annotations(document))
    elif row.name in (*INTERLINEAR, "lift"):
        found = list(annotations_in(document, row))
    else:
        raise InputError(
            f"{document.name} is {row.title}, which has no morphs or lemmas. Give lines such as "
            "“walked<TAB>walk ed”, a table with a header, CoNLL-U, UniMorph, or an interlinear text."
        )
    log.info("%s: read as %s%s.", document.name, row.title, document.detail)
    return found


def warn_of_unspelled(name: str, unspelled: list[Annotation], total: int) -> None:
    """Say how many of a program's or a text's analyses are of no use."""
    if unspelled:
        log.warning(
            "%s: %s of %s analyses do not spell their word, as that of “%s”, and are passed over.",
            *(name, f"{len(unspelled):,}", f"{total:,}", unspelled[0].word[:60]),
        )
