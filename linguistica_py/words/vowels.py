"""Which units are vowels, as far as their neighbours show."""

import numpy as np

from linguistica_py.support.arrays import Bools
from linguistica_py.words.memo import once_per_list
from linguistica_py.words.word_counts import WordCounts

_MOST_UNITS = 128  # only the commonest are sorted; rarer ones count as consonants


@once_per_list
def vowels(words: WordCounts) -> Bools:
    """For each unit of the alphabet, whether it is in the smaller of two classes that tend to alternate.

    The classes are the signs of the lowest eigenvector of the graph of neighbouring units. In a script that
    writes no vowels they mean little, and whatever is built on them must still pay for itself.

    >>> words = WordCounts(dict.fromkeys("bata kiti tabi saki bisa".split(), 1))
    >>> [unit for unit, vowel in zip(words.alphabet, vowels(words)) if vowel]
    ['a', 'i']
    """
    common = np.argsort(-np.bincount(words.units), kind="stable")[:_MOST_UNITS]
    size = len(common) + 1
    place = np.full(len(words.alphabet), size - 1, np.int16)
    place[common] = np.arange(len(common))
    places = place[words.units]
    pairs = places[:-1] * size + places[1:]
    pairs[words.starts[1:-1] - 1] = size * size - 1  # a word's last unit is no neighbour of the next's first
    graph = np.bincount(pairs, minlength=size * size).reshape(size, size)[:-1, :-1]
    graph = graph + graph.T
    np.fill_diagonal(graph, 0)
    degree = graph.sum(axis=1) + 1.0
    side = np.linalg.eigh(graph / np.sqrt(np.outer(degree, degree)))[1][:, 0]
    classes = [side > 1e-9, side < -1e-9]
    # The smaller class is the one in which two letters drawn at random are more often the same.
    sameness = [((degree[c] / max(degree[c].sum(), 1)) ** 2).sum() for c in classes]
    found = np.zeros(len(words.alphabet), np.bool_)
    found[common] = classes[int(np.argmax(sameness))]
    return found
