"""CoNLL-U treebanks."""

import re
from collections.abc import Iterator

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.tiers import choose, has_letters

_PLACE = re.compile(r"(\d{1,9})(?:([-.])(\d{1,9}))?")


def _tokens(document: Document) -> Iterator[list[tuple[str, str]]]:
    """The words as the text has them, with their lemmas: Spanish `del`, not its parts. "" ends a sentence."""
    number = covered = 0
    for lines in document.batches():
        tokens = []
        for line in lines:
            number += 1
            if not line.strip() or line.startswith("#"):
                covered = 0
                tokens.append(("", ""))
                continue
            fields = line.split("\t")
            place = _PLACE.fullmatch(fields[0].strip())
            if not place or len(fields) < 2:
                raise InputError(
                    f"{document.name}, line {number}: “{line[:60]}” is not a CoNLL-U row: a number, a tab, a "
                    "word. Correct it, or name the file's format with --format."
                )
            if place[2] == "." or int(place[1]) <= covered:
                continue
            covered = int(place[3] or 0) if place[2] else 0
            if fields[1]:
                tokens.append((fields[1], fields[2] if len(fields) > 2 else "_"))
        yield tokens


def read(document: Document) -> Iterator[Entries]:
    """The forms, or on request the lemmas."""
    chosen = choose(document, ["form", "lemma"], ["form"], "column")
    for tokens in _tokens(document):
        for column in (name == "lemma" for name in chosen):
            yield Entries.running(token[column] for token in tokens if token[column] != "_")


def lemmas(document: Document) -> Iterator[tuple[str, str]]:
    """Each form that has a lemma of its own. A multiword token has none."""
    return (
        token
        for tokens in _tokens(document)
        for token in tokens
        if has_letters(token[0]) and token[1] not in ("_", "")
    )
