"""A letter model of the word list: how expected each unit is, after the few before it."""

import numpy as np

from linguistica_py.support.arrays import Ints, Scores, combined, group_sums, number, witnesses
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


def grams(words: WordCounts) -> list[Ints]:
    """Entry `n - 1` numbers the `n` units that end with each position's own; a word's edge is a unit too."""
    found = [words.units]
    for _ in range(1, ORDER):
        context = (np.roll(found[-1], 1) + 1) * (words.before > 0)
        found.append(number(combined(context, words.units)))
    return found


@once_per_list
def letter_probabilities(words: WordCounts) -> Scores:
    """Shape (positions, ORDER): column `n` is the probability of a unit after the `n` units before it.

    Beyond column 0 the occurrence itself is left out of the counts, or a rare word would predict itself.
    """
    gram = grams(words)
    table = np.empty((len(words.units), ORDER), np.float32)
    probability = np.bincount(words.units) / len(words.units)  # by letter group, and not by position
    table[:, 0] = probability.astype(np.float32).take(words.units)
    for n in range(1, ORDER):
        at = witnesses(gram[n])
        probability, long = probability[gram[n - 1][at]], words.before[at] >= n
        context, seen = gram[n - 1][at[long] - 1], np.bincount(gram[n])[long]
        backoff = _SMOOTHING * group_sums(context)
        probability[long] = (seen - 1 + backoff * probability[long]) / (
            group_sums(context, seen.astype(np.float64)) - 1 + backoff
        )
        table[:, n] = probability.astype(np.float32).take(gram[n])
    return table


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


def units_from_here(bits: float, words: WordCounts) -> Ints:
    """For each position, how many units from there on carry so many bits: one rare ideogram, or two kana.

    >>> units_from_here(2, WordCounts({"aabc": 1})).tolist()
    [2, 2, 1, 1]
    """
    shares = (np.bincount(words.units) / len(words.units)).astype(np.float32)
    running = np.zeros(len(words.units) + 1)
    np.cumsum((-np.log2(shares)).take(words.units), dtype=np.float64, out=running[1:])
    found = np.empty(len(words.units), np.int32)
    for batch in words.batches:
        ends = np.searchsorted(running[batch.start :], running[batch] + bits)
        found[batch] = ends - np.arange(len(ends))
    return found
