"""Spelling each distinct stem and affix from morphs, in the fewest bits.

A morph costs a pointer if other stems or affixes use it, and otherwise its spelling. A cut also costs what
the evidence has against it, and so does leaving one out. So a doubtful cut is taken only where it pays.
"""

from typing import NamedTuple

import numpy as np

from linguistica_py.learning.cuts.evidence import Evidence
from linguistica_py.learning.signatures.lattice import Lattice
from linguistica_py.learning.signatures.parts import Parts, distinct_parts
from linguistica_py.learning.signatures.ranking import NEW
from linguistica_py.learning.signatures.steps import Outcome
from linguistica_py.support.arrays import Bools, Floats, combined, group_sums, number
from linguistica_py.words.code import Code
from linguistica_py.words.memo import make_room
from linguistica_py.words.spans import Spans
from linguistica_py.words.word_counts import WordCounts

PROPOSED = 0.12  # the pooled score that puts a cut before the search
# A bit of the morphs' description counts for so much beside a bit of the evidence, which has already seen
# much of the same. Each morph is let off some bits, or every pointer would speak against every cut.
WEIGHT, ALLOWANCE = 0.17, 3.8
_OWN_USE = 0.3  # how much a part's own use of a morph counts: a root that is seen once is no marvel
_CERTAIN = 1e-9  # keeps the odds of an annotated cut finite


class Spelled(NamedTuple):
    """The final cuts and their reasons, by position."""

    cuts: Bools
    shared: Floats  # the chance of a cut, which is the same wherever a stem or an affix is used
    overruled: Bools  # where the search decided against the pooled evidence
    taught: Bools  # where an annotated word with the same stem or affix decided


def spell(words: WordCounts, evidence: Evidence, outcome: Outcome, code: Code) -> Spelled:
    """The stem's edges, the cuts inside stems and affixes, and those that are forced."""
    make_room(words)
    parts = distinct_parts(words, outcome)
    edges, fixed = parts.first.take(parts.place), evidence.annotated | evidence.forced
    pooled, proposed = _pooled_by_place(evidence, parts, fixed)
    shared = _chances(words, parts, proposed, pooled, code).take(parts.place)
    if (outcome.choice == outcome.candidates.starts[:-1]).all():  # too short a list to be believed
        shared = np.minimum(shared, 0.5)
    np.copyto(shared, evidence.pooled, where=edges)  # an edge belongs to neither part
    cuts = np.where(fixed, evidence.forced, edges | (shared > 0.5)) & (words.before > 0)
    expected = np.where(edges, evidence.pooled > 0.5, (pooled > 0.5).take(parts.place))
    taught = evidence.copied | (~edges & (parts.tally(evidence.annotated) > 0).take(parts.place))
    return Spelled(cuts, shared, (cuts != expected) & ~fixed, taught)


def _pooled_by_place(evidence: Evidence, parts: Parts, fixed: Bools) -> tuple[Floats, Bools]:
    """Each place's mean score, over its fixed positions if it has any, and whether a cut is proposed."""
    pooled, votes = parts.total(evidence.pooled) / np.bincount(parts.place), parts.tally(fixed)
    np.divide(parts.tally(evidence.forced), votes, out=pooled, where=votes > 0)
    own = parts.tally(np.logical_or.reduce(list(evidence.proposals.values()))) > 0
    return pooled, (pooled > PROPOSED) | (own & (votes == 0))


def _chances(words: WordCounts, parts: Parts, proposed: Bools, pooled: Floats, code: Code) -> Floats:
    """For each place, the chance of a cut, if each further bit makes a spelling half as likely."""
    points = np.flatnonzero(parts.first | proposed).astype(np.int32)
    lattice = Lattice(parts.first[points])
    begin = points.take(lattice.source)
    start = parts.witness.take(begin)
    stop = start + np.append(points, np.int32(len(pooled))).take(lattice.target) - begin
    morph = combined(number(Spans(words).hashes(start, stop)), parts.role.take(begin))
    spelled = np.log2(NEW) - code.spans(start, stop)
    del start, stop

    chance = np.clip(pooled[points], _CERTAIN, 1 - _CERTAIN)
    against = (np.log2((1 - chance) / chance) * ~parts.first[points]).take(lattice.source)
    uses = lattice.shares(against)
    others = np.maximum(group_sums(morph, uses) - (1 - _OWN_USE) * uses, np.finfo(float).tiny)
    bits = -np.logaddexp2(np.log2(others) - np.log2(uses.sum()), spelled)
    del morph, uses, others, spelled
    shares = lattice.shares(against + WEIGHT * (bits - ALLOWANCE))
    return np.bincount(begin, shares, len(pooled)).astype(np.float64, copy=False)
