"""The guesser's sums as a compiled loop, for many words. It follows `Guesser._chances`, a word at a time."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linguistica_py.model.guessing.batches import SCALES, SPREAD, Windows
from linguistica_py.model.guessing.known import KnownStrings, unknown_kinds
from linguistica_py.model.guessing.paths import MOST, UNLIMITED
from linguistica_py.support.arrays import Floats, Hashes, Ints, Longs
from linguistica_py.support.kernels import inner, kernel
from linguistica_py.words.rules import MAX_UNITS
from linguistica_py.words.spans import POWERS


class _Hashing(NamedTuple):
    powers: Hashes
    scales: Hashes  # by a stretch's start
    spread: np.uint64


class _Windows(NamedTuple):
    sizes: Longs  # (windows, 2)
    weights: NDArray[np.int8]
    shift: np.uint64  # from a key to its weight's slot
    odds: Floats  # by the sum of the weights, counted from the end if that is negative


class _Morphs(NamedTuple):
    keys: Hashes
    firsts: Ints
    shift: np.uint64
    kinds: NDArray[np.int16]  # (places, keys)
    unknown: Longs  # (places, units)
    odds: Floats  # by kind


class Compiled:
    """A guesser's weights as the arrays that the loop reads."""

    def __init__(
        self,
        windows: Windows,
        weights: NDArray[np.int8],
        scale: float,
        known: KnownStrings,
        kind_weights: Floats,
    ) -> None:
        unknown = unknown_kinds(np.arange(MAX_UNITS + 1), np.arange(len(known.added))[:, None])
        most = 128 * len(windows)
        self._tables = (
            _Hashing(POWERS, SCALES.ravel(), SPREAD),
            _Windows(
                np.array(windows),
                weights,
                np.uint64(65 - len(weights).bit_length()),
                np.exp(np.roll(np.arange(-most, most), most) / scale),
            ),
            _Morphs(known.keys, known.firsts, known.shift, known.added, unknown, np.exp(kind_weights)),
        )

    def chances(self, codes: Hashes, starts: Longs) -> Floats:
        """For each position the probability of a cut, given the codes of some words' units, end to end."""
        found, room = np.zeros(len(codes)), min(len(codes), MAX_UNITS) + 1
        _fill(*self._tables, codes, starts, np.zeros(room, np.uint64), np.empty((room + 3, room)), found)
        return found


@kernel
def _fill(
    hashing: _Hashing,
    windows: _Windows,
    morphs: _Morphs,
    codes: Hashes,
    starts: Longs,
    sums: Hashes,
    work: Floats,
    found: Floats,
) -> None:
    """`sums` and `work` are working space. The latter holds the odds of each stretch, and three more rows."""
    ends, forward, backward = work[-3], work[-2], work[-1]
    for word in range(len(starts) - 1):
        first, length = starts[word], starts[word + 1] - starts[word]
        for at in range(length):
            sums[at + 1] = sums[at] + codes[first + at] * hashing.powers[at]
            forward[at + 1] = 0
        for gap in range(1, length):
            ends[gap] = _gap_odds(hashing, windows, sums, gap, length)
        ends[length] = forward[0] = backward[length] = 1
        for start in range(length):
            before, scale, row, reached = sums[start], hashing.scales[start], work[start], forward[start]
            for stop in range(start + 1, length + 1):  # a short loop, so that its reads of memory overlap
                row[stop] = _morph_odds(
                    morphs, (sums[stop] - before) * scale, (start == 0) + 2 * (stop == length), stop - start
                )
            for stop in range(start + 1, length + 1):
                row[stop] *= ends[stop]
                if length > UNLIMITED:
                    row[stop] = min(row[stop], math.exp((stop - start) * (MOST / length)))
                forward[stop] += reached * row[stop]
        for start in range(length - 1, 0, -1):
            total = 0.0
            for stop in range(start + 1, length + 1):
                total += work[start, stop] * backward[stop]
            backward[start] = total
            found[first + start] = forward[start] * total / forward[length]


@inner
def _gap_odds(hashing: _Hashing, windows: _Windows, sums: Hashes, gap: int, length: int) -> float:
    total = 0
    for window in range(len(windows.sizes)):
        left, right = windows.sizes[window, 0], windows.sizes[window, 1]
        start, stop = np.uint64(max(gap - left, 0)), np.uint64(min(gap + right, length))
        tag = np.uint64((gap < left) + 2 * (gap + right > length) + 4 * window + 1)
        key = (sums[stop] - sums[start]) * hashing.scales[start] + tag * hashing.spread
        total += windows.weights[key >> windows.shift]
    return float(windows.odds[total])


@inner
def _morph_odds(morphs: _Morphs, key: np.uint64, place: int, size: int) -> float:
    entry = np.uint64(morphs.firsts[key >> morphs.shift])
    entry += np.uint64(morphs.keys[entry] < key)  # the usual step, without a branch to be mispredicted
    while morphs.keys[entry] < key:
        entry += np.uint64(1)
    known = morphs.keys[entry] == key
    added = morphs.kinds[np.uint64(place), entry * np.uint64(known)] * known
    return float(morphs.odds[np.uint64(morphs.unknown[np.uint64(place), np.uint64(size)] + added)])
