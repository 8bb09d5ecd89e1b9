"""Choosing each word's reading: the one whose root, affixes and processes the other words use most."""

from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.processes.readings import BACK, NONE, Readings
from linguistica_py.grammar.processes.strings import KeySet, Strings, joined, numbered, unit_keys
from linguistica_py.support.arrays import Bools, Floats, Hashes, Longs, best_in_groups, group_sums, ranges
from linguistica_py.words.spans import scrambled


class Weights(NamedTuple):
    """Natural logarithms of odds, the same for all languages. `benchmarks/roots.py --fit` fits them."""

    new_root: float = -1.0  # that a word has a root which no other has
    cut_inside: float = -2.0  # each cut inside the root
    uncut_edge: float = -1.0  # each edge of the root that is no cut
    listed: float = 2.0  # the root is another word of the list
    commoner: float = 0.6  # times the logarithm of how much commoner that word is
    length: float = 0.5  # times the information in the root's units: a short root is shared by chance
    full_family: float = 2.3  # the logarithm of the size beyond which a family draws no more strongly
    patterned: float = 8.0  # in a language with patterns, the root is no longer than theirs


WEIGHTS = Weights()
_ROUNDS = 4
_SMOOTHING = 20.0  # the counts that an affix or a process has before any word uses it
_ENOUGH = 16.0  # a root with more information than this, about five letters, is not shared by chance
_COMMONER = (-4.0, 2.0)  # a list holds one-off words and names, so counts are believed within limits only
_PATTERNED = 3


class LetterModel:
    """A trigram model of some strings, in tables that are indexed by hashes."""

    _BACKOFF = (1.0, 10.0, 40.0)  # the counts that the shorter context is worth

    def __init__(self, strings: Strings) -> None:
        self._bits = max(16, int(strings.lengths.sum()).bit_length() + 1)
        self._size = len(strings.text.alphabet) + 1
        self._tables = [
            (np.bincount(context, minlength=1 << self._bits), np.bincount(gram, minlength=1 << self._bits))
            for context, gram in self._slots(strings)[1]
        ]

    def log_probabilities(self, strings: Strings) -> tuple[Floats, Floats]:
        """Of each string with its end: by single units, and by trigrams."""
        which, slots = self._slots(strings)
        orders = [np.full(len(which), 1 / self._size)]
        for (context, gram), (contexts, grams), backoff in zip(
            slots, self._tables, self._BACKOFF, strict=True
        ):
            orders.append((grams[gram] + backoff * orders[-1]) / (contexts[context] + backoff))
        single, triple = (np.bincount(which, np.log(orders[n]), len(strings)) for n in (1, 3))
        return single.astype(np.float64), triple.astype(np.float64)

    def _slots(self, strings: Strings) -> tuple[Longs, list[tuple[Longs, Longs]]]:
        which, at = ranges(strings.start, strings.lengths + 1)
        keys = unit_keys(strings.text.alphabet)[np.append(strings.text.units, 0)[at]]
        ends = np.cumsum(strings.lengths + 1) - 1
        keys[ends] = 1  # one string's end is the next one's beginning
        last = np.roll(keys, 1)
        both = joined(last, 1, np.where(last == 1, last, np.roll(keys, 2)))
        shift = np.uint64(64 - self._bits)
        pairs = [(context, joined(keys, 2, context)) for context in (np.zeros_like(keys), last, both)]
        return which, [((one >> shift).view(np.int64), (two >> shift).view(np.int64)) for one, two in pairs]


class Lore(NamedTuple):
    """What is known of a list before any reading is chosen."""

    rows: KeySet  # of its words
    log_counts: Floats
    letters: LetterModel
    patterned: bool


class _Uses(NamedTuple):
    """For each reading, how many other words have each of its parts."""

    root: Floats
    left: Floats
    right: Floats
    front: Floats  # its processes, but for the last stage
    back: Floats
    left_and_front: Floats
    right_and_back: Floats


