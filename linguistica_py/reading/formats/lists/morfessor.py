"""The segmentation that Morfessor saves: a count, and the word's morphs with a plus between them."""

import re
from collections.abc import Iterator

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.lists.segmented import CATEGORY

_ROW = re.compile(r"\s*(\d{1,18})\s+(\S+(?: \+ \S+)*)\s*")


def read(document: Document) -> Iterator[Entries]:
    """The words, whole again, with their counts."""
    number = 0
    for lines in document.batches():
        entries = Entries([], [])
        for line in lines:
            number += 1
            if row := _ROW.fullmatch(line):
                entries.words.append(CATEGORY.sub("", row[2]).replace(" + ", ""))
                entries.counts.append(int(row[1]))
            elif line.strip() and not line.startswith("#"):
                raise InputError(
                    f"{document.name}, line {number}: “{line[:60]}” is not a count and morphs, as in "
                    "“4 walk + ed”. Correct it, or name the file's format with --format."
                )
        yield entries
