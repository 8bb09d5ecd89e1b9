"""Which words a linguist should segment first: doubtful, typical of many others, and unlike each other."""

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.model.contents import Contents
from linguistica_py.model.trace import LEVELS
from linguistica_py.support.arrays import Floats, Ints, Longs, combined, group_sums, number


def suggest(contents: Contents, top: int) -> list[tuple[str, Morphs]]:
    """Up to `top` words that are not annotated, each with its present morphs, the most instructive first.

    A word's answer settles the doubt at every position that looks like one of its own. Doubt that a better
    word has already settled counts for less.
    """
    lexicon, trace = contents.lexicon, contents.trace
    lengths = np.fromiter(map(len, lexicon.words), np.int64, len(lexicon.words))
    owner = np.repeat(np.arange(len(lengths)), lengths)
    letters = np.frombuffer("".join(lexicon.words).encode("utf-32-le", "surrogatepass"), "<i4")
    chance = np.frombuffer(trace.shared, np.uint8) / LEVELS
    doubt = chance * (1 - chance)
    alike = number(combined(np.roll(letters, 1), letters, np.roll(letters, -1)))
    worth = doubt * np.sqrt(group_sums(alike, doubt))
    first_guess = np.bincount(owner, worth, len(lengths))
    rank = np.argsort(np.argsort(-first_guess, kind="stable"), kind="stable")
    gain = np.bincount(owner, worth / (1 + _earlier(alike, rank[owner])), len(lengths))
    order = np.argsort(-gain, kind="stable")[: top + len(trace.annotated)].tolist()
    rows = [row for row in order if lexicon.words[row] not in trace.annotated][:top]
    return [(lexicon.words[row], lexicon.morphs[row]) for row in rows]


def _earlier(groups: Ints, rank: Longs) -> Floats:
    """For each entry, how many of its group come before it by rank.

    >>> _earlier(np.array([0, 1, 0]), np.array([2, 1, 0])).tolist()
    [1.0, 0.0, 0.0]
    """
    order = np.argsort(combined(groups, rank), kind="stable")
    sizes = np.bincount(groups)
    found = np.empty(len(groups))
    found[order] = np.arange(len(groups)) - np.repeat(np.cumsum(sizes) - sizes, sizes)
    return found
