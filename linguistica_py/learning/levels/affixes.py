"""The affixes of one side of all shapes, as rows of numbered morphs."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.learning.levels.bits import pointer_bits
from linguistica_py.support.arrays import Ints, Longs, number, ranges, witnesses
from linguistica_py.words.spans import scrambled


class Affixes:
    """An array `morpheme` gives each morph the number of the one that names it; at first its own."""

    def __init__(self, affixes: Sequence[Morphs]) -> None:
        self.spellings = sorted(set(chain.from_iterable(affixes)))
        numbers = dict(zip(self.spellings, range(len(self.spellings)), strict=True))
        self.morph = np.fromiter(map(numbers.__getitem__, chain.from_iterable(affixes)), np.int32)
        self.sizes = np.fromiter(map(len, affixes), np.int64, len(affixes))
        self.starts = np.cumsum(self.sizes) - self.sizes
        self._affix, self._place = ranges(np.zeros(len(affixes), np.int64), self.sizes)

    def numbered(self, morpheme: Longs) -> Ints:
        """For each affix a number that it shares with those of the same morphemes; 0 for NULL."""
        terms = scrambled(
            scrambled(morpheme[self.morph].astype(np.uint64) + np.uint64(1)) + self._place.astype(np.uint64)
        )
        keys = np.zeros(len(self.sizes) + 1, np.uint64)
        np.add.at(keys, self._affix, terms)
        return number(keys)[:-1]

    def chain_bits(self, morpheme: Longs, numbers: Ints) -> float:
        """Of spelling each distinct affix of several morphemes, as pointers to them and an end mark."""
        counted = np.zeros(len(numbers), np.bool_)
        counted[witnesses(numbers)[np.bincount(numbers) > 0]] = True
        counted &= self.sizes > 1
        return pointer_bits(np.append(np.bincount(morpheme[self.morph[counted[self._affix]]]), counted.sum()))
