"""A token a line, with its tags beside it: the files of the Corpus Workbench, of CoNLL and of taggers."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, zip_longest

from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.rows import NEARLY_ALL, SAMPLE, WORD_COLUMN, cells, is_number
from linguistica_py.reading.formats.tiers import chosen_tokens, has_letters
from linguistica_py.reading.markup import ENTITY, decoded

# What stands between sentences: a tag, a comment, CoNLL's mark of a new document, or nothing.
_BETWEEN = re.compile(r"\s*<[^\t]+>\s*|<[/!?]?\w.*>\s*|# .*|#\w+ ?=.*|#\w+ document.*|-DOCSTART-.*|\s*")
_INSIDE = re.compile(r"<(?!/?(?:s|sentence|p|paragraph|doc|text)\b)")  # any other tag ends no sentence
_NAMES = re.compile(r"<!-- *#vrt positional-attributes: *(.*?) *-->")
_TAG = re.compile(r"[BIESLU]-\S+|[A-Z][A-Z\d$_+:.|=()-]*|\W+|_")


def _sentences(lines: Sequence[str], separator: str | None) -> list[list[list[str]]]:
    sentences: list[list[list[str]]] = [[]]
    for line in lines:
        if not _BETWEEN.fullmatch(line):
            if line[0] == '"' and re.fullmatch(r'"[^\t]+"(?:\t"[^\t]*")+', line):  # as a spreadsheet saves it
                line = "\t".join(cells(line, "\t"))
            sentences[-1].append(
                (ENTITY.sub(decoded, line) if "&" in line else line).rstrip().split(separator)
            )
        elif not _INSIDE.match(line):
            sentences.append([])
    return list(filter(None, sentences))


def _separator(document: Document) -> str | None:
    """Between tags, a lone token may hold a space."""
    lines = document.first_lines[:SAMPLE]
    tabs = any(line[:2] == "<s" or ("\t" in line.rstrip() and line[0] != "#") for line in lines)
    return "\t" if tabs else None


def _are_tags(column: Sequence[str]) -> bool:
    return sum(map(bool, map(_TAG.fullmatch, column))) > NEARLY_ALL * len(column)


def _word_column(columns: Sequence[Sequence[str]]) -> int:
    """The first that holds no numbers, tags or few labels, such as a document's name."""
    kinds = [0 if _are_tags(column) else len(set(filter(has_letters, column))) for column in columns]
    return next((place for place, n in enumerate(kinds) if 2 * n > max(kinds)), 0)


def fits(document: Document) -> bool:
    """Whether the rows are even, and have tags beside single words: capitals, or labels in sentences."""
    sentences = _sentences(document.first_lines[:SAMPLE], _separator(document))
    rows = [row for sentence in sentences for row in sentence]
    even = [row for row in rows if len(row) == len(rows[0])]
    if len(even) < max(2, NEARLY_ALL * len(rows)) or len(rows[0]) < 2:
        return False
    others = list(zip(*even, strict=True))
    words = others.pop(place := _word_column(others))
    headed = any(map(WORD_COLUMN.fullmatch, rows[0])) and rows[0][-1] not in [row[-1] for row in rows[1:]]
    # The numbers of a tagger have zeros among them, and counts have none.
    rest = others[others[0][:2] == ("1", "2") and place > 0 :]
    counted = any(all(is_number(n) and n != "0" for n in column[1:]) for column in (words, *rest))
    if headed or counted or sum(" " in word or word.isupper() for word in words) > len(words) / 2:
        return False
    parted = len(sentences) > 1 and len(even) == len(rows)
    closed = parted and 2 * sum(not has_letters(rows[-1][place]) for rows in sentences) > len(sentences)
    return any(
        _are_tags(tags) or closed or (parted and 2 * len(set(tags)) <= len(set(words)))
        for tags in others
        if any(map(has_letters, tags))
    )


def read(document: Document) -> Iterator[Entries]:
    """The column `word`, or else the one that holds words. Those without a name go by their numbers."""
    declared, separator = _NAMES.search(document.start), _separator(document)
    names = declared[1].split() if declared else [str(number) for number in range(1, SAMPLE)]
    batches = (_sentences(lines, separator) for lines in document.batches())
    rows = chain.from_iterable(_sentences(document.first_lines[:SAMPLE], separator))
    column = _word_column(list(zip_longest(*rows, fillvalue=""))[: len(names)])
    return chosen_tokens(document, batches, names, "word" if "word" in names else names[column])
