"""Toolbox and Shoebox: a field begins with a backslash and its marker, and runs on to the next."""

import re
from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.field.headwords import headword_entries
from linguistica_py.reading.formats.own_text import Tier, choose_text, role_and_speaker, text_rank
from linguistica_py.reading.formats.tiers import choose, sizes
from linguistica_py.reading.formats.xml_events import events

Fields = list[tuple[str, str]]

_HEADWORDS = ("lx", "lex", "hw", "lexeme", "headword")
# The other fields of a dictionary that hold single forms: citation forms, subentries, variants, allomorphs.
FORMS = (*_HEADWORDS, "lc", "se", "va", "a", "pdv", "pl", "sg")
_FIELD = re.compile(r"^[ \t]*\\(\S+)", re.MULTILINE)
# A change of font inside a field: |fv{word}, fv:word, or from a code such as |b up to the regular |r.
_STYLE = re.compile(r"\|\w+\{([^{}]*)\}|\bf[vnres]:(?=\w)")
_BAR_CODE = re.compile(r"\|(?:f[vnres]|sc(?=.*\|r)|[a-z])\*?")


def plain(value: str) -> str:
    value = _STYLE.sub(r"\1", value)
    return (_BAR_CODE.sub("", value) if re.search(r"\|(?:r|\w+\*)", value) else value).strip()


def _exported(document: Document) -> Iterator[tuple[str, str]]:
    """The fields of Toolbox's XML. It has a group for each word of a text line, and they are joined again."""
    held: dict[str, list[str]] = {}
    opened: list[str] = []
    for event in events(document.name, [document.text()]):
        if isinstance(event, str):
            if opened and opened[-1] in held:
                held[opened[-1]].append(event)
            continue
        tag, attributes = event
        group = re.fullmatch(r"(?i)(\w+)group|record|database|toolbox_data", tag)
        if (group and text_rank(group[1] or "") is None) or (attributes is None and len(opened) <= 2):
            yield from ((marker, "".join(pieces)) for marker, pieces in held.items())
            held = {}
        if attributes is None:
            opened.pop()
        else:
            opened.append(tag)
            if not group and len(opened) > 1:
                held.setdefault(tag, []).append(" ")


def fields_of(document: Document) -> Fields:
    if document.start.lstrip("\ufeff \t\r\n").startswith("<"):
        fields = _exported(document)
    else:
        parts = _FIELD.split(document.text())
        fields = zip(parts[1::2], parts[2::2], strict=True)
    return [(marker, plain(value)) for marker, value in fields if marker[0] != "_"]


def chosen_fields(document: Document, fields: Fields) -> list[str]:
    values: dict[str, list[str]] = {}
    for marker, value in fields:
        values.setdefault(marker, []).append(value)
    words = sizes(values)
    # A text may have a line of lexemes too, but only in a lexicon does that field come first.
    first = next((marker for marker in words if marker in _HEADWORDS or text_rank(marker) == 0), None)
    if first in _HEADWORDS:
        return choose(document, words, [first], "field")
    speakers = {
        marker: role_and_speaker(marker)[1] for marker in words if "@" in marker or text_rank(marker) == 0
    }
    return choose_text(document, [Tier(m, values[m], m, speakers.get(m, "")) for m in words], "field")


def read(document: Document) -> Iterator[str | Entries]:
    """The text lines of a text, or the headwords of a lexicon."""
    fields = fields_of(document)
    chosen = chosen_fields(document, fields)
    if forms := [value for marker, value in fields if marker in chosen and marker in FORMS]:
        yield headword_entries(document, forms)
    yield from (
        value.replace("\n", " ") for marker, value in fields if marker in chosen and marker not in FORMS
    )
