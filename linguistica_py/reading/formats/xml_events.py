"""XML as a stream, within limits, and with nothing ever fetched."""

import html
import re
from collections.abc import Collection, Iterable, Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from linguistica_py.errors import InputError, log
from linguistica_py.reading.decoding import decode
from linguistica_py.reading.formats import document as documents

# Word's tables within tables reach a depth of about 40.
MAX_DEPTH = 500
# A declared entity stands for a letter or a name. One that is built of others can fill any memory.
MAX_ENTITY = 1000
# Nor may the entities make the text more than this many times as long as the file.
MAX_GROWTH = 10

# A start tag has its attributes, an end tag None, and text has no tag. Names lose their prefixes.
Event = tuple[str, dict[str, str] | None] | str

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_STRAY = re.compile("[\ud800-\udfff]")
_BARE_AMPERSAND = re.compile(r"&(?!#?[\w.-]*+(?:;|\Z))")


def events(name: str, chunks: Iterable[str]) -> Iterator[Event]:
    """The tags and text of a document that may have several roots, as corpora do.

    >>> list(events("toy", ["<a:b n='1'>&eacute;</a", ":b><c/>"]))
    [('b', {'n': '1'}), 'é', ('b', None), ('c', {}), ('c', None)]
    """
    parser = _Parser(name)
    for chunk in chunks:
        yield from parser.feed(chunk)
    yield from parser.feed("", final=True)


def member_events(document: documents.Document, member: str) -> Iterator[Event]:
    """The tags and text of an archive's member."""
    name = f"{document.name}/{member}"
    yield from events(name, decode(document.archive.read(member), name, "utf-8"))


class _Parser:
    def __init__(self, name: str) -> None:
        self.name = name
        self.found: list[Event] = []
        self.depth = self.fed = self.given = self.silent = 0
        self.wrapped = False
        self.expat = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.UseForeignDTD(True)  # so that an entity that is not declared is skipped, and no error
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = self._declared
        parser.SkippedEntityHandler = self._skipped

    def feed(self, chunk: str, final: bool = False) -> list[Event]:
        if not self.fed:
            chunk = chunk.lstrip("\ufeff \t\r\n")
            if chunk and "<!DOCTYPE" not in chunk:
                self.wrapped, self.depth = True, -1
                chunk = re.sub(r"\A(<\?xml[^>]*>)?", r"\1<_>", chunk)
        chunk = _FORBIDDEN.sub(" ", chunk if chunk.isascii() else _STRAY.sub("\ufffd", chunk))
        self.fed += len(chunk)
        try:
            self.expat.Parse(_BARE_AMPERSAND.sub("&amp;", chunk) + "</_>" * (final and self.wrapped), final)
        except expat.ExpatError as error:
            fault = "it ends too soon" if final else expat.ErrorString(error.code)
            raise InputError(
                f"{self.name}, line {error.lineno}: the XML is damaged ({fault}). Save or export it again. "
                "--format html reads all the text between the tags of a plain file."
            ) from None
        found, self.found = self.found, []
        self.silent = 0 if found else self.silent + len(chunk)
        if self.silent > documents.MAX_HELD // 10:
            raise self._beyond(f"a tag or comment has over {documents.MAX_HELD // 10:,} characters")
        return found

    def _beyond(self, fault: str) -> InputError:
        return InputError(
            f"{self.name}, line {self.expat.CurrentLineNumber}: {fault}. Save its text as plain text."
        )

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise self._beyond(f"the XML is nested more than {MAX_DEPTH} deep")
        if self.depth:
            self.found.append((tag.rpartition(":")[2], attributes))

    def _end(self, tag: str) -> None:
        if self.depth:
            self.found.append((tag.rpartition(":")[2], None))
        self.depth -= 1

    def _text(self, text: str) -> None:
        self.given += len(text)
        if self.given > MAX_GROWTH * self.fed + 100 * MAX_ENTITY:
            raise self._beyond(f"entities make the text more than {MAX_GROWTH} times as long as the file")
        self.found.append(text)

    def _declared(self, entity: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if value is None:
            if not is_parameter:
                log.warning(
                    "%s: the entity &%s; stands for another file, which is not read.", self.name, entity
                )
        elif len(value) > MAX_ENTITY or re.search(r"&(?!#|amp;|lt;|gt;|quot;|apos;)\w", value):
            raise self._beyond(
                f"the entity &{entity}; is built of others, or has over {MAX_ENTITY:,} characters"
            )

    def _skipped(self, entity: str, is_parameter: bool) -> None:
        text = html.unescape(f"&{entity};")
        if not is_parameter:
            self.found.append("\ufffd" if text.endswith(";") else text)  # an unknown one costs its word


def elements(
    document: documents.Document, tags: Collection[str], found: Iterable[Event] | None = None
) -> Iterator[Element]:
    """Each outermost element of these names, in the document or in `found`. Only one is held at a time."""
    builder, depth, size = TreeBuilder(), 0, 0
    for event in found or events(document.name, document.chunks()):
        if isinstance(event, str):
            if depth:
                builder.data(event)
                size += len(event)
                document.check_held(size, "an element")
        elif event[1] is not None:
            if depth or event[0] in tags:
                builder.start(event[0], event[1])
                depth, size = depth + 1, size + 50  # about what a tag takes in a file
                document.check_held(size, "an element")
        elif depth:
            builder.end(event[0])
            depth -= 1
            if not depth:
                yield builder.close()
                builder, size = TreeBuilder(), 0


def text_of(element: Element | None) -> str:
    """All the text in an element."""
    return "" if element is None else "".join(element.itertext())
