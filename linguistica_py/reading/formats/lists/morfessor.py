"""The segmentation that Morfessor saves: a count, and the word's morphs with a plus between them."""

import re
from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document, Entries, bad_line
from linguistica_py.reading.formats.lists.segmented import CATEGORY

_ROW = re.compile(r"\s*(\d{1,18})\s+(\S+(?: \+ \S+)*)\s*")


def read(document: Document) -> Iterator[Entries]:
    """The words, whole again, with their counts."""
    for lines in document.blocks():
        entries = Entries([], [])
        for number, line in lines:
            if row := _ROW.fullmatch(line):
                entries.words.append(CATEGORY.sub("", row[2]).replace(" + ", ""))
                entries.counts.append(int(row[1]))
            elif line.strip() and not line.startswith("#"):
                raise bad_line(document.name, number, line, "a count and morphs, as in “4 walk + ed”")
        yield entries
