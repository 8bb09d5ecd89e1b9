"""The EM of the stem lexicon paper: votes that pile up round after round."""

import numpy as np
from scipy.sparse import csr_array

from linguistica_py.learning.cuts.known_affixes.ranking import shares, sums


def running_votes(sets: csr_array, rounds: int) -> csr_array:
    """The paper's EM over a matrix of ones, word by candidate. Gives each word's shares of its candidates.

    >>> sets = csr_array([[1.0, 0.0], [1.0, 1.0]])  # the totals start at 1.5 and 0.5
    >>> running_votes(sets, rounds=1).toarray().tolist()
    [[1.0, 0.0], [0.75, 0.25]]
    """
    sizes = np.diff(sets.indptr)
    word, stem = np.repeat(np.arange(len(sizes)), sizes), sets.indices
    totals = sums(stem, 1 / sizes[word], sets.shape[1])
    for _ in range(rounds):
        totals += sums(stem, shares(totals[stem], word) * (sizes[word] > 1), len(totals))
    return csr_array((shares(totals[stem], word), stem, sets.indptr), shape=sets.shape)
