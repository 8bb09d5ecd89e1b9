"""The `layers` generator: a stochastic search for a short two-level lexicon.

A word is a prefix block, a stem and a suffix block, each reused from a table or new. Each distinct block is
spelled once, from tables of morphs. Counting a block once, however many words use it, is what splits Turkish
`lerini` into `ler in i`. A cut's score is its share of the samples.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from linguistica_py.cuts.generators import sampler
from linguistica_py.support.arrays import Bools, Bytes, Ints, Scores
from linguistica_py.support.workers import Workers
from linguistica_py.words.letters import COMPOUND_BITS, STEM_BITS, letter_probabilities, units_for
from linguistica_py.words.rules import MAX_UNITS
from linguistica_py.words.substrings import repeated_substrings
from linguistica_py.words.word_counts import WordCounts


class Chain(NamedTuple):
    """How one chain differs from the others. They settle in different optima, whose mean beats each."""

    affix_blocks: float  # the strength of the tables of prefix and suffix blocks
    stems: float  # that of the table of stems, for each word of the list
    go_on: float  # these three as in `sampler.Priors`
    affix_order: int
    first_order: int
    by_length: int  # words are first added shortest first (1), longest first (-1) or at random (0)


CHAINS = (
    Chain(affix_blocks=30, stems=0.06, go_on=0.3, affix_order=3, first_order=3, by_length=0),
    Chain(affix_blocks=300, stems=0.02, go_on=0.3, affix_order=3, first_order=2, by_length=0),
    Chain(affix_blocks=30, stems=0.06, go_on=0.5, affix_order=2, first_order=3, by_length=-1),
    Chain(affix_blocks=300, stems=0.02, go_on=0.3, affix_order=3, first_order=3, by_length=1),
)
# A chain needs so many updates to settle, so a short list gets more sweeps, and a very short one more chains.
_UPDATES, _SWEEP_RANGE, _FEW_WORDS = 240_000, (6, 32), 4_000
_BURN_IN = 1 / 3  # the share of the sweeps that do not vote
_AFFIX_MORPHS, _ROOTS = 30.0, 0.06  # strengths, the second for each word of the list
_DISCOUNTS = (0.5, 0.85, 0.5, 0.4, 0.5, 0.4)  # by table; most stems have a single word
_BATCH = 1 << 15  # words between two looks at whether the user has pressed Ctrl-C


class Layers(NamedTuple):
    """Shares of the samples, for each position."""

    cut: Scores
    in_stem: Scores


def start_layers(words: WordCounts, seed: int, workers: Workers) -> Callable[[], Layers]:
    """Start the chains, and return what waits for them. Each has its own seed, so threads change nothing."""
    corpus, substring_lengths = index(words)
    sweeps = int(np.clip(_UPDATES // len(words), *_SWEEP_RANGE))
    voting = np.arange(sweeps) >= _BURN_IN * sweeps
    runs = [
        workers.start(partial(_run, corpus, substring_lengths, chain, voting, [seed, number], workers))
        for number, chain in enumerate(CHAINS * (2 if len(words) < _FEW_WORDS else 1))
    ]

    def wait() -> Layers:
        votes = sum((run().astype(np.float32) for run in runs), np.zeros(2, np.float32))
        return Layers(*np.ascontiguousarray(votes.T) / np.float32(voting.sum() * len(runs)))

    return wait


def index(words: WordCounts) -> tuple[sampler.Corpus, Ints]:
    """What the sampler needs to know of a list, and the length of each repeated substring."""
    rows, ids, lengths = repeated_substrings(words)
    homes = len(words.units) + np.cumsum(lengths, dtype=np.int64) - lengths
    shortest = units_for(STEM_BITS, words), units_for(COMPOUND_BITS, words)
    return sampler.Corpus(words.starts, rows, ids, homes, letter_probabilities(words), *shortest), lengths


def empty_chain(
    corpus: sampler.Corpus, substring_lengths: Ints, chain: Chain, random: np.random.Generator
) -> tuple[sampler.Priors, sampler.Tables, sampler.Scratch]:
    """A chain before any word is added. A start from suffix-only cuts would never find the prefixes."""
    words, size = len(corpus.starts) - 1, MAX_UNITS + 1
    blocks = [chain.affix_blocks, chain.stems * words, chain.affix_blocks]
    strength = np.array([*blocks, _AFFIX_MORPHS, _ROOTS * words, _AFFIX_MORPHS], np.float64)
    priors = sampler.Priors(strength, np.array(_DISCOUNTS), chain.go_on, chain.affix_order, chain.first_order)
    tables = sampler.Tables(
        counts=np.zeros((len(substring_lengths), 6), np.int32),
        spelled_in=np.zeros((len(substring_lengths), 3), np.uint8),
        uses=np.zeros(6, np.int64),
        entries=np.zeros(6, np.int64),
        root_grams=np.zeros((np.count_nonzero(substring_lengths <= sampler.ROOT_ORDER), 4), np.int32),
        root_lengths=np.zeros(size, np.int64),
        spelling=np.zeros((3, corpus.homes[-1] + substring_lengths[-1]), np.uint8),
        edges=np.zeros((words, 2), np.int32),
        random=random.integers(1, 2**63, 1, np.uint64),
    )
    scratch = sampler.Scratch(
        root_letter=np.zeros((size, sampler.ROOT_ORDER + 1)),
        gram=np.zeros((size, sampler.ROOT_ORDER), np.uint32),
        new_morph=np.zeros((size, sampler.LONGEST_MORPH + 1, 2)),
        rest=np.zeros((size, 4)),
        between=np.zeros((size, 3)),
        morph=np.zeros((size, 4)),
        path=np.zeros(size, np.uint8),
        edges=np.zeros(4, np.int64),
        root_length=np.zeros(sampler.LONGEST_MORPH + 1),
    )
    return priors, tables, scratch


def _run(
    corpus: sampler.Corpus, lengths: Ints, chain: Chain, voting: Bools, seed: list[int], workers: Workers
) -> Bytes:
    random = np.random.default_rng(seed)
    state = empty_chain(corpus, lengths, chain, random)
    votes = np.zeros((corpus.starts[-1], 2), np.uint8)
    order = random.permutation(len(corpus.starts) - 1)
    order = order[np.argsort(np.diff(corpus.starts)[order] * chain.by_length, kind="stable")]
    for sweep, counted in enumerate(voting.tolist(), 1):
        for first in range(0, len(order), _BATCH):
            workers.stop_if_asked()
            sampler.sweep(
                corpus, *state, order[first : first + _BATCH], sweep, votes if counted else votes[:0]
            )
        # Later sweeps go up and down the sorted list, where neighbours share their table rows.
        order = np.arange(len(order))[:: (-1) ** sweep].copy()
    return votes
