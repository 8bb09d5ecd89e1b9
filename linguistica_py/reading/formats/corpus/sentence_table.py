"""A table with a column of sentences, or any table whose column the user names."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from linguistica_py.errors import InputError
from linguistica_py.reading.files import MAX_LINE
from linguistica_py.reading.formats.columns import choose_columns, is_prose, read_records
from linguistica_py.reading.formats.detection import is_conllu, looks_segmented
from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.own_text import has_role, name_words, text_rank
from linguistica_py.reading.formats.rows import (
    COUNT_COLUMN,
    LANGUAGE_COLUMN,
    MAJORITY,
    MAX_PREAMBLE,
    NEARLY_ALL,
    NUMBER,
    SAMPLE,
    WORD_COLUMN,
    cells,
    is_empty,
)
from linguistica_py.reading.formats.tiers import has_letters, named

_NAME = re.compile(r"(?:[^\W\d]|#)[\w.:#%/()@-]*(?: [\w.:#%/()@-]+){0,2}|")


class _Shape(NamedTuple):
    separator: str
    names: list[str]
    skip: int  # lines of title and header
    quoted: bool  # whether a quote that is left open goes on in the next line
    headed: bool = False


_Rows = list[tuple[int, list[str]]]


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
                    if more.count('"') % 2 or size > MAX_LINE:  # it was never closed
                        break
                line = "\n".join(held)
            row = cells(line, separator)
        if not is_empty(line):
            yield number, row


def _shapes(document: Document) -> Iterator[tuple[_Shape, list[list[str]]]]:
    """Each way to read the first lines as a table, with its rows. Between tabs, quotes are seldom special."""
    lines = document.first_lines[: 5 * SAMPLE]
    for separator, quoted in (("\t", False), *((separator, True) for separator in "\t,;|")):
        if any(separator in line for line in lines[: 2 * MAX_PREAMBLE]):
            rows = islice(_rows(lines, separator, quoted), SAMPLE)
            kept = [(number, row) for number, row in rows if len(row) > 1 or row[0][:1] != "#"]
            if found := _headed(document, kept, separator, quoted) or _bare(kept, separator, quoted):
                yield found


def _headed(
    document: Document, rows: _Rows, separator: str, quoted: bool
) -> tuple[_Shape, list[list[str]]] | None:
    for place, (number, row) in enumerate(rows[: MAX_PREAMBLE + 1]):
        names, body = [cell.strip() for cell in row], [row for _, row in rows[place + 1 :]]
        if "" in names and body and all(map(_NAME.fullmatch, body[0])) and _known(body[0]) > _known(names):
            continue  # a row of titles over groups of columns
        even = [row for row in body if len(row) == len(names)]
        needed = (MAJORITY if _is_surely_table(document, separator) else NEARLY_ALL) * len(body)
        if not quoted and any(map(_is_open, body)):  # the short rows may be the rest of that cell
            needed = len(body) - 1
        if len(names) > 1 and len(even) > needed and _is_header(document, names, separator, even):
            names = [name if name and names.count(name) == 1 else str(n) for n, name in enumerate(names, 1)]
            return _Shape(separator, names, number, quoted, headed=True), even
    return None


def _bare(rows: _Rows, separator: str, quoted: bool) -> tuple[_Shape, list[list[str]]] | None:
    """Without a header, every row must be as wide as the first, but for a last one that the sample cuts."""
    width = len(rows[0][1]) if rows else 0
    even = [row for _, row in rows if len(row) == width]
    if width < 2 or len(even) < len(rows) - (len(rows) > 1 and len(rows[-1][1]) < width):
        return None
    return _Shape(separator, [str(column + 1) for column in range(width)], rows[0][0] - 1, quoted), even


def _known(names: list[str]) -> int:
    return sum(has_role(name) and len(name_words(name)) < 3 and " " not in name for name in names)


def _is_open(row: list[str]) -> bool:
    return row[-1].startswith('"') and row[-1].count('"') % 2 == 1


def _is_header(document: Document, names: list[str], separator: str, body: list[list[str]]) -> bool:
    """It has names, and one is known; or in what is surely a table, they stand above numbers or sentences."""
    if not all(map(_NAME.fullmatch, names)) or not body:
        return False
    if document.tier and named(document.tier, names):
        return True
    known = [name for name in names if len(name_words(name)) < 3 and has_role(name)]
    if not _is_surely_table(document, separator):
        return any(len(name) > 3 and " " not in name and text_rank(name) is not None for name in known)
    columns = list(zip(*body, strict=True))
    numbers = any(
        name and all(re.fullmatch(NUMBER, c) for c in column)
        for name, column in zip(names, columns, strict=True)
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
    for shape, rows in _shapes(document):
        columns = dict(zip(shape.names, zip(*rows, strict=True), strict=True))
        numbered = (
            document.tier and named(document.tier, columns) and _is_surely_table(document, shape.separator)
        )
        if told or numbered or (document.tier and shape.headed):
            return shape
        prose = [name for name, column in columns.items() if is_prose(column)]
        if not shape.headed:
            lettered = [name for name, column in columns.items() if any(map(has_letters, column))]
            long = any(len(cell.split()) > 3 for name in prose for cell in columns[name])
            if long and len(lettered) > 1 and len(rows) > 1 and _is_surely_table(document, shape.separator):
                return shape
            continue
        if any(WORD_COLUMN.fullmatch(name) and "type" not in name.lower() for name in columns):
            return shape if any(map(LANGUAGE_COLUMN.fullmatch, columns)) else None
        counted = any(map(COUNT_COLUMN.fullmatch, columns))
        if prose or (not counted and any(text_rank(name) is not None for name in columns)):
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
