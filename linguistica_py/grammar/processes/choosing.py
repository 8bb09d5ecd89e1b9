"""Choosing each word's reading: the one whose root, affixes and processes the other words use most."""

from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.processes.letters import LetterModel
from linguistica_py.grammar.processes.readings import (
    BACK,
    COPY,
    INFIX,
    NONE,
    PATTERNED_LENGTH,
    Ballot,
    Readings,
)
from linguistica_py.grammar.processes.strings import KeySet, Strings, joined, numbered
from linguistica_py.support.arrays import Bools, Floats, Hashes, Longs, best_in_groups, group_sums
from linguistica_py.words.spans import scrambled


class Weights(NamedTuple):
    """Natural logarithms of odds, the same for all languages. `benchmarks/roots.py --fit` fits them."""

    new_root: float = -1.0  # that a word has a root which no other has
    cut_inside: float = -2.0  # each cut inside the root
    uncut_edge: float = -1.0  # each edge of the root that is no cut
    listed: float = 2.0  # the root is another word of the list
    commoner: float = 0.3  # times the logarithm of how much commoner that word is
    frequent: float = 0.25  # times the logarithm of a word's count, for its being its own root
    length: float = 0.5  # times the information in the root's units: a short root is shared by chance
    full_family: float = 4.7  # the logarithm of the size beyond which a family draws no more strongly
    own_family: float = -5.0  # how far the words made from a word speak for its being a root
    patterned: float = 8.0  # in a language with patterns, the root is no longer than theirs


WEIGHTS = Weights()
_ROUNDS = 3
_SMOOTHING = 5.0  # the counts that an affix or a process has before any word uses it
_ENOUGH = 16.0  # a root with more information than this, about five letters, is not shared by chance
_COMMONER = (-4.0, 2.0)  # a list holds one-off words and names, so counts are believed within limits only
_SEAM = 2


class Lore(NamedTuple):
    """What is known of a list before any reading is chosen."""

    rows: KeySet  # of its words
    log_counts: Floats
    letters: LetterModel
    patterned: bool


class _Uses(NamedTuple):
    """For each reading, how many other words have each of its parts."""

    root: Floats
    front: Floats  # its processes, but for the last stage
    back: Floats
    left_and_front: Floats
    seam_and_back: Floats
    left: Floats
    right: Floats
    seam: Floats  # the units around the root's end, which call for a change or forbid it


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
        # A root that is as long as its word, though an affix has gone, must be the commoner of the two.
        kept = (readings.roots.lengths[root] < words.lengths[word]) | listed & (gap > 0)
        kept |= readings.end - readings.begin == words.lengths[word]
        self._base_row, self._whole = np.where(listed, row, -1)[kept], whole[kept]
        self.readings = readings = readings.take(kept)
        word, root, whole, listed, gap = word[kept], root[kept], whole[kept], listed[kept], gap[kept]

        used = np.flatnonzero(np.bincount(root, minlength=len(readings.roots)))
        single, triple = np.zeros((2, len(readings.roots)))
        roots = readings.roots[used]
        single[used], triple[used] = lore.letters.by_units(roots), lore.letters.by_triples(roots)
        self._odds = np.exp(
            weights.cut_inside * _cuts_inside(readings, cuts)
            + weights.uncut_edge * (2 - cuts[readings.begin].astype(np.int64) - cuts[readings.end])
            + whole * weights.frequent * (0.0 if own is None else np.maximum(own - own.mean(), 0)[word])
            + listed * (weights.listed + weights.commoner * np.clip(gap, *_COMMONER))
            + (
                weights.patterned * (readings.roots.lengths[root] <= PATTERNED_LENGTH)
                if lore.patterned
                else weights.length * np.minimum(-single[root], _ENOUGH)
            )
        )
        self._size = len(lore.log_counts if own is None else own)  # the words that vote
        self._new_root = np.minimum(len(lore.log_counts) * np.exp(weights.new_root + triple[root]), 1)
        self._full = np.exp(weights.full_family)
        # That others are made from a word does not say whether it is made from something itself.
        self._shared = np.where(whole & (not lore.patterned), np.exp(weights.own_family), 1.0)
        self._left = _Side(readings.lefts(words), readings.begin)
        self._right = _Side(readings.rights(words), readings.end)
        self._seam = _Side(_seams(words[word], readings.end), readings.end)
        self._unseen = [
            np.exp(lore.letters.by_units(side.distinct))[side.affix] for side in (self._left, self._right)
        ]
        self._starts = np.searchsorted(word, np.arange(len(words) + 1))

    def by_each_other(self) -> Ballot:
        """How likely each reading is, if the words are a list."""
        return Ballot(self.readings, self._votes(), self._base_row, self._whole).shortened()

    def _votes(self) -> Floats:
        """The probability of each reading, by EM in which a word's own vote is left out."""
        readings, left, right, seam = self.readings, self._left, self._right, self._seam
        front, back = (numbered(keys)[1][readings.chain] for keys in _chain_keys(readings.chains))
        parts = readings.root, front, back, left.paired(front), seam.paired(back)
        votes = self._normalized(self._odds)
        for _ in range(_ROUNDS):
            others = [group_sums(part, votes) - votes for part in parts]
            uses = _Uses(*others, *(side.others(votes) for side in (left, right, seam)))
            votes = self._normalized(self._likelihood(uses))
        return votes

    def by_tallies(self, tallies: "Tallies") -> Readings:
        """The best reading of each word, given those that the list's words have."""
        readings = self.readings
        front, back = (keys[readings.chain] for keys in _chain_keys(readings.chains))
        sides = (side.distinct.keys[side.affix] for side in (self._left, self._right, self._seam))
        keys = _part_keys(readings.roots.keys[readings.root], front, back, *sides)
        return readings.take(best_in_groups(self._starts, self._likelihood(tallies.uses(keys))))

    def _likelihood(self, uses: _Uses) -> Floats:
        family = np.maximum(uses.root - 0.5, 0) * self._shared  # doubtful votes do not found a family
        found = (family / (1 + family / self._full) + self._new_root) * self._odds
        found *= (uses.left + _SMOOTHING * self._unseen[0]) * (uses.right + _SMOOTHING * self._unseen[1])
        for chain, paired, context in (
            (uses.front, uses.left_and_front, uses.left),
            (uses.back, uses.seam_and_back, uses.seam),
        ):
            found *= (paired + _SMOOTHING * (chain + 1) / self._size) / (context + _SMOOTHING)
        return np.asarray(found + np.finfo(np.float64).tiny)

    def _normalized(self, odds: Floats) -> Floats:
        odds = odds + np.finfo(np.float64).tiny
        return np.asarray(odds / np.add.reduceat(odds, self._starts[:-1])[self.readings.word])


