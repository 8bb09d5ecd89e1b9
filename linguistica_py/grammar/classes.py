"""Word classes as a model holds them. docs/classes.md says how they are found."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from linguistica_py.support.arrays import Floats
from linguistica_py.support.ranges import check_range


class ClassReading(NamedTuple):
    """One way to use a word: *hopes* as a verb."""

    word_class: int
    cluster: int
    bits: float = 0.0  # against the word's likeliest reading, whatever its neighbours


class ClassBits(NamedTuple):
    """What the classes cost, and what they save. All are 0 for a word list."""

    classes: float = 0.0  # each word's cluster and further readings, and which clusters stand side by side
    neighbours: float = 0.0  # the pairs of neighbours, given all that
    without: float = 0.0  # the same pairs, by the frequencies of their words alone


@dataclass(frozen=True)
class Classes:
    """A cluster is words with like neighbours, as plural nouns are. A class is what lexemes share: nouns."""

    names: tuple[str, ...]  # the commonest first: numbers, or what the user has called them
    of_lexeme: tuple[int, ...]
    of_word: tuple[int, ...]  # the likeliest: *named* is a verb though *name* is a noun
    cluster: tuple[int, ...]  # by word
    further: tuple[tuple[int, ClassReading], ...] = ()  # a word, and a reading in another class
    # How often each cluster, and after those each sign, stands before each other. A word list has neither.
    signs: tuple[str, ...] = ()
    pairs: tuple[tuple[int, ...], ...] = ()
    bits: ClassBits = ClassBits()  # noqa: RUF009 (it is immutable)

    def readings(self, word: int) -> list[ClassReading]:
        """Those of a word of the corpus, the likeliest first, each in another class."""
        return [ClassReading(self.of_word[word], self.cluster[word]), *self._further.get(word, ())]

    @cached_property
    def _further(self) -> dict[int, list[ClassReading]]:
        found: dict[int, list[ClassReading]] = {}
        for word, reading in self.further:
            found.setdefault(word, []).append(reading)
        return found

    def as_json(self) -> dict[str, Any]:
        """Its entry of `model.json`."""
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    @classmethod
    def from_json(cls, value: dict[str, Any], words: int, lexemes: int) -> "Classes":
        """The inverse of `as_json`. Raises `ValueError` if its parts do not fit together."""
        found = cls(
            tuple(map(str, value["names"])),
            tuple(value["of_lexeme"]),
            tuple(value["of_word"]),
            tuple(value["cluster"]),
            tuple(
                [
                    (word, ClassReading(own, cluster, float(bits)))
                    for word, (own, cluster, bits) in value["further"]
                ]
            ),
            tuple(map(str, value["signs"])),
            tuple(map(tuple, value["pairs"])),
            ClassBits(*map(float, value["bits"])),
        )
        clusters = len(found.pairs) - len(found.signs) if found.pairs else 1
        check_range(found.of_lexeme, len(found.names), size=lexemes)
        check_range(found.of_word, len(found.names), size=words)
        check_range(found.cluster, clusters, size=words)
        for word, (own, cluster, _) in found.further:
            for index, stop in (word, words), (own, len(found.names)), (cluster, clusters):
                check_range([index], stop)
        for row in found.pairs:
            check_range(row, np.inf, size=len(found.pairs))
        return found


def bits_between(pairs: Floats) -> Floats:
    """What it costs that one cluster stands before another, beyond chance. It is below 0 where they attract.

    >>> bits_between(np.array([[0, 7], [7, 0]])).round().tolist()
    [[3.0, -1.0], [-1.0, 3.0]]
    """
    seen = pairs + 0.5
    return np.asarray(np.log2(np.outer(seen.sum(1), seen.sum(0)) / seen.sum() / seen))
