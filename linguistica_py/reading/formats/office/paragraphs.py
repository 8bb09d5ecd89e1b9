"""Word's and Writer's documents: the body, less deletions, field codes, comments, notes and page headers."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.xml_events import Event, member_events


class Vocabulary(NamedTuple):
    """What one format calls things."""

    paragraphs: Collection[str]
    texts: Collection[str]  # text counts only inside these
    signs: Mapping[str, str]  # elements that stand for a character
    unseen: str
    row: str
    cell: str


_WORD = Vocabulary(
    paragraphs=("p",),
    texts=("t",),
    signs={"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "softHyphen": "\u00ad"},
    # A text box stands twice, the second time as the fallback for older programs.
    unseen="del|moveFrom|Fallback|pPr|rt|oMath",
    row="tr",
    cell="tc",
)
_WRITER = Vocabulary(
    paragraphs=("p", "h"),
    texts=("p", "h"),
    signs={"s": " ", "tab": "\t", "line-break": "\n"},
    unseen="tracked-changes|annotation|note|ruby-text|desc|title|binary-data|table-of-content",
    row="table-row",
    cell="table-cell",
)


def parts(document: Document) -> Iterator[Document]:
    """The text, which is then read as any plain file is."""
    body = next(filter(re.compile(r"word/document\d*\.xml").fullmatch, document.archive.members), None)
    lines = _lines(document, member_events(document, body or "content.xml"), _WORD if body else _WRITER)
    yield document.inner_text(document.name, "a Word document" if body else "a Writer document", lines)


def _lines(document: Document, events: Iterable[Event], words: Vocabulary) -> Iterator[str]:
    """A paragraph is a line, and so is a table's row, with tabs."""
    asides = words.unseen.split("|")
    held: list[str] = []
    unseen = texts = rows = size = 0
    for event in events:
        if isinstance(event, str):
            if texts and not unseen:
                held.append(event)
                size += len(event)
                document.check_held(size, "a paragraph")
            continue
        tag, step = event[0], -1 if event[1] is None else 1
        if unseen or tag in asides:
            unseen += step
            continue
        texts += step * (tag in words.texts)
        rows += step * (tag == words.row)
        if tag in words.signs and step > 0:
            held.append(" " if rows and words.signs[tag].isspace() else words.signs[tag])
        elif tag == words.cell and step < 0:
            held.append("\t" if rows == 1 else " ")
        elif tag in words.paragraphs and (rows or step > 0):
            held.append(" ")
        elif (tag in words.paragraphs or tag == words.row) and step < 0 and not rows:
            yield "\t".join(cell.strip(" ") for cell in "".join(held).removesuffix("\t").split("\t"))
            held, size = [], 0
