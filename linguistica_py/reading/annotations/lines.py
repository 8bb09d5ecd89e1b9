"""Lists of words with their morphs, one word a line, and text whose cuts are marked."""

import re
from collections.abc import Iterator, Sequence

from linguistica_py.errors import InputError, log
from linguistica_py.grammar.annotations import Annotation
from linguistica_py.grammar.records import Morphs
from linguistica_py.reading.formats.lists.segmented import (
    CUT,
    MARK,
    alternatives,
    marked_analyses,
    parse_cells,
    parse_segmentation,
)
from linguistica_py.reading.formats.rows import MAJORITY, MAX_PREAMBLE, cells
from linguistica_py.reading.formats.spelling import letters

Lines = Sequence[tuple[int, str]]  # each with its number


def is_marked(lines: Lines) -> bool:
    """Whether a program marked the cuts, with @@ or a plus."""
    return any(MARK.search(line) and line[0] != "#" and not _entry(line, marks=False) for _, line in lines)


def marked(name: str, lines: Lines) -> Iterator[Annotation]:
    """Each word of the lines. It has no morphs if its analysis does not spell it."""
    separator = _separator([line for _, line in lines])
    for number, line in lines:
        place = f"{name}, line {number}"
        row = "\t".join(cells(line, separator)) if separator else line
        if entry := _entry(line, marks=False):
            yield from (Annotation(entry[0], morphs, place=place) for morphs in entry[1])
        elif not _is_comment(line) and (not separator or "\t" in row or MARK.search(line)):  # or a title
            yield from (Annotation(word, morphs or (), place=place) for word, morphs in marked_analyses(row))


def _separator(lines: Sequence[str]) -> str | None:
    """What stands between a word and its analysis, if most lines are such a pair."""
    for separator in "\t,;":
        rows = (cells(line, separator) for line in lines)
        paired = sum(len(row) > 1 and (separator == "\t" or " " not in row[0]) for row in rows)
        if paired > MAJORITY * len(lines) and (
            separator == "\t" or not any(f"{separator} " in line for line in lines)
        ):
            return separator
    return None


def listed(name: str, lines: Lines, headed: bool) -> Iterator[Annotation]:
    """Each line's alternatives. Under a header a word may be left without morphs, as in any table."""
    quoted = sum(line.startswith('"') for _, line in lines) > MAJORITY * len(lines)
    hyphenated = sum(len(_filled(line)) == 1 and "-" in line for _, line in lines) > MAJORITY * len(lines)
    entries = [
        (number, line, _alone(line) if hyphenated else (quoted and parse_cells(line)) or _entry(line))
        for number, line in lines
    ]
    first = next((number for number, _, entry in entries[: MAX_PREAMBLE + 1] if entry), 0)
    for number, line, entry in entries:
        if entry:
            yield from (Annotation(entry[0], morphs, place=f"{name}, line {number}") for morphs in entry[1])
        elif _is_comment(line) or (headed and len(_filled(line)) == 1):
            continue
        elif number < first and not headed and _is_title(line):
            log.info("%s, line %d: “%s” is taken for a title.", name, number, line.strip()[:60])
        else:
            word, *rest = line.split(None, 1)
            fault = f"“{rest[0].strip()[:80]}” does not spell" if rest else "there are no morphs after"
            raise InputError(
                f"{name}, line {number}: {fault} “{word[:80]}”. A line is a word, a tab, and the word again "
                "with spaces at its cuts; a comma goes between alternatives. To give anything else, put a "
                "header such as “word<TAB>lemma” above it."
            )


def _entry(line: str, marks: bool = True) -> tuple[str, list[Morphs]] | None:
    """The word and its morphs, which notes may follow in further cells."""
    if (entry := parse_segmentation(line)) or not marks:
        return entry
    rows = [*(cells(line, separator) for separator in "\t;,"), line.split(None, 1)]
    return next(filter(None, (alternatives(*row[:2]) for row in rows if len(row) > 1)), None)


def _alone(line: str) -> tuple[str, list[Morphs]] | None:
    """A line that is only a word with hyphens at its cuts."""
    typed = _filled(line)
    return alternatives(CUT.sub("", typed[0]), typed[0]) if len(typed) == 1 else _entry(line)


def _filled(line: str) -> list[str]:
    return re.findall(r'[^\s,;"]+', line)


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith("#")


def _is_title(line: str) -> bool:
    """A faulty entry's morphs still begin as its word does."""
    first, *others = (
        cell.strip(' "') for cell in re.split("\t" if "\t" in line else r"[\s,;]+", line.strip())
    )
    return not any(letters(other)[:2] == letters(first)[:2] for other in others[:1])
