"""Scripture in the markers of USFM. USX and USFX have the same markers as XML, and are read through them."""

import re
from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.tiers import choose, sizes
from linguistica_py.reading.formats.xml_events import events

# Each begins a paragraph, and may have a level after it. Those of no part name the book, or refer elsewhere.
_PARAGRAPHS = {
    "text": "c v p m po pr cls pmo pm pmc pmr pi mi nb pc ph b q qr qc qm qd lh li lf lim lit d tr",
    "headings": "mt mte ms s sp sd qa cd",
    "introduction": "imt imte is ip ipi im imi ipq imq ipr ipc iq ib ili iot io iex ie",
    "": "id ide usfm sts rem restore h toc toca cl cp mr sr r periph pubinfo languageCode generated",
}
_PARTS = {marker: part for part, markers in _PARAGRAPHS.items() for marker in markers.split()}
_NOTES = ("f", "fe", "ef", "efe")
# Spans that are not the text: cross references, figures, other numberings, pronunciations, categories.
_ASIDES = ("x", "ex", "fig", "rq", "va", "vp", "ca", "ior", "xt", "fm", "pro", "ndx", "cat")

# A milestone, or the attributes before a closing marker. Any other bar is the text's own.
_UNSEEN = re.compile(
    r"\\[\w-]++\s*+(?:\|[^\\]*+)?\\\*|\\\w+-s *\|[^\\\n]*|\|[^\\|]*+(?:\|[^\\|]*+){0,6}(?=\\\+?\w+\*)"
)
# The space after an opening marker is the marker's. So are a verse's number and a note's caller.
_MARKER = re.compile(
    r"\\\+?(?:([cv]|e?fe?)\s+[^\s\\]+|([A-Za-z][A-Za-z0-9-]*\*|\*)|([A-Za-z][A-Za-z0-9-]*)\s?)"
)
# The elements that are not named after their marker, and need not give it.
_ELEMENTS = {"book": "id", "chapter": "c", "verse": "v", "figure": "fig", "sidebar": "esb", "cell": "tc"}


def _of_usfm(document: Document) -> Iterator[tuple[str, str]]:
    """Each marker, with the text after it."""
    first, *pieces = _MARKER.split(_UNSEEN.sub("", document.text()))
    yield "p", first
    for *markers, text in zip(*[iter(pieces)] * 4, strict=True):
        yield next(filter(None, markers)), text


def _of_xml(document: Document) -> Iterator[tuple[str, str]]:
    closers: list[str] = []
    for event in events(document.name, [document.text()]):
        if isinstance(event, str):
            yield "fr" if closers[-1:] == ["fr*"] else "", event
            continue
        tag, attributes = event
        if attributes is None:
            yield closers.pop(), ""
        else:
            marker = attributes.get("style") if tag in ("para", "char", "note") else attributes.get("sfm")
            marker = marker or _ELEMENTS.get(tag, tag)
            if "eid" in attributes or (tag == "ms" and "style" in attributes):  # a milestone
                marker = ""
            closers.append("p" if marker.rstrip("0123456789") in _PARTS else f"{marker}*")
            yield marker, " " if tag in ("optbreak", "optionalLineBreak") else ""


def read(document: Document) -> Iterator[str]:
    """The paragraphs of all parts but the notes, unless the user says otherwise."""
    is_xml = document.start.lstrip("\ufeff \t\r\n").startswith("<")
    parts: dict[str, list[str]] = {"text": [], "headings": [], "introduction": [], "notes": [], "": []}
    part, spans, sidebar = "text", list[str](), False
    for marker, text in _of_xml(document) if is_xml else _of_usfm(document):
        if (begins := _PARTS.get(marker.rstrip("0123456789"))) is not None:
            parts[part].append("\0")
            part, spans = "notes" if sidebar and begins else begins, []  # a note that was never closed ends
        elif marker in ("esb", "esbe", "esb*"):
            sidebar = marker == "esb"
            part = "notes" if sidebar else "text"
        elif marker in _NOTES or marker in _ASIDES:
            spans.append(marker)
            parts["notes"].append("\0" * (marker in _NOTES))
        elif marker.endswith("*") and marker[:-1] in spans:
            del spans[spans.index(marker[:-1]) :]
        into = part if not spans else "notes" if spans[-1] in _NOTES and marker != "fr" else ""
        apart = re.fullmatch(r"t[hc][rc]?[\d-]*|f[a-z]+", marker)  # cells, and the parts of a note
        parts[into].append(f" {text}" if apart else text)
    texts = {name: "".join(pieces).replace("\n", " ").split("\0") for name, pieces in parts.items() if name}
    words = dict.fromkeys(texts, 0) | sizes(texts)
    for name in choose(document, words, ["text", "headings", "introduction"], "part"):
        yield from filter(str.strip, texts[name])
