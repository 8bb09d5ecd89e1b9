"""Further readings: a word may be used in another class that its lexeme shows, as *hopes* is."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import log2

import numpy as np

from linguistica_py.grammar.annotations import Annotation
from linguistica_py.grammar.classes import Classes, ClassReading, bits_between
from linguistica_py.learning.classes.naming import commonest
from linguistica_py.support.arrays import Longs, combined, number, witnesses
from linguistica_py.words.neighbours import Neighbours
from linguistica_py.words.word_counts import WordCounts

# The shares of a word's tokens that a further reading may have, and the bits that it must save on them.
_SHARES = 0.1, 0.4
_LEAST_BITS = 3.0

Further = Iterator[tuple[int, ClassReading]]


def further_readings(classes: Classes, neighbours: Neighbours, lexeme: Longs) -> Further:
    """Each word with a reading that its neighbours bear out: at most one in each class."""
    from scipy.sparse import csr_array  # slow to import, and a word list has no neighbours

    tokens, of_word, of_cluster = neighbours.tokens, np.array(classes.of_word), classes.of_cluster
    cluster = np.append(classes.cluster, np.arange(len(of_cluster), len(classes.pairs)))
    between = bits_between(np.array(classes.pairs))
    places = np.flatnonzero(tokens < len(lexeme))
    use = number(combined(tokens[places], cluster[tokens[places - 1]], cluster[tokens[places + 1]]))
    places, counts = places[witnesses(use)], np.bincount(use)
    word, before, after = tokens[places], cluster[tokens[places - 1]], cluster[tokens[places + 1]]
    own = between[before, cluster[word]] + between[cluster[word], after]
    for word_class in np.unique(of_cluster).tolist():
        shown = np.bincount(lexeme, of_word == word_class)[lexeme] > 0
        uses = np.flatnonzero((shown & (of_word != word_class))[word])
        words, which = np.unique(word[uses], return_inverse=True)
        rivals = np.flatnonzero(of_cluster == word_class)
        odds = np.exp2(own[uses, None] - between[:, rivals][before[uses]] - between[rivals].T[after[uses]])
        sums = csr_array((counts[uses], (which, np.arange(len(uses)))), shape=(len(words), len(uses)))
        saved = np.hstack([sums @ np.log2(1 - share + share * odds) for share in _SHARES])
        for row in np.flatnonzero(saved.max(1) > _LEAST_BITS):
            share, rival = divmod(int(saved[row].argmax()), len(rivals))
            bits = round(log2(1 / _SHARES[share] - 1), 1)
            yield int(words[row]), ClassReading(word_class, int(rivals[rival]), bits)


def annotated_readings(classes: Classes, words: WordCounts, annotations: Sequence[Annotation]) -> Further:
    """Those of a word that is annotated in several classes, each in its class's largest cluster."""
    tokens = Counter[tuple[int, int]]()
    for one in annotations:
        if one.word and one.word_class:
            tokens[words.index[one.word], classes.names.index(one.word_class)] += one.tokens
    largest = commonest(
        np.array(classes.of_word), np.array(classes.cluster), words.counts, len(classes.names)
    )
    for (word, word_class), uses in tokens.items():
        if word_class != (own := classes.of_word[word]):
            bits = round(max(0.0, log2(tokens[word, own] / uses)), 1)
            yield word, ClassReading(word_class, int(largest[word_class]), bits)
