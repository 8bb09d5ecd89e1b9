"""Counted words, as strings and as one flat array of unit ids."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from pathlib import Path

import numpy as np

from linguistica_py.arrays import Bools, Ints, Longs
from linguistica_py.text.rules import TextRules


class WordCounts(Mapping[str, int]):
    """A read-only mapping from normalized word to count, in code point order.

    Word `w` is `units[starts[w]:starts[w + 1]]`, ids into `alphabet`. Every array about positions is
    aligned with `units`: entry `k` speaks of the gap before unit `k`, so a word's first entry is no cut.

    >>> words = WordCounts({"be": 2, "a": 1})
    >>> words.words, words.starts.tolist(), [words.alphabet[u] for u in words.units]
    (('a', 'be'), [0, 1, 3], ['a', 'b', 'e'])
    """

    def __init__(
        self, counts: Mapping[str, int], rules: TextRules | None = None, files: Iterable[Path] = ()
    ) -> None:
        self.files = tuple(files)
        self.rules = rules or TextRules()
        self.words = tuple(sorted(counts))
        self.counts: Longs = np.array([counts[word] for word in self.words], np.int64)

    @cached_property
    def index(self) -> dict[str, int]:
        """Each word's number."""
        return {word: number for number, word in enumerate(self.words)}

    @cached_property
    def _spelling(self) -> tuple[tuple[str, ...], Ints, Longs]:
        spelled = [self.rules.split(word) for word in self.words]
        alphabet = tuple(sorted({unit for word in spelled for unit in word}))
        ids = {unit: number for number, unit in enumerate(alphabet)}
        units = np.array([ids[unit] for word in spelled for unit in word], np.int32)
        return alphabet, units, np.cumsum([0, *map(len, spelled)], dtype=np.int64)

    @property
    def alphabet(self) -> tuple[str, ...]:
        """The distinct units, sorted."""
        return self._spelling[0]

    @property
    def units(self) -> Ints:
        """All the words' units, end to end."""
        return self._spelling[1]

    @property
    def starts(self) -> Longs:
        """Where each word begins in `units`, and then the total length."""
        return self._spelling[2]

    @cached_property
    def owner(self) -> Ints:
        """For each position, the number of its word."""
        return np.repeat(np.arange(len(self.words), dtype=np.int32), np.diff(self.starts))

    @cached_property
    def before(self) -> Ints:
        """For each position, how many units of its word come before it."""
        return (np.arange(len(self.units)) - self.starts[self.owner]).astype(np.int32)

    @cached_property
    def after(self) -> Ints:
        """For each position, how many units of its word come after it; at least one."""
        return (self.starts[self.owner + 1] - np.arange(len(self.units))).astype(np.int32)

    @cached_property
    def offsets(self) -> Ints:
        """For each position, how many characters of its word come before it."""
        widths = np.array([len(unit) for unit in self.alphabet], np.int64)[self.units]
        running = np.cumsum(widths) - widths
        return (running - running[self.starts[self.owner]]).astype(np.int32)

    def hyphen_cuts(self) -> Bools:
        """The positions on either side of a hyphen inside a word, which are always cuts."""
        hyphen = np.array([unit in ("-", "\u2010") for unit in self.alphabet], np.bool_)[self.units]
        hyphen &= (self.before > 0) & (self.after > 1)
        return hyphen | np.roll(hyphen, 1)

    def __getitem__(self, word: str) -> int:
        return int(self.counts[self.index[word]])

    def __iter__(self) -> Iterator[str]:
        return iter(self.words)

    def __len__(self) -> int:
        return len(self.words)
