"""Ways for two positions of a list to be alike."""

import numpy as np

from linguistica_py.support.arrays import Floats, Ints, Scores, combined, number
from linguistica_py.words.letters import grams
from linguistica_py.words.memo import once_per_list
from linguistica_py.words.tries import beginnings, endings
from linguistica_py.words.word_counts import WordCounts


@once_per_list
def contexts(words: WordCounts) -> list[Ints]:
    """Six ways for positions to be alike, each as a number for every position after the list's first.

    They are: the same ending, the same beginning, the same next three units, the same previous three, the
    same two on either side, and the same next unit. At a word's first position the numbers mean nothing.
    """
    second, third = ((np.roll(words.units, -n) + 1) * (words.after > n) for n in (1, 2))
    next_two = number(combined(words.units, second))[1:]
    previous_two, previous_three = (gram[:-1] for gram in grams(words)[1:3])
    return [
        endings(words).node[1:],
        beginnings(words).node[:-1],
        number(combined(next_two, third[1:])),
        previous_three,
        number(combined(next_two, previous_two)),
        words.units[1:],
    ]


@once_per_list
def _shares(words: WordCounts) -> list[Floats]:
    found, inside = contexts(words), words.before[1:] > 0
    sizes = (np.bincount(context.compress(inside), minlength=context.max(initial=0) + 1) for context in found)
    return [1 / (len(found) * np.maximum(size, 1)) for size in sizes]


def alike(words: WordCounts, values: Scores) -> Scores:
    """At each position, the mean of `values` over the positions that are like it, averaged over the contexts.

    >>> alike(WordCounts({"ab": 1, "cb": 1}), np.array([0, 1, 0, 0], np.float32)).round(2).tolist()[1::2]
    [0.75, 0.25]
    """
    total, inside = np.zeros(len(values), np.float32), words.before > 0
    counted = (values * inside)[1:]
    for context, share in zip(contexts(words), _shares(words), strict=True):
        sums = np.zeros(len(share))
        for batch in words.batches:
            np.add.at(sums, context[batch], counted[batch].astype(np.float64))
        means = (sums * share).astype(np.float32)
        for batch in words.batches:
            total[1:][batch] += means.take(context[batch])
    total *= inside
    return total
