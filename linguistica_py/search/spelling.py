"""What it costs, in bits, to spell a stem or an affix."""

import numpy as np

from linguistica_py.settings import Spelling
from linguistica_py.support.arrays import Floats, Ints, Longs
from linguistica_py.words.word_counts import WordCounts


class Speller:
    """A code for strings, each closed by an end mark.

    With `letters` a unit costs -log2 of its share of all units and end marks in the list of distinct
    words. With `uniform` every unit and the end mark cost the same, as in Goldsmith's Table 1.

    >>> Speller(WordCounts({"aab": 1}), "letters").bits(np.array([0]), np.array([3])).tolist()
    [6.0]
    """

    def __init__(self, words: WordCounts, spelling: Spelling) -> None:
        if spelling == "uniform":
            self._end = float(np.log2(len(words.alphabet) + 1))
            each = np.full(len(words.alphabet), self._end)
        else:
            symbols = len(words.units) + len(words)
            self._end = float(np.log2(symbols / len(words)))
            each = np.log2(symbols / np.bincount(words.units))
        self._running = np.zeros(len(words.units) + 1)
        np.cumsum(each.take(words.units), out=self._running[1:])

    def bits(self, start: Longs | Ints, stop: Longs | Ints) -> Floats:
        """The cost of each `units[start:stop]`. The empty affix is known without being spelled."""
        return np.asarray((self._running.take(stop) - self._running.take(start) + self._end) * (stop > start))
