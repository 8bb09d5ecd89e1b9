"""UniMorph's tables of inflection: a lemma, a form and its features."""

import re
from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document, Entries, bad_line
from linguistica_py.reading.formats.rows import SAMPLE
from linguistica_py.reading.formats.tiers import choose, has_letters, sizes


def _pairs(document: Document) -> Iterator[list[tuple[str, str]]]:
    rows = [line.split("\t") for line in document.first_lines[:200] if line.count("\t") > 1]
    # Some shared tasks put the features before the form.
    form = 2 if sum(bool(re.match(r"[A-Z]\S*;", row[1])) for row in rows) > len(rows) / 2 else 1
    for lines in document.blocks():
        pairs = []
        for number, line in lines:
            row = line.split("\t")
            if len(row) > 2:
                if has_letters(row[form]):
                    pairs.append((row[form].strip(), row[0].strip()))
            elif line.strip() and not line.startswith("#"):
                raise bad_line(document.name, number, line, "a lemma, a form and its features, between tabs")
        yield pairs


def read(document: Document) -> Iterator[Entries]:
    """The forms, or on request the lemmas."""
    chosen: list[str] = []
    for pairs in filter(None, _pairs(document)):
        columns = dict(zip(("form", "lemma"), zip(*pairs, strict=True), strict=True))
        document.sampled = len(pairs) > SAMPLE
        words = sizes({name: column[:SAMPLE] for name, column in columns.items()})
        chosen = chosen or choose(document, words, ["form"], "column")
        yield from (Entries.once(columns[name]) for name in chosen)


def lemmas(document: Document) -> Iterator[tuple[str, str]]:
    """Each form with its lemma."""
    return (pair for pairs in _pairs(document) for pair in pairs)
