"""The entries of word lists, as they are written."""

import re
from collections.abc import Iterable, Iterator

from linguistica_py.errors import InputError, log
from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.rows import Layout, is_comment, is_empty, is_number, whole_number

# Lines that need no second look, and so are read many at once.
_PLAIN = {
    "count-word": re.compile(r'(?: *+[0-9]{1,18}+[ \t][^\s"]\S*+\n)*+'),
    "word-count": re.compile(r'(?:[^\s"]\S*+[ \t][0-9]{1,18}+\n)*+'),
}
_SHAPES = {"count-word": "a count and a word", "word-count": "a word and a count"}


def read(document: Document) -> Iterator[Entries]:
    """The entries of each batch of lines. A row that does not fit the layout is an error, never skipped."""
    layout, name = document.layout, document.name
    if layout.skip:
        heading = document.first_lines[layout.skip - 1].strip()[:60]
        document.detail += f", below the heading “{heading}” on line {layout.skip}"
    if layout.note:
        log.warning("%s: %s", name, layout.note)
    for entries in less_total(name, _batches(document, layout)):
        yield Entries.once(entries.words) if layout.numbered else entries


def _batches(document: Document, layout: Layout) -> Iterator[Entries]:
    seen = 0
    for lines in document.batches():
        skip = max(layout.skip - seen, 0)
        yield _plain(lines[skip:], layout) or _rows(
            enumerate(lines[skip:], seen + skip + 1), layout, document.name
        )
        seen += len(lines)


def less_total(name: str, batches: Iterable[Entries]) -> Iterator[Entries]:
    """The entries, less a last one that a spreadsheet has added them up in."""
    seen = total = 0
    for entries in batches:
        words, counts, _ = entries
        seen, total = seen + len(words), total + sum(counts)
        if seen > 3 and words and words[-1].lower() in ("total", "sum") and 2 * counts[-1] == total:
            log.warning(
                "%s: the last row, “%s”, is the sum of the others and is left out.", name, words.pop()
            )
            counts.pop()
        yield entries


def count_of(written: str, place: str) -> int:
    """The number in a cell of counts."""
    if written.isdecimal() and len(written) < 19:
        return int(written)
    if not is_number(written) or (count := whole_number(written)) is None:
        raise InputError(
            f"{place}: the count “{written[:40]}” is not a whole number of 0 or more. "
            "Give counts, not shares or logarithms, or give the words alone."
        )
    return count


def _plain(lines: list[str], layout: Layout) -> Entries | None:
    if layout.format not in _PLAIN or layout.separator not in " \t" or layout.quoted:
        return None
    text = "\n".join([*lines, ""])
    if not _PLAIN[layout.format].fullmatch(text):
        return None
    fields = text.split()
    word = layout.format == "count-word"
    return Entries(fields[word::2], list(map(int, fields[1 - word :: 2])))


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
        words.append(word)
        counts.append(count_of(written, f"{name}, line {number}"))
    if blank:
        log.warning("%s, line %d: the word's cell is empty. Such rows are left out.", name, blank)
    return Entries(words, counts)
