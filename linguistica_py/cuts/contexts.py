"""Ways for two positions of a list to be alike."""

import numpy as np

from linguistica_py.support.arrays import Floats, Ints, Scores, number
from linguistica_py.words.letters import grams
from linguistica_py.words.memo import once_per_list
from linguistica_py.words.tries import beginnings, endings
from linguistica_py.words.word_counts import WordCounts


@once_per_list
def contexts(words: WordCounts) -> list[Ints]:
    """Six ways for positions to be alike, each as a number for every position.

    They are: the same ending, the same beginning, the same next three units, the same previous three, the
    same two on either side, and the same next unit. Number 0 is kept for the words' first positions.
    """
    alphabet, inside = len(words.alphabet) + 1, words.before > 0
    ahead = [np.where(words.after > n, np.roll(words.units, -n) + 1, 0).astype(np.int64) for n in range(3)]
    next_two = number(ahead[0] * alphabet + ahead[1]).astype(np.int64)
    previous_two, previous_three = (np.roll(gram, 1) for gram in grams(words)[1:3])
    found = [
        endings(words).node,
        np.roll(beginnings(words).node, 1),
        number(next_two * alphabet + ahead[2]),
        previous_three,
        number(next_two * len(words.units) + previous_two),
        words.units,
    ]
    return [(context + 1) * inside for context in found]


@once_per_list
def _shares(words: WordCounts) -> list[Floats]:
    found = contexts(words)
    return [1 / (len(found) * np.maximum(np.bincount(context), 1)) for context in found]


def alike(words: WordCounts, values: Scores) -> Scores:
    """At each position, the mean of `values` over the positions that are like it, averaged over the contexts.

    >>> alike(WordCounts({"ab": 1, "cb": 1}), np.array([0, 1, 0, 0], np.float32)).round(2).tolist()[1::2]
    [0.75, 0.25]
    """
    total, exact = np.zeros(len(values), np.float32), values.astype(np.float64)
    for context, share in zip(contexts(words), _shares(words), strict=True):
        total += (np.bincount(context, exact) * share).astype(np.float32)[context]
    return np.asarray(total * (words.before > 0))
