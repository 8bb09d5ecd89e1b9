"""Toolbox and Shoebox: a field begins with a backslash and its marker, and runs on to the next."""

import re
from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.field.headwords import headword_entries
from linguistica_py.reading.formats.interlinear import Analysis, Bundle, from_morph_lines
from linguistica_py.reading.formats.tiers import Tier, choose, named, own_text, sizes, speaker_in, text_rank

Fields = list[tuple[str, str]]

_HEADWORDS = ("lx", "lex", "hw", "lexeme", "headword")
# The other fields of a dictionary that hold single forms: citation forms, subentries, variants, allomorphs.
_FORMS = (*_HEADWORDS, "lc", "se", "va", "a", "pdv", "pl", "sg")
_FIELD = re.compile(r"^[ \t]*\\(\S+)", re.MULTILINE)
_STYLE = re.compile(r"\|\w+\{([^{}]*)\}|\bf[vnres]:(?=\w)")  # a change of font inside a field


def _fields(document: Document) -> Fields:
    parts = _FIELD.split(document.text())
    fields = zip(parts[1::2], parts[2::2], strict=True)
    return [(marker, _STYLE.sub(r"\1", value).strip()) for marker, value in fields if marker[0] != "_"]


def _choose(document: Document, fields: Fields) -> list[str]:
    values: dict[str, list[str]] = {}
    for marker, value in fields:
        values.setdefault(marker, []).append(value)
    size = sizes(values)
    headwords = [marker for marker in size if marker in _HEADWORDS]
    texts = own_text([Tier(marker, size[marker], speaker=speaker_in(marker)) for marker in size])
    # A text may have a line of lexemes too, but only in a lexicon does that field come first.
    order = list(size)
    if headwords and not (
        texts and text_rank(texts[0]) == 0 and order.index(texts[0]) < order.index(headwords[0])
    ):
        texts = headwords[:1]
    return choose(document, order, texts, "field")


def read(document: Document) -> Iterator[str | Entries]:
    """The text lines of a text, or the headwords of a lexicon."""
    fields = _fields(document)
    chosen = _choose(document, fields)
    if forms := [value for marker, value in fields if marker in chosen and marker in _FORMS]:
        yield headword_entries(document, forms)
    yield from (
        value.replace("\n", " ") for marker, value in fields if marker in chosen and marker not in _FORMS
    )


def analyses(document: Document) -> Iterator[Analysis]:
    """Each text line is matched with the lines below it, up to the next."""
    fields = _fields(document)
    if document.tier and not named(document.tier, dict(fields)):
        document.tier = None  # it was meant for the corpus
    chosen = _choose(document, fields)
    document.detail = f", field {', '.join(chosen)}"
    bundles: list[tuple[str, dict[str, list[str]]]] = []
    for marker, value in fields:
        if marker in chosen:
            bundles.append((value, {}))
        elif bundles and value:  # one sentence may have its morphs on several lines
            bundles[-1][1].setdefault(marker, []).append(value)
    lines: dict[str, list[Bundle]] = {}
    for text, below in bundles:
        for marker, values in below.items():
            lines.setdefault(marker, []).append((text, " ".join(values)))
    return from_morph_lines(document, lines, "field")
