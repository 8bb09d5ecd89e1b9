"""The entries of word lists, CoNLL-U treebanks and .dx1 dictionaries, as they are written."""

import re
from collections.abc import Iterable, Iterator

from linguistica_py.errors import InputError, log
from linguistica_py.reading.files import read_companion
from linguistica_py.reading.formats.rows import Layout, is_comment, is_empty, whole_number
from linguistica_py.support.paths import AnyPath, display
from linguistica_py.words.rules import TextRules

Entries = tuple[list[str], list[int]]  # words and their counts

# Lines that need no second look, and so are read many at once.
_PLAIN = {
    "count-word": re.compile(r'(?: *+[0-9]{1,18}+[ \t][^\s"]\S*+\n)*+'),
    "word-count": re.compile(r'(?:[^\s"]\S*+[ \t][0-9]{1,18}+\n)*+'),
}
_SHAPES = {
    "count-word": "a count and a word",
    "word-count": "a word and a count",
    "words": "a row of the table",
}


def read_entries(batches: Iterable[list[str]], layout: Layout, name: str, phones: bool) -> Iterator[Entries]:
    """The entries of each batch of lines. A row that does not fit `layout` is an error, never skipped."""
    if layout.format == "conllu":
        yield from _conllu(batches, name)
        return
    seen = total = 0
    for lines in batches:
        skip = max(layout.skip - seen, 0)
        numbered = enumerate(lines[skip:], seen + skip + 1)
        seen += len(lines)
        if layout.format == "dx1":
            rows = list(_dx1(numbered, name, phones))
            yield [" ".join(sounds) if phones else word for word, _, sounds in rows], [row[1] for row in rows]
        else:
            words, counts = _plain(lines[skip:], layout) or _rows(numbered, layout, name)
            total += sum(counts)
            if seen > 4 and words and words[-1].lower() in ("total", "sum") and 2 * counts[-1] == total:
                log.warning(
                    "%s: the last row, “%s”, is the sum of the others and is left out.", name, words.pop()
                )
                counts.pop()
            yield words, counts


def _plain(lines: list[str], layout: Layout) -> Entries | None:
    if layout.format not in _PLAIN or layout.separator not in " \t" or layout.quoted or layout.columns:
        return None
    text = "\n".join([*lines, ""])
    if not _PLAIN[layout.format].fullmatch(text):
        return None
    fields = text.split()
    word = layout.format == "count-word"
    return fields[word::2], list(map(int, fields[1 - word :: 2]))


def _rows(lines: Iterable[tuple[int, str]], layout: Layout, name: str) -> Entries:
    words, counts, blank = [], [], 0
    for number, line in lines:
        entry = layout.entry(line) if line.strip() else None
        if entry is None or not entry[0]:
            if is_empty(line) or is_comment(line):
                continue
            # pandas saves the words “null” and “nan” as empty cells.
            if entry is None and not re.fullmatch(r"\s*[\t,;]\s*\d+\s*|\s*\d+\s*[\t,;]\s*", line):
                raise InputError(
                    f"{name}, line {number}: “{line.strip()[:60]}” is not {_SHAPES[layout.format]}, as the "
                    "other lines are. Correct it, or if this is running text, use --format text."
                )
            blank = blank or number
            continue
        word, written = entry
        if is_comment(line) and len(word.split()) > 1:
            continue
        count = int(written) if written.isdecimal() and len(written) < 19 else whole_number(written)
        if count is None:
            raise InputError(
                f"{name}, line {number}: the count {written[:40]} is not a whole number of 0 or more. "
                "Give counts, not shares or logarithms, or give the words alone."
            )
        words.append(word)
        counts.append(count)
    if blank:
        log.warning("%s, line %d: the word's cell is empty. Such rows are left out.", name, blank)
    return words, counts


def _conllu(batches: Iterable[list[str]], name: str) -> Iterator[Entries]:
    """The words as the text has them: Spanish `del`, not its parts `de` and `el`, and no punctuation."""
    number = covered = 0
    for lines in batches:
        words = []
        for line in lines:
            number += 1
            if not line.strip() or line.startswith("#"):
                covered = 0
                continue
            fields = line.split("\t")
            place = re.fullmatch(r"(\d{1,9})(?:([-.])(\d{1,9}))?", fields[0].strip())
            if not place or len(fields) < 2:
                raise InputError(
                    f"{name}, line {number}: “{line[:60]}” is not a CoNLL-U row: a number, a tab, a word. "
                    "Correct it, or name the file's format with --format."
                )
            if place[2] == "." or int(place[1]) <= covered:
                continue
            covered = int(place[3] or 0) if place[2] else 0
            if any(map(str.isalpha, fields[1])):
                words.append(fields[1])
        yield words, [1] * len(words)


def _dx1(lines: Iterable[tuple[int, str]], name: str, phones: bool) -> Iterator[tuple[str, int, list[str]]]:
    for number, line in lines:
        fields = line.split()
        count, sounds = fields[1] if len(fields) > 1 else "1", fields[2:]
        if not fields or (is_comment(line) and not (count.isdecimal() and sounds and fields[0] != "#")):
            continue
        if not count.isdecimal() or len(count) > 18 or (phones and not sounds):
            raise InputError(
                f"{name}, line {number}: “{line.strip()[:60]}” is not a word, a count and phones, as in "
                "“CATS 3 K AE1 T S”. Correct it, or name the file's format with --format."
            )
        yield fields[0], int(count), sounds


def read_pronunciations(
    path: AnyPath, encoding: str | None = None, rules: TextRules | None = None
) -> dict[str, tuple[str, ...]]:
    """Each normalized word of a .dx1 file, as `count` has it, with the phones of its first row."""
    rules = rules or TextRules()
    pronunciations: dict[str, tuple[str, ...]] = {}
    for word, _, sounds in _dx1(enumerate(read_companion(path, encoding), 1), display(path), phones=True):
        pronunciations.setdefault(rules.normalize(word), tuple(sounds))
    return pronunciations
