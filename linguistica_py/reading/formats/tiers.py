"""Choosing among a file's tiers, fields or columns, and telling the user what was read and left out."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from itertools import chain, islice, zip_longest

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.document import has_letters as has_letters
from linguistica_py.reading.formats.rows import SAMPLE

# A message names no more tiers than this.
_LISTED = 30


def size(texts: Iterable[str]) -> int:
    """The words between spaces."""
    return re.subn(r"[^\W\d_]\S*", "", "\n".join(texts))[1]


def sizes(values: Mapping[str, Iterable[str]]) -> dict[str, int]:
    """The words in each tier that holds any."""
    return {name: words for name, texts in values.items() if (words := size(texts))}


def named(wanted: str, names: Iterable[str]) -> list[str]:
    """The names that `--tier` means: one, or several with commas between, each perhaps with a `*`.

    >>> named("tx, \\\\FT*", ["tx@A", "tx@B", "txt", "ft1"])
    ['tx@A', 'tx@B', 'ft1']
    """
    names = list(names)
    if wanted in names:
        return [wanted]
    found: dict[str, None] = {}
    for part in (part.strip().lstrip("\\") for part in wanted.split(",")):
        loose = re.compile(rf"(?i){re.escape(part)}@").match
        matches = (name for name in names if fnmatchcase(name.lower(), part.lower()) or loose(name))
        found |= dict.fromkeys([part] if part in names else matches)
    return list(found)


def choose(
    document: Document, words: Mapping[str, int], default: Sequence[str], noun: str = "tier"
) -> list[str]:
    """The tiers that the user named, or else the `default`, among those that have so many `words`."""
    document.has_tiers = True
    chosen = named(document.tier, words) if document.tier else list(default)
    if not chosen and document.tier:
        raise InputError(
            f"{document.name} has no {noun} “{document.tier}” with text in it. "
            f"Its {noun}s are: {listed(words) or 'none'}. Name one with --tier."
        )
    if not chosen and words:
        raise InputError(
            f"{document.name} does not say which {noun} holds the language's own text. Name it with --tier. "
            f"Its {noun}s are: {listed(words)}."
        )
    read = [f"{name} ({words[name]:,})" for name in chosen if words.get(name)]
    others = [f"{name} ({number:,})" for name, number in words.items() if number and name not in chosen]
    if read:
        document.detail = f", {noun}{'s' * (len(read) > 1)} {listed(read)}"
    if others:
        document.detail += f"; left out: {listed(others)}"
    if read or others:
        document.detail += f" (sizes in words{' at its beginning' * document.sampled}; --tier chooses)"
    return chosen


def chosen_tokens(
    document: Document,
    batches: Iterable[Sequence[Sequence[Sequence[str]]]],
    names: Sequence[str],
    default: str,
) -> Iterator[Entries]:
    """A column of tokens: the `default`, or the user's. A batch is sentences, and they are rows."""
    chosen: list[str] = []
    for sentences in filter(None, batches):
        if not chosen:
            rows = list(islice(chain.from_iterable(sentences), SAMPLE))
            document.sampled = len(rows) == SAMPLE
            words = sizes(dict(zip(names, zip_longest(*rows, fillvalue=""), strict=False)))
            chosen = choose(document, words, named(default, words), "column")
        for column in map(names.index, chosen):
            if short := next((row for rows in sentences for row in rows if len(row) <= column), None):
                raise InputError(
                    f"{document.name}: the row of “{short[0][:60]}” has no column {column + 1}. Correct it."
                )
            yield Entries.running(
                [row[column] for row in rows if row[column].strip("_")] for rows in sentences
            )


def listed(names: Iterable[str]) -> str:
    """For a message."""
    rest = iter(names)
    return ", ".join(islice(rest, _LISTED)) + (f" and {more} more" if (more := len(list(rest))) else "")
