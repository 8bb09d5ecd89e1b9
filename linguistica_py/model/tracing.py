"""Packing what the generators and the search knew into a `Trace`."""

from collections.abc import Iterable

import numpy as np

from linguistica_py.cuts.evidence import Evidence
from linguistica_py.model.trace import LEVELS, RIVAL, Trace
from linguistica_py.search.steps import Outcome
from linguistica_py.support.arrays import Floats, Scores
from linguistica_py.words.word_counts import WordCounts

_MOST_RIVALS = 6  # kept for a word: those that lost by the fewest bits, and always the word left whole


def build_trace(
    words: WordCounts, evidence: Evidence, outcome: Outcome, shared: Floats, annotated: Iterable[str]
) -> Trace:
    """Scores by character, so that a saved model does not depend on how a later release finds units."""

    def packed(scores: Floats | Scores) -> bytes:
        by_character = np.zeros(words.characters[-1], np.uint8)
        by_character[words.characters[:-1]] = np.ceil(scores.astype(np.float64) * LEVELS - 0.5)
        return by_character.tobytes()

    found, rise = outcome.candidates, outcome.rise.copy()
    rise[outcome.choice] = -1
    order = np.lexsort((rise, found.word))
    rank = np.arange(len(order)) - found.starts[found.word]
    kept = order[(rank < _MOST_RIVALS) | (order == found.starts[found.word])]
    rivals = np.zeros(len(kept), RIVAL)
    rivals["word"], rivals["probability"], rivals["bits"] = (
        found.word[kept],
        outcome.probability[kept],
        np.maximum(rise[kept], 0),
    )
    rivals["begin"], rivals["end"] = words.span_offsets(found.begin[kept], found.end[kept])
    generators = {name: packed(scores) for name, scores in evidence.scores.items()}
    return Trace(generators, packed(evidence.pooled), packed(shared), rivals.tobytes(), frozenset(annotated))
