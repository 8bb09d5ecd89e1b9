"""Spelling each distinct stem and affix from morphs, in the fewest bits.

A morph costs a pointer if other stems or affixes use it, and otherwise its spelling. A cut also costs what
the evidence has against it, and so does leaving one out. So a doubtful cut is taken only where it pays.
"""

from typing import NamedTuple

import numpy as np

from linguistica_py.cuts.evidence import Evidence
from linguistica_py.search.lattice import Lattice
from linguistica_py.search.parts import Parts, distinct_parts
from linguistica_py.search.ranking import NEW
from linguistica_py.search.spelling import Speller
from linguistica_py.search.steps import Outcome
from linguistica_py.settings import Spelling
from linguistica_py.support.arrays import Bools, Floats, combined, group_sums, number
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


def spell(words: WordCounts, evidence: Evidence, outcome: Outcome, spelling: Spelling) -> Spelled:
    """The stem's edges, the cuts inside stems and affixes, and those that are forced."""
    parts = distinct_parts(words, outcome)
    edges, fixed = parts.first[parts.place], evidence.annotated | evidence.forced
    votes = parts.total(fixed)
    pooled = parts.total(evidence.pooled.astype(np.float64)) / np.bincount(parts.place)
    pooled = np.where(votes > 0, parts.total(evidence.forced) / np.maximum(votes, 1), pooled)
    own = parts.total(np.logical_or.reduce(list(evidence.proposals.values()))) > 0
    proposed = (pooled > PROPOSED) | (own & (votes == 0))

    shared = _chances(words, parts, proposed, pooled, Speller(words, spelling))[parts.place]
    if not len(outcome.bits_saved):  # too short a list to pay for one signature is too short to be believed
        shared = np.minimum(shared, 0.5)
    shared[edges] = evidence.pooled[edges]  # an edge belongs to neither part
    cuts = np.where(fixed, evidence.forced, edges | (shared > 0.5)) & (words.before > 0)
    expected = np.where(edges, evidence.pooled, pooled[parts.place]) > 0.5
    taught = evidence.copied | (~edges & (parts.total(evidence.annotated) > 0)[parts.place])
    return Spelled(cuts, shared, (cuts != expected) & ~fixed, taught)


def _chances(words: WordCounts, parts: Parts, proposed: Bools, pooled: Floats, speller: Speller) -> Floats:
    """For each place, the chance of a cut, if each further bit makes a spelling half as likely."""
    points = np.flatnonzero(parts.first | proposed)
    lattice = Lattice(parts.first[points])
    begin = points[lattice.source]
    start = parts.witness[begin]
    stop = start + np.append(points, len(pooled))[lattice.target] - begin
    morph = combined(number(Spans(words).hashes(start, stop)), parts.role[begin])

    chance = np.clip(pooled[begin], _CERTAIN, 1 - _CERTAIN)
    against = np.log2((1 - chance) / chance) * ~parts.first[begin]
    uses = lattice.shares(against)
    others = np.maximum(group_sums(morph, uses) - (1 - _OWN_USE) * uses, np.finfo(float).tiny)
    bits = -np.logaddexp2(np.log2(others) - np.log2(uses.sum()), np.log2(NEW) - speller.bits(start, stop))
    shares = lattice.shares(against + WEIGHT * (bits - ALLOWANCE))
    return np.bincount(begin, shares, len(pooled)).astype(np.float64, copy=False)
