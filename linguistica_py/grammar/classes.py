"""Word classes as a model holds them. docs/classes.md says how they are found."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from linguistica_py.support.arrays import Floats, Longs
from linguistica_py.support.ranges import check_range

# A word that mostly has a capital after another word; and one that has it always, but never stands there.
CAPITAL, FIRST = 1, 2


class ClassReading(NamedTuple):
    """One way to use a word: *hopes* as a verb."""

    word_class: int
    cluster: int
    bits: float = 0.0  # against the word's likeliest reading, whatever its neighbours


@dataclass(frozen=True)
class Classes:
    """A cluster is words with like neighbours, as plural nouns are. A class is what lexemes share: nouns."""

    names: tuple[str, ...]  # the commonest first: numbers, or what the user has called them
    of_lexeme: tuple[int, ...]
    of_word: tuple[int, ...]  # the likeliest: *named* is a verb though *name* is a noun
    cluster: tuple[int, ...]  # by word
    further: tuple[tuple[int, ClassReading], ...] = ()  # a word, and a reading in another class
    # A word list has none of the rest.
    capitals: tuple[int, ...] = ()  # by word: CAPITAL, FIRST or 0
    signs: tuple[str, ...] = ()
    pairs: tuple[tuple[int, ...], ...] = ()  # how often each cluster, then each sign, precedes each other
    token_bits: float = 0.0  # what a token of those pairs costs by its frequency alone

    @cached_property
    def of_cluster(self) -> Longs:
        """The class of most of its words. Only an annotation puts one of them in another."""
        words = np.zeros((max(self.cluster) + 1, len(self.names)), np.int64)
        np.add.at(words, (self.cluster, self.of_word), 1)
        return np.asarray(words.argmax(1))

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
            tuple(value["capitals"]),
            tuple(map(str, value["signs"])),
            tuple(map(tuple, value["pairs"])),
            float(value["token_bits"]),
        )
        clusters = len(found.pairs) - len(found.signs) if found.pairs else 1
        check_range(found.of_lexeme, len(found.names), size=lexemes)
        check_range(found.of_word, len(found.names), size=words)
        check_range(found.cluster, clusters, size=words)
        check_range(found.capitals, FIRST + 1, size=words * bool(found.pairs))
        if len(set(found.cluster)) != clusters or (found.pairs and not any(map(any, found.pairs))):
            raise ValueError("a cluster has no words, or none has neighbours")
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
