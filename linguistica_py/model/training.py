"""Fitting the guesser to the cuts of the learned words.

The windows are fitted to nearly all the words. The others stand in for unseen words: they teach what a known
morph is worth, and how far to trust the windows.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.learning.processes.corpus import cut_positions
from linguistica_py.model.guesser import SCALE, WINDOWS, Guesser
from linguistica_py.model.guessing.batches import all_stretches, slots_of, window_keys
from linguistica_py.model.guessing.known import (
    KINDS,
    TABLES,
    KnownStrings,
    Segmented,
    kind_weights,
    segmented,
)
from linguistica_py.model.guessing.paths import sum_paths
from linguistica_py.support.arrays import Bools, Floats, Hashes, Ints, Longs, Scores
from linguistica_py.support.kernels import kernel
from linguistica_py.words.word_counts import WordCounts

_RATE = 0.1  # of the windows' stochastic gradient descent; a second pass overfits even a short list
_MOST_WORDS = 150_000  # a random sample of a huge list teaches the windows as much
_AT_ONCE = 1 << 13  # gaps that are gathered for the descent, and stay in the cache until then
_SIZES = (12, 22)  # the windows' table has a slot or two for each gap, within these powers of two

_HELD_BACK, _HELD_SHARE = 3_000, 0.25  # the words that stand in for unseen ones, and their most of a list
_STEP_WORDS, _STEPS, _STEP_RATE = 64, 100, 0.3  # of AdaGrad, for the morphs' tables


def train_guesser(words: WordCounts, lexicon: Lexicon, seed: int) -> Guesser:
    """The same words, cuts and seed give the same guesser."""
    random, cuts = np.random.default_rng(seed), cut_positions(words, lexicon.morphs)
    order, held_count = random.permutation(len(words)), min(_HELD_BACK, int(len(words) * _HELD_SHARE))
    held, taught, rest = (
        segmented(words, cuts, np.sort(r)) for r in np.split(order, [held_count, _MOST_WORDS])
    )
    gaps = sum(batch.cuts[1:-1].size for batch in held + taught)
    weights = np.zeros(1 << int(np.clip(gaps.bit_length(), *_SIZES)), np.float32)

    _fit_windows(weights, taught, random)
    tables, trust = _fit_morphs(_lessons(held, KnownStrings(taught + rest), weights), random)
    _fit_windows(weights, held, random)
    return Guesser(
        np.clip(np.rint(weights * (trust * SCALE)), -127, 127).astype(np.int8).tobytes(),
        tuple(tuple(table.round(3).ravel().tolist()) for table in tables),
        lexicon,
        words.rules,
    )


def _fit_windows(weights: Scores, batches: Sequence[Segmented], random: np.random.Generator) -> None:
    """Logistic regression, over the gaps in random order."""
    if not batches:
        return
    cuts = np.concatenate([batch.cuts[1:-1].ravel() for batch in batches])
    slots, done = np.empty((len(cuts), len(WINDOWS)), np.int32), 0
    for batch in batches:
        size = batch.cuts[1:-1].size
        slots[done : done + size] = _slots(batch.sums, weights).reshape(len(WINDOWS), -1).T
        done += size
    order = random.permutation(len(cuts))
    for first in range(0, len(order), _AT_ONCE):
        some = order[first : first + _AT_ONCE]
        descend(weights, slots.take(some, 0).T, cuts.take(some), _RATE)


def _slots(sums: Hashes, weights: Scores) -> Longs:
    return slots_of(window_keys(sums, WINDOWS), len(weights))


@kernel
def descend(weights: Scores, slots: Ints, cuts: Bools, rate: float) -> None:
    """One gradient step for each column of `slots`, which is (features, examples)."""
    for example in range(len(cuts)):
        log_odds = 0.0
        for feature in range(len(slots)):
            log_odds += weights[slots[feature, example]]
        step = rate * (cuts[example] - 1 / (1 + math.exp(-log_odds)))
        for feature in range(len(slots)):
            weights[slots[feature, example]] += step


class _Lesson(NamedTuple):
    """A few held-back words of one length, in the last axis."""

    kinds: Longs  # of all stretches
    is_morph: Bools
    log_odds: Floats  # of the gaps, by the windows
    is_cut: Bools


def _lessons(held: Sequence[Segmented], known: KnownStrings, weights: Scores) -> list[_Lesson]:
    lessons = []
    for sums, cuts in held:
        if len(cuts) < 3:  # one unit has one segmentation
            continue
        stretches = start, stop, _ = all_stretches(len(cuts) - 1)
        so_far = np.cumsum(cuts, axis=0)
        is_morph = cuts[start] & cuts[stop] & (so_far[stop] - so_far[start] == 1)
        log_odds = weights[_slots(sums, weights)].sum(axis=0, dtype=np.float64)
        whole = _Lesson(known.kinds(stretches.hashes(sums), len(cuts) - 1), is_morph, log_odds, cuts[1:-1])
        parts = math.ceil(cuts.shape[1] / _STEP_WORDS)
        lessons += [_Lesson._make(array[:, part::parts] for array in whole) for part in range(parts)]
    return lessons


def _fit_morphs(lessons: Sequence[_Lesson], random: np.random.Generator) -> tuple[list[Floats], float]:
    """The tables, and the factor of the windows' log-odds, that make the learner's own cuts likeliest."""
    tables, trust = [np.zeros(shape) for shape in TABLES], np.array(1.0)
    squares = [np.ones_like(part) for part in (*tables, trust)]
    across = [tuple(axis for axis, size in enumerate(shape) if size == 1) for shape in TABLES]
    turns = [turn for _ in range(3) for turn in random.permutation(len(lessons))][:_STEPS]
    for kinds, is_morph, log_odds, is_cut in (lessons[turn] for turn in turns):
        paths = sum_paths(kind_weights(tables)[kinds], trust * log_odds)
        errors = np.bincount(kinds.ravel(), (is_morph - paths.morphs()).ravel(), math.prod(KINDS))
        slopes = [errors.reshape(KINDS).sum(axis=axes, keepdims=True) for axes in across]
        slopes.append(((is_cut - paths.cuts()) * log_odds).sum())
        for part, slope, square in zip((*tables, trust), slopes, squares, strict=True):
            square += slope**2
            part += _STEP_RATE * slope / np.sqrt(square)
    return tables, float(trust)
