"""Successor and predecessor variety: a cut is likely where many different units can come next."""

from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Bools, Floats, Ints, Longs, Scores
from linguistica_py.words.memo import once_per_list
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
    share = frequency[1:] / total[parent]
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
    mean = (np.bincount(side.length, values * side.frequency) / words)[side.length]
    return np.asarray(np.divide(values, mean, out=np.ones(len(mean)), where=mean > 0))


@once_per_list
def sides(words: WordCounts) -> tuple[Branching, Branching]:
    """`successors` and `predecessors`."""
    return successors(words), predecessors(words)


def entropies(words: WordCounts) -> tuple[Scores, Scores]:
    """For each position, the entropy of what follows its beginning, and of what precedes its ending."""
    ahead, behind = (side.entropy.astype(np.float32) for side in sides(words))
    return ahead[np.roll(beginnings(words).node, 1)], behind[endings(words).node]


def variety(words: WordCounts) -> Scores:
    """How far both sides of each position branch more than is usual there.

    The score is r / (1 + r), where r is the geometric mean of the two normalized varieties, so 0.5 is
    as expected. It is 0 where neither side branches.

    >>> words = WordCounts(dict.fromkeys(["jump", "jumped", "jumps", "walk", "walked", "walks"], 1))
    >>> int(variety(words)[words.owner == words.index["walked"]].argmax())
    4
    """
    left, right = np.roll(beginnings(words).node, 1), endings(words).node
    ahead, behind = sides(words)
    ratio = np.sqrt(normalized(ahead.variety, ahead)[left] * normalized(behind.variety, behind)[right])
    branches = (words.before > 0) & ((ahead.variety[left] > 1) | (behind.variety[right] > 1))
    return np.asarray(branches * ratio / (1 + ratio), np.float32)


def variety_peaks(words: WordCounts) -> Bools:
    """The positions where both sides branch and the normalized variety of either has a peak.

    >>> words = WordCounts(dict.fromkeys(["jump", "jumped", "jumps", "walk", "walked", "walks"], 1))
    >>> words.before[variety_peaks(words)].tolist()
    [4, 4, 4, 4]
    """
    forward, backward = beginnings(words), endings(words)
    ahead, behind = sides(words)
    left, right = np.roll(forward.node, 1), backward.node
    peak = _peaks(normalized(ahead.variety, ahead), forward.parent[left], left, forward.node)
    peak |= _peaks(normalized(behind.variety, behind), backward.parent[right], right, np.roll(right, 1))
    return np.asarray(peak & (words.before > 0) & (ahead.variety[left] > 1) & (behind.variety[right] > 1))


def _peaks(values: Floats, shorter: Ints, node: Ints, longer: Ints) -> Bools:
    return (values[node] >= values[shorter]) & (values[node] >= values[longer])
