"""The search for a short description: steps that propose changes, of which only those that pay are kept."""

from dataclasses import dataclass

import numpy as np

from linguistica_py.grammar.description import Step
from linguistica_py.learning.cuts.cues import log_odds
from linguistica_py.learning.cuts.evidence import Evidence
from linguistica_py.learning.signatures.candidates import (
    PREFIX,
    SIDES,
    SUFFIX,
    Candidates,
    edge_scores,
    propose,
)
from linguistica_py.learning.signatures.ledger import IF_SHORTER
from linguistica_py.learning.signatures.ranking import rank
from linguistica_py.learning.signatures.trials import Trials
from linguistica_py.support.arrays import (
    Bools,
    Floats,
    Ints,
    Longs,
    best_in_groups,
    combined,
    group_sums,
    number,
)
from linguistica_py.words.code import Code
from linguistica_py.words.word_counts import WordCounts

_NEAR_MISS = 5.0  # bits; a move that lost by less is tried again


@dataclass(frozen=True)
class Outcome:
    """Where the search ended."""

    candidates: Candidates
    choice: Ints  # by word
    probability: Floats  # by candidate, from EM
    rise: Floats  # by candidate: the change in the total when its word alone was last moved there
    steps: tuple[Step, ...]


def search(words: WordCounts, evidence: Evidence, code: Code) -> Outcome:
    """The steps of Goldsmith's Table 1, a check of what they found, and single moves until none pays."""
    found = propose(words, evidence)
    stem_bits, affix_bits = spelled(found, code)
    score = np.maximum(evidence.pooled, evidence.forced)
    odds = edge_scores(found, lambda at: np.exp(log_odds(score[at]), dtype=np.float64))
    probability = rank(found, stem_bits, affix_bits, odds)
    likeliest = best_in_groups(found.starts, probability)
    trials, steps = Trials(found, stem_bits, affix_bits), []

    def record(name: str) -> None:
        steps.append(Step(name, *(abs(round(bits, 4)) for bits in trials.book.bits.tolist())))

    record("before analysis")
    _bootstrap(trials, probability, edge_scores(found, _first_cuts(evidence).take) > 0)
    record("bootstrap")
    _extend(trials, probability)
    record("extend known stems and affixes")
    _find_signatures(trials, likeliest)
    record("find new signatures")
    _find_singletons(trials, likeliest)
    record("find singleton signatures")
    _shift_cuts(trials)
    _merge_stems(trials)
    trials.dissolve()
    record("check signatures")
    everywhere = np.ones(len(found.word), np.bool_)
    rise = settle(trials, everywhere)
    while (trials.dissolve() <= IF_SHORTER).any():
        rise = settle(trials, everywhere)
    record("settle single words")
    return Outcome(found, trials.book.choice, probability, rise, tuple(steps))


def spelled(found: Candidates, code: Code) -> tuple[Floats, Floats]:
    """The bits that spell each stem and each affix."""
    starts, stem_bits, affix_bits = (
        code.words.starts,
        np.zeros(found.stem.max() + 1),
        np.zeros(found.affix.max() + 1),
    )
    stem_bits[found.stem] = code.spans(found.begin, found.end)
    affix_bits[found.affix[:, PREFIX]] = code.spans(starts[found.word], found.begin)
    affix_bits[found.affix[:, SUFFIX]] = code.spans(found.end, starts[found.word + 1])
    return stem_bits, affix_bits


def _first_cuts(evidence: Evidence) -> Bools:
    """The peaks of variety and the SF+PF crossings; without both generators, any proposal."""
    proposals = evidence.proposals
    chosen = [proposals[name] for name in ("variety", "truncation") if name in proposals]
    return np.asarray(np.logical_or.reduce(chosen or list(proposals.values())))


def _one_sided(trials: Trials, side: int) -> Bools:
    """The candidates with no affix on the other side, of words that are still whole."""
    found, book = trials.candidates, trials.book
    return np.asarray((found.affix[:, 1 - side] == 1 - side) & (book.choice == book.whole)[found.word])


