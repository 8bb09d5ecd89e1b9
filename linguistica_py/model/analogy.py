"""Placing a word in a paradigm when its lexeme does not say which: by the bases that end like its own."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterator
from itertools import accumulate, takewhile
from math import log2
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexemes import UNEDITED, Cell, Shape
from linguistica_py.support.tallies import pair_counts

_TELLING = 3  # a base's last letters that tell its paradigm
_TRUST = 5.0  # bases' worth of trust in the coarser estimate


class Place(NamedTuple):
    """A word as the regular form of a base."""

    bits: float  # less those of spelling the word
    paradigm: int
    base: str
    cell: Cell


class Analogy:
    """A word costs the bits of its paradigm and cell, and those of its base among that paradigm's bases."""

    def __init__(self, grammar: Grammar) -> None:
        self._inflector = grammar.inflector
        members = [(own, base) for own, base in zip(grammar.paradigm, grammar.bases, strict=True) if own >= 0]
        self._ends = Counter(
            (own, base[len(base) - size :])
            for own, base in members
            for size in range(min(len(base), _TELLING) + 1)
        )
        self._letters = _Shares(Counter("".join([base for _, base in members])))
        self._lengths = _Shares(Counter([len(base) for _, base in members]))
        self._best: dict[tuple[Cell, str, tuple[int, ...]], tuple[float, int] | None] = {}
        of_word = np.array(grammar.paradigm)[np.array(grammar.lexeme)]
        counted = pair_counts(of_word[of_word >= 0], np.array(grammar.shape)[of_word >= 0])
        self._uses: defaultdict[Cell, Counter[int]] = defaultdict(Counter)
        self._shapes: defaultdict[tuple[str, str], dict[Shape, Cell]] = defaultdict(dict)
        for own, number, words in zip(*(column.tolist() for column in counted), strict=True):
            if words > 1:
                shape, cell = grammar.shapes[number], grammar.cells[number]
                self._uses[cell][own] += words
                self._shapes["".join(shape.prefix), "".join(shape.suffix)][shape] = cell
        self._prefixes = {start for prefix, _ in self._shapes for start in accumulate(prefix)}
        self._suffixes = {end for _, suffix in self._shapes for end in accumulate(suffix[::-1], _prepend)}

    def place(self, word: str, among: tuple[int, ...], cuts: Container[int] | None = None) -> Place | None:
        """The cheapest way in which one of these paradigms spells the word, parting it only at `cuts`."""
        found = []
        for base, cell, taken in self._parses(word, range(len(word)) if cuts is None else cuts):
            if (key := (cell, base[-_TELLING:], among)) not in self._best:
                self._best[key] = self._best_paradigm(*key)
            if best := self._best[key]:
                found.append(Place(best[0] - taken - log2(self._lengths[len(base)]), best[1], base, cell))
        return next((own for own in sorted(found) if self._inflector.word(own.base, own.cell) == word), None)

    def _parses(self, word: str, cuts: Container[int]) -> Iterator[tuple[str, Cell, float]]:
        """Each base and cell, with the bits of the letters that they take off the word."""
        endings = takewhile(self._suffixes.__contains__, accumulate(word[::-1], _prepend))
        beginnings = takewhile(self._prefixes.__contains__, accumulate(word))
        suffixes = "", *(ending for ending in endings if len(word) - len(ending) in cuts)
        for prefix in "", *(beginning for beginning in beginnings if len(beginning) in cuts):
            for suffix in suffixes:
                stem = word[len(prefix) : len(word) - len(suffix)]
                for shape, cell in self._shapes.get((prefix, suffix), {}).items():
                    base: str | None = stem
                    for number in *shape.processes[::-1], *[shape.edit] * (shape.edit != UNEDITED):
                        base = base and self._inflector.processes[number].undo(base)
                    if base:
                        changed = base != stem and self._spelling_bits(stem) - self._spelling_bits(base)
                        yield base, cell, self._spelling_bits(prefix + suffix) + changed

    def _spelling_bits(self, text: str) -> float:
        return -sum(map(log2, map(self._letters.__getitem__, text)))

    def _best_paradigm(self, cell: Cell, end: str, among: tuple[int, ...]) -> tuple[float, int] | None:
        uses = [(own, words) for own, words in self._uses[cell].items() if own in among]
        return min([(-log2(words) - self._likeness(end, own), own) for own, words in uses], default=None)

    def _likeness(self, end: str, paradigm: int) -> float:
        """The bits that are saved by spelling a base's last letters as the paradigm's bases have them."""
        saved, longer = 0.0, self._ends[paradigm, ""]
        for size in range(1, len(end) + 1):
            shorter, longer = longer, self._ends[paradigm, end[-size:]]
            saved += log2((longer / self._letters[end[-size]] + _TRUST) / (shorter + _TRUST))
        return saved


def _prepend(text: str, letter: str) -> str:
    return letter + text


class _Shares(dict[str | int, float]):
    """Each item's share of the counts. One that was not seen counts as half."""

    def __init__(self, counts: Counter[str] | Counter[int]) -> None:
        self._total = counts.total() + 1
        super().__init__({item: count / self._total for item, count in counts.items()})

    def __missing__(self, item: str | int) -> float:
        return 0.5 / self._total
