"""Writer's documents: the body, less deletions, comments and notes."""

from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.office.paragraphs import Vocabulary, lines_of

_WORDS = Vocabulary(
    paragraphs=("p", "h"),
    texts=("p", "h"),
    signs={"s": " ", "tab": "\t", "line-break": "\n"},
    unseen=(
        "tracked-changes",
        "annotation",
        "note",
        "ruby-text",
        "desc",
        "title",
        "binary-data",
        "table-of-content",
    ),
    row="table-row",
    cell="table-cell",
)


def parts(document: Document) -> Iterator[Document]:
    """The text, which is then read as any plain file is."""
    lines = lines_of(document, document.archive.events("content.xml"), _WORDS)
    yield document.inner_text(document.name, "a Writer document", lines)
