"""USX, which is USFM as XML."""

from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.field.scripture import ASIDES, NOTES, choose_parts, part_of
from linguistica_py.reading.formats.xml_events import events


def read(document: Document) -> Iterator[str]:
    """The paragraphs of the chosen parts."""
    chosen = choose_parts(document)
    parts, held = ["text"], list[str]()
    for event in events(document.name, document.chunks()):
        if isinstance(event, str):
            if parts[-1] in chosen:
                held.append(event)
            continue
        tag, attributes = event
        if attributes is None:
            parts.pop()
        else:
            parts.append(_part(tag, attributes.get("style", ""), parts[-1]))
        if tag in ("para", "cell", "verse", "chapter", "usx"):
            yield "".join(held).replace("\n", " ")
            held = []
        elif tag == "optbreak" or (tag == "note" and "notes" in chosen):
            held.append(" ")


def _part(tag: str, style: str, outer: str) -> str:
    if not outer or tag in ("book", "figure", "ref") or style in ASIDES or style == "fr":
        return ""
    if tag == "sidebar" or style in NOTES or outer == "notes":
        return "notes"
    part = part_of(style) if tag == "para" else None
    return outer if part is None else part
