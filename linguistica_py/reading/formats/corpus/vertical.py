"""The vertical files of the Corpus Workbench, Sketch Engine and Korp: a token a line, between tags."""

import re
from collections.abc import Iterator

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.tiers import choose, has_letters
from linguistica_py.reading.markup import ENTITY, decoded

_TAG = re.compile(r"\s*<[^\t]+>\s*|<[/!?]?\w.*>\s*")
_END = re.compile(r"\s*(?:</(?:s|sentence|p|paragraph|doc|text)>\s*)?")
_NAMES = re.compile(r"<!-- *#vrt positional-attributes: *(.*?) *-->")


def _rows(lines: list[str]) -> list[list[str]]:
    """An empty line, or the end of a sentence or paragraph, is an empty row. Other tags are passed over."""
    return [
        [] if _END.fullmatch(line) else line.split("\t")
        for line in lines
        if not ("<" in line and _TAG.fullmatch(line)) or _END.fullmatch(line)
    ]


def read(document: Document) -> Iterator[Entries]:
    """The column `word`, or else the first that has letters. Tokens without a letter are passed over."""
    sample = _rows(document.first_lines[:1000])
    declared = _NAMES.search(document.start)
    names = declared[1].split() if declared else [str(n + 1) for n in range(max(map(len, sample), default=0))]
    lettered = [
        name for n, name in enumerate(names) if any(has_letters("".join(row[n : n + 1])) for row in sample)
    ]
    chosen = choose(document, names, ["word"] if "word" in names else (lettered or names)[:1], "column")
    for lines in document.batches():
        rows = _rows(lines)
        for column in map(names.index, chosen):
            if short := next((row for row in rows if 0 < len(row) <= column), None):
                raise InputError(
                    f"{document.name}: the row of “{short[0][:60]}” has no column {column + 1}. Correct it."
                )
            tokens = (row[column] if row else "" for row in rows)
            yield Entries.running(ENTITY.sub(decoded, token) if "&" in token else token for token in tokens)