class Chooser:
    """The readings of some words, with all that does not depend on other choices worked out."""

    def __init__(
        self,
        readings: Readings,
        words: Strings,
        cuts: Bools,
        own: Floats | None,
        lore: Lore,
        weights: Weights,
    ) -> None:
        """`own` is the logarithm of each word's count, if it has one."""
        word, root = readings.word, readings.root
        row = lore.rows.find(readings.roots.keys)[root]
        whole = (readings.roots.keys[root] == words.keys[word]) & (readings.chain == 0)
        listed = (row >= 0) & ~whole
        gap = lore.log_counts[row] - (0.0 if own is None else own[word])
        # Were a word's root as long as it and no commoner, the two could be made from each other.
        kept = whole | (readings.roots.lengths[root] < words.lengths[word]) | listed & (gap > 0)
        self.readings = readings = readings.take(kept)
        word, root, whole, listed, gap = word[kept], root[kept], whole[kept], listed[kept], gap[kept]

        used = np.flatnonzero(np.bincount(root, minlength=len(readings.roots)))
        single, triple = np.zeros((2, len(readings.roots)))
        single[used], triple[used] = lore.letters.log_probabilities(readings.roots[used])
        before = np.append(0, np.cumsum(cuts))
        self._odds = np.exp(
            weights.cut_inside * (before[readings.end] - before[readings.begin + 1])
            + weights.uncut_edge * (2 - cuts[readings.begin].astype(np.int64) - cuts[readings.end])
            + listed * (weights.listed + weights.commoner * np.clip(gap, *_COMMONER))
            + (
                weights.patterned * (readings.roots.lengths[root] <= _PATTERNED)
                if lore.patterned
                else weights.length * np.minimum(-single[root], _ENOUGH)
            )
        )
        self._size = len(lore.log_counts)
        self._new_root = self._size * np.exp(weights.new_root + triple[root])
        self._full = np.exp(weights.full_family)
        # That others are made from a word does not say whether it is made from something itself.
        self._shared = ~whole | lore.patterned
        self._left = _Side(readings.lefts(words), readings.begin, lore.letters)
        self._right = _Side(readings.rights(words), readings.end, lore.letters)
        self._starts = np.searchsorted(word, np.arange(len(words) + 1))

    def by_each_other(self) -> Readings:
        """The best reading of each word of the list, by EM in which a word's own vote is left out."""
        readings, left, right = self.readings, self._left, self._right
        front, back = (numbered(keys)[1][readings.chain] for keys in _chain_keys(readings.chains))
        left_and_front, right_and_back = left.paired(front), right.paired(back)
        votes = self._normalized(self._odds)
        for _ in range(_ROUNDS):
            root, *chains = (
                group_sums(part, votes) - votes
                for part in (readings.root, front, back, left_and_front, right_and_back)
            )
            uses = _Uses(root, left.others(votes), right.others(votes), *chains)
            votes = self._normalized(self._likelihood(uses))
        return readings.take(best_in_groups(self._starts, votes))

    def by_tallies(self, tallies: "Tallies") -> Readings:
        """The best reading of each word, given those that the list's words have."""
        readings = self.readings
        front, back = (keys[readings.chain] for keys in _chain_keys(readings.chains))
        keys = _part_keys(readings.roots.keys[readings.root], self._left.keys, self._right.keys, front, back)
        return readings.take(best_in_groups(self._starts, self._likelihood(tallies.uses(keys))))

    def _likelihood(self, uses: _Uses) -> Floats:
        family = np.maximum(uses.root - 0.5, 0) * self._shared  # doubtful votes do not found a family
        found = (family / (1 + family / self._full) + self._new_root) * self._odds
        for side, alone, chain, paired in (
            (self._left, uses.left, uses.front, uses.left_and_front),
            (self._right, uses.right, uses.back, uses.right_and_back),
        ):
            found *= np.maximum(alone, 0) + _SMOOTHING * side.unseen
            found *= (np.maximum(paired, 0) + _SMOOTHING * (chain + 1) / self._size) / (alone + _SMOOTHING)
        return np.asarray(found + np.finfo(np.float64).tiny)

    def _normalized(self, odds: Floats) -> Floats:
        odds = odds + np.finfo(np.float64).tiny
        return np.asarray(odds / np.add.reduceat(odds, self._starts[:-1])[self.readings.word])


class _Side:
    """What stands on one side of the root in each reading. Those of a word that share `edges` share it."""

    def __init__(self, affixes: Strings, edges: Longs, letters: LetterModel) -> None:
        reading_at = np.full(len(affixes.text.units) + 1, -1)
        reading_at[edges] = np.arange(len(edges))
        taken = reading_at >= 0
        self._edge = (np.cumsum(taken) - 1)[edges]
        distinct, self._affix_at = affixes[reading_at[taken]].distinct()
        self._affix = self._affix_at[self._edge]
        self.keys = distinct.keys[self._affix]
        self.unseen = np.exp(letters.log_probabilities(distinct)[0])[self._affix]

    def others(self, votes: Floats) -> Floats:
        own = np.bincount(self._edge, votes).astype(np.float64)
        return (group_sums(self._affix_at, own) - own).take(self._edge)

    def paired(self, chains: Longs) -> Longs:
        """A number for each pair of an affix and a chain."""
        found, rare = self._affix.copy(), np.flatnonzero(chains)
        found[rare] = len(self._affix_at) + numbered(chains[rare] * len(self._affix_at) + found[rare])[1]
        return np.asarray(found)


class Tallies:
    """How many of the list's words have each root, each affix and each chain of processes."""

    def __init__(self, roots: Strings, lefts: Strings, rights: Strings, chains: Longs) -> None:
        self._tables = []
        for keys in _part_keys(roots.keys, lefts.keys, rights.keys, *_chain_keys(chains)):
            first, number = numbered(keys)
            self._tables.append((KeySet(keys[first]), np.append(np.bincount(number), 0.0)))

    def uses(self, keys: list[Hashes]) -> _Uses:
        """For the keys of each part."""
        return _Uses(*(counts[known.find(k)] for (known, counts), k in zip(self._tables, keys, strict=True)))


def _chain_keys(chains: Longs) -> tuple[Hashes, Hashes]:
    """A key for the processes that go with the left side, and one for the right; 0 if there are none."""
    numbers = (chains - NONE).astype(np.uint64)
    front = np.zeros(len(chains), np.uint64)
    for column in numbers[:, :BACK].T:
        front = scrambled(front + column)
    return front, scrambled(numbers[:, BACK])


def _part_keys(root: Hashes, left: Hashes, right: Hashes, front: Hashes, back: Hashes) -> list[Hashes]:
    return [root, left, right, front, back, joined(front, 1, left), joined(back, 1, right)]
