"""Successor and predecessor variety: a cut is likely where many different units can come next."""

from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Bools, Floats, Ints, Longs, Scores
from linguistica_py.words.tries import Trie, beginnings, endings
from linguistica_py.words.word_counts import WordCounts


class Branching(NamedTuple):
    """What can follow each beginning, or precede each ending, of a list: one entry a trie node."""

    frequency: Longs  # distinct words that have it
    is_word: Bools
    variety: Longs  # distinct neighbouring units; the word's edge counts as one
    entropy: Floats  # of that neighbour over the distinct words, in bits
    length: Ints


def branching(words: WordCounts, trie: Trie, lengths: Ints) -> Branching:
    """Count the branches of a trie; `lengths` holds the length of each position's node.

    >>> words = WordCounts({"at": 1, "ate": 1, "ax": 1})
    >>> successors(words).variety.tolist()  # after "", a, at, ax, ate
    [1, 2, 2, 1, 1]
    """
    size, parent = len(trie.parent), trie.parent[1:]
    frequency = np.bincount(trie.node, minlength=size)
    frequency[0] = len(words)
    is_word = trie.word >= 0
    total = np.maximum(frequency, 1)
    share = frequency[1:] / total.take(parent)
    entropy = np.bincount(parent, -share * np.log2(share), size) + is_word * np.log2(total) / total
    length = np.zeros(size, np.int32)
    length[trie.node] = lengths
    return Branching(frequency, is_word, np.bincount(parent, minlength=size) + is_word, entropy, length)


def successors(words: WordCounts) -> Branching:
    """What follows each node of `beginnings(words)`."""
    return branching(words, beginnings(words), words.before + 1)


def predecessors(words: WordCounts) -> Branching:
    """What precedes each node of `endings(words)`."""
    return branching(words, endings(words), words.after)


def normalized(values: Floats | Longs, side: Branching) -> Floats:
    """Each node's value over the mean, across words, at that distance from the edge.

    Variety falls steeply with length even in random strings; this removes the fall (Çöltekin 2010).
    Where the mean is 0 so is every value, which is just as expected and gives 1.
    """
    words = np.maximum(np.bincount(side.length, side.frequency), 1)
    mean = (np.bincount(side.length, values * side.frequency) / words).take(side.length)
    return np.asarray(np.divide(values, mean, out=np.ones(len(mean)), where=mean > 0))


class _Side(NamedTuple):
    """What the generator keeps of a `Branching`."""

    variety: Floats  # normalized
    branches: Bools
    entropy: Scores


def _sides(words: WordCounts) -> list[_Side]:
    return [
        _Side(normalized(side.variety, side), side.variety > 1, side.entropy.astype(np.float32))
        for side in (count(words) for count in (successors, predecessors))
    ]


def entropies(words: WordCounts) -> tuple[Scores, Scores]:
    """For each position, the entropy of what follows its beginning, and of what precedes its ending."""
    ahead, behind = _sides(words)
    return np.roll(ahead.entropy.take(beginnings(words).node), 1), behind.entropy.take(endings(words).node)


def variety(words: WordCounts) -> Scores:
    """How far both sides of each position branch more than is usual there.

    The score is r / (1 + r), where r is the geometric mean of the two normalized varieties, so 0.5 is
    as expected. It is 0 where neither side branches.

    >>> words = WordCounts(dict.fromkeys(["jump", "jumped", "jumps", "walk", "walked", "walks"], 1))
    >>> int(variety(words)[words.owner == words.index["walked"]].argmax())
    4
    """
    (ahead, behind), scores = _sides(words), np.empty(len(words.units), np.float32)
    for batch in words.batches:
        left, right = np.roll(beginnings(words).node[batch], 1), endings(words).node[batch]
        ratio = np.sqrt(ahead.variety.take(left) * behind.variety.take(right))
        branches = (words.before[batch] > 0) & (ahead.branches.take(left) | behind.branches.take(right))
        scores[batch] = branches * ratio / (1 + ratio)
    return scores


def variety_peaks(words: WordCounts) -> Bools:
    """The positions where both sides branch and the normalized variety of either has a peak.

    >>> words = WordCounts(dict.fromkeys(["jump", "jumped", "jumps", "walk", "walked", "walks"], 1))
    >>> words.before[variety_peaks(words)].tolist()
    [4, 4, 4, 4]
    """
    (ahead, behind), peaks = _sides(words), np.empty(len(words.units), np.bool_)
    for batch in words.batches:
        forward, right = beginnings(words).node[batch], endings(words).node[batch]
        left, before = np.roll(forward, 1), words.before[batch]
        peak = np.roll(_peaks(ahead.variety, forward, before == 0), 1)
        peak |= _peaks(behind.variety, right[::-1], words.after[batch][::-1] == 1)[::-1]
        peaks[batch] = peak & (before > 0) & ahead.branches.take(left) & behind.branches.take(right)
    return peaks


def _peaks(values: Floats, nodes: Ints, first: Bools) -> Bools:
    """Where a value is no less than those beside it, along paths of a trie that start at `first`."""
    along = values.take(nodes)
    return (along >= np.where(first, values[0], np.roll(along, 1))) & (along >= np.roll(along, -1))
