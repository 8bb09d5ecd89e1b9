"""HTML: the text that a browser shows."""

from collections.abc import Iterable, Iterator
from html.parser import HTMLParser

from linguistica_py.errors import InputError
from linguistica_py.reading.formats import document as documents
from linguistica_py.reading.formats.document import Document, Flow
from linguistica_py.reading.text.broken_words import PASSAGE_END

# A word runs on through these tags, and ends at any other.
_INLINE = frozenset(
    {"a", "abbr", "b", "bdi", "bdo", "big", "cite", "del", "dfn", "em", "font", "i", "ins", "mark", "nobr"}
    | {"rb", "rp", "rt", "ruby", "s", "small", "span", "strike", "strong", "sub", "tt", "u", "wbr"}
)
_UNSEEN = frozenset({"script", "style", "title", "template", "noscript", "svg", "math", "rt", "rp", "code"})


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.found: list[str] = []
        self.unseen = ""  # the element that is being passed over
        self.depth = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self.unseen in ("rt", "rp") and tag in ("rt", "rp", "rb"):  # their end tags may be left out
            self.unseen, self.depth = "", 0
        if tag in _UNSEEN and self.unseen in ("", tag):
            self.unseen, self.depth = tag, self.depth + 1
        self._part(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag == self.unseen:
            self.depth -= 1
        if (
            not self.depth
            or tag in ("head", "ruby")
            or (self.unseen == "code" and tag in ("p", "pre", "div"))
        ):
            self.unseen, self.depth = "", 0
        self._part(tag)

    def _part(self, tag: str) -> None:
        if tag not in _INLINE:
            self.found.append("\n" if tag == "br" else PASSAGE_END)

    def handle_data(self, data: str) -> None:
        if not self.unseen:
            self.found.append(data)

    def parse_marked_section(self, i: int, report: bool = True) -> int:
        """As a comment, which is how browsers take Word's `<![if …]>`; some versions of Python raise."""
        end = self.rawdata.find(">", i)
        return end + 1 if end >= 0 else -1


def shown(name: str, chunks: Iterable[str]) -> Iterator[str]:
    """The text of HTML, in pieces that are to be joined as they are.

    >>> "".join(shown("toy", ["<style>p {}</style><b>W</b>alk", "ed<br>caf&eacute;"])).split()
    ['Walked', 'café']
    """
    parser = _Parser()
    for chunk in chunks:
        parser.feed(chunk)
        if len(parser.rawdata) > documents.MAX_HELD // 10:
            raise InputError(
                f"{name}, line {parser.getpos()[0]}: a tag, comment or script has over "
                f"{documents.MAX_HELD // 10:,} characters. Save the page as text."
            )
        yield "".join(parser.found)
        parser.found = []
    if not parser.rawdata.startswith("<"):  # or it is a tag that was cut off
        parser.close()
    yield "".join(parser.found)


def read(document: Document) -> Iterator[Flow]:
    """The page's text, less scripts, styles and code."""
    yield Flow(shown(document.name, document.chunks()))