def _bootstrap(trials: Trials, probability: Floats, at_first_cuts: Bools) -> None:
    """Signatures of two stems and two affixes or more, from one of the first cuts in each word."""
    found = trials.candidates
    for side in SUFFIX, PREFIX:
        possible = _one_sided(trials, side) & at_first_cuts
        best = best_in_groups(found.starts, probability * possible)
        proposed = np.zeros(len(trials.book.stem_words), np.bool_)
        proposed[found.stem[best[found.affix[best, side] != side]]] = True
        trials.by_signature(np.flatnonzero(possible & proposed[found.stem]), side, least_affixes=2)


def _extend(trials: Trials, probability: Floats) -> None:
    """Words that a known stem and known affixes spell."""
    found, book = trials.candidates, trials.book
    known = (book.pointers[found.affix] > 0) | (found.affix == SIDES)
    moves = trials.idle(known[:, PREFIX] & known[:, SUFFIX] & (book.stem_words[found.stem] > 0))
    trials.alone(moves[np.argsort(-probability[moves], kind="stable")])


def _find_signatures(trials: Trials, likeliest: Longs) -> None:
    """The stems that EM ranks first, a signature at a time; then each affix that is not yet in use."""
    for side in SUFFIX, PREFIX:
        affix = trials.candidates.affix[likeliest, side]
        affixed = group_sums(trials.candidates.stem[likeliest], affix != side) > 0
        trials.by_signature(likeliest[affixed], side, least_affixes=1)
        new = (affix != side) & (trials.book.pointers[affix] == 0)
        trials.together(likeliest[new], affix[new])


def _find_singletons(trials: Trials, likeliest: Longs) -> None:
    """One stem at a time: with the words that EM gives it, with all it could have, with those still whole."""
    stem = trials.candidates.lot
    trials.together(likeliest, stem[likeliest])
    shared = group_sums(trials.candidates.stem) > 1
    trials.together(np.flatnonzero(shared), stem[shared])
    for side in SUFFIX, PREFIX:
        moves = np.flatnonzero(shared & _one_sided(trials, side))
        trials.together(moves, stem[moves])


def _shift_cuts(trials: Trials) -> None:
    """Move a signature's cut by one unit, in all its words that have a candidate there."""
    found = trials.candidates
    edges = found.begin, found.end
    for side in SIDES:
        for shift in -1, 1:
            now = trials.book.choice.take(found.word).astype(np.intp)
            moves = np.flatnonzero(
                (edges[side] == edges[side][now] + shift) & (edges[1 - side] == edges[1 - side][now])
            )
            trials.by_present_signature(moves, side)


def _merge_stems(trials: Trials) -> None:
    """Move the words of one stem together to another that is in use: `action` and `actions` to `act`."""
    found, book = trials.candidates, trials.book
    moves = trials.idle(book.stem_words[found.stem] > 0)
    source = found.lot[book.choice[found.word[moves]]]
    pair = number(combined(source, found.lot[moves]))
    several = group_sums(pair) > 1
    trials.together(moves[several], pair[several])


def settle(trials: Trials, allowed: Bools) -> Floats:
    """Move single words to `allowed` candidates until none gains, and say what each move would cost.

    After one pass over all, only the moves that a change may have helped are tried again.
    """
    found, book = trials.candidates, trials.book
    rise, retry = np.zeros(len(allowed)), allowed
    while True:
        before, moves = book.choice.copy(), trials.idle(retry)
        rise[moves] = trials.alone(moves)
        if not (moved := before != book.choice).any():
            return rise
        touched = np.zeros(len(book.stem_words), np.bool_)
        touched[found.stem[before[moved]]] = touched[found.stem[book.choice[moved]]] = True
        near = touched.take(found.stem) | touched[found.stem[book.choice]].take(found.word)
        retry = allowed & (near | (rise < _NEAR_MISS))
