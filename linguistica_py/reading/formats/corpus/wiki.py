"""Documents between <doc> tags, as WikiExtractor writes a Wikipedia dump."""

import re
from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document, Flow
from linguistica_py.reading.markup import ENTITY, decoded

_DOC = re.compile(r"^</?doc\b.*>[ \t]*$", re.MULTILINE)
# What the extractor leaves behind: switches, and its placeholders for formulas and code.
_LEFT = re.compile(r"__[A-Z]+__|formula_\d+|codice_\d+")


def read(document: Document) -> Iterator[Flow]:
    """The text. The tags inside it are escaped, and are made tags again so that they are not counted."""
    texts = (_DOC.sub("\n\n", "\n".join([*lines, ""])) for lines in document.batches())
    yield Flow(ENTITY.sub(decoded, _LEFT.sub(" ", text) if "_" in text else text) for text in texts)
