"""Where a word would be clipped: the crossing of its successor and predecessor frequencies.

Pham and Lee (2014) count, for each unit of a word, the words that begin like it up to that unit (SF)
and those that end like it from that unit on (PF). SF falls and PF rises. Where they cross, the part
that is kept still points to the word, and the part that is lost says little.
"""

import numpy as np

from linguistica_py.support.arrays import Longs, Scores
from linguistica_py.words.tries import beginnings, endings
from linguistica_py.words.word_counts import WordCounts


def frequencies(words: WordCounts) -> tuple[Longs, Longs]:
    """SF and PF of every unit: counts of distinct words, both including the unit itself.

    >>> sf, pf = frequencies(WordCounts({"at": 9, "ate": 1, "be": 1}))
    >>> sf.tolist(), pf.tolist()
    ([2, 2, 2, 2, 1, 1, 1], [1, 1, 1, 1, 2, 1, 2])
    """
    forward, backward = beginnings(words).node, endings(words).node
    return np.bincount(forward).take(forward), np.bincount(backward).take(backward)


def crossings(sf: Longs, pf: Longs, starts: Longs) -> Longs:
    """For each word, how many units are kept: up to the one nearest the crossing of log SF and log PF.

    Something is always lost, unless the word has one unit. Of two equally near units the first wins.

    >>> crossings(np.array([900, 80, 9, 1]), np.array([1, 2, 10, 700]), np.array([0, 4])).tolist()
    [3]
    """
    first, last = starts[:-1], starts[1:] - 1
    right = np.minimum(first + np.add.reduceat(sf > pf, first, dtype=np.int64), last)
    left = np.maximum(right - 1, first)
    # Between these two units both curves are straight, so the nearer is the one with the smaller gap.
    nearest = np.where(sf[left] * sf[right] <= pf[left] * pf[right], left, right)
    return np.maximum(np.minimum(nearest, last - 1) - first + 1, 1)


def truncation(words: WordCounts) -> Scores:
    """1 at each word's SF+PF crossing, and 0 elsewhere."""
    kept = crossings(*frequencies(words), words.starts)
    return np.asarray(words.before == kept.astype(np.int32).take(words.owner), np.float32)
