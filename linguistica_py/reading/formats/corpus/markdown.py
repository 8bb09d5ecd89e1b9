"""Markdown: its prose, without front matter, code, pictures and the targets of links."""

import re
from collections.abc import Iterator
from itertools import chain

from markdown_it import MarkdownIt

from linguistica_py.reading.formats.corpus.html_page import shown
from linguistica_py.reading.formats.document import Document

_FRONT_MATTER = re.compile(
    r"\A\s*(---|\+\+\+)[ \t]*\n[\w\"#-][^\n]*[:=](?s:.*?)\n(?:\1|\.\.\.)[ \t]*(?:\n|\Z)"
)
_FENCE = re.compile(r" {0,3}(`{3,}(?!.*`)|~{3,})")
# Beyond CommonMark: a footnote's name, a heading's id, a template's tag, and a formula.
_EXTRA = re.compile(r"\[\^[^\]\s]+\]:?|\{[#:.%{<][^{}\n]*\}+|\$\$[^$]*\$\$")
_REFERENCE = re.compile(r"\]\[[^\[\]\n]*\]")  # one that is defined in a later part
# A long file is parsed in parts of about this length, which end at an empty line.
_PART = 200_000


def _parts(document: Document) -> Iterator[str]:
    held, size, fence = [], 0, ""
    for line in document.lines():
        held.append(line)
        size += len(line) + 1
        if found := _FENCE.match(line):
            fence = found[1] if not fence else "" if found[1].startswith(fence) else fence
        if size > _PART and not fence and (not line.strip() or size > 10 * _PART):
            yield "\n".join(held)
            held, size = [], 0
        document.check_held(size, "a block of code")
    yield "\n".join(held)


def read(document: Document) -> Iterator[str]:
    """Each part is rendered, and read as the HTML that it then is."""
    render, references = (
        MarkdownIt("commonmark").enable(["table", "strikethrough"]).render,
        dict[str, object](),
    )
    parts = _parts(document)
    for part in chain([_FRONT_MATTER.sub("", next(parts))], parts):
        yield _REFERENCE.sub("]", "".join(shown(document.name, [render(_EXTRA.sub("", part), references)])))
