"""One row of a word list: its cells, its quotes and its number."""

import csv
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from itertools import pairwise
from typing import NamedTuple

# A title, a source, a date and a header fit in this many rows above the first entry.
MAX_PREAMBLE = 5
# Prose hardly ever has rows of one word and one number, so a bare majority of them makes a list. The rows
# that do not fit are then reported, where reading the file as text would lose every count in silence.
MAJORITY = 0.5
# The forms that prose can resemble need nearly every row.
NEARLY_ALL = 0.8
# The rows or values that a choice goes by.
SAMPLE = 1000

SEPARATORS = "\t;, "
Rows = Sequence[tuple[int, str]]  # each with the number of lines above it

# Digits in groups of three, or of two and three as in India: 1,234,567 and 1.234 and 1 234 and 12,34,567.
_GROUPED = r"[1-9]\d{0,2}(?:(?:[,.'\u2019_ \u00a0\u202f\u2009]\d{3})+|(?:,\d\d)+,\d{3})"
# Fractions and negative numbers match too, so that they are refused by name.
NUMBER = rf"(?:{_GROUPED}(?:[.,]\d+)?|[-+]?\d+(?:[.,]\d+)?(?:[eE][-+]?\d{{1,3}})?)"
WORD_COLUMN = re.compile(
    r"(?i)(word|form|word[ _-]?form|token|type|item)s?|wort|mot|forme|palabra|palavra|слово"
)
LANGUAGE_COLUMN = re.compile(
    r"(?i)(lang|language|doculect|dialect|variety|glottocode|iso)([ _-]?(id|code|name))?"
)
COUNT_COLUMN = re.compile(
    r"(?i)((word|token|raw|total|abs\.?|absolute)[ _-]?)?"
    r"(counts?|cnt|fr[eé]q(uency|uence|uenz|count)?|frec(uencia)?|occurrences|hits|häufigkeit|частота|n|f)\.?"
    r"([ _-]?\(?(raw|abs\.?|absolute|count)\)?)?"
)
_WHOLE_GROUPED = re.compile(rf"({_GROUPED})(?:[.,]0{{1,2}})?")
_COMMENT = re.compile(r"\s*(#|//|% |;;;)")
_QUOTED = re.compile(r'"((?:[^"]|"")+)"')


class Columns(NamedTuple):
    """The fields that are read of each record. A field inside another is named `outer.inner`."""

    texts: tuple[str, ...]
    listed: bool = False  # whether each value is one entry of a list, and not running text
    counts: str | None = None
    language: str | None = None  # the field that gives each record's
    running: bool = False  # whether the entries are a text's tokens, punctuation and all
    only: tuple[str, str] | None = None  # a field, and the value that a record must have there


@dataclass(frozen=True)
class Layout:
    """Where a file keeps its words and counts."""

    format: str
    separator: str = " "  # a space stands for any white space
    skip: int = 0  # lines of title and header
    quoted: bool = False  # whether every word of a list is in quotes, or a table's cells may span lines
    names: tuple[str, ...] = ()  # of a table's columns
    columns: Columns | None = None  # of the word and the count, in a table of words
    numbered: bool = False  # whether what stands in the place of the counts only numbers the rows
    note: str = ""  # what the user should know about the columns

    def entry(self, line: str) -> tuple[str, str] | None:
        """A row's word and its count as written, or None if the row does not fit.

        >>> Layout("word-count", ";").entry('"l\\'eau";1 234')
        ("l'eau", '1 234')
        """
        if self.format == "words":
            return self._unquote(line.strip()), "1"
        found = _row(self.format, self.separator).fullmatch(line)
        return (self._unquote(found["word"]), found["count"]) if found else None

    def _unquote(self, cell: str) -> str:
        """Without commas or semicolons quotes are seldom needed, so there they may be the entry's own."""
        found = _QUOTED.fullmatch(cell) if cell.startswith('"') else None
        needs_quotes = r"\s" if self.separator == " " else r'[\s,]|""'
        if found and (self.quoted or self.separator in ",;" or re.search(needs_quotes, found[1])):
            return found[1].replace('""', '"')
        return cell[1:-1] if self.quoted and len(cell) > 2 and cell[0] == cell[-1] == "'" else cell


@cache
def _row(format: str, separator: str) -> re.Pattern[str]:
    gap = {" ": r"(?<!\s)\s++", "\t": r"(?<! ) *+\t\s*+"}.get(separator, rf"(?<!\s)\s*+{separator}\s*+")
    count = rf"(?P<quote>[\"']?) *+(?P<count>{NUMBER}) *?(?P=quote)"
    word = r"(?P<word>\S.*?)"
    if format == "count-word":
        return re.compile(rf"\s*+{count}{gap}(?P<word>\S(?:.*\S)?)\s*+")
    return re.compile(rf"\s*+{word}{gap}{count}[\s{separator}]*+")


def cells(line: str, separator: str) -> list[str]:
    """A table row's cells, without their quotes and padding."""
    row = line.split(None if separator == " " else separator)
    if '"' in line:
        limit = csv.field_size_limit(max(len(line), csv.field_size_limit()))
        with suppress(csv.Error):  # or the quote is a cell's own
            row = next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True))
        csv.field_size_limit(limit)
    return list(map(str.strip, row))


def is_number(cell: str) -> bool:
    return cell.isdecimal() or re.fullmatch(NUMBER, cell) is not None


def whole_number(written: str) -> int | None:
    """The count that matches `NUMBER`, or None if it is negative or has a fraction.

    >>> [whole_number(n) for n in ("1,234", "1.234", "12.0", "1.2E+3", "0.125", "-1")]
    [1234, 1234, 12, 1200, None, None]
    """
    if grouped := _WHOLE_GROUPED.fullmatch(written):
        written = re.sub(r"\D", "", grouped[1])
    try:
        number = Decimal(written.replace(",", "."))
    except ArithmeticError:
        return None
    return int(number) if number >= 0 and number == number.to_integral_value() else None


def numbers_rows(column: Sequence[str]) -> bool:
    """Whether a column only numbers its rows: it rises from 0 or 1, as ranks do, with or without ties.

    >>> [numbers_rows(column.split()) for column in ("1 2 3", "1 2 2 4", "1 1 1 2", "1 5 9", "3 2 1")]
    [True, True, False, False, False]
    """
    cells = [cell.strip().removesuffix(".") for cell in column[:100]]
    if len(cells) < 2 or not all(cell.isdecimal() and len(cell) < 19 for cell in cells):
        return False
    numbers = list(map(int, cells))
    ranked = all(b in (a, numbers[0] + place) for place, (a, b) in enumerate(pairwise(numbers), 1))
    # Ranks may also go on from an earlier page, but then only a long run shows it.
    return ranked and len(set(numbers)) > 0.7 * len(numbers) and (numbers[0] < 2 or len(numbers) > 9)


def all_quoted(words: Sequence[str]) -> bool:
    """Whether the quotes around the words are the file's, and not the words' own."""
    quoted = sum(len(word) > 2 and word[0] == word[-1] and word[0] in "\"'" for word in words)
    return quoted > NEARLY_ALL * len(words)


def is_empty(line: str) -> bool:
    """Whether a row is blank, or is the bare separators that a spreadsheet saves for one."""
    return not line.replace('""', "").replace(",", "").replace(";", "").strip()


def is_comment(line: str) -> bool:
    """Whether a row begins as a comment does. If it is a well-formed entry, such as `# 12`, it is none."""
    return _COMMENT.match(line) is not None
