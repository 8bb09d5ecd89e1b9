"""What it costs, in bits, to spell a string or to write down a process."""

from collections.abc import Sequence
from math import comb, log2

import numpy as np

from linguistica_py.settings import Spelling
from linguistica_py.support.arrays import Floats, Ints, Longs, laid_out
from linguistica_py.words.process import Process, Stretch
from linguistica_py.words.word_counts import WordCounts

# Of naming a process's kind, its edge and its lengths; and of saying how much a change takes off.
_SHAPE_BITS, _CHANGE_BITS = 16.0, 3.0


class Code:
    """With `letters` a unit costs -log2 of its share of all units and end marks in the distinct words.

    With `uniform` all cost the same, as in Goldsmith's Table 1. The empty string is free.

    >>> code = Code(WordCounts({"aab": 1}), "letters")
    >>> code.texts(["aab", ""]).tolist(), code.spans(np.array([0]), np.array([3])).tolist()
    ([6.0, 0.0], [6.0])
    """

    def __init__(self, words: WordCounts, spelling: Spelling) -> None:
        self.words, self.rules = words, words.rules
        counts = np.append(np.bincount(words.units, minlength=len(words.alphabet)), len(words))
        if spelling == "uniform":
            counts = np.ones_like(counts)
        each = np.log2(counts.sum() / counts)
        self._by_number, self.end = each[:-1], float(each[-1])
        self._each = dict(zip(words.alphabet, self._by_number.tolist(), strict=True))
        self._rarest = max(self._each.values())

    def spans(self, start: Longs | Ints, stop: Longs | Ints) -> Floats:
        """Of each `words.units[start:stop]`."""
        running = np.append(0, np.cumsum(self._by_number.take(self.words.units)))
        return np.asarray((running.take(stop) - running.take(start) + self.end) * (stop > start))

    def units(self, units: Sequence[str]) -> Floats:
        """Of each unit. One that the list lacks costs as much as its rarest."""
        return np.array([self._each.get(unit, self._rarest) for unit in units], np.float64)

    def texts(self, texts: Sequence[str]) -> Floats:
        """Of each string, with its end mark."""
        if any(len(unit) > 1 for unit in self._each):
            return np.array(list(map(self.text, texts)), np.float64)
        codes, starts = laid_out(texts)
        present = np.bincount(codes).astype(np.float64)
        present[present > 0] = self.units(list(map(chr, np.flatnonzero(present).tolist())))
        sums = np.diff(np.append(0, np.cumsum(present[codes]))[starts])
        return np.asarray(sums + self.end * (np.diff(starts) > 0))

    def text(self, text: str) -> float:
        """Of one string."""
        return sum(self._each.get(unit, self._rarest) for unit in self.rules.split(text)) + self.end * bool(
            text
        )

    def process(self, process: Process) -> float:
        """Its shape, its literal strings, and for each class of letters its size and its members.

        A change spells only what it puts on, since the base shows what it takes off.
        """
        if process.kind == "change":
            return _CHANGE_BITS + self.text(process.adds)
        bits = _SHAPE_BITS + sum(self.text(p) for p in (*process.base, *process.form) if isinstance(p, str))
        size = len(self._each)
        classes = [len(part.letters) for part in process.base if isinstance(part, Stretch) and part.letters]
        return bits + sum(log2(size) + log2(comb(size, members)) for members in classes if members < size)
