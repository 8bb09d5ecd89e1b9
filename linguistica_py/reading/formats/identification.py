"""Which format of the table a document is in, and the documents that it holds."""

import re
from collections.abc import Iterator
from itertools import islice

from linguistica_py.errors import InputError, log
from linguistica_py.reading.formats.corpus import delimited, vertical
from linguistica_py.reading.formats.detection import (
    VOTERS,
    bare_words,
    counted_list,
    is_conllu,
    looks_segmented,
)
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.rows import NEARLY_ALL, Layout
from linguistica_py.reading.formats.table import FORMATS, FileFormat
from linguistica_py.reading.opening import NotTextError

# A format shows itself within this many characters.
_START = 30_000
_OF_ROWS = ("table", "words", "count-word", "word-count")


def leaves(document: Document, among_others: bool = False) -> Iterator[tuple[Document, FileFormat | None]]:
    """The document, or those inside it, each with the format that marks it; None for plain text and rows.

    If it came `among_others`, as in a folder, one that is not text is passed over with a warning.
    """
    with document:
        try:
            row = marked_format(document)
            if row is None or not hasattr(row.reader, "parts"):
                yield document, row
                return
            for part in row.reader.parts(document):
                yield from leaves(part, row.name == "zip")
        except NotTextError as error:
            if not among_others:
                raise
            log.warning("Passed over: %s", error)


def marked_format(document: Document) -> FileFormat | None:
    """The format that the user names, or that the document's signs or its suffix show."""
    for row in FORMATS.values():
        if (
            row.magic
            and re.match(row.magic, document.magic)
            and (not row.member or document.archive.has(row.member))
        ):
            return row
    if document.suffix == ".dic" and not document.encoding:
        document.encoding = FORMATS["hunspell"].reader.encoding_of(document)
    start = _plain_start(document)
    if document.reading.format or document.is_empty:
        return FORMATS.get(document.reading.format or "")
    if re.match(r"\\\+(DatabaseType|LanguageEncoding|ShProjectSettings)", start):
        raise NotTextError(f"{document.name} holds Toolbox's settings. Give the text or lexicon itself.")
    lines = [line[:1000] for line in islice(filter(str.strip, document.first_lines), VOTERS)]
    for row in FORMATS.values():
        if (
            (row.start or row.lines)
            and re.match(row.start, start)
            and (not row.lines or _fit(lines, row.lines))
        ):
            return row
    if document.suffix == ".dic" and re.match(r"\d+\s*\n", start):  # one without any flags
        return FORMATS["hunspell"]
    return next((row for row in FORMATS.values() if document.suffix in row.suffixes), None)


def _plain_start(document: Document) -> str:
    """The first text, with one kind of line end, and no blanks at the end of a line."""
    text = document.start[:_START].replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff \t\n")
    return "".join(line.rstrip(" \t") + "\n" for line in text.split("\n"))


def _fit(lines: list[str], pattern: str) -> bool:
    """Blanks at the end of a line may be empty cells, or may mean nothing."""
    fits = re.compile(pattern).fullmatch
    return sum(bool(fits(line) or fits(line.rstrip())) for line in lines) > NEARLY_ALL * len(lines)


def settle(document: Document, marked: FileFormat | None) -> FileFormat:
    """The format of a leaf. Where nothing marks it, the shape of its rows tells."""
    if marked and marked.name not in _OF_ROWS:
        return marked
    document.layout = _layout(document, marked and marked.name)
    return FORMATS["words" if document.layout.numbered else document.layout.format]


def _layout(document: Document, format: str | None) -> Layout:
    lines, name = document.first_lines, document.name
    if not format and is_conllu(lines):
        return Layout("conllu")
    segmented = not format and looks_segmented(lines)
    table, sure = delimited.layout_of(document)
    # A format that the user names gives way only to a header that names the words, or to `--tier`.
    fitting = table and (format in (None, "table") or table.columns or not table.names or document.tier)
    if table and sure and fitting and not segmented:
        return table
    if format == "table":
        raise InputError(f"{name} is no table: its rows differ in their cells. Leave out --format.")
    if not format and vertical.fits(document):
        return Layout("vertical")
    if layout := counted_list(lines, name, format):
        return layout
    if segmented:
        raise InputError(
            f"{name} looks like annotations, each word followed by its morphs, and not like a corpus. "
            "Give it with --annotations, or read it as it stands with --format text."
        )
    return table or (Layout(format) if format else bare_words(lines, name)) or Layout("text")
