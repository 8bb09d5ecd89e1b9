"""Running text."""

from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document, Flow


def read(document: Document) -> Iterator[Flow]:
    """The text as it stands."""
    yield Flow(document.chunks())
