"""What the learned words say of any string: how often it is a morph, where, and whether it is a word."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from linguistica_py.model.guessing.batches import (
    all_stretches,
    by_length,
    chosen_hashes,
    running_sums,
)
from linguistica_py.support.arrays import Bools, Floats, Hashes, Longs, number
from linguistica_py.words.rules import MAX_UNITS
from linguistica_py.words.strings import slot_starts
from linguistica_py.words.word_counts import WordCounts

# A stretch's kind is a cell of an array with these axes:
#   uses    how many words have it as a morph: none, 1, 2 to 3, 4 to 7 and so on
#   here    the same, counting only those that have it in the same place
#   listed  whether it is no word of the list, a word of one morph, or one of several
#   length  its units, the last entry standing for any more
#   place   inside the word, at its beginning, at its end, or the whole of it
KINDS = _LEVELS, _, _LISTED, _LENGTHS, _PLACES = (10, 10, 3, 8, 4)
# A kind's weight is a sum of three tables, so that a few thousand words can fit them all.
TABLES = ((_LEVELS, 1, 1, _LENGTHS, 1), (1, _LEVELS, 1, 1, _PLACES), (1, 1, _LISTED, _LENGTHS, _PLACES))


class Segmented(NamedTuple):
    """Learned words of one length. Both arrays are (units + 1, words), and a word's ends count as cuts."""

    sums: Hashes
    cuts: Bools

    def morphs(self) -> tuple[Longs, Longs, Longs]:
        """The start, the stop and the word of every morph."""
        word, start = np.nonzero(self.cuts[:-1].T)
        return start, np.nonzero(self.cuts[1:].T)[1] + 1, word


def segmented(words: WordCounts, cuts: Bools, rows: Longs) -> list[Segmented]:
    """Some words of a list, by their lengths."""
    return [
        Segmented(running_sums(codes), np.vstack([cuts[at], np.ones(at.shape[1], np.bool_)]))
        for at, codes in by_length(words, rows)
    ]


def kind_weights(tables: Iterable[Floats]) -> Floats:
    """The weight of each kind, from the three tables in any shape."""
    uses, here, listed = (np.reshape(table, shape) for table, shape in zip(tables, TABLES, strict=True))
    return np.ravel(uses + here + listed)


class KnownStrings:
    """The morphs and the words of a list, by their hashes."""

    def __init__(self, batches: Iterable[Segmented]) -> None:
        morphs, places, words = [], [], []
        for batch in batches:
            start, stop, word = batch.morphs()
            morphs.append(chosen_hashes(batch.sums, start, stop, word))
            places.append(_place(start, stop, len(batch.sums) - 1))
            first = start == 0
            words.append(chosen_hashes(batch.sums, start[first], np.full(first.sum(), -1), word[first]))
        # The largest hash is always there, so that no search runs off the end.
        hashes = np.concatenate([*morphs, *words, np.array([2**64 - 1], np.uint64)])
        entry, place = number(hashes), np.concatenate(places)
        self._keys = np.empty(entry[-1] + 1, np.uint64)
        self._keys[entry] = hashes
        here = np.bincount(place * len(self._keys) + entry[: len(place)], minlength=len(self._keys) * _PLACES)
        is_word = np.zeros(len(self._keys), np.bool_)
        is_word[entry[len(place) : -1]] = True
        here = here.reshape(_PLACES, -1)
        listed = np.where(here[-1] > 0, 1, 2 * is_word)
        cells = (_level(here.sum(axis=0)) * _LEVELS + _level(here)) * _LISTED + listed
        # For each place and string, what it adds to the kind of an unknown one.
        self._added = (cells * (_LENGTHS * _PLACES)).astype(np.int16)
        self._firsts, self._shift = slot_starts(self._keys)

    def kinds(self, hashes: Hashes, length: int) -> Longs:
        """From the hashes of `all_stretches` to their kinds, as indexes into `kind_weights`."""
        place, unknown = _of_stretches(length, len(self._keys))
        entry = self._search(hashes) if hashes.shape[1] > 1 else self._keys.searchsorted(hashes)
        kinds: Longs = self._added.take(entry + place) * (self._keys.take(entry) == hashes) + unknown
        return kinds

    def _search(self, hashes: Hashes) -> Longs:
        """What `searchsorted` gives: the first key with the same first bits is seldom far from it."""
        flat = hashes.ravel()
        entry = self._firsts.take((flat >> self._shift).view(np.int64)).astype(np.int64)
        behind = np.flatnonzero(self._keys.take(entry) < flat)
        while len(behind):
            entry[behind] += 1
            behind = behind[self._keys.take(entry[behind]) < flat[behind]]
        return entry.reshape(hashes.shape)


@lru_cache(maxsize=MAX_UNITS)
def _of_stretches(length: int, strings: int) -> tuple[Longs, Longs]:
    """For each stretch, where the kinds of its place begin, and its kind if its string is unknown."""
    start, stop, _ = all_stretches(length)
    place = _place(start, stop, length)[:, None]
    return place * strings, (np.minimum(stop - start, _LENGTHS)[:, None] - 1) * _PLACES + place


def _place(start: Longs, stop: Longs, length: int) -> Longs:
    return np.asarray((start == 0) + 2 * (stop == length))


def _level(counts: Longs) -> Longs:
    """The number of binary digits, up to the last level.

    >>> _level(np.array([0, 1, 2, 3, 4, 10**6])).tolist()
    [0, 1, 2, 2, 3, 9]
    """
    return np.array([n.bit_length() for n in range(1 << _LEVELS - 1)]).take(counts, mode="clip")
