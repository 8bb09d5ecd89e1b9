"""UniMorph's tables of inflection: a lemma, a form and its features."""

import re
from collections.abc import Iterator
from itertools import chain

from linguistica_py.grammar.annotations import Annotation
from linguistica_py.reading.formats.document import Document, Entries, bad_line
from linguistica_py.reading.formats.tiers import chosen_tokens, has_letters

_PART_OF_SPEECH = re.compile(r"(?:^|;)(N|PROPN|ADJ|PRO|CLF|ART|DET|V|ADV|AUX|ADP|COMP|CONJ|NUM|PART|INTJ)\b")


def _rows(document: Document) -> Iterator[list[tuple[str, str, str, int]]]:
    """Each form, lemma, features and line's number."""
    rows = [line.split("\t") for line in document.first_lines[:200] if line.count("\t") > 1]
    # Some shared tasks put the features before the form.
    form = 2 if sum(bool(re.match(r"[A-Z]\S*;", row[1])) for row in rows) > len(rows) / 2 else 1
    for lines in document.blocks():
        entries = []
        for number, line in lines:
            row = line.split("\t")
            if len(row) > 2:
                if has_letters(row[form]):
                    entries.append((row[form].strip(), row[0].strip(), row[3 - form].strip(), number))
            elif line.strip() and not line.startswith("#"):
                raise bad_line(document.name, number, line, "a lemma, a form and its features, between tabs")
        yield entries


def read(document: Document) -> Iterator[Entries]:
    """The forms, or on request the lemmas."""
    batches = ([[row[:2]] for row in rows] for rows in _rows(document))
    return chosen_tokens(document, batches, ("form", "lemma"), "form")


def annotations(document: Document) -> Iterator[Annotation]:
    """Each form with its lemma. Its features name its cell, and the part of speech among them its class."""
    for form, lemma, features, number in chain.from_iterable(_rows(document)):
        found = _PART_OF_SPEECH.search(features)
        place = f"{document.name}, line {number}"
        yield Annotation(form, lemma=lemma, word_class=found[1] if found else "", cell=features, place=place)
