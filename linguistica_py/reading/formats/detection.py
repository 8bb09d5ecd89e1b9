"""Telling running text from each kind of list, by the first lines of a file."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, product
from statistics import median

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.rows import NUMBER, Layout, cells, is_comment, is_empty, whole_number
from linguistica_py.reading.formats.segmentations import parse_segmentation
from linguistica_py.reading.options import Format

# Rows that vote: the first half of them from the top of the file, the rest spread over its first chunk.
VOTERS = 200
# A title, a source, a date and a header fit in this many rows above the first entry.
MAX_PREAMBLE = 5
# Prose hardly ever has rows of one word and one number, so a bare majority of them makes a list. The rows
# that do not fit are then reported, where reading the file as text would lose every count in silence.
MAJORITY = 0.5
# The forms that prose can resemble need nearly every row.
NEARLY_ALL = 0.8

_SEPARATORS = "\t;, "
_SPOILED = re.compile(r"(?i)nan|n/?a|null|none|-?inf|[-?]|#.+|.*\d.*")
_WORD_COLUMN = re.compile(r"(?i)(word|form|word[ _-]?form|token|type)s?")
_COUNT_COLUMN = re.compile(r"(?i)(word[ _]?|token[ _]?|raw[ _]?)?(counts?|freq(uency|count)?|occurrences|n)")
_RANK_COLUMN = re.compile(r"(?i)|#|rank|id|index|no\.?|nr\.?")
_CONLLU = re.compile(r"\d+([-.]\d+)?(\t[^\t]*){9}")
_INTEGER_WORD = re.compile(r"\s*[0-9]+\s+\S+\s*")
_DX1 = re.compile(r"\s*\S+\s+\d+(\s+\S{1,5})+\s*")
_SENTENCE_SIGN = re.compile(r"\w[,;]|^[^.]*\w[.!?]$|[。、，！？]")

Rows = Sequence[tuple[int, str]]  # each with the number of lines above it


def detect(lines: Sequence[str], name: str, format: Format | None = None) -> Layout:
    """The layout of the file that begins with `lines`, within `format` if the user gave one.

    >>> detect(["Frequencies", "word,count", "the,12", "of,7"], "toy.csv")
    Layout(format='word-count', separator=',', skip=2, quoted=False, columns=None)
    >>> detect(["1 In the beginning", "2 And then"], "toy.txt").format
    'text'
    """
    if format in ("text", "conllu", "dx1"):
        return Layout(format)
    half = VOTERS // 2
    places = [*range(min(half, len(lines))), *range(half, len(lines), len(lines) // half + 1)]
    rows = [(place, lines[place][:2000]) for place in places if not is_empty(lines[place])]
    rows = [row for row in rows if not is_comment(row[1])] or rows
    if format == "words":
        return _named_table(rows) or Layout("words", quoted=_all_quoted([line.strip() for _, line in rows]))
    if format:
        return _named_table(rows) or _pairs(rows, [format], 0) or _bare_table(rows, name) or Layout(format)
    if not any(character.isalpha() for _, line in rows for character in line):
        return Layout("text")
    if _share(rows, _INTEGER_WORD) == 1:
        return Layout("count-word", quoted=_all_quoted([line.split()[1] for _, line in rows]))
    if _share(rows, _CONLLU) > MAJORITY:
        return Layout("conllu")
    if re.search(r"(?i)\.dx1(\.\w+)?$", name) or _is_dx1(rows):
        return Layout("dx1")
    if layout := _named_table(rows, counted=True) or _pairs(rows, ["count-word", "word-count"], MAJORITY):
        return layout
    _refuse_annotations(rows, name)
    return _named_table(rows) or _bare_table(rows, name) or _bare_words(rows, name) or Layout("text")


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


def _all_quoted(words: Sequence[str]) -> bool:
    quoted = sum(len(word) > 2 and word[0] == word[-1] and word[0] in "\"'" for word in words)
    return quoted > NEARLY_ALL * len(words)


def _pairs(rows: Rows, formats: Sequence[Format], needed: float) -> Layout | None:
    """Two columns: the order and the separator under which most rows are a count and one word."""
    layouts = [Layout(format, separator) for separator in _SEPARATORS for format in formats]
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
    return replace(layout, skip=_above(rows, first), quoted=_all_quoted(words))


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


def _is_header(line: str, separator: str) -> bool:
    return any(_columns(cells(line, separator)))


def _columns(header: Sequence[str]) -> tuple[list[int], list[int]]:
    """The columns that a header names as those of words, and of counts."""
    words = [column for column, cell in enumerate(header) if _WORD_COLUMN.fullmatch(cell)]
    words.sort(key=lambda column: "type" in header[column].lower())  # a `type` may be a part of speech
    return words, [column for column, cell in enumerate(header) if _COUNT_COLUMN.fullmatch(cell)]


def _named_table(rows: Rows, counted: bool = False) -> Layout | None:
    """A table whose header names the column of the words and, if `counted`, accounts for its numbers."""
    for (index, (place, line)), separator in product(enumerate(rows[:MAX_PREAMBLE]), _SEPARATORS):
        header = cells(line, separator)
        words, counts = _columns(header)
        if not words or len(header) < 2:
            continue
        body = [row for _, row in rows[index + 1 :]]
        if counts and len(header) == 2:
            layout = Layout("count-word" if words[0] else "word-count", separator, place + 1)
            entries = [entry[0] for row in body if (entry := layout.entry(row))]
            layout, fitting = replace(layout, quoted=_all_quoted(entries)), len(entries)
        else:
            ranked = len(header) == 2 and _RANK_COLUMN.fullmatch(header[1 - words[0]])
            prose = separator != "\t" and sum(f"{separator} " in row for row in body) > len(body) / 2
            if not counts and (separator == " " or prose or (counted and not ranked)):
                continue
            columns = (words[0], counts[0] if counts else None)
            layout = Layout("word-count" if counts else "words", separator, place + 1, columns=columns)
            fitting = sum(
                len(cells(row, separator)) == len(header) and bool(layout.entry(row)) for row in body
            )
        if fitting > MAJORITY * len(body) or (counts and not body and separator != " "):
            return layout
    return None


def _bare_table(rows: Rows, name: str) -> Layout | None:
    """A table without a known header. It is read if one column can be the words and one the counts."""
    for separator in _SEPARATORS:
        table = [(place, cells(line, separator)) for place, line in rows]
        widths = Counter(len(row) for _, row in table).most_common(1)
        if not widths or widths[0][0] < 2 or widths[0][1] < max(3, NEARLY_ALL * len(rows)):
            continue
        table = [(place, row) for place, row in table if len(row) == widths[0][0]]
        columns = list(zip(*(row for _, row in table[1:]), strict=True))
        numbers = [
            c for c, column in enumerate(columns) if all(re.fullmatch(NUMBER, cell) for cell in column)
        ]
        texts = [c for c, column in enumerate(columns) if c not in numbers and any(column)]
        if not texts or any(median(cell.count(" ") for cell in columns[c]) for c in texts):
            continue  # sentences
        counts = [c for c in numbers if None not in map(whole_number, columns[c])]
        if len(counts) > 1:
            counts = [c for c in counts if not _is_rank(columns[c])]
        spaced = separator == " " or (separator != "\t" and all(separator + " " in line for _, line in rows))
        if spaced and (len(texts) > 1 or len(counts) != 1):
            continue
        if len(counts) == 1 or (len(texts) == 1 and not numbers):
            layout = Layout("word-count" if counts else "words", separator)
            layout = replace(layout, columns=(texts[0], counts[0] if counts else None))
            place, top = table[0]
            header = (counts and not re.fullmatch(NUMBER, top[counts[0]])) or _WORD_COLUMN.fullmatch(
                top[texts[0]]
            )
            return replace(layout, skip=place + bool(header))
        raise InputError(
            f"{name} is a table of {len(columns)} columns, and no header says which to read. Add a first row "
            "that names one column “word” (and one “count”), or read every cell with --format text."
        )
    return None


def _is_rank(column: Sequence[str]) -> bool:
    return all((whole_number(a) or 0) < (whole_number(b) or 0) for a, b in pairwise(column))


def _bare_words(rows: Rows, name: str) -> Layout | None:
    """One word a line. Unspaced text has one run a line too, but long ones, with punctuation."""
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
    if re.search(r"(?i)\.[ct]sv(\.\w+)?$", name) and _WORD_COLUMN.fullmatch(lines[first].strip('"')):
        first += 1
    return Layout("words", skip=_above(rows, first), quoted=_all_quoted(lines))


def _refuse_annotations(rows: Rows, name: str) -> None:
    parsed = [found for _, line in rows if (found := parse_segmentation(line))]
    if len(parsed) > MAJORITY * len(rows) and any(len(morphs) > 1 for _, cuts in parsed for morphs in cuts):
        raise InputError(
            f"{name} looks like annotations, each word followed by its morphs, and not like a corpus. "
            "Give it with --annotations, or read it as it stands with --format text."
        )
