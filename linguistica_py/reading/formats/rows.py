"""One row of a word list: its cells, its quotes and its number."""

import csv
import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from linguistica_py.reading.options import Format

# Digits in groups of three, or of two and three as in India: 1,234,567 and 1.234 and 1 234 and 12,34,567.
_GROUPED = r"[1-9]\d{0,2}(?:(?:[,.'\u2019_ \u00a0\u202f\u2009]\d{3})+|(?:,\d\d)+,\d{3})"
# Fractions and negative numbers match too, so that they are refused by name.
NUMBER = rf"(?:{_GROUPED}(?:[.,]\d+)?|[-+]?\d+(?:[.,]\d+)?(?:[eE][-+]?\d{{1,3}})?)"
_WHOLE_GROUPED = re.compile(rf"({_GROUPED})(?:[.,]0{{1,2}})?")
_COMMENT = re.compile(r"\s*(#|//|%\s|;;;)")
_QUOTED = re.compile(r'"((?:[^"]|"")+)"')


@dataclass(frozen=True)
class Layout:
    """Where a file keeps its words and counts."""

    format: Format
    separator: str = " "  # a space stands for any white space
    skip: int = 0  # lines of title and header
    quoted: bool = False  # whether every word is in quotes
    columns: tuple[int, int | None] | None = None  # of the word and the count, in a wider table

    def entry(self, line: str) -> tuple[str, str] | None:
        """A row's word and its count as written, or None if the row does not fit.

        >>> Layout("word-count", ";").entry('"l\\'eau";1 234')
        ("l'eau", '1 234')
        """
        if self.columns is not None:
            row, (word, count) = cells(line, self.separator), self.columns
            if len(row) <= max(word, count or 0):
                return None
            number = "1" if count is None else row[count]
            return (row[word], number) if re.fullmatch(NUMBER, number) else None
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
def _row(format: Format, separator: str) -> re.Pattern[str]:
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
        try:
            row = next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True))
        except csv.Error:
            return [cell.strip() for cell in row]  # the quote is a word's own
    return [cell.strip() for cell in row]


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


def is_empty(line: str) -> bool:
    """Whether a row is blank, or is the bare separators that a spreadsheet saves for one."""
    return not line.replace('""', "").replace(",", "").replace(";", "").strip()


def is_comment(line: str) -> bool:
    """Whether a row begins as a comment does. If it is a well-formed entry, such as `# 12`, it is none."""
    return _COMMENT.match(line) is not None
