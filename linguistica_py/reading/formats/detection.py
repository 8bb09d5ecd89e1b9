"""Telling each kind of list from running text, by the first lines of a file."""

import re
from collections.abc import Sequence
from dataclasses import replace
from statistics import median

from linguistica_py.reading.formats.lists.segmented import MARK, parse_segmentation
from linguistica_py.reading.formats.rows import (
    COUNT_COLUMN,
    MAJORITY,
    MAX_PREAMBLE,
    NEARLY_ALL,
    NUMBER,
    SEPARATORS,
    WORD_COLUMN,
    Layout,
    Rows,
    all_quoted,
    cells,
    is_comment,
    is_empty,
    numbers_rows,
)

# Rows that vote: the first half of them from the top of the file, the rest spread over its first chunk.
VOTERS = 200
_SPOILED = re.compile(r"(?i)nan|n/?a|null|none|-?inf|[-?]|#.+|\D*\d.*")
_REPEATS = re.compile(r'(?i)\s*"?([^\s"])[^\s,;"]*+[\s,;"]++\1')  # as a word does in its morphs
_CONLLU = re.compile(r"\d+([-.]\d+)?(\t[^\t]*){9}\t*")
_INTEGER_WORD = re.compile(r"\s*[0-9]+\s+\S+\s*")
_DX1 = re.compile(r"\s*\S+\s+\d+(\s+\S{1,5})+\s*")
_SENTENCE_SIGN = re.compile(r"\w[,;]|^[^.]*\w[.!?]$|[。、，！？]")


def counted_list(lines: Sequence[str], name: str, format: str | None = None) -> Layout | None:
    """The layout of a list of words and counts that begins with `lines`, within `format` if one is given.

    >>> layout = counted_list(["Frequencies", "word,count", "the,12", "of,7"], "toy.csv")
    >>> layout.format, layout.separator, layout.skip
    ('word-count', ',', 2)
    >>> counted_list(["1 In the beginning", "2 And then"], "toy.txt")
    """
    rows = _voters(lines)
    if format == "words":
        return Layout("words", quoted=all_quoted([line.strip() for _, line in rows]))
    if format:
        return _pairs(rows, [format], 0)
    if not any(character.isalpha() for _, line in rows for character in line):
        return Layout("text")
    if _share(rows, _INTEGER_WORD) == 1:
        quoted = all_quoted([line.split()[1] for _, line in rows])
        return _unless_numbered(Layout("count-word", quoted=quoted), rows)
    if re.search(r"(?i)\.dx1(\.\w+)?$", name) or _is_dx1(rows):
        return Layout("dx1")
    layout = _pairs(rows, ["count-word", "word-count"], MAJORITY)
    return layout and _unless_numbered(layout, rows)


def _is_header(line: str, separator: str) -> bool:
    return any(WORD_COLUMN.fullmatch(cell) or COUNT_COLUMN.fullmatch(cell) for cell in cells(line, separator))


