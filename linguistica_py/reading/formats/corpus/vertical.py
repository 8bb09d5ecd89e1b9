"""A token a line, with its tags beside it: the files of the Corpus Workbench, of CoNLL and of taggers."""

import re
from collections.abc import Iterator, Sequence

from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.rows import NEARLY_ALL, NUMBER, SAMPLE, WORD_COLUMN, cells
from linguistica_py.reading.formats.tiers import chosen_tokens, has_letters
from linguistica_py.reading.markup import ENTITY, decoded

# What stands between sentences: a tag, a comment, CoNLL's mark of a new document, or nothing.
_BETWEEN = re.compile(r"\s*<[^\t]+>\s*|<[/!?]?\w.*>\s*|# ?\w[^\t]* [^\t]* [^\t]*|# \w+ ?=.*|-DOCSTART-.*|\s*")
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
    return (
        "\t"
        if any("\t" in line.rstrip() or line[:2] == "<s" for line in document.first_lines[:SAMPLE])
        else None
    )


def fits(document: Document) -> bool:
    """Whether the rows are even, and have tags beside single words: capitals, or a few labels."""
    sentences = _sentences(document.first_lines[:SAMPLE], _separator(document))
    rows = [row for sentence in sentences for row in sentence]
    even = [row for row in rows if len(row) == len(rows[0])]
    if len(even) < max(2, NEARLY_ALL * len(rows)):
        return False
    columns = list(zip(*even, strict=True))
    words, *others = columns[len(columns) > 1 and columns[0][:2] in (("1", "2"), ("0", "1")) :]
    headed = any(map(WORD_COLUMN.fullmatch, rows[0])) and rows[0][-1] not in columns[-1][1:]
    # The numbers of a tagger have zeros among them, and counts have none.
    counted = any(all(re.fullmatch(NUMBER, n) and n != "0" for n in each[1:]) for each in (words, *others))
    if headed or counted or sum(" " in word or word.isupper() for word in words) > len(words) / 2:
        return False
    parted = len(sentences) > 1 and len(even) == len(rows)
    return any(
        sum(map(bool, map(_TAG.fullmatch, tags))) > NEARLY_ALL * len(tags)
        or (parted and 2 * len(set(tags)) <= len(set(words)))
        for tags in others
        if any(map(has_letters, tags))
    )


def read(document: Document) -> Iterator[Entries]:
    """The column `word`, or else the first that has letters. Those without a name go by their numbers."""
    declared, separator = _NAMES.search(document.start), _separator(document)
    names = declared[1].split() if declared else [str(number) for number in range(1, SAMPLE)]
    batches = (_sentences(lines, separator) for lines in document.batches())
    return chosen_tokens(document, batches, names, "word" if "word" in names else "")
