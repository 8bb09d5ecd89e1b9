"""A table with a column of sentences, or any table whose column the user names."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice, product
from typing import NamedTuple

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.columns import SAMPLE, choose_columns, is_prose, read_records
from linguistica_py.reading.formats.detection import is_conllu, looks_segmented
from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.rows import (
    COUNT_COLUMN,
    MAX_PREAMBLE,
    NEARLY_ALL,
    NUMBER,
    WORD_COLUMN,
    is_empty,
)
from linguistica_py.reading.formats.tiers import has_letters, is_other, name_words, named, text_rank

_SEPARATORS = "\t,;|"
_NAME = re.compile(r"(?:[^\W\d]|#)[\w.:#%/()@-]*(?: [\w.:#%/()@-]+){0,2}|")
# A quoted cell that runs on for longer was never closed.
_MAX_ROW = 20_000_000


class _Shape(NamedTuple):
    separator: str
    names: list[str]
    skip: int  # lines of title and header
    quoted: bool  # whether a quote that is left open goes on in the next line


def _rows(lines: Iterable[str], separator: str, quoted: bool) -> Iterator[tuple[int, list[str]]]:
    """The rows that are not empty, each with its line's number."""
    inside = re.compile(rf'(?:"(?:[^"]++|"")*+"|[^"{separator}][^{separator}]*+|)(?:[{separator}]|\Z)')
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        if '"' not in line:
            row = line.split(separator)
        else:
            if quoted and line.count('"') % 2 and inside.sub("", line):
                held, size = [line], 0
                for _, more in numbered:
                    held.append(more)
                    size += len(more)
                    if more.count('"') % 2 or size > _MAX_ROW:
                        break
                line = "\n".join(held)
            row = _cells(line, separator)
        if not is_empty(line):
            yield number, row


def _cells(line: str, separator: str) -> list[str]:
    limit = csv.field_size_limit(2 * _MAX_ROW)
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return line.split(separator)  # the quotes are the sentence's own
    finally:
        csv.field_size_limit(limit)


def _shapes(document: Document) -> Iterator[tuple[_Shape, list[list[str]], bool]]:
    """Each way to read the first lines as a table, with its rows, and whether it has a header."""
    lines = document.first_lines[: 5 * SAMPLE]
    for separator, quoted in product(_SEPARATORS, (False, True)):
        if not any(separator in line for line in lines[: 2 * MAX_PREAMBLE]) or (
            separator != "\t" and not quoted
        ):
            continue
        rows = [
            row
            for row in islice(_rows(lines, separator, quoted), SAMPLE)
            if len(row[1]) > 1 or row[1][0][:1] != "#"
        ]
        width = (
            Counter(len(row) for _, row in rows[: 10 * MAX_PREAMBLE][::-1]).most_common(1)[0][0]
            if rows
            else 0
        )
        if width < 2:
            continue
        table = [row for _, row in rows]
        for place, (number, row) in enumerate(rows[: MAX_PREAMBLE + 1]):
            names, body = [cell.strip() for cell in row], table[place + 1 :]
            even = [row for row in body if len(row) == len(names)]
            needed = (
                len(body) - 1 if separator == "\t" and not quoted and any(_is_open(r) for r in body) else 0
            )
            if (
                len(names) > 1
                and _is_header(document, names, separator, even)
                and len(even) > max(needed, NEARLY_ALL * len(body))
            ):
                names = [
                    name if name and names.count(name) == 1 else str(n) for n, name in enumerate(names, 1)
                ]
                yield _Shape(separator, names, number, quoted), even, True
                break
        else:
            if all(len(row) == width for row in table[:-1] or table) and len(table[-1]) <= width:
                names = [str(column + 1) for column in range(width)]
                yield (
                    _Shape(separator, names, rows[0][0] - 1, quoted),
                    [r for r in table if len(r) == width],
                    False,
                )


def _is_open(row: list[str]) -> bool:
    return row[-1].startswith('"') and row[-1].count('"') % 2 == 1


