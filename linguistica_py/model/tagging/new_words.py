"""The readings of a word that the corpus lacks: those of the words that are spelled like it."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from linguistica_py.grammar.classes import Classes, ClassReading
from linguistica_py.support.arrays import Floats, Longs, numbered_texts

# A word's last letter, last two and last three, each of which refines the one before; and its first two.
_ENDS = (slice(-1, None), slice(-2, None), slice(-3, None)), (slice(1), slice(2))
_BORROWED = 5.0  # words, as which a shorter end counts beside those that share the longer
_FURTHEST = 4.0  # bits; neighbours seldom make up for more


class NewWords:
    """For a model of running text. Its tables are built when they are first needed."""

    def __init__(self, words: Sequence[str], classes: Classes) -> None:
        self._words, self._classes = words, classes

    def readings(self, words: Sequence[str], capitals: Sequence[bool]) -> list[list[ClassReading]]:
        """For each word, one in each likely class, the likeliest first."""
        if not words:
            return []
        chances = self._by_capital[np.array(capitals, np.int64)]
        for ends in self._by_end:
            chances = chances * self._odds(words, ends)
        of_cluster = self._classes.of_cluster
        own = [np.flatnonzero(of_cluster == n) for n in np.unique(of_cluster)]
        of_class = np.column_stack([chances[:, clusters].sum(1) for clusters in own])
        best = np.column_stack([clusters[chances[:, clusters].argmax(1)] for clusters in own])
        bits = np.log2(of_class.max(1, keepdims=True) / of_class)
        word, place = np.nonzero(bits <= _FURTHEST)
        order = np.lexsort((bits[word, place], word))
        word, place = word[order], place[order]
        columns = of_cluster[best[word, place]], best[word, place], bits[word, place]
        found: list[list[ClassReading]] = [[] for _ in words]
        for row, reading in zip(
            word.tolist(), map(ClassReading, *map(np.ndarray.tolist, columns)), strict=True
        ):
            found[row].append(reading)
        return found

    def _odds(self, words: Sequence[str], ends: list[tuple[slice, dict[str, int], Floats]]) -> Floats:
        refined = overall = np.bincount(self._cluster) / len(self._cluster)
        for end, rows, counts in ends:
            seen = counts[[rows.get(word[end], -1) for word in words]]
            refined = (seen + _BORROWED * refined) / (seen.sum(1, keepdims=True) + _BORROWED)
        return np.asarray(refined / overall)

    @cached_property
    def _cluster(self) -> Longs:
        return np.array(self._classes.cluster)

    @cached_property
    def _by_capital(self) -> Floats:
        """Each cluster's words without a capital, and with one."""
        counts = self._counts(np.sign(self._classes.capitals), 2)
        return np.asarray(counts + _BORROWED * counts.sum(0) / counts.sum())

    @cached_property
    def _by_end(self) -> list[list[tuple[slice, dict[str, int], Floats]]]:
        """For each end, its spellings as rows of a table of their words by cluster. The last row is empty."""

        def table(end: slice) -> tuple[slice, dict[str, int], Floats]:
            row, spellings = numbered_texts([word[end] for word in self._words])
            return end, {text: n for n, text in enumerate(spellings)}, self._counts(row, len(spellings) + 1)

        return [list(map(table, ends)) for ends in _ENDS]

    def _counts(self, row: Longs, rows: int) -> Floats:
        counts = np.zeros((rows, self._cluster.max() + 1))
        np.add.at(counts, (row, self._cluster), 1)
        return counts
