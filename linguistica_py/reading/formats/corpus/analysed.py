"""What analysers write: Apertium's `^walked/walk<vblex>$`, and Constraint Grammar's `"<walked>"`."""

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


def _sentence(found: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """An analyser may take several words for one token."""
    words = ([re.sub(r"\\(.)", r"\1", cell).split() for cell in token] for token in found)
    return [row for forms, lemmas in words for row in zip_longest(forms, lemmas, fillvalue="")]


def read(document: Document) -> Iterator[Entries]:
    """The words as the text had them, or on request their lemmas."""
    pattern, end = (_COHORT, "\n\n") if _COHORT.search(document.start) else (_APERTIUM, "\n")
    texts = ("\n".join(lines) for lines in document.batches()) if end == "\n" else [document.text()]
    batches = ([_sentence(pattern.findall(part)) for part in text.split(end)] for text in texts)
    return chosen_tokens(document, batches, ("form", "lemma"), "form")
