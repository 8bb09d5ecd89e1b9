"""Counting the words of any input."""

from collections import Counter
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from os import PathLike
from pathlib import Path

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
        for line in Path(item).read_text("utf-8").splitlines():
            digits, word = line.split()
            counts[rules.normalize(word)] += int(digits)
    return WordCounts(counts, rules)
