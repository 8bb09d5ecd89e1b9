"""Looking at the endings of many new words at once, which leaves little to do for most of them."""

from collections.abc import Collection, Sequence

import numpy as np

from linguistica_py.support.arrays import Bools, Longs, code_points, number
from linguistica_py.words.strings import KeySet, Strings, Text, joined

_LONGEST = 1_000  # characters that `joined` can put a key after; a longer word passes unexamined


def characters(texts: Collection[str]) -> Strings:
    """The texts as arrays, with each character as a unit."""
    codes, lengths = code_points("".join(texts)), np.fromiter(map(len, texts), np.int64, len(texts))
    alphabet, stop = tuple(map(chr, np.flatnonzero(np.bincount(codes)).tolist())), np.cumsum(lengths)
    return Strings(Text(alphabet, number(codes)), stop - lengths, stop)


class Endings:
    """Some strings that words may end with.

    >>> Endings(["s", "ies"]).longest(characters(["cities", "cats", "ies", "dog"]), spare=1).tolist()
    [1, 0, 0, -1]
    """

    def __init__(self, endings: Sequence[str]) -> None:
        self._keys, self._sizes = KeySet(characters(endings).keys), sorted(set(map(len, endings)))

    def longest(self, words: Strings, spare: int = 0) -> Longs:
        """For each word, the place of its longest ending that leaves `spare` characters, or -1."""
        found = np.full(len(words), -1)
        for size in reversed(self._sizes):
            rows = np.flatnonzero((found < 0) & (words.lengths >= size + spare))
            found[rows] = self._keys.find(_tails(words[rows], size).keys)
        return found


class Sieve:
    """Finds the words that give a known base when some ending is replaced.

    >>> sieve = Sieve(["city", "dog"], [("", ""), ("ies", "y")])
    >>> sieve.passes(characters(["cities", "dog", "ties"])).tolist()
    [True, True, False]
    """

    def __init__(self, bases: Collection[str], replacements: Collection[tuple[str, str]]) -> None:
        self._bases = KeySet(characters(bases).keys)
        self._old, self._new = (characters([pair[side] for pair in replacements]) for side in (0, 1))

    def passes(self, words: Strings) -> Bools:
        """For each word, whether it does."""
        found = np.zeros(len(words), np.bool_)
        for size in np.unique(self._old.lengths).tolist():
            long = np.flatnonzero(words.lengths >= size)
            tails, sized = _tails(words[long], size).keys, self._old.lengths == size
            for old, new in zip(self._old.keys[sized], self._new.keys[sized, None], strict=True):
                rows = long[tails == old]
                rests = words[rows].part(0, words.lengths[rows] - size)
                keys = joined(rests.keys, np.minimum(rests.lengths, _LONGEST), new)
                found[rows] |= self._bases.holds(keys) | (rests.lengths > _LONGEST)
        return found


def _tails(words: Strings, size: int) -> Strings:
    return Strings(words.text, words.stop - size, words.stop)
