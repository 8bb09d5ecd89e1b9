"""Which words a linguist should segment first: doubtful, typical of many others, and unlike each other."""

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.model.contents import Contents
from linguistica_py.model.trace import LEVELS
from linguistica_py.settings import SUGGESTIONS
from linguistica_py.support.arrays import (
    Bools,
    Bytes,
    Floats,
    Ints,
    Longs,
    code_points,
    combined,
    group_sums,
    number,
)

_SURE = LEVELS // 50  # a score so near to 0 or 1 leaves no doubt worth the work of counting
_SHORTLIST = 3_000  # words among which the first suggestions are picked


def suggest(contents: Contents, top: int) -> list[tuple[str, Morphs]]:
    """Up to `top` words that are not annotated, each with its present morphs, the most instructive first."""
    lexicon, trace = contents.lexicon, contents.trace
    annotated = np.zeros(len(lexicon.words), np.bool_)
    annotated[[lexicon.index[word] for word in trace.annotated]] = True
    order = by_worth(lexicon.words, np.frombuffer(trace.shared, np.uint8), annotated)
    return [(lexicon.words[row], lexicon.morphs[row]) for row in order[~annotated[order]][:top].tolist()]


def by_worth(words: tuple[str, ...], scores: Bytes, annotated: Bools) -> Longs:
    """The words' rows, best first. `scores` has a byte for each of their characters, as in a `Trace`.

    An answer settles the doubt at the word's own positions, and some of it wherever the same three letters
    meet at a gap. That counts for less with each annotated or better word that has those letters there too.
    A long word takes longer to answer, and is less like the others.
    """
    lengths = np.fromiter(map(len, words), np.int64, len(words))
    letters = code_points("".join(words))
    at = np.flatnonzero((scores > _SURE) & (scores < LEVELS - _SURE))
    owner, chance = np.repeat(np.arange(len(words)), lengths)[at], scores[at] / LEVELS
    doubt = chance * (1 - chance)
    alike = number(combined(letters[at - 1], letters[at], letters.take(at + 1, mode="wrap")))
    worth = doubt * np.sqrt(group_sums(alike, doubt) / lengths[owner])
    worth /= group_sums(number(combined(owner, alike)))  # a word that repeats itself teaches no more
    rank = np.argsort(np.lexsort((-np.bincount(owner, worth, len(words)), ~annotated)))
    gain = np.bincount(owner, worth / (1 + _earlier(alike, rank[owner])), len(words))
    order = np.argsort(-gain, kind="stable")

    # The first words, which a linguist really sees, are picked one by one, and share no doubt at all.
    shortlist = np.zeros(len(words), np.bool_)
    shortlist[order[:_SHORTLIST]] = True
    settled = np.zeros(len(alike), np.bool_)
    settled[alike[annotated[owner]]] = True
    kept = shortlist[owner]
    owner, alike, worth = owner[kept], alike[kept], worth[kept]
    rows, place = np.unique(owner, return_inverse=True)
    first: list[int] = []
    while len(first) < SUGGESTIONS and (left := np.bincount(place, worth * ~settled[alike])).any():
        first.append(rows[left.argmax()])
        settled[alike[owner == first[-1]]] = True
    return np.concatenate([np.array(first, np.int64), order[~np.isin(order, first)]])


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
