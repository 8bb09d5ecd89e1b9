"""The few rival stems of each word that are worth keeping."""

from typing import NamedTuple

import numpy as np

from linguistica_py.learning.signatures.steps import Outcome
from linguistica_py.support.arrays import Longs, Scores, ordering
from linguistica_py.words.word_counts import WordCounts

_MOST_RIVALS = 6  # for a word: those that lost by the fewest bits, and always the word left whole


class Stems(NamedTuple):
    """Rival stems in the order of their words, and within a word the chosen one first."""

    word: Longs
    begin: Longs  # in characters
    end: Longs
    probability: Scores
    bits: Scores  # that it would cost more


def best_stems(words: WordCounts, outcome: Outcome) -> Stems:
    """Of the candidates that were priced."""
    found, rise = outcome.candidates, outcome.rise.copy()
    rise[outcome.choice] = -np.inf
    ranked, sizes = [], np.diff(found.starts)
    for size in np.flatnonzero(np.bincount(sizes)).tolist():  # sorting many short rows beats one long sort
        first = found.starts[np.flatnonzero(sizes == size), None]
        order = np.argsort(rise[first + np.arange(size)], kind="stable")
        ranked.append((first + order)[(np.arange(size) < _MOST_RIVALS) | (order == 0)])
    kept = np.concatenate(ranked)
    kept = kept[rise[kept] < np.inf]
    kept = kept[ordering(found.word[kept])]
    rise[outcome.choice] = 0
    return Stems(
        found.word[kept].astype(np.int64),
        *words.span_offsets(found.begin[kept], found.end[kept]),
        outcome.probability[kept].astype(np.float32),
        rise[kept].astype(np.float32),
    )
