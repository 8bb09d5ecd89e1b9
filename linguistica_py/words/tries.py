"""Numbers for the beginnings and endings of words, so that equal strings can be counted in arrays."""

from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Ints, combined, number, witnesses
from linguistica_py.words.letters import COMPOUND_BITS, units_for
from linguistica_py.words.memo import once_per_list
from linguistica_py.words.word_counts import WordCounts


class Trie(NamedTuple):
    """The distinct beginnings, or endings, of a list. Node 0 is the empty string; shorter comes first."""

    node: Ints  # for each position, the beginning that ends, or the ending that starts, with its unit
    parent: Ints  # for each node, the node that is one unit shorter
    word: Ints  # for each node, the word that it spells, or -1


@once_per_list
def beginnings(words: WordCounts) -> Trie:
    """The trie of words read forwards.

    >>> beginnings(WordCounts({"at": 1, "ate": 1, "be": 1})).node.tolist()
    [1, 3, 1, 3, 5, 2, 4]
    """
    return _grow(words, 1)


@once_per_list
def endings(words: WordCounts) -> Trie:
    """The trie of words read backwards."""
    return _grow(words, -1)


def word_before(words: WordCounts) -> Ints:
    """For each position, the listed word that its own word spells up to there; -1 if none, or too short."""
    trie = beginnings(words)
    return np.where(
        words.before >= units_for(COMPOUND_BITS, words), np.roll(trie.word.take(trie.node), 1), -1
    )


def word_after(words: WordCounts, at: Ints | slice = slice(None)) -> Ints:
    """For each position, the listed word that its own word ends with from there on, or -1."""
    trie = endings(words)
    return trie.word.take(trie.node[at])


def _grow(words: WordCounts, step: int) -> Trie:
    node = np.zeros(len(words.units), np.int32)
    parents, size = [np.zeros(1, np.int32)], 1
    at = words.starts[:-1] if step == 1 else words.starts[1:] - 1
    left, above = np.diff(words.starts), np.zeros(len(words), np.int32)
    while len(at):
        ranks = number(combined(above - above.min(), words.units[at]))
        parents.append(above[witnesses(ranks)])
        node[at] = above = size + ranks
        size += len(parents[-1])
        more = np.flatnonzero(left > 1)
        at, left, above = at.take(more) + step, left.take(more) - 1, above.take(more)
    word = np.full(size, -1, np.int32)
    word[node[words.starts[1:] - 1 if step == 1 else words.starts[:-1]]] = np.arange(len(words))
    return Trie(node, np.concatenate(parents), word)
