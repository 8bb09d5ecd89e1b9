"""Finding the columns of the words and of the counts in a table."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, product
from statistics import median

from linguistica_py.errors import InputError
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
    numbers_rows,
    whole_number,
)

_RANK_COLUMN = re.compile(r"(?i)|#|rank|id|index|n|no\.?|nr\.?")


def is_header(line: str, separator: str) -> bool:
    """Whether a row names a column of words or of counts."""
    return any(_columns(cells(line, separator)))


def _columns(header: Sequence[str]) -> tuple[list[int], list[int]]:
    """The columns that a header names as those of words, and of counts."""
    words = [column for column, cell in enumerate(header) if WORD_COLUMN.fullmatch(cell)]
    words.sort(key=lambda column: "type" in header[column].lower())  # a `type` may be a part of speech
    return words, [column for column, cell in enumerate(header) if COUNT_COLUMN.fullmatch(cell)]


def named_table(rows: Rows, counted: bool = False) -> Layout | None:
    """A table whose header names the column of the words and, if `counted`, accounts for its numbers."""
    for (index, (place, line)), separator in product(enumerate(rows[:MAX_PREAMBLE]), SEPARATORS):
        header = cells(line, separator)
        words, counts = _columns(header)
        if not words or len(header) < 2:
            continue
        body = [row for _, row in rows[index + 1 :]]
        counts, note = _count_columns(header, counts, [cells(row, separator) for row in body])
        if counts and len(header) == 2:
            layout = Layout("count-word" if words[0] else "word-count", separator, place + 1)
            entries = [entry[0] for row in body if (entry := layout.entry(row))]
            layout, fitting = replace(layout, quoted=all_quoted(entries)), len(entries)
        else:
            ranked = len(header) == 2 and _RANK_COLUMN.fullmatch(header[1 - words[0]])
            prose = separator != "\t" and sum(f"{separator} " in row for row in body) > len(body) / 2
            if not counts and (separator == " " or prose or (counted and not ranked)):
                continue
            columns = (words[0], counts[0] if counts else None)
            layout = Layout(
                "word-count" if counts else "words", separator, place + 1, columns=columns, note=note
            )
            # Some programs leave out the empty cells at a row's end.
            widths = range(
                max(words[0], *counts[:1], 1) + 1 if counts and separator == "\t" else len(header),
                len(header) + 1,
            )
            fitting = sum(len(cells(row, separator)) in widths and bool(layout.entry(row)) for row in body)
        if fitting > MAJORITY * len(body) or (counts and not body and separator != " "):
            return layout
    return None


def _count_columns(
    header: Sequence[str], named: list[int], body: Sequence[Sequence[str]]
) -> tuple[list[int], str]:
    """The columns that may be the counts, the likeliest first, and a warning if there is a doubt."""
    columns = {c: [row[c] for row in body if len(row) > c] for c in range(len(header))}
    # A heading that says so is believed over a few rows, but `N` may as well mean the row's number.
    named = [c for c in named if not numbers_rows(columns[c]) or (len(header[c]) > 2 and len(body) <= 3)]
    if named:
        return sorted(named, key=lambda column: len(header[column]) < 3), ""
    whole = {
        c: [whole_number(cell) or 0 for cell in column]
        for c, column in columns.items()
        if column and all(re.fullmatch(NUMBER, cell) and whole_number(cell) is not None for cell in column)
        if not numbers_rows(column) and not _RANK_COLUMN.fullmatch(header[c])
    }
    falling = [
        c
        for c, numbers in whole.items()
        if numbers == sorted(numbers, reverse=True) and numbers[0] > numbers[-1]
    ]
    if falling or (whole and len(header) == 2):
        column = (falling or list(whole))[0]
        return [column], f"The column “{header[column]}” is taken for the counts. If it is not, delete it."
    numeric = [c for c, column in columns.items() if c in whole or re.search(r"(?i)freq|count", header[c])]
    numeric = [
        c
        for c in numeric
        if columns[c] and re.fullmatch(NUMBER, columns[c][0]) and not numbers_rows(columns[c])
    ]
    return (
        [],
        f"Each row counts once. If “{header[numeric[0]]}” holds counts, name it “count”." if numeric else "",
    )


def bare_table(rows: Rows, name: str) -> Layout | None:
    """A table without a known header. It is read if one column can be the words and one the counts."""
    for separator in SEPARATORS:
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
        elif counts and numbers_rows(
            [row[counts[0]] for _, row in table][not table[0][1][counts[0]].isdecimal() :]
        ):
            numbers, counts = [c for c in numbers if c not in counts], []
        spaced = separator == " " or (separator != "\t" and all(separator + " " in line for _, line in rows))
        if spaced and (len(texts) > 1 or len(counts) != 1):
            continue
        if len(counts) == 1 or (len(texts) == 1 and not numbers):
            layout = Layout("word-count" if counts else "words", separator)
            layout = replace(layout, columns=(texts[0], counts[0] if counts else None))
            place, top = table[0]
            header = (counts and not re.fullmatch(NUMBER, top[counts[0]])) or WORD_COLUMN.fullmatch(
                top[texts[0]]
            )
            return replace(layout, skip=place + bool(header))
        raise InputError(
            f"{name} is a table of {len(columns)} columns, and no header says which to read. Name one "
            "by its number with --tier, add a first row that names one “word” (and one “count”), or read "
            "every cell with --format text."
        )
    return None


def _is_rank(column: Sequence[str]) -> bool:
    return all((whole_number(a) or 0) < (whole_number(b) or 0) for a, b in pairwise(column))
