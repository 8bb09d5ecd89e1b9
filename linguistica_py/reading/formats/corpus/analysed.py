"""What analysers write: Apertium's `^walked/walk<vblex>$`, and Constraint Grammar's `"<walked>"`."""

import re
from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.tiers import choose, sizes

# Each finds a form and the first of its lemmas. After a tagger, Apertium may give the lemma alone.
_APERTIUM = re.compile(
    r"\\.|\^(?:((?:\\.|[^\\/^$<\n])*+)/)?[*@#]?((?:\\.|[^\\/^$<\n])*+)(?:\\.|[^\\^$\n])*+\$"
)
_COHORT = re.compile(r'(?m)^"<(.*)>".*(?:\n[ \t]+"(.+?)"(?!\S))?')


def read(document: Document) -> Iterator[Entries]:
    """The words as the text had them, or on request their lemmas."""
    pattern = _COHORT if _COHORT.search(document.start) else _APERTIUM
    text = document.text()
    lines = [pattern.findall(part) for part in text.split("\n\n" if pattern is _COHORT else "\n")]
    columns = {
        name: [re.sub(r"\\(.)", r"\1", " ".join(word[column] for word in words)) for words in lines]
        for column, name in enumerate(("form", "lemma"))
    }
    words = sizes(columns)
    default = ["form"] if 2 * words.get("form", 0) > words.get("lemma", 0) else []
    for name in choose(document, words, default, "column"):
        yield Entries.running([line.split() for line in columns[name]])
