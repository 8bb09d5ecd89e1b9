"""Packing what the generators and the search knew into a `Trace`."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import accumulate

import numpy as np

from linguistica_py.cuts.evidence import Evidence
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.model.explanation import DECIDERS
from linguistica_py.model.trace import LEVELS, RIVAL, Tally, Trace
from linguistica_py.search.morphs import Spelled
from linguistica_py.search.steps import Outcome
from linguistica_py.support.arrays import Bools, Floats, Longs, Scores
from linguistica_py.words.word_counts import WordCounts

_MOST_RIVALS = 6  # kept for a word: those that lost by the fewest bits, and always the word left whole


def build_trace(
    words: WordCounts, evidence: Evidence, outcome: Outcome, spelled: Spelled, annotated: Iterable[str]
) -> Trace:
    """Scores by character, so that a saved model does not depend on how a later release finds units."""

    def by_character(values: Floats | Longs) -> bytes:
        spread = np.zeros(words.characters[-1], np.uint8)
        spread[words.characters[:-1]] = values
        return spread.tobytes()

    def packed(scores: Floats | Scores) -> bytes:
        return by_character(np.ceil(scores.astype(np.float64) * LEVELS - 0.5))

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
    return Trace(
        generators={name: packed(scores) for name, scores in evidence.scores.items()},
        pooled=packed(evidence.pooled),
        shared=packed(spelled.shared),
        rivals=rivals.tobytes(),
        annotated=frozenset(annotated),
        deciders=by_character(_deciders(evidence, spelled)),
        tallies=tallies(evidence, spelled.cuts),
    )


def _deciders(evidence: Evidence, spelled: Spelled) -> Longs:
    """The first of these that holds; where none does, the pooled evidence stood."""
    return np.select(
        [evidence.annotated, evidence.forced, spelled.overruled, spelled.taught],
        [DECIDERS.index(name) for name in ("annotation", "hyphen", "description length", "annotation")],
        DECIDERS.index("pooled evidence"),
    )


def tallies(evidence: Evidence, cuts: Bools) -> tuple[Tally, ...]:
    """For each generator, how many cuts it proposed and how many of them were made."""
    alone = np.sum(list(evidence.proposals.values()), axis=0, dtype=np.uint8) == 1
    return tuple(
        Tally(name, *(int(np.count_nonzero(some)) for some in (own, own & cuts, own & cuts & alone)))
        for name, own in evidence.proposals.items()
    )


def with_processes(trace: Trace, before: Lexicon, after: Lexicon) -> Trace:
    """The trace with the positions whose cuts an infix, a copy or a change has overruled."""
    if trace.deciders is None or before.morphs == after.morphs:
        return trace
    deciders, first = bytearray(trace.deciders), 0
    for word, old, new in zip(before.words, before.morphs, after.morphs, strict=True):
        if old != new:
            for offset in set(accumulate(map(len, old))) ^ set(accumulate(map(len, new))):
                deciders[first + offset] = DECIDERS.index("process")
        first += len(word)
    return replace(trace, deciders=bytes(deciders))
