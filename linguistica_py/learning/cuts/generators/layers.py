"""The `layers` generator: Gibbs sampling of a two-level Pitman-Yor lexicon, a small adaptor grammar.

A word is a prefix block, a stem and a suffix block, each reused from a table or new. Each distinct block is
spelled once, from tables of morphs. Counting a block once, however many words use it, is what splits Turkish
`lerini` into `ler in i`. A cut's score is its share of the samples.
"""

from functools import reduce
from typing import NamedTuple

import numpy as np

from linguistica_py.learning.cuts.generators import sampler
from linguistica_py.support.arrays import Bools, Bytes, Scores
from linguistica_py.support.workers import spread, stop_if_abandoned
from linguistica_py.words.letters import (
    COMPOUND_BITS,
    ROOT_BITS,
    STEM_BITS,
    letter_probabilities,
    unit_bits,
    units_for,
    units_from_here,
)
from linguistica_py.words.rules import MAX_UNITS
from linguistica_py.words.substrings import repeated_substrings
from linguistica_py.words.word_counts import WordCounts


class Chain(NamedTuple):
    """How one chain differs from the others. They settle in different optima, whose mean beats each."""

    affix_blocks: float  # the strength of the tables of prefix and suffix blocks
    go_on: float  # as in `sampler.Priors`
    gram_bits: float  # what a letter group of its letter model carries: three letters, or two


CHAINS = tuple(Chain(blocks, go_on, bits) for blocks, bits in ((30, 13), (300, 9)) for go_on in (0.3, 0.5))
# A chain needs so many updates to settle, so a short list gets more sweeps, and a very short one more chains.
_UPDATES, _FEWEST_SWEEPS, _MOST_SWEEPS = 160_000, 4, 32
# A longer list gets two chains that differ in every way: they lose less accuracy than fewer sweeps do.
_HUGE_LIST = 500_000
_BURN_IN = 1 / 3  # the share of the sweeps that do not vote
_AFFIX_MORPHS, _STEMS = 30.0, 0.05  # strengths; the second, of stems and roots, is for each word of the list
_DISCOUNT, _STEM_DISCOUNT = 0.45, 0.85  # most stems have a single word
_BATCH = 1 << 15  # words between two looks at whether the user has pressed Ctrl-C


class Layers(NamedTuple):
    """What the chains drew."""

    votes: Bytes  # (positions, 6), as `sampler.sweep` counts them
    samples: int

    def share(self, *columns: int) -> Scores:
        """For each position, the share of the samples that have a vote in any of these columns."""
        return np.asarray(sum(self.votes[:, column] for column in columns) / np.float32(self.samples))

    @property
    def cut(self) -> Scores:
        """The generator's score."""
        return self.share(*range(sampler.STEM_UNIT))


def find_layers(words: WordCounts, seed: int) -> Layers:
    """Run the chains. Each has its own seed, so threads change nothing."""
    corpus, (chains, sweeps) = index(words), schedule(len(words))
    voting = np.arange(sweeps) >= _BURN_IN * sweeps
    votes = spread(lambda n: _run(corpus, chains[n], voting, [seed, n]), range(len(chains)))
    return Layers(reduce(np.add, votes), int(voting.sum()) * len(chains))


def schedule(size: int) -> tuple[tuple[Chain, ...], int]:
    """The chains for a list of so many words, and the sweeps of each.

    >>> [(len(chains), sweeps) for chains, sweeps in map(schedule, [1_000, 10_000, 50_000, 1_000_000])]
    [(8, 32), (4, 16), (4, 4), (2, 4)]
    """
    sweeps = int(np.clip(_UPDATES // size, _FEWEST_SWEEPS, _MOST_SWEEPS))
    if size > _HUGE_LIST:
        return (CHAINS[0], CHAINS[-1]), sweeps
    return CHAINS * (2 if sweeps == _MOST_SWEEPS else 1), sweeps


def index(words: WordCounts) -> sampler.Corpus:
    """What the sampler needs to know of a list."""
    repeats = repeated_substrings(words)
    homes = len(words.units) + np.cumsum(repeats.lengths, dtype=np.int64) - repeats.lengths
    stem = units_for(STEM_BITS, words)
    roots = np.clip(units_from_here(COMPOUND_BITS, words), stem, MAX_UNITS).astype(np.uint8)
    stop = unit_bits(words) / ROOT_BITS
    letters = letter_probabilities(words)
    return sampler.Corpus(words.starts, repeats, homes, letters, stem, roots, stop)


def empty_chain(
    corpus: sampler.Corpus, chain: Chain, random: np.random.Generator
) -> tuple[sampler.Priors, sampler.Tables, sampler.Scratch]:
    """A chain before any word is added. A start from suffix-only cuts would never find the prefixes."""
    words, size = len(corpus.starts) - 1, MAX_UNITS + 1
    stems, substring_lengths = _STEMS * words, corpus.repeats.lengths
    strength = np.array([chain.affix_blocks, stems, chain.affix_blocks, _AFFIX_MORPHS, stems, _AFFIX_MORPHS])
    discount = np.where(np.arange(6) == sampler.STEM, _STEM_DISCOUNT, _DISCOUNT)
    order = int(np.clip(round(chain.gram_bits / ROOT_BITS / corpus.root_stop), 1, sampler.ROOT_ORDER))
    priors = sampler.Priors(strength, discount, chain.go_on, order)
    tables = sampler.Tables(
        counts=np.zeros((len(substring_lengths), 6), np.int32),
        spelled_in=np.zeros((len(substring_lengths), 3), np.uint8),
        totals=np.zeros((6, 2), np.int64),
        root_grams=np.zeros((np.count_nonzero(substring_lengths <= sampler.ROOT_ORDER), 4), np.int32),
        root_lengths=np.zeros(size, np.int64),
        spelling=np.zeros((3, corpus.homes[-1] + substring_lengths[-1]), np.uint8),
        edges=np.zeros((words, 2), np.int32),
        random=random.integers(1, 2**63, 1, np.uint64),
    )
    scratch = sampler.Scratch(
        root_letter=np.zeros((size, sampler.ROOT_ORDER + 1)),
        new_morph=np.zeros((size, sampler.LONGEST_MORPH + 1, 2)),
        rest=np.zeros((size, 4)),
        between=np.zeros((size, 3)),
        morph=np.zeros((size, 4)),
        path=np.zeros(size, np.uint8),
        edges=np.zeros(4, np.int64),
        root_length=np.zeros(sampler.LONGEST_MORPH + 1),
    )
    return priors, tables, scratch


def _run(corpus: sampler.Corpus, chain: Chain, voting: Bools, seed: list[int]) -> Bytes:
    random = np.random.default_rng(seed)
    state = empty_chain(corpus, chain, random)
    votes = np.zeros((corpus.starts[-1], 6), np.uint8)
    order = random.permutation(len(corpus.starts) - 1)
    for sweep, counted in enumerate(voting.tolist(), 1):
        for first in range(0, len(order), _BATCH):
            stop_if_abandoned()
            sampler.sweep(
                corpus, *state, order[first : first + _BATCH], sweep, votes if counted else votes[:0]
            )
        # Later sweeps go up and down the sorted list, where neighbours share their table rows.
        order = np.arange(len(order))[:: (-1) ** sweep].copy()
    return votes
