"""Counting the words of any input."""

from collections import Counter
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from os import PathLike
from pathlib import Path

import regex

from linguistica_py.text.files import read_lines
from linguistica_py.text.reading import Reading
from linguistica_py.text.rules import TextRules
from linguistica_py.text.word_counts import WordCounts

Source = str | PathLike[str] | Iterable[str | PathLike[str]] | Mapping[str, int]


def count(
    source: Source,
    reading: Reading | None = None,
    *,
    jobs: int | None = None,
    executor: Executor | None = None,
) -> WordCounts:
    """Count the words of a path, of several `Path` objects, of an iterable of words or of a mapping."""
    if isinstance(source, WordCounts):
        return source
    reading = reading or Reading()
    rules = TextRules(reading.case, reading.letters, reading.units)
    counts: Counter[str] = Counter()
    if isinstance(source, Mapping):
        for word, number in source.items():
            counts[rules.normalize(word)] += number
        return WordCounts(counts, rules)
    for item in [Path(source)] if isinstance(source, str | PathLike) else source:
        if isinstance(item, str):
            counts[rules.normalize(item)] += 1
            continue
        rows = [line.split() for line in read_lines(item, reading.encoding)]
        if all(len(row) == 2 and row[0].isdigit() for row in rows):
            for digits, word in rows:
                counts[rules.normalize(word)] += int(digits)
        elif all(len(row) == 2 and row[1].isdigit() for row in rows):
            for word, digits in rows:
                counts[rules.normalize(word)] += int(digits)
        else:
            tokens = regex.findall(r"\p{L}[\p{L}\p{M}]*(?:['-][\p{L}\p{M}]+)*", " ".join(map(" ".join, rows)))
            counts.update(map(rules.normalize, tokens[: reading.max_tokens]))
    return WordCounts(counts, rules)
