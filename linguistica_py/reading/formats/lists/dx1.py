"""Linguistica's .dx1 dictionaries: a word, its count and its phones."""

from collections.abc import Iterable, Iterator

from linguistica_py.reading.files import read_lines
from linguistica_py.reading.formats.document import Document, Entries, bad_line
from linguistica_py.reading.formats.rows import is_comment
from linguistica_py.support.paths import AnyPath, display
from linguistica_py.words.rules import TextRules


def read(document: Document) -> Iterator[Entries]:
    """The words, or with `--phones` their pronunciations."""
    phones = document.reading.phones
    for lines in document.blocks():
        rows = list(_dx1(lines, document.name, phones))
        yield Entries(
            [" ".join(sounds) if phones else word for word, _, sounds in rows], [row[1] for row in rows]
        )


def _dx1(lines: Iterable[tuple[int, str]], name: str, phones: bool) -> Iterator[tuple[str, int, list[str]]]:
    for number, line in lines:
        fields = line.split()
        count, sounds = fields[1] if len(fields) > 1 else "1", fields[2:]
        if not fields or (is_comment(line) and not (count.isdecimal() and sounds and fields[0] != "#")):
            continue
        if not count.isdecimal() or len(count) > 18 or (phones and not sounds):
            raise bad_line(name, number, line, "a word, a count and phones, as in “CATS 3 K AE1 T S”")
        yield fields[0], int(count), sounds


def read_pronunciations(
    path: AnyPath, encoding: str | None = None, rules: TextRules | None = None
) -> dict[str, tuple[str, ...]]:
    """Each normalized word of a .dx1 file, as `count` has it, with the phones of its first row."""
    rules = rules or TextRules()
    pronunciations: dict[str, tuple[str, ...]] = {}
    for word, _, sounds in _dx1(
        enumerate(read_lines(path, encoding, companion=True), 1), display(path), phones=True
    ):
        pronunciations.setdefault(rules.normalize(word), tuple(sounds))
    return pronunciations