class _Side:
    """What stands on one side of the root in each reading. Those of a word that share `edges` share it."""

    def __init__(self, affixes: Strings, edges: Longs) -> None:
        reading_at = np.full(len(affixes.text.units) + 1, -1)
        reading_at[edges] = np.arange(len(edges))
        taken = reading_at >= 0
        self._edge = (np.cumsum(taken) - 1)[edges]
        self.distinct, self._affix_at = affixes[reading_at[taken]].distinct()
        self.affix = self._affix_at[self._edge]

    def others(self, votes: Floats) -> Floats:
        own = np.bincount(self._edge, votes).astype(np.float64)
        return (group_sums(self._affix_at, own) - own).take(self._edge)

    def paired(self, chains: Longs) -> Longs:
        """A number for each pair of an affix and a chain."""
        found, rare = self.affix.copy(), np.flatnonzero(chains)
        found[rare] = len(self._affix_at) + numbered(chains[rare] * len(self._affix_at) + found[rare])[1]
        return np.asarray(found)


class Tallies:
    """How many of the list's words have each root, each affix and each chain of processes."""

    def __init__(
        self, words: Strings, roots: Strings, lefts: Strings, rights: Strings, chains: Longs
    ) -> None:
        seams = _seams(words, rights.start)
        self._tables = []
        for keys in _part_keys(roots.keys, *_chain_keys(chains), lefts.keys, rights.keys, seams.keys):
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


def _part_keys(
    root: Hashes, front: Hashes, back: Hashes, left: Hashes, right: Hashes, seam: Hashes
) -> list[Hashes]:
    return [root, front, back, joined(front, 1, left), joined(back, 1, seam), left, right, seam]


def _cuts_inside(readings: Readings, cuts: Bools) -> Longs:
    """How many cuts each root has. Those around an infix or a copy, at one end or the other, are not its."""
    before, begin, end = np.append(0, np.cumsum(cuts)), readings.begin, readings.end
    infixed, copied = (readings.chains[:, [INFIX, COPY]] != NONE)[readings.chain].T
    spare = np.where(infixed | copied, end - begin - readings.roots.lengths[readings.root] + infixed, 0)
    spare = np.clip(spare, 0, end - begin - 1)
    at_end, at_front = before[end] - before[begin + spare + 1], before[end - spare] - before[begin + 1]
    return np.asarray(np.minimum(at_end, at_front))


def _seams(words: Strings, at: Longs) -> Strings:
    return Strings(words.text, np.maximum(at - _SEAM, words.start), np.minimum(at + _SEAM, words.stop))
