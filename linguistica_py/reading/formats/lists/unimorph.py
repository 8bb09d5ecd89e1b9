"""UniMorph's tables of inflection: a lemma, a form and its features."""

import re
from collections.abc import Iterator

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.tiers import choose, has_letters


def _pairs(document: Document) -> Iterator[list[tuple[str, str]]]:
    rows = [line.split("\t") for line in document.first_lines[:200] if line.count("\t") > 1]
    # Some shared tasks put the features before the form.
    form = 2 if sum(bool(re.match(r"[A-Z]\S*;", row[1])) for row in rows) > len(rows) / 2 else 1
    number = 0
    for lines in document.batches():
        pairs = []
        for line in lines:
            number += 1
            row = line.split("\t")
            if len(row) > 2:
                if has_letters(row[form]):
                    pairs.append((row[form].strip(), row[0].strip()))
            elif line.strip() and not line.startswith("#"):
                raise InputError(
                    f"{document.name}, line {number}: “{line[:60]}” is not a lemma, a form and its features, "
                    "with tabs between. Correct it, or name the file's format with --format."
                )
        yield pairs


def read(document: Document) -> Iterator[Entries]:
    """The forms, or on request the lemmas."""
    chosen = choose(document, ["form", "lemma"], ["form"], "column")
    for pairs in _pairs(document):
        for column in (name == "lemma" for name in chosen):
            yield Entries.once(pair[column] for pair in pairs)


def lemmas(document: Document) -> Iterator[tuple[str, str]]:
    """Each form with its lemma."""
    return (pair for pairs in _pairs(document) for pair in pairs)
