"""A letter model of the word list: how expected each unit is, after the few before it."""

import numpy as np

from linguistica_py.support.arrays import Ints, Longs, Scores, combined, group_sums, number
from linguistica_py.words.memo import once_per_list
from linguistica_py.words.word_counts import WordCounts

ORDER = 4
# Witten-Bell smoothing: each distinct follower of a context adds this many counts for the shorter context.
_SMOOTHING = 2.0
# A handful of words shows too few letters to judge by. Real alphabets carry 3.4 bits a letter or more.
_LEAST_UNIT_BITS = 3.4
# Lengths are in bits, so that they suit any script: the least that a stem and each root of a compound must
# carry, and what a root usually does. In an alphabet those are two, three and five letters.
STEM_BITS, COMPOUND_BITS, ROOT_BITS = 6.0, 10.0, 21.0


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


@once_per_list
def unit_bits(words: WordCounts) -> float:
    """What a unit carries on average: about 4 bits for a letter, and 9 for a Japanese sign."""
    share = np.bincount(words.units) / len(words.units)
    return max(-float((share * np.log2(share)).sum()), _LEAST_UNIT_BITS)


def units_for(bits: float, words: WordCounts) -> int:
    """How many units it takes, on average, to carry so many bits: more letters than syllables or ideograms.

    >>> units_for(6, WordCounts({"abcdefgh": 1}))
    2
    """
    return int(np.ceil(bits / unit_bits(words) - 1e-9))


def units_from_here(bits: float, words: WordCounts) -> Longs:
    """For each position, how many units from there on carry so many bits: one rare ideogram, or two kana.

    >>> units_from_here(2, WordCounts({"aabc": 1})).tolist()
    [2, 2, 1, 1]
    """
    running = np.append(0, np.cumsum(-np.log2(letter_probabilities(words)[:, 0]), dtype=np.float64))
    return np.asarray(np.searchsorted(running, running[:-1] + bits) - np.arange(len(words.units)))
