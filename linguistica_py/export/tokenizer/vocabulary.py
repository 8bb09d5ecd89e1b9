"""The tokens that cut at the most morphs, for about as many tokens a word as BPE needs."""

import math
from collections.abc import Sequence

import numpy as np

from linguistica_py.export.tokenizer.bpe import bpe_tokens
from linguistica_py.export.tokenizer.candidates import LONGEST, Candidates, Lattice, candidates
from linguistica_py.export.tokenizer.sweeping import (
    ABSENT,
    LEVELS,
    STEP,
    Losses,
    Pieces,
    new_paths,
    sweep,
    total_loss,
)
from linguistica_py.grammar.records import Morphs

BUDGET = 1.01  # times the tokens of BPE
LOWEST = -LEVELS * STEP

_CANDIDATES, _FEWEST = 12, 20_000  # for each token, and in all
# A round's price would let in this many tokens for each that there is room for. The worst are then dropped.
_SURPLUS = (1.6, 1.3, 1.15, 1.03)
_JUST_BELOW = 0.999  # the gain of the last of them, since many pieces gain alike
_ROUNDS = 10
# A cut raises F1 if its chance of being right is above half of F1. So a cut inside a morph costs about a
# third, and one between morphs gains the rest.
_WRONG_CUT = 0.35
_FIRST_WEIGHT = 0.15  # of one cut in each distinct word, against one token for each word of the text
_STEERING = 30  # 1% of the budget left over raises that weight by about 30%
_MARGIN = 0.001  # of the budget, so that rounds end inside it
_PULL = 0.02  # of one cut: a score leaves its usual level only for a gain
_NOTHING = 1e-12  # a gain that is only rounding
_AT_ONCE = 200  # more pieces are tried than there are free places, since some no longer gain
_GOLDEN = (math.sqrt(5) - 1) / 2  # its multiples spread evenly


def vocabulary(words: Sequence[Morphs], counts: Sequence[int], room: int) -> dict[str, float]:
    """Unigram scores for the words' characters and at most `room` longer pieces. A space begins a word.

    Each round sweeps over the candidates. Then the price of a token is set so that they fill the room, and
    the weight of the cuts so that the text uses up its budget. The best round within the budget wins.

    >>> words = [(stem, suffix) for stem in ("walk", "jump", "play") for suffix in ("ed", "ing")]
    >>> sorted(piece for piece in vocabulary(words, [1] * 6, room=5) if len(piece) > 1)
    [' jump', ' play', ' walk', 'ed', 'ing']
    """
    room = min(room, LONGEST * sum(len(morph) + 1 for morphs in words for morph in morphs))
    found = candidates(words, counts, max(_CANDIDATES * room, _FEWEST))
    lattice, paths = found.lattice, new_paths(found.lattice)
    budget = BUDGET * bpe_tokens([f" {''.join(morphs)}" for morphs in words], counts, room) / sum(counts)
    cuts = (_WRONG_CUT * found.uncut - (1 - _WRONG_CUT) * found.cut) / len(words)
    only_tokens, only_cuts = Losses(found.shares, 0 * cuts), Losses(0 * found.shares, cuts)

    longer = np.flatnonzero(lattice.length > 1).astype(np.int32)
    pieces = _first_scores(found)
    pieces.score[longer[2 * room :]] = ABSENT
    weight, reach, spare, price = _FIRST_WEIGHT, 1.0, 0.0, 0.0
    best, best_scores = (math.inf, math.inf), pieces.score
    for turn in range(_ROUNDS):
        pull = _PULL * weight / len(words)
        # The first sweep only weeds, from the least promising token up.
        order = longer if turn else longer[: 2 * room][::-1].copy()
        losses = Losses(found.shares, weight * cuts)
        sweep(lattice, pieces, losses, order, max(price, _NOTHING), pull)

        wanted = int(room * _SURPLUS[min(turn, len(_SURPLUS) - 1)])
        gains = np.append(np.sort(pieces.gain[longer])[::-1], 0)
        price = _JUST_BELOW * float(gains[min(wanted, len(longer))])
        if turn < len(_SURPLUS) - 1:
            continue
        _fill(lattice, pieces, losses, room, pull)

        left_over = 1 - total_loss(lattice, pieces.score, only_tokens, paths) / budget
        result = (max(0, -left_over), total_loss(lattice, pieces.score, only_cuts, paths))
        if result < best:
            best, best_scores = result, pieces.score.copy()
        reach /= 2 if left_over * spare < 0 else 1  # the last step went too far
        spare = left_over
        weight *= math.exp(max(-reach, min(reach, _STEERING * (spare - _MARGIN))))
    return {
        name: score for name, score in zip(found.names, best_scores.tolist(), strict=True) if score > ABSENT
    }


def _fill(lattice: Lattice, pieces: Pieces, losses: Losses, room: int, pull: float) -> None:
    """Take in the best of the other pieces while there is room, or drop the tokens that gain least."""
    longer = np.flatnonzero(lattice.length > 1).astype(np.int32)
    ranked = longer[np.argsort(-pieces.gain[longer], kind="stable")]
    waiting = ranked[(pieces.score[ranked] == ABSENT) & (pieces.gain[ranked] > _NOTHING)]
    while len(waiting) and (free := room - np.count_nonzero(pieces.score[longer] > ABSENT)) > 0:
        sweep(lattice, pieces, losses, waiting[: free + _AT_ONCE], _NOTHING, pull)
        waiting = waiting[free + _AT_ONCE :]
    pieces.score[ranked[pieces.score[ranked] > ABSENT][room:]] = ABSENT


def _first_scores(found: Candidates) -> Pieces:
    """The logarithm of a piece's share among the runs of whole morphs."""
    share = (found.whole_uses + 0.5) / found.whole_uses.sum()
    usual = np.clip(np.round((np.log(share) - LOWEST) / STEP), 0, LEVELS - 1).astype(np.int32)
    lowest = LOWEST + STEP * (np.arange(len(usual)) ** 2 * _GOLDEN % 1)
    return Pieces(lowest + STEP * usual, lowest, usual, np.zeros(len(usual)))
