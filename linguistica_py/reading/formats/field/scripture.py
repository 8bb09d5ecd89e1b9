"""What the markers of USFM hold. USX has the same ones as its styles."""

import re
from functools import cache

from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.tiers import choose

_DEFAULT = ("text", "headings", "introduction")
NOTES = ("f", "fe", "ef", "efe")

# Each begins a paragraph, and may have a level after it. Those of no part name the book, or refer elsewhere.
_PARAGRAPHS = {
    "text": "p m po pr cls pmo pm pmc pmr pi mi nb pc ph b q qr qc qm qd lh li lf lim lit d tr",
    "headings": "mt mte ms s sp sd qa cd",
    "introduction": "imt imte is ip ipi im imi ipq imq ipr ipc iq ib ili iot io iex ie",
    "": "id ide usfm sts rem restore h toc toca cl cp mr sr r periph",
}
_PARTS = {marker: part for part, markers in _PARAGRAPHS.items() for marker in markers.split()}
# Spans that are not the text: cross references, figures, other numberings, pronunciations, categories.
ASIDES = ("x", "ex", "fig", "rq", "va", "vp", "ca", "ior", "xt", "fm", "pro", "ndx", "cat", "ref")


@cache
def part_of(marker: str) -> str | None:
    """The part that a paragraph with this marker belongs to, "" for none; None if it begins no paragraph."""
    return _PARTS.get(re.sub(r"\d+$", "", marker))


def choose_parts(document: Document) -> list[str]:
    """All but the notes, unless the user says otherwise."""
    return choose(document, [*_DEFAULT, "notes"], _DEFAULT, "part")
