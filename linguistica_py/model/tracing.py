"""Packing what the generators and the search knew into a `Trace`."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import accumulate

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.learning.cuts.evidence import Evidence
from linguistica_py.learning.signatures.morphs import Spelled
from linguistica_py.learning.signatures.steps import Outcome
from linguistica_py.model.explanation import DECIDERS
from linguistica_py.model.trace import LEVELS, RIVAL, Tally, Trace
from linguistica_py.support.arrays import Bools, Bytes, Floats, Scores, ordering
from linguistica_py.words.word_counts import WordCounts

_MOST_RIVALS = 6  # kept for a word: those that lost by the fewest bits, and always the word left whole


def build_trace(
    words: WordCounts, evidence: Evidence, outcome: Outcome, spelled: Spelled, annotated: Iterable[str]
) -> Trace:
    """Scores by character, so that a saved model does not depend on how a later release finds units."""

    def by_character(values: Bytes) -> bytes:
        if len(values) == words.characters[-1]:
            return values.tobytes()
        spread = np.zeros(words.characters[-1], np.uint8)
        spread[words.characters[:-1]] = values
        return spread.tobytes()

    def packed(scores: Floats | Scores) -> bytes:
        levels = np.multiply(scores, LEVELS, dtype=np.float64)
        levels -= 0.5
        return by_character(np.ceil(levels, out=levels).astype(np.uint8))

    return Trace(
        generators={name: packed(scores) for name, scores in evidence.scores.items()},
        pooled=packed(evidence.pooled),
        shared=packed(spelled.shared),
        rivals=_rivals(words, outcome),
        annotated=frozenset(annotated),
        deciders=by_character(_deciders(evidence, spelled)),
        tallies=tallies(evidence, spelled.cuts),
    )


def _rivals(words: WordCounts, outcome: Outcome) -> bytes:
    found, rise = outcome.candidates, outcome.rise.copy()
    rise[outcome.choice] = -1
    ranked = [np.zeros(0, np.int64)]
    sizes = np.diff(found.starts)
    for size in np.flatnonzero(np.bincount(sizes)).tolist():  # sorting many short rows beats one long sort
        first = found.starts[np.flatnonzero(sizes == size), None]
        order = np.argsort(rise[first + np.arange(size)], kind="stable")
        ranked.append((first + order)[(np.arange(size) < _MOST_RIVALS) | (order == 0)])
    kept = np.concatenate(ranked)
    kept = kept[ordering(found.word[kept])]
    rivals = np.zeros(len(kept), RIVAL)
    rivals["word"], rivals["probability"], rivals["bits"] = (
        found.word[kept],
        outcome.probability[kept],
        np.maximum(rise[kept], 0),
    )
    rivals["begin"], rivals["end"] = words.span_offsets(found.begin[kept], found.end[kept])
    return rivals.tobytes()


def _deciders(evidence: Evidence, spelled: Spelled) -> Bytes:
    """The last of these that holds; where none does, the pooled evidence stood."""
    found = np.full(len(spelled.cuts), DECIDERS.index("pooled evidence"), np.uint8)
    for where, name in (
        (spelled.taught, "annotation"),
        (spelled.overruled, "description length"),
        (evidence.forced, "hyphen"),
        (evidence.annotated, "annotation"),
    ):
        found[where] = DECIDERS.index(name)
    return found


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
