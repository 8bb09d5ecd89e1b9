"""An XML file whose elements can be added to and replaced where they stand."""

import re
from collections.abc import Iterable
from typing import NamedTuple
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape, quoteattr

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.xml_events import elements, text_of
from linguistica_py.reading.interlinear.sentences import Edit, Text
from linguistica_py.support.markup import visible

_MARKUP = re.compile(
    r"""(?s)<!--.*?-->|<!\[CDATA\[.*?\]\]>|<(/?)([^\s/<>!?]+)(?:[^>"']|"[^"]*"|'[^']*')*+>"""
)


class _Span(NamedTuple):
    start: int
    inner_start: int
    inner_end: int
    end: int


class XmlText(Text):
    """`root` is the parsed document."""

    def __init__(self, document: Document, source: str) -> None:
        super().__init__(document, source)
        spans: list[_Span] = []
        opened: list[int] = []
        names: list[str] = []
        for found in _MARKUP.finditer(self.source):
            if found[1] and opened:
                number = opened.pop()
                spans[number] = _Span(*spans[number][:2], *found.span())
            elif found[2]:
                names = names or [found[2].rpartition(":")[2]]
                opened += [] if found[0].endswith("/>") else [len(spans)]
                spans.append(_Span(found.start(), found.end(), found.end(), found.end()))
        self.root = Element("")
        self.root[:] = list(elements(document.inner_text(self.name, "", [self.source]), names))
        parsed = list(self.root.iter())[1:]
        if len(parsed) != len(spans):
            raise InputError(f"{self.name} has elements inside entities, or several roots. Export it again.")
        self.spans = dict(zip(parsed, spans, strict=True))

    def escaped(self, passage: str) -> str:
        return escape(passage)

    def edited(self, edits: Iterable[Edit]) -> str:
        """It will be saved in UTF-8, and must not declare another encoding."""
        declared = r"""(?i)\A(\W*<\?xml[^>]*?encoding\s*=\s*["'])(?!utf-8)[^"']*"""
        return re.sub(declared, r"\1UTF-8", super().edited(edits))

    def passage(self, element: Element) -> Edit:
        return self.spans[element].inner_start, self.spans[element].inner_end, text_of(element)

    def replacing(self, element: Element, new: str) -> Edit:
        return self.spans[element].start, self.spans[element].end, new

    def after(self, element: Element, new: str) -> Edit:
        return self.spans[element].end, self.spans[element].end, new

    def inside(self, element: Element, new: str) -> Edit:
        """Adds to the end of its contents."""
        _, _, inner_end, end = self.spans[element]
        return (end - 2, end, f">{new}</{element.tag}>") if inner_end == end else (inner_end, inner_end, new)


def tag(name: str, contents: str, attributes: dict[str, str] | None = None) -> str:
    """An element with contents that are XML already. Empty attributes are left out."""
    listed = "".join(f" {key}={quoteattr(value)}" for key, value in (attributes or {}).items() if value)
    return visible(f"<{name}{listed}>{contents}</{name}>")
