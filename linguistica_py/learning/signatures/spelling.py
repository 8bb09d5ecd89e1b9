"""What it costs, in bits, to spell a stem or an affix."""

import numpy as np

from linguistica_py.settings import Spelling
from linguistica_py.support.arrays import Floats, Ints, Longs
from linguistica_py.words.word_counts import WordCounts


def unit_costs(words: WordCounts, spelling: Spelling) -> Floats:
    """The bits of each unit of the alphabet, and then of the end mark that closes a string.

    With `letters` a unit costs -log2 of its share of all units and end marks in the list of distinct
    words. With `uniform` every unit and the end mark cost the same, as in Goldsmith's Table 1.
    """
    counts = np.append(np.bincount(words.units, minlength=len(words.alphabet)), len(words))
    if spelling == "uniform":
        counts = np.ones_like(counts)
    return np.asarray(np.log2(counts.sum() / counts))


class Speller:
    """The cost of any stretch of a list.

    >>> Speller(WordCounts({"aab": 1}), "letters").bits(np.array([0]), np.array([3])).tolist()
    [6.0]
    """

    def __init__(self, words: WordCounts, spelling: Spelling) -> None:
        each = unit_costs(words, spelling)
        self._end, self._running = float(each[-1]), np.zeros(len(words.units) + 1)
        np.cumsum(each.take(words.units), out=self._running[1:])

    def bits(self, start: Longs | Ints, stop: Longs | Ints) -> Floats:
        """The cost of each `units[start:stop]`. The empty affix is known without being spelled."""
        return np.asarray((self._running.take(stop) - self._running.take(start) + self._end) * (stop > start))
