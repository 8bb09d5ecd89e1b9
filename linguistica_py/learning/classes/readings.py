"""Further readings: a word may be used in another class that its lexeme shows, as *hopes* is."""

import numpy as np
from scipy.sparse import csr_array

from linguistica_py.grammar.classes import bits_between
from linguistica_py.learning.classes.clusters import Clusters
from linguistica_py.support.arrays import Longs, combined, number, witnesses

# The shares of a word's tokens that a further reading may have, and the bits that it takes to state one.
_SHARES = 0.1, 0.4
READING_BITS = 3.0


def further_readings(clusters: Clusters, of_cluster: Longs, lexeme: Longs) -> list[tuple[int, int, float]]:
    """Each reading that pays for itself: its word, its cluster and its bits against the word's own reading.

    `of_cluster` has each cluster's class. A word gets at most one reading in each class.
    """
    tokens, cluster, of_word = clusters.neighbours.tokens, clusters.of_token, of_cluster[clusters.of_word]
    between = bits_between(clusters.pairs)
    places = np.flatnonzero(tokens < len(lexeme))
    use = number(combined(tokens[places], cluster[tokens[places - 1]], cluster[tokens[places + 1]]))
    places, counts = places[witnesses(use)], np.bincount(use)
    word, before, after = tokens[places], cluster[tokens[places - 1]], cluster[tokens[places + 1]]
    own = between[before, cluster[word]] + between[cluster[word], after]
    found = []
    for word_class in np.unique(of_word):
        shown = np.bincount(lexeme, of_word == word_class)[lexeme] > 0
        uses = np.flatnonzero((shown & (of_word != word_class))[word])
        words, which = np.unique(word[uses], return_inverse=True)
        rivals = np.intersect1d(np.flatnonzero(of_cluster == word_class), clusters.of_word)
        odds = np.exp2(own[uses, None] - between[:, rivals][before[uses]] - between[rivals].T[after[uses]])
        sums = csr_array((counts[uses], (which, np.arange(len(uses)))), shape=(len(words), len(uses)))
        saved = np.hstack([sums @ np.log2(1 - share + share * odds) for share in _SHARES])
        for row in np.flatnonzero(saved.max(1) > READING_BITS):
            share, rival = divmod(int(saved[row].argmax()), len(rivals))
            bits = round(float(np.log2(1 / _SHARES[share] - 1)), 1)
            found.append((int(words[row]), int(rivals[rival]), bits))
    return sorted(found)