def _voters(lines: Sequence[str]) -> Rows:
    half = VOTERS // 2
    places = [*range(min(half, len(lines))), *range(half, len(lines), len(lines) // half + 1)]
    rows = [(place, lines[place][:2000]) for place in places if not is_empty(lines[place])]
    return [row for row in rows if not is_comment(row[1])] or rows


def is_conllu(lines: Sequence[str]) -> bool:
    """Whether a file that begins with these lines is a treebank."""
    return bool(rows := _voters(lines)) and _share(rows, _CONLLU) > MAJORITY


def looks_segmented(lines: Sequence[str]) -> bool:
    """Whether most lines are a word and then its morphs."""
    rows = [line for _, line in _voters(lines)]
    parsed = [found for line in rows if _REPEATS.match(line) and (found := parse_segmentation(line))]
    marked = sum(
        MARK.search(line.partition("\t")[2]) is not None and " " not in line.partition("\t")[0]
        for line in rows
    )
    cut = marked or any(len(morphs) > 1 for _, cuts in parsed for morphs in cuts)
    return bool(cut) and len(parsed) + marked > MAJORITY * len(rows)


def _unless_numbered(layout: Layout, rows: Rows) -> Layout:
    """Two columns are only a list of words, if their numbers are the rows'. Three rows may be chance."""
    numbers = [entry[1] for place, line in rows if place >= layout.skip and (entry := layout.entry(line))]
    if len(numbers) <= 3 - bool(layout.skip) or not numbers_rows(numbers):
        return layout
    note = f"Its numbers only number the rows. If they are counts, use --format {layout.format}."
    return replace(layout, numbered=True, note=note)


def _share(rows: Rows, pattern: re.Pattern[str]) -> float:
    return sum(pattern.fullmatch(line) is not None for _, line in rows) / len(rows)


def _is_dx1(rows: Rows) -> bool:
    """Phones are short, and few kinds of them fill the file; the words after a verse number are not so."""
    if _share(rows, _DX1) <= NEARLY_ALL:
        return False
    phones = [phone for _, line in rows for phone in line.split()[2:]]
    spelled = [phone for phone in phones if not re.fullmatch(NUMBER, phone)]
    distinct_words = len({line.split()[0] for _, line in rows}) > NEARLY_ALL * len(rows)
    return distinct_words and len(spelled) > len(rows) and median(map(len, spelled)) <= 2


def _pairs(rows: Rows, formats: Sequence[str], needed: float) -> Layout | None:
    """Two columns: the order and the separator under which most rows are a count and one word."""
    layouts = [Layout(format, separator) for separator in SEPARATORS for format in formats]
    scores = {layout: _fit(rows, layout) for layout in layouts}
    layout = max(layouts, key=scores.__getitem__)
    if scores[layout][0] <= needed:
        return None
    entries = [layout.entry(line) for _, line in rows]
    words = [entry[0] for entry in entries if entry]
    first = next(index for index, entry in enumerate(entries) if entry)
    if layout.separator == " " and _is_title(rows[first:], words):  # `Words counted in 2020` fits too
        first = next(index for index, entry in enumerate(entries) if entry and index > first)
    if first and _is_broken_entry(rows[first - 1][1], layout):
        first -= 1
    if needed and len(words) <= first and not _is_header(rows[first - 1][1], layout.separator):
        return None
    return replace(layout, skip=_above(rows, first), quoted=all_quoted(words))


def _fit(rows: Rows, layout: Layout) -> tuple[float, int]:
    """The share of rows, from the first that fits, with one word; for ties, the words that are no number."""
    entries = [layout.entry(line) for _, line in rows]
    if not any(entries[: MAX_PREAMBLE + 1]):
        return 0, 0
    first = next(index for index, entry in enumerate(entries) if entry)
    words = [entry[0] for entry in entries if entry]
    # A word that seems to hold a space or a separator is more often two cells.
    single = sum(not re.search(r"\s|.[,;]|[,;].", word) for word in words)
    return single / (len(rows) - first), sum(not re.fullmatch(NUMBER, word) for word in words)


def _above(rows: Rows, first: int) -> int:
    """The lines to skip so that the row at `first` is the first entry."""
    return rows[first - 1][0] + 1 if first else 0


def _is_title(rows: Rows, words: Sequence[str]) -> bool:
    """Whether the first row alone has several words, and is a title and not an entry like `a priori`."""
    if len(words) < 3 or " " not in words[0] or any(" " in word for word in words[1:]):
        return False
    capital = words[0][0].isupper() and not any(word[0].isupper() for word in words[1:])
    return capital or len(words[0].split()) > 2 or rows[1][0] > rows[0][0] + 1


def _is_broken_entry(line: str, layout: Layout) -> bool:
    """Whether the row above the first entry is a word with a spoiled count, and so no header."""
    row = cells(line, layout.separator)
    if line.count('"') % 2:
        return True
    if len(row) != 2 or _is_header(line, layout.separator):
        return False
    word, count = row if layout.format == "word-count" else row[::-1]
    return " " not in word and (_SPOILED.fullmatch(count) is not None or (word.islower() and not count))


def bare_words(first_lines: Sequence[str], name: str) -> Layout | None:
    """One word a line. Unspaced text has one run a line too, but long ones, with punctuation."""
    rows = _voters(first_lines)
    lines = [line.strip() for _, line in rows]
    spaced = [len(line.split()) > 1 for line in lines]
    first = spaced.index(False) if False in spaced else len(lines)
    if first > MAX_PREAMBLE or any(spaced[first:]) or len(lines) <= 2 * first:
        first = 0
    if first == 1 and not _is_title(rows, lines):
        first = 0
    if spaced.count(False) < NEARLY_ALL * (len(lines) - first) or median(map(len, lines)) > 40:
        return None
    if sum(_SENTENCE_SIGN.search(line) is not None for line in lines[first:]) > len(lines) / 3:
        return None
    if any(len(line.split()) > 6 for line in lines[first:]):
        return None
    if re.search(r"(?i)\.[ct]sv(\.\w+)?$", name) and WORD_COLUMN.fullmatch(lines[first].strip('"')):
        first += 1
    return Layout("words", skip=_above(rows, first), quoted=all_quoted(lines))
