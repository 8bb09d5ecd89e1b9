"""Word's documents: the body, less deletions, field codes, comments, notes, headers and footers."""

import re
from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.office.paragraphs import Vocabulary, lines_of

_WORDS = Vocabulary(
    paragraphs=("p",),
    texts=("t",),
    signs={"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "softHyphen": "\u00ad"},
    # A text box stands twice, the second time as the fallback for older programs.
    unseen=("del", "moveFrom", "Fallback", "pPr", "rt", "oMath"),
    row="tr",
    cell="tc",
)


def parts(document: Document) -> Iterator[Document]:
    """The text, which is then read as any plain file is."""
    body = next(name for name in document.archive.members if re.fullmatch(r"word/document\d*\.xml", name))
    lines = lines_of(document, document.archive.events(body), _WORDS)
    yield document.inner_text(document.name, "a Word document", lines)
