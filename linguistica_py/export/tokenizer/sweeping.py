"""Choosing each piece's score in turn, and whether it is a token at all.

A Unigram tokenizer takes the path through a word whose pieces' scores have the highest sum. Such a path has
a loss: the word's share of the text for each token, and a cost for each position at which it cuts. With the
other scores fixed, a word takes a piece as soon as its score passes some threshold. So one look at the words
that hold the piece gives the loss for every score that it might have.
"""

from typing import NamedTuple

import numpy as np

from linguistica_py.export.tokenizer.candidates import Lattice
from linguistica_py.support.arrays import Floats, Ints
from linguistica_py.support.kernels import inner, kernel

ABSENT = -1e9  # the score of a piece that is no token
LEVELS, STEP = 64, 0.25  # a token's score is one of 64, from its `lowest` up

_SCORE_BEFORE, _LOSS_BEFORE, _SCORE_AFTER, _LOSS_AFTER = range(4)


class Losses(NamedTuple):
    """What a path pays."""

    token: Floats  # for each token, by word
    cut: Floats  # for each token, by the position at which it ends


class Pieces(NamedTuple):
    """One entry for each candidate."""

    score: Floats
    lowest: Floats  # these differ a little, so that no two paths tie
    usual: Ints  # the level that it takes, unless another lowers the loss
    gain: Floats  # by how much it lowered the loss when it was last looked at


def new_paths(lattice: Lattice) -> Floats:
    """For each position, room for the score and the loss of the best paths before it and after it."""
    return np.zeros((len(lattice.owner), 4))


def total_loss(lattice: Lattice, score: Floats, losses: Losses, paths: Floats) -> float:
    """The loss of all the words' best paths, which are left in `paths`."""
    _find_all(lattice, score, losses, paths)
    return float(paths[lattice.starts[:-1], _LOSS_AFTER].sum())


def sweep(lattice: Lattice, pieces: Pieces, losses: Losses, order: Ints, price: float, pull: float) -> None:
    """Give each piece of `order` its best score, or none if it gains no more than `price`.

    Each level between a score and the usual one must gain `pull`.
    """
    paths = new_paths(lattice)
    _find_all(lattice, pieces.score, losses, paths)
    _sweep(lattice, pieces, losses, order, price, pull, paths, new_paths(lattice), np.zeros(LEVELS))


@kernel
def _find_all(lattice: Lattice, score: Floats, losses: Losses, paths: Floats) -> None:
    for word in range(len(lattice.starts) - 1):
        _find(word, lattice, score, losses, paths, 0)


@inner
def _find(word: int, lattice: Lattice, score: Floats, losses: Losses, paths: Floats, shift: int) -> None:
    """The best paths to and from each position `p` of a word, into `paths[p - shift]`."""
    start, stop = lattice.starts[word], lattice.starts[word + 1] - 1
    for at in range(start - shift, stop + 1 - shift):
        paths[at, _SCORE_BEFORE] = paths[at, _SCORE_AFTER] = ABSENT
    paths[start - shift, _SCORE_BEFORE] = paths[start - shift, _LOSS_BEFORE] = 0
    paths[stop - shift, _SCORE_AFTER] = paths[stop - shift, _LOSS_AFTER] = 0
    for at in range(start, stop):
        for edge in range(lattice.leaving[at], lattice.leaving[at + 1]):
            end = lattice.end[edge]
            total = paths[at - shift, _SCORE_BEFORE] + score[lattice.piece[edge]]
            if total > paths[end - shift, _SCORE_BEFORE]:
                loss = losses.token[word] + losses.cut[end]
                paths[end - shift, _SCORE_BEFORE] = total
                paths[end - shift, _LOSS_BEFORE] = paths[at - shift, _LOSS_BEFORE] + loss
    for at in range(stop - 1, start - 1, -1):
        for edge in range(lattice.leaving[at], lattice.leaving[at + 1]):
            end = lattice.end[edge]
            total = paths[end - shift, _SCORE_AFTER] + score[lattice.piece[edge]]
            if total > paths[at - shift, _SCORE_AFTER]:
                loss = losses.token[word] + losses.cut[end]
                paths[at - shift, _SCORE_AFTER] = total
                paths[at - shift, _LOSS_AFTER] = paths[end - shift, _LOSS_AFTER] + loss


@kernel
def _sweep(
    lattice: Lattice,
    pieces: Pieces,
    losses: Losses,
    order: Ints,
    price: float,
    pull: float,
    paths: Floats,
    scratch: Floats,
    gains: Floats,
) -> None:
    score = pieces.score
    for piece in order:
        before, score[piece] = score[piece], ABSENT
        places = lattice.places[lattice.first[piece] : lattice.first[piece + 1]]

        # gains[level] is what the words gain that take the piece from that level on.
        gains[:] = 0
        word, shift, level, gain, without = -1, 0, LEVELS, 0.0, paths
        for at in places:
            if lattice.owner[at] != word:
                word, level = lattice.owner[at], LEVELS
                if before > ABSENT:
                    shift, without = lattice.starts[word], scratch
                    _find(word, lattice, score, losses, scratch, shift)
            end = at + lattice.length[piece]
            whole, left, right = lattice.starts[word] - shift, at - shift, end - shift
            needed = (
                without[whole, _SCORE_AFTER] - without[left, _SCORE_BEFORE] - without[right, _SCORE_AFTER]
            )
            reached = max(0, int(np.ceil((needed - pieces.lowest[piece]) / STEP)))
            if reached < level:  # of several places in one word, only the first to be taken counts
                if level < LEVELS:
                    gains[level] -= gain
                loss = without[left, _LOSS_BEFORE] + without[right, _LOSS_AFTER]
                level, gain = (
                    reached,
                    without[whole, _LOSS_AFTER] - loss - losses.token[word] - losses.cut[end],
                )
                gains[level] += gain

        gain, best = 0.0, -np.inf
        for step in range(LEVELS):
            gain += gains[step]
            merit = gain - pull * abs(step - pieces.usual[piece])
            if merit > best:
                best, level, pieces.gain[piece] = merit, step, gain
        if pieces.gain[piece] > price:
            score[piece] = pieces.lowest[piece] + STEP * level
        if score[piece] != before:
            for at in places:
                _find(lattice.owner[at], lattice, score, losses, paths, 0)
