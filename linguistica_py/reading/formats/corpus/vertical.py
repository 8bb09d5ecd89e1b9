"""A token a line, with its tags beside it: the files of the Corpus Workbench, of CoNLL and of taggers."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, zip_longest

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.rows import COUNT_COLUMN, NEARLY_ALL, SAMPLE, WORD_COLUMN
from linguistica_py.reading.formats.tiers import choose, has_letters, sizes
from linguistica_py.reading.markup import ENTITY, decoded

# What stands between sentences: a tag, a comment, CoNLL's mark of a new document, or nothing.
_BETWEEN = re.compile(r"\s*<[^\t]+>\s*|<[/!?]?\w.*>\s*|# ?\w[^\t]* [^\t]* [^\t]*|# \w+ ?=.*|-DOCSTART-.*|\s*")
_INSIDE = re.compile(r"<(?!/?(?:s|sentence|p|paragraph|doc|text)\b)[^\t]+>\s*$")  # any tag but those
_NAMES = re.compile(r"<!-- *#vrt positional-attributes: *(.*?) *-->")
_TAG = re.compile(r"[BIESLU]-\S+|[A-Z][A-Z\d$_+:.|=()-]*|\W+|_")


def _sentences(lines: Sequence[str], separator: str | None) -> list[list[list[str]]]:
    groups = groupby(
        (line for line in lines if not _INSIDE.match(line)), lambda line: not _BETWEEN.fullmatch(line)
    )
    return [[line.rstrip().split(separator) for line in rows] for are_rows, rows in groups if are_rows]


def _sample(document: Document) -> tuple[list[list[list[str]]], str | None]:
    """The first sentences, and what parts their columns. Between tags, a lone token may hold a space."""
    lines = document.first_lines[:SAMPLE]
    tabbed = any("\t" in line.rstrip() or line.startswith("<s") for line in lines)
    return _sentences(lines, "\t" if tabbed else None), "\t" if tabbed else None


def fits(document: Document) -> bool:
    """Whether the rows are even, and have tags beside single words: capitals, or a few labels."""
    sentences = _sample(document)[0]
    rows = [row for sentence in sentences for row in sentence]
    even = [row for row in rows if len(row) == len(rows[0])]
    if len(even) < max(2, NEARLY_ALL * len(rows)) or any(map(COUNT_COLUMN.fullmatch, rows[0][:1])):
        return False
    columns = list(zip(*even, strict=True))
    if columns[0][:2] in (("1", "2"), ("0", "1")):  # the tokens' numbers
        columns = columns[1:]
    if len(columns) < 2 or (
        any(map(WORD_COLUMN.fullmatch, rows[0])) and not any(map(_TAG.fullmatch, rows[0]))
    ):
        return False
    words = columns[0]
    counted = len(sentences) == 1 and any(all(map(str.isdecimal, column[1:])) for column in columns)
    if counted or sum(" " in word or word.isupper() for word in words) > len(words) / 2:
        return False
    return any(
        any(map(has_letters, tags))
        and (
            sum(map(bool, map(_TAG.fullmatch, tags))) > NEARLY_ALL * len(tags)
            or (len(sentences) > 1 and len(even) == len(rows) and 2 * len(set(tags)) <= len(set(words)))
        )
        for tags in columns[1:]
    )


def read(document: Document) -> Iterator[Entries]:
    """The column `word`, or else the first that has letters."""
    sentences, separator = _sample(document)
    columns = list(zip_longest(*(row for sentence in sentences for row in sentence), fillvalue=""))
    declared = _NAMES.search(document.start)
    names = declared[1].split() if declared else [str(number + 1) for number in range(len(columns))]
    words = sizes(dict(zip(names, columns, strict=False)))
    document.sampled = len(document.first_lines) > SAMPLE
    chosen = choose(document, words, ["word"] if "word" in names else list(words)[:1], "column")
    for lines in document.batches():
        sentences = _sentences(lines, separator)
        for column in map(names.index, chosen):
            if short := next((row for rows in sentences for row in rows if len(row) <= column), None):
                raise InputError(
                    f"{document.name}: the row of “{short[0][:60]}” has no column {column + 1}. Correct it."
                )
            cells = ([row[column] for row in rows] for rows in sentences)
            yield Entries.running(
                [[ENTITY.sub(decoded, w) if "&" in w else w for w in words] for words in cells]
            )
