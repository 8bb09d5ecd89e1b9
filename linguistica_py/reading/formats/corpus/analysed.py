"""Analysers' output: Apertium's `^ran/run<vblex>$`, Constraint Grammar's `"<ran>"`, foma's `ran⇥run+V`."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.tiers import chosen_tokens

# Each finds a form and the first of its lemmas. After a tagger, Apertium may give the lemma alone.
_APERTIUM = re.compile(
    r"\\.|\^(?:((?:\\.|[^\\/^$<\n])*+)/)?[*@#]?((?:\\.|[^\\/^$<\n])*+)(?:\\.|[^\\^$\n])*+\$"
)
_COHORT = re.compile(r'(?m)^"<(.*)>".*(?:\n[ \t]+"(.+?)"(?!\S))?')
_LOOKUP = re.compile(r"(?<!.)(?<!.\n)([^\t\n]+)\t([^\t\n+<]*)")  # an empty line parts the words


def _sentence(found: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """An analyser may take several words for one token."""
    words = ([re.sub(r"\\(.)", r"\1", cell).split() for cell in token] for token in found)
    return [row for forms, lemmas in words for row in zip_longest(forms, lemmas, fillvalue="")]


def read(document: Document) -> Iterator[Entries]:
    """The words as the text had them, or on request their lemmas."""
    parts = document.batches()
    if _COHORT.search(document.start):
        pattern, parts = _COHORT, iter([document.text().split("\n\n")])
    elif re.match(r"\s*[^\t\n^]+\t", document.start):
        pattern, parts = _LOOKUP, iter([[re.sub(r"(?m)^[ \t]+$", "", document.text())]])
    else:
        pattern = _APERTIUM
    batches = ([_sentence(pattern.findall(part)) for part in batch] for batch in parts)
    return chosen_tokens(document, batches, ("form", "lemma"), "form")
