"""A table of sentences or of words, whose cells are parted by tabs, commas, semicolons, bars or spaces."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, filterfalse, islice, pairwise
from statistics import median

from linguistica_py.errors import InputError, log
from linguistica_py.reading.files import MAX_LINE
from linguistica_py.reading.formats.columns import LINE, choose_columns, is_prose, named_counts, read_records
from linguistica_py.reading.formats.document import Document, Entries, has_letters
from linguistica_py.reading.formats.own_text import Tier, has_role, is_other, name_words, text_rank
from linguistica_py.reading.formats.rows import (
    MAJORITY,
    MAX_PREAMBLE,
    NEARLY_ALL,
    SAMPLE,
    WORD_COLUMN,
    Columns,
    Layout,
    all_quoted,
    cells,
    is_comment,
    is_empty,
    is_number,
    numbers_rows,
    whole_number,
)
from linguistica_py.reading.formats.tiers import named

_NAME = re.compile(r"(?:[^\W\d]|#)[\w.:#%/()@-]*(?: [\w.:#%/()@-]+){0,2}|")
_RANK_COLUMN = re.compile(r"(?i)#|rank|(.*[ _])?id|index|no\.?|nr\.?")

_Rows = list[tuple[int, list[str]]]  # each with its line's number
_Cells = dict[str, list[str]]  # by column


def _rows(lines: Iterable[str], layout: Layout) -> Iterator[tuple[int, list[str]]]:
    """The rows that are not empty. If the table is `quoted`, an open quote goes on in the next line."""
    separator = layout.separator
    inside = re.compile(rf'(?:"(?:[^"]++|"")*+"|[^"{separator}][^{separator}]*+|)(?:[{separator}]|\Z)')
    numbered = islice(enumerate(lines, 1), layout.skip, None)
    for number, line in numbered:
        if layout.quoted and '"' in line and line.count('"') % 2 and inside.sub("", line):
            held, size = [line], 0
            for _, more in numbered:
                held.append(more)
                size += len(more)
                if more.count('"') % 2 or size > MAX_LINE:  # it was never closed
                    break
            line = "\n".join(held)
        if line[:1].isalnum() or not is_empty(line):
            yield number, cells(line, separator)


def _is_remark(row: list[str]) -> bool:
    return is_comment(row[0]) and (len(row) == 1 or " " in row[0])


def _header(document: Document, rows: _Rows, layout: Layout) -> int | None:
    """The place of the row that names the columns."""
    surely = _is_surely_table(document, layout)
    for place, (_, names) in enumerate(rows[: MAX_PREAMBLE + 1]):
        body = [row for _, row in rows[place + 1 :]]
        if "" in names and body and all(map(_NAME.fullmatch, body[0])) and _known(body[0]) > _known(names):
            continue  # a row of titles over groups of columns
        if (worded := any(map(WORD_COLUMN.fullmatch, names))) and _is_entry(names, body):
            continue
        if layout.separator == " " and not (worded and body and any(map(is_number, body[0]))):
            continue
        # Some programs leave out the empty cells at a row's end.
        least = 2 if worded and layout.separator == "\t" else len(names)
        even = [row for row in body if least <= len(row) <= len(names)]
        needed = (MAJORITY if surely or worded else NEARLY_ALL) * len(body)
        if not layout.quoted and any(row[-1].startswith('"') and row[-1].count('"') % 2 for row in body):
            needed = len(body) - 1  # the short rows may be the rest of that cell
        if len(names) < 2 or (len(even) <= needed and (body or not worded)):
            continue
        if worded or (all(map(_NAME.fullmatch, names)) and _are_names(document, names, even, surely)):
            return place
    return None


def _is_entry(row: list[str], body: list[list[str]]) -> bool:
    """Whether a row is about the word *word*: beside it stands a count, or a tag that other rows have too."""
    recurs = has_letters(row[-1]) and any(row[-1] == other[-1] and other != row for other in body)
    return (recurs and not WORD_COLUMN.fullmatch(row[-1])) or (len(row) == 2 and any(map(is_number, row)))


def _known(names: list[str]) -> int:
    return sum(has_role(name) and len(name_words(name)) < 3 and " " not in name for name in names)


def _are_names(document: Document, names: list[str], body: list[list[str]], surely: bool) -> bool:
    """One of them is known; or in what is surely a table, they stand above numbers or sentences."""
    if document.tier and named(document.tier, names):
        return True
    known = [name for name in names if len(name_words(name)) < 3 and has_role(name)]
    if not surely:
        return any(len(name) > 3 and " " not in name and text_rank(name) is not None for name in known)
    columns = list(zip(*body, strict=True))
    return (
        any(name and all(map(is_number, column)) for name, column in zip(names, columns, strict=True))
        or any(len(name) > 1 for name in known)
        or (" " not in "".join(names) and any(map(is_prose, columns)))
    )


def _is_surely_table(document: Document, layout: Layout) -> bool:
    told = document.suffix in (".csv", ".tsv", ".psv") or document.reading.format == "table"
    return layout.separator == "\t" or (told and layout.separator != " ")


def layout_of(document: Document) -> tuple[Layout | None, bool]:
    """The document as a table, and whether that is sure, or only a last resort."""
    lines, doubtful = document.first_lines[: 5 * SAMPLE], None
    top = "".join(islice(filterfalse(is_comment, filter(str.strip, lines)), 2 * MAX_PREAMBLE))
    # Between tabs, quotes are seldom special.
    for separator, quoted in (("\t", False), *((sign, True) for sign in "\t;,|"), (" ", False)):
        if separator in top:
            layout, sure = _parted(document, lines, Layout("table", separator, quoted=quoted))
            if sure:
                return layout, True
            doubtful = doubtful or layout
    first = lines[0].strip('" ') if lines else ""
    told = document.within or document.suffix in (".csv", ".tsv") or document.reading.format == "table"
    if told and re.fullmatch(r"(?i)text|sentences?", first):
        return Layout("table", "\t", 1, quoted=True, names=(first,)), True
    return doubtful, False


def _parted(document: Document, lines: list[str], layout: Layout) -> tuple[Layout | None, bool]:
    """As `layout_of`, for one separator."""
    sign, surely = layout.separator, _is_surely_table(document, layout)
    if sign == " ":  # a comment has cells too, and a long line is no row
        lines = ["" if line.startswith("# ") else line[:1000] for line in lines[: SAMPLE // 10]]
    rows = [(number, row) for number, row in islice(_rows(lines, layout), SAMPLE) if not _is_remark(row)]
    if (header := _header(document, rows, layout)) is not None:
        (skip, top), rows = rows[header], rows[header + 1 :]
        uses = Counter(top)
        words = {top.index(name) + 1 for name in uses if WORD_COLUMN.fullmatch(name)}
        names = [
            name if n in words or (name and uses[name] == 1) else str(n) for n, name in enumerate(top, 1)
        ]
        even = [row for _, row in rows if 1 < len(row) <= len(top)]
    else:
        widths = Counter(len(row) for _, row in rows)
        if not 1 < (width := max(widths, key=widths.__getitem__, default=0)) < SAMPLE:
            return None, False
        names, even = [str(n + 1) for n in range(width)], [row for _, row in rows if len(row) == width]
        skip = next(number for number, row in rows if len(row) == width) - 1
    layout = replace(layout, skip=skip, names=tuple(names))
    columns = {name: ["".join(row[n : n + 1]) for row in even] for n, name in enumerate(names)}
    columns = {name: column for name, column in columns.items() if any(column) or not name.isdecimal()}
    prose = [name for name in columns if is_prose(columns[name])]
    # In a sentence, a space follows each comma.
    loose = sign == " " or (sign != "\t" and sum(f"{sign} " in lines[n - 1] for n, _ in rows) > len(rows) / 2)
    if header is None:
        whole = len(even) >= len(rows) - (len(rows) > 1 and len(rows[-1][1]) < len(names))
        long = len(rows) > 1 and any(len(cell.split()) > 3 for name in prose for cell in columns[name])
        beside = sum(has_letters("".join(column)) for column in columns.values()) > 1
        if surely and whole and ((long and beside) or named(document.tier or "", names)):
            return layout, True
    elif word := _word_column(columns, [name for name in prose if not is_other(name)]):
        counts, note = _count_column(columns, word)
        if counts and len(names) == 2 and not document.tier:  # a list's reader is faster, and more lenient
            pairs = Layout("count-word" if names.index(word) else "word-count", sign, skip, note=note)
            entries = filter(None, (pairs.entry(lines[n - 1]) for n, _ in rows))
            return replace(pairs, quoted=all_quoted([entry[0] for entry in entries])), True
        if counts or surely or not loose or (document.tier and sign != " "):
            return replace(layout, columns=Columns((word,), True, counts), note=note), True
    elif prose or document.tier or (not named_counts(columns) and {*map(text_rank, names)} != {None}):
        return None if sign == " " else layout, sign != " "
    if document.reading.format == "table" and sign != " ":
        return layout, True
    if sign == "|" or len(even) + (header is not None) < max(3, NEARLY_ALL * len(rows)):
        return None, False
    return _of_unnamed_words(layout, columns, header is not None, loose), False


def _word_column(columns: _Cells, prose: list[str]) -> str | None:
    """The one whose name says so. A `type` may be a part of speech, a `form` a genre, and `tokens` phones."""
    words = sorted(filter(WORD_COLUMN.fullmatch, columns), key=lambda name: "type" in name.lower())
    for name in words and words + named("ipa", columns):
        if "type" in name.lower() and prose:
            if named_counts(columns) and len(set(columns[name])) > NEARLY_ALL * len(columns[name]):
                return name
        elif Tier(name, columns[name], "").is_language:
            return name
    if not words or (prose and "type" in words[0].lower()):
        return None
    return None if any(text_rank(name) is not None for name in prose if name not in words) else words[0]


def _whole_numbers(columns: _Cells) -> dict[str, list[int]]:
    """The columns that may be counts."""
    return {
        name: [whole_number(cell) or 0 for cell in column]
        for name, column in columns.items()
        if column and all(is_number(cell) and whole_number(cell) is not None for cell in column)
        if not numbers_rows(column) and not _RANK_COLUMN.fullmatch(name)
    }


def _count_column(columns: _Cells, word: str) -> tuple[str | None, str]:
    """The column that the header names so, or whose numbers fall; and a warning if there is a doubt."""
    if counts := named_counts(columns):
        return counts, ""
    whole = {name: n for name, n in _whole_numbers(columns).items() if name != word and not name.isdecimal()}
    for name, numbers in whole.items():
        if len(columns) == 2 or (numbers == sorted(numbers, reverse=True) and numbers[0] > numbers[-1]):
            return name, f"The column “{name}” is taken for the counts. If it is not, delete it."
    for name, column in columns.items():
        if name in whole or (re.search(r"(?i)freq|count", name) and any(map(is_number, column[:1]))):
            return None, f"Each row counts once. If “{name}” holds counts, name it “count”."
    return None, ""


def _of_unnamed_words(layout: Layout, columns: _Cells, headed: bool, loose: bool) -> Layout | None:
    """It is read if one column can be the counts, or only one the words. Else it has no `columns`."""
    numbers = [name for name, column in columns.items() if all(map(is_number, column[1:]))]
    if not headed and any(not is_number(columns[name][0]) for name in numbers):
        columns = {name: column[1:] for name, column in columns.items()}  # a header of unknown names
        layout = replace(layout, skip=layout.skip + 1)
    texts = [name for name, column in columns.items() if name not in numbers and any(column)]
    whole = _whole_numbers(columns)
    counts = [name for name, n in whole.items() if len(whole) == 1 or any(a >= b for a, b in pairwise(n))]
    spaces = [median(cell.count(" ") for cell in columns[name]) for name in texts]
    # Beside words and their counts, short glosses may stand.
    if not texts or spaces[0] or max(spaces) > 2 * (len(counts) == 1):
        return None
    if loose and (len(texts) > 1 or len(counts) != 1):
        return None
    if len(counts) == 1 or (len(texts) == 1 and all(numbers_rows(columns[name]) for name in numbers)):
        return replace(layout, columns=Columns((texts[0],), True, next(iter(counts), None)))
    return replace(layout, columns=Columns(()))


def read(document: Document) -> Iterator[str | Entries]:
    """The cells of one column. Without a header, columns are named by their numbers."""
    layout = document.layout
    if layout.columns and not layout.columns.texts and not document.tier:
        raise InputError(
            f"{document.name} is a table of {len(layout.names)} columns, and no header says which to read. "
            "Name one by its number with --tier, add a first row that names one “word” (and one “count”), "
            "or read every cell with --format text."
        )
    if document.tier and document.tier.isdecimal() and 0 < int(document.tier[:9]) <= len(layout.names):
        document.tier = layout.names[int(document.tier) - 1]
    if layout.note:
        log.warning("%s: %s", document.name, layout.note)
    records = _records(document, layout)
    first = list(islice(records, SAMPLE))
    yield from read_records(document, chain(first, records), choose_columns(document, first, "column"))


def _records(document: Document, layout: Layout) -> Iterator[dict[str, str | int]]:
    """A stray separator would cut a sentence short. A list needs only the cells of its word and count."""
    names, listed = layout.names, layout.columns
    width, counts = len(names), listed and listed.counts
    least = min(2, width) if layout.separator == "\t" else width
    if listed and listed.texts:
        least = 1 + max(names.index(name) for name in (*listed.texts, counts) if name)
    for number, row in _rows(document.lines(), layout):
        record: dict[str, str | int] = dict(zip(names, row, strict=False))
        remark = not row[0][:1].isalnum() and is_comment(row[0])
        if remark and not (is_number(str(record.get(counts))) if counts else len(row) == width):
            continue
        if len(row) < least or (len(row) > width and not listed and any(row[width:])):
            raise InputError(
                f"{document.name}, line {number}: the row has {len(row)} cells, and the table {width}. "
                "Correct it, or read every cell with --format text."
            )
        record[LINE] = number
        yield record