def _is_header(document: Document, names: list[str], separator: str, body: list[list[str]]) -> bool:
    """It has names, and one is known; or in what is surely a table, they stand above numbers or sentences."""
    if not all(map(_NAME.fullmatch, names)) or not body:
        return False
    if document.tier and named(document.tier, names):
        return True
    known = [
        name
        for name in names
        if len(name_words(name)) < 3 and (text_rank(name) is not None or is_other(name))
    ]
    if not _is_surely_table(document, separator):
        return any(len(name) > 3 and " " not in name and text_rank(name) is not None for name in known)
    columns = list(zip(*body, strict=True))
    numbers = any(
        name and all(re.fullmatch(NUMBER, c) for c in cells)
        for name, cells in zip(names, columns, strict=True)
    )
    return (
        numbers
        or any(len(name) > 1 for name in known)
        or (" " not in "".join(names) and any(map(is_prose, columns)))
    )


def _is_surely_table(document: Document, separator: str) -> bool:
    return (
        separator == "\t" or document.suffix in (".csv", ".tsv", ".psv") or document.reading.format == "table"
    )


def _shape(document: Document) -> _Shape | None:
    """The table's shape, unless it is better read as a list of words or as plain text."""
    lines, told = document.first_lines, document.reading.format == "table"
    if not told and (is_conllu(lines) or looks_segmented(lines)):
        return None
    for shape, rows, headed in _shapes(document):
        columns = dict(zip(shape.names, zip(*rows, strict=True), strict=True))
        numbered = (
            document.tier and named(document.tier, columns) and _is_surely_table(document, shape.separator)
        )
        if told or numbered or (document.tier and headed):
            return shape
        prose = [name for name, cells in columns.items() if is_prose(cells)]
        lettered = [name for name, cells in columns.items() if any(map(has_letters, cells))]
        if not headed:
            long = any(len(cell.split()) > 3 for name in prose for cell in columns[name])
            if long and len(lettered) > 1 and len(rows) > 1 and _is_surely_table(document, shape.separator):
                return shape
            continue
        if any(WORD_COLUMN.fullmatch(name) and "type" not in name.lower() for name in columns):
            return None
        counted = any(map(COUNT_COLUMN.fullmatch, columns))
        if prose or (not counted and any(text_rank(name) is not None for name in lettered)):
            return shape
    first = lines[0].strip('" ') if lines else ""
    if (told or document.within or document.suffix in (".csv", ".tsv")) and re.fullmatch(
        r"(?i)text|sentences?", first
    ):
        return _Shape("\t", [first], 1, True)
    return None


def fits(document: Document) -> bool:
    """Whether the document is such a table."""
    return _shape(document) is not None


def read(document: Document) -> Iterator[str | Entries]:
    """The cells of one column. Without a header, columns are named by their numbers."""
    shape = _shape(document)
    if shape is None:
        raise InputError(f"{document.name} is no table: its rows differ in their cells. Leave out --format.")
    if document.tier and document.tier.isdecimal() and 0 < int(document.tier[:9]) <= len(shape.names):
        document.tier = shape.names[int(document.tier) - 1]
    records = _records(document, shape)
    first = list(islice(records, SAMPLE))
    yield from read_records(document, chain(first, records), choose_columns(document, first, "column"))


def _records(document: Document, shape: _Shape) -> Iterator[dict[str, str]]:
    width = len(shape.names)
    for number, row in _rows(islice(document.lines(), shape.skip, None), shape.separator, shape.quoted):
        if len(row) == 1 < width and row[0].startswith("#"):
            continue
        if (
            any(map(str.strip, row[width:]))
            or (len(row) < width and shape.separator != "\t")
            or len(row) == 1 < width
        ):
            raise InputError(
                f"{document.name}, line {number + shape.skip}: the row has {len(row)} cells, and the table "
                f"{width}. Correct it, or read every cell with --format text."
            )
        yield dict(zip(shape.names, row, strict=False))
