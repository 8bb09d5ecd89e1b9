"""USFM, the markup of Paratext's scripture."""

import re
from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.field.scripture import ASIDES, NOTES, choose_parts, part_of

# A milestone, or the attributes before a closing marker. Any other bar is the text's own.
_UNSEEN = re.compile(
    r"\\[\w-]++\s*+(?:\|[^\\]*+)?\\\*|\\\w+-s *\|[^\\\n]*|\|[^\\|]*+(?:\|[^\\|]*+){0,6}(?=\\\+?\w+\*)"
)
# The space after an opening marker is the marker's. So are a verse's number and a note's caller.
_MARKER = re.compile(r"\\\+?((?:[cv]|f|fe|ef|efe)(?=\s)|[A-Za-z][A-Za-z0-9-]*\*|[A-Za-z][A-Za-z0-9-]*|\*)")
_ARGUMENT = re.compile(r"\s+[^\s\\]+")


def read(document: Document) -> Iterator[str]:
    """The paragraphs of the chosen parts."""
    chosen = choose_parts(document)
    first, *pieces = _MARKER.split(_UNSEEN.sub("", document.text()))
    part, spans, held = "text", list[str](), [first]
    sidebar = False
    for marker, text in zip(pieces[::2], pieces[1::2], strict=True):
        begins = part_of(marker)
        if begins is not None or marker in ("c", "v"):
            yield "".join(held).replace("\n", " ")
            held, spans = [], []  # a note that was never closed ends here
            part = "text" if begins is None else begins
        elif marker in ("esb", "esbe"):
            sidebar = marker == "esb"
        elif marker in NOTES or marker in ASIDES:
            spans.append(marker)
        elif marker.endswith("*") and marker[:-1] in spans:
            del spans[spans.index(marker[:-1]) :]
        if marker in ("c", "v", *NOTES):
            argument = _ARGUMENT.match(text)
            text = text[argument.end() :] if argument else text
        elif not marker.endswith("*") and not re.match(r"t[hc][rc]?\d", marker):  # cells stay apart
            text = text[1:] if text[:1].isspace() else text
        if spans:
            if "notes" in chosen and spans[-1] in NOTES and marker != "fr":
                held.append(f" {text} ")
        elif ("notes" if sidebar else part) in chosen:
            held.append(text)
    yield "".join(held).replace("\n", " ")
