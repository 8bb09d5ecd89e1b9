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

    def places(self, word: str, among: Container[int]) -> list[Place]:
        """Each way in which one of these paradigms spells the word, the cheapest first."""
        found = []
        for base, cell in dict.fromkeys(self._parses(word)):
            spelled = self._spelled(base) - self._spelled(word) - log2(self._lengths[len(base)])
            found += [
                Place(spelled - log2(words) - self._likeness(base, own), own, base, cell)
                for own, words in self._uses[cell].items()
                if own in among
            ]
        return sorted(found)

    def _parses(self, word: str) -> Iterator[tuple[str, Cell]]:
        for prefix in "", *takewhile(self._prefixes.__contains__, accumulate(word)):
            for end in range(len(prefix) + 1, len(word) + 1):
                for shape, cell in self._shapes.get((prefix, word[end:]), {}).items():
                    base: str | None = word[len(prefix) : end]
                    for number in *shape.processes[::-1], *[shape.edit] * (shape.edit != UNEDITED):
                        base = base and self._inflector.processes[number].undo(base)
                    if base and self._inflector.word(base, cell) == word:
                        yield base, cell

    def _spelled(self, text: str) -> float:
        return -sum(map(log2, map(self._letters.__getitem__, text)))

    def _likeness(self, base: str, paradigm: int) -> float:
        """The bits that are saved by spelling the base's last letters as the paradigm's bases have them."""
        saved, longer = 0.0, self._ends[paradigm, ""]
        for size in range(1, min(len(base), _TELLING) + 1):
            shorter, longer = longer, self._ends[paradigm, base[-size:]]
            saved += log2((longer / self._letters[base[-size]] + _TRUST) / (shorter + _TRUST))
        return saved


class _Shares(dict[str | int, float]):
    """Each item's share of the counts. One that was not seen counts as half."""

    def __init__(self, counts: Counter[str] | Counter[int]) -> None:
        self._total = counts.total() + 1
        super().__init__({item: count / self._total for item, count in counts.items()})

    def __missing__(self, item: str | int) -> float:
        return 0.5 / self._total
