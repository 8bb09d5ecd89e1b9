"""The lines of a word processor's document: a paragraph is one, and so is a table's row, with tabs."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.xml_events import Event


class Vocabulary(NamedTuple):
    """What one format calls things."""

    paragraphs: Collection[str]
    texts: Collection[str]  # text counts only inside these
    signs: Mapping[str, str]  # elements that stand for a character
    unseen: Collection[str]
    row: str
    cell: str


def lines_of(document: Document, events: Iterable[Event], words: Vocabulary) -> Iterator[str]:
    """The lines, without what is `unseen`."""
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
        if unseen or tag in words.unseen:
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
