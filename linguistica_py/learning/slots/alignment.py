"""Lining affixes up in slots, as sequences are lined up in a multiple alignment."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.learning.slots.automaton import AffixCode, arc_bits
from linguistica_py.support.arrays import Floats, Longs
from linguistica_py.support.kernels import kernel

_SOFT_ROUNDS = 25  # of EM; 60 move the benchmark lists' bits by under 2%, up as often as down
_HARD_ROUNDS = 3  # enough to clear away the arcs that one rare affix has to itself
_SPARE_SLOTS = (0, 1)  # beyond what the longest affix needs, since no word may fill all of a template
_FLOOR = 1e-9  # no morph is ever barred from a slot


@dataclass(frozen=True)
class Alignment:
    """`grid[slot, affix]` is a morph's place in `morphs`, which begins with NULL."""

    morphs: Morphs
    grid: Longs
    weights: Longs  # of each affix
    code: AffixCode

    @cached_property
    def affixes(self) -> list[Morphs]:
        """What the columns spell."""
        return [tuple([self.morphs[morph] for morph in path if morph]) for path in self.grid.T.tolist()]

    @cached_property
    def counts(self) -> Longs:
        """For each slot and morph, the weight of the affixes that have it there."""
        rows = [np.bincount(row, self.weights, len(self.morphs)) for row in self.grid]
        return np.array(rows, np.int64).reshape(-1, len(self.morphs))

    @cached_property
    def bits(self) -> float:
        """The description length of the chain: the automaton with one state between each two slots."""
        if not len(self.grid):
            return 0.0
        used = [self.morphs[morph] for morph in np.flatnonzero(self.counts.any(axis=0)) if morph]
        arcs = np.count_nonzero(self.counts) * arc_bits(len(used), len(self.grid) + 1)
        return float(self.code.spelling(used) + arcs + self.code.choices(self.counts).sum())


def align(affixes: Sequence[Morphs], weights: Longs, code: AffixCode) -> Alignment:
    """The shortest chain found that has a path for each of these distinct affixes.

    >>> from linguistica_py.words.rules import TextRules
    >>> affixes = [(), ("e",), ("s",), ("e", "s")]
    >>> found = align(affixes, np.array([2, 2, 2, 2]), AffixCode(affixes, TextRules()))
    >>> found.morphs, found.grid.tolist()
    (('', 'e', 's'), [[0, 1, 0, 1], [0, 0, 2, 2]])
    """
    morphs = ("", *sorted({morph for affix in affixes for morph in affix}))
    if len(morphs) == 1:
        return Alignment(morphs, np.zeros((0, len(affixes)), np.int64), weights, code)
    paths, longest = _Paths(affixes, morphs, weights), max(map(len, affixes))
    trials = (trial for spare in _SPARE_SLOTS for trial in _settle(paths, longest + spare, morphs, code))
    return min(trials, key=lambda trial: trial.bits)


def _settle(paths: "_Paths", slots: int, morphs: Morphs, code: AffixCode) -> Iterator[Alignment]:
    """EM over all placements, from a start that favours none, then rounds of each affix's cheapest path."""
    shares = np.ones((slots, len(morphs)))
    for _ in range(_SOFT_ROUNDS):
        shares = paths.expected_shares(shares)
    prices = -np.log2(shares)
    for _ in range(_HARD_ROUNDS):
        grid = paths.cheapest(prices)
        found = Alignment(morphs, grid[grid.any(axis=1)], paths.weights, code)
        prices = _prices(found.counts)
        yield found


def _prices(counts: Longs) -> Floats:
    """What one more use of each arc costs: the bits to choose it, and a share of the bits to list it."""
    uses = np.maximum(counts, 0.5)
    listing = arc_bits(counts.shape[1] - 1, len(counts) + 1)
    return np.asarray(np.log2(counts.sum(axis=1, keepdims=True) / uses) + listing / uses)


class _Paths:
    """Affixes end to end in one array, each a 0 and then its morphs. A cell is "read as far as here"."""

    def __init__(self, affixes: Sequence[Morphs], morphs: Morphs, weights: Longs) -> None:
        number = {morph: place for place, morph in enumerate(morphs)}
        self.morph = np.array([number[morph] for affix in affixes for morph in ("", *affix)])
        self.weights = weights
        self._first = np.flatnonzero(self.morph == 0)
        self._last = np.append(self._first[1:], len(self.morph)) - 1
        self.weight = np.repeat(weights, self._last - self._first + 1)  # of each cell's affix

    def expected_shares(self, shares: Floats) -> Floats:
        """One round of forward and backward on `shares[slot, morph]`, the probability of each arc."""
        forward, backward = np.zeros((len(shares) + 1, len(self.morph))), np.zeros(len(self.morph))
        forward[0, self._first] = 1
        _forward(self.morph, shares, forward)
        # An affix so long that its probability underflows has no vote.
        backward[self._last] = self.weights / np.maximum(forward[-1, self._last], 1e-250)
        counts = np.zeros_like(shares)
        _backward(self.morph, shares, forward, backward, counts)
        counts[:, 0] = self.weights.sum() - counts.sum(axis=1)
        return np.asarray(np.maximum(counts / self.weights.sum(), _FLOOR))

    def cheapest(self, prices: Floats) -> Longs:
        """The grid of each affix's cheapest path, by Viterbi on `prices[slot, morph]`."""
        filled = np.where(self.morph[1:] > 0, prices.take(self.morph[1:], axis=1), np.inf)
        cost = np.where(self.morph == 0, 0.0, np.inf)
        reads = np.zeros((len(prices), len(cost)), bool)
        for slot in range(len(prices)):
            reading = cost[:-1] + filled[slot]
            cost += prices[slot, 0]
            reads[slot, 1:] = reading < cost[1:] - _FLOOR  # a tie goes to the earlier slot
            cost[1:] = np.minimum(cost[1:], reading)
        grid, cell = np.zeros((len(prices), len(self._last)), np.int64), self._last.copy()
        for slot in reversed(range(len(prices))):
            grid[slot] = self.morph[cell] * reads[slot, cell]
            cell -= reads[slot, cell]
        return grid


@kernel
def _forward(morph: Longs, shares: Floats, forward: Floats) -> None:
    """Fill in the probability of having read as far as each cell, after each slot."""
    for slot in range(len(shares)):
        for cell in range(len(morph)):
            forward[slot + 1, cell] = forward[slot, cell] * shares[slot, 0]
            if morph[cell]:
                forward[slot + 1, cell] += forward[slot, cell - 1] * shares[slot, morph[cell]]


@kernel
def _backward(morph: Longs, shares: Floats, forward: Floats, backward: Floats, counts: Floats) -> None:
    """Count each morph's expected uses in each slot. `backward` begins with the weights at the last cells."""
    for slot in range(len(shares) - 1, -1, -1):
        for cell in range(len(morph)):
            if morph[cell]:
                onward = backward[cell] * shares[slot, morph[cell]]
                counts[slot, morph[cell]] += onward * forward[slot, cell - 1]
                backward[cell - 1] += onward
            backward[cell] *= shares[slot, 0]
