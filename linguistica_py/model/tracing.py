"""Packing what the generators and the search knew into a `Trace`."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.learning.agreement import Votes
from linguistica_py.learning.cuts.evidence import Evidence
from linguistica_py.learning.signatures.rivals import Stems
from linguistica_py.model.explanation import DECIDERS, DecidedBy
from linguistica_py.model.trace import JUST_ABOVE_HALF, LEVELS, RIVAL, Tally, Trace
from linguistica_py.support.arrays import Bools, Bytes, Floats, Scores
from linguistica_py.words.word_counts import WordCounts

_FIXED: tuple[DecidedBy, ...] = ("hyphen", "process", "annotation")


def build_trace(words: WordCounts, evidence: Evidence, cuts: Bools, annotated: Iterable[str]) -> Trace:
    """Scores by character, so that a saved model does not depend on how a later release finds units."""

    def by_character(values: Bytes) -> bytes:
        if len(values) == words.characters[-1]:
            return values.tobytes()
        spread = np.zeros(words.characters[-1], np.uint8)
        spread[words.characters[:-1]] = values
        return spread.tobytes()

    pooled = by_character(_levels(evidence.pooled))
    return Trace(
        generators={name: by_character(_levels(scores)) for name, scores in evidence.scores.items()},
        pooled=pooled,
        shared=pooled,
        rivals=b"",
        annotated=frozenset(annotated),
        deciders=by_character(_deciders(evidence, cuts)),
        tallies=tallies(evidence, cuts),
    )


def _levels(scores: Floats | Scores) -> Bytes:
    levels = np.multiply(scores, LEVELS, dtype=np.float64)
    levels -= 0.5
    return np.asarray(np.ceil(levels, out=levels).astype(np.uint8))


def _deciders(evidence: Evidence, cuts: Bools) -> Bytes:
    """The last of these that holds; where none does, the pooled evidence stood."""
    found = np.full(len(cuts), DECIDERS.index("pooled evidence"), np.uint8)
    for where, name in (
        (evidence.copied, "annotation"),
        (cuts != (evidence.pooled > 0.5), "description length"),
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


def confidences(trace: Trace, cuts: Bools) -> Floats:
    """For each character of the words, the chance of a cut before it: above a half exactly at `cuts`."""
    chance = np.frombuffer(trace.shared, np.uint8) / LEVELS
    chance = np.where(cuts, np.maximum(chance, JUST_ABOVE_HALF), np.minimum(chance, 0.5))
    return np.where(_fixed(trace), cuts, chance)


def _fixed(trace: Trace) -> Bools:
    return np.isin(np.frombuffer(trace.deciders or b"", np.uint8), [DECIDERS.index(name) for name in _FIXED])


def overruled(trace: Trace, where: Bools, by: DecidedBy) -> Trace:
    """The trace with the characters that a later phase has decided."""
    deciders = np.where(where, DECIDERS.index(by), np.frombuffer(trace.deciders or b"", np.uint8))
    return replace(trace, deciders=deciders.astype(np.uint8).tobytes())


def with_votes(trace: Trace, votes: Votes, before: Bools, after: Bools) -> Trace:
    """The trace once the words of each base and affix have agreed, which changed the cuts `before` that."""
    taught = votes.taught & ~_fixed(trace) & (after == (votes.shared > 0.5))
    trace = overruled(overruled(trace, before != after, "lexeme"), taught, "annotation")
    return replace(trace, shared=_levels(votes.shared).tobytes())


def with_rivals(trace: Trace, stems: Stems) -> Trace:
    """The trace with each word's rival stems."""
    return replace(trace, rivals=np.rec.fromarrays(list(stems), dtype=RIVAL).tobytes())


def character_cuts(morphs: Iterable[Morphs]) -> Bools:
    """For each character of the words, end to end, whether a morph begins with it."""
    ends = np.cumsum(np.fromiter(map(len, chain([""], chain.from_iterable(morphs))), np.int64))
    return np.bincount(ends)[:-1] > 0
