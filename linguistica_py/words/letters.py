"""A letter model of the word list: how expected each unit is, after the few before it."""

import numpy as np

from linguistica_py.support.arrays import Ints, Scores, combined, group_sums, number
from linguistica_py.words.memo import once_per_list
from linguistica_py.words.word_counts import WordCounts

ORDER = 4
# Witten-Bell smoothing: each distinct follower of a context adds this many counts for the shorter context.
_SMOOTHING = 2.0


@once_per_list
def grams(words: WordCounts) -> list[Ints]:
    """Entry `n - 1` numbers the `n` units that end with each position's own; a word's edge is a unit too."""
    found = [words.units]
    for _ in range(1, ORDER):
        context = np.where(words.before > 0, np.roll(found[-1], 1) + 1, 0).astype(np.int64)
        found.append(number(combined(context, words.units)))
    return found


@once_per_list
def letter_probabilities(words: WordCounts) -> Scores:
    """Shape (positions, ORDER): column `n` is the probability of a unit after the `n` units before it.

    Beyond column 0 the occurrence itself is left out of the counts, or a rare word would predict itself.
    """
    gram = grams(words)
    table = np.empty((len(words.units), ORDER), np.float32)
    table[:, 0] = probability = group_sums(words.units) / len(words.units)
    for n in range(1, ORDER):
        at = np.flatnonzero(words.before >= n)
        context, seen = gram[n - 1][at - 1], group_sums(gram[n][at])
        backoff = _SMOOTHING * group_sums(context, 1 / seen)
        probability[at] = (seen - 1 + backoff * probability[at]) / (group_sums(context) - 1 + backoff)
        table[:, n] = probability
    return table


def units_for(bits: float, words: WordCounts) -> int:
    """How many units it takes, on average, to carry so many bits: more letters than syllables or ideograms.

    >>> units_for(6, WordCounts({"abcdefgh": 1}))
    2
    """
    share = np.bincount(words.units) / len(words.units)
    entropy = -float((share * np.log2(share)).sum())
    return int(np.ceil(bits / max(entropy, _LEAST_ENTROPY) - 1e-9))


# A handful of words shows too few letters to judge by. Real alphabets carry 3.4 bits a letter or more.
_LEAST_ENTROPY = 3.4
# The least that a stem, and each root of a compound, must carry: two and three letters of an alphabet.
STEM_BITS = 6.0
COMPOUND_BITS = 10.0
