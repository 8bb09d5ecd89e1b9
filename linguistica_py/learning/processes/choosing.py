"""Choosing a reading of each word or base: that whose root, affixes and processes the others use most."""

from typing import NamedTuple

import numpy as np

from linguistica_py.learning.processes.letters import LetterModel
from linguistica_py.learning.processes.readings import (
    BACK,
    COPY,
    INFIX,
    NONE,
    PATTERNED_LENGTH,
    Entries,
    Readings,
)
from linguistica_py.support.arrays import Bools, Floats, Hashes, Longs, best_in_groups
from linguistica_py.support.weights import fitted
from linguistica_py.words.spans import scrambled
from linguistica_py.words.strings import KeySet, Strings, joined, numbered


class Weights(NamedTuple):
    """Natural logarithms of odds, the same for all languages. benchmarks/fit_roots.py fits them."""

    new_root: float  # that a word has a root which no other has
    cut_inside: float  # each cut inside the root
    uncut_edge: float  # each edge of the root that is no cut
    listed: float  # the root is another word of the list
    commoner: float  # times the logarithm of how much commoner that word is
    frequent: float  # times the logarithm of a word's count, for its being its own root
    length: float  # times the information in the root's units: a short root is shared by chance
    full_family: float  # the logarithm of the size beyond which a family draws no more strongly
    own_family: float  # how far the words made from a word speak for its being a root
    patterned: float  # in a language with patterns, the root is no longer than theirs
    common_morph: float  # times the logarithm of how much commoner its rarest morph is than the word's


WEIGHTS = Weights(**fitted("roots"))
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
    morphs: "Tally"
    patterned: bool


class _Uses(NamedTuple):
    """For each reading, how many other words have each of its parts. The last three are by `_Side.edge`."""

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
        self, readings: Readings, entries: Entries, own: Floats | None, lore: Lore, weights: Weights
    ) -> None:
        """`own` is the logarithm of each word's count, if it has one."""
        _, words, cuts = entries
        self.readings, self._base_row, self._whole = _possible(readings, words, own, lore)
        word, begin, end, root, _, roots, _ = self.readings
        used = np.flatnonzero(np.bincount(root, minlength=len(roots)))
        single, triple = np.zeros((2, len(roots)))
        single[used] = lore.letters.by_units(roots[used])
        triple[used] = single[used] + lore.letters.by_triples(roots[used])

        log_odds = weights.cut_inside * _cuts_inside(self.readings, cuts)
        log_odds += weights.uncut_edge * (2 - cuts.take(begin).view(np.int8) - cuts.take(end))
        log_odds += weights.common_morph * _commonness(self.readings, entries, lore.morphs)
        whole, listed = np.flatnonzero(self._whole), np.flatnonzero(self._base_row >= 0)
        gap = lore.log_counts[self._base_row[listed]]
        if own is not None:
            log_odds[whole] += weights.frequent * np.maximum(own - own.mean(), 0)[word[whole]]
            gap -= own[word[listed]]
        log_odds[listed] += weights.listed + weights.commoner * np.clip(gap, *_COMMONER)
        log_odds += (
            weights.patterned * (roots.lengths <= PATTERNED_LENGTH)
            if lore.patterned
            else weights.length * np.minimum(-single, _ENOUGH)
        ).take(root)
        self._odds = np.exp(log_odds, out=log_odds)
        self._size = len(lore.log_counts if own is None else own)  # the words that vote
        self._new_root = np.minimum(len(lore.log_counts) * np.exp(weights.new_root + triple), 1).take(root)
        self._full = np.exp(weights.full_family)
        # That others are made from a word does not say whether it is made from something itself.
        self._shared = whole, 1.0 if lore.patterned else np.exp(weights.own_family)

        (first, at_begin), (last, at_end) = _edges(begin), _edges(end)
        self._left = _Side(Strings(words.text, words.start[word[first]], begin[first]), at_begin)
        self._right = _Side(Strings(words.text, end[last], words.stop[word[last]]), at_end)
        self._seam = _Side(_seams(words[word[last]], end[last]), at_end)
        self._unseen = [
            _SMOOTHING * np.exp(lore.letters.by_units(side.distinct))[side.affix]
            for side in (self._left, self._right)
        ]
        self._starts = np.append(0, np.cumsum(np.bincount(word, minlength=len(words))))

    def by_each_other(self) -> Readings:
        """The best reading of each word, if the words are a list. None is made from itself in the end."""
        best = best_in_groups(self._starts, self._votes())
        return self.readings.take(
            np.where(_circling(self._base_row[best]), np.flatnonzero(self._whole), best)
        )

    def _votes(self) -> Floats:
        """The probability of each reading, by EM in which a word's own vote is left out."""
        readings, left, right, seam = self.readings, self._left, self._right, self._seam
        front, back = (numbered(keys)[1].take(readings.chain) for keys in _chain_keys(readings.chains))
        parts = readings.root, front, back, left.paired(front), seam.paired(back)
        votes = self._normalized(self._odds)
        for _ in range(_ROUNDS):
            at_begin, at_end = np.bincount(left.edge, votes), np.bincount(right.edge, votes)
            uses = _Uses._make(
                [np.bincount(part, votes).take(part) - votes for part in parts]
                + [left.others(at_begin), right.others(at_end), seam.others(at_end)]
            )
            votes = self._normalized(self._likelihood(uses))
            del uses  # before the next ones are made
        return votes

    def by_tallies(self, tallies: list["Tally"]) -> Readings:
        """The best reading of each word, given those that the list's words have."""
        readings = self.readings
        front, back = (keys[readings.chain] for keys in _chain_keys(readings.chains))
        left, right, seam = (side.distinct.keys[side.affix] for side in (self._left, self._right, self._seam))
        paired = _paired(front, left[self._left.edge]), _paired(back, seam[self._seam.edge])
        keys = [readings.roots.keys[readings.root], front, back, *paired, left, right, seam]
        uses = _Uses._make(tally.of(asked) for tally, asked in zip(tallies, keys, strict=True))
        return readings.take(best_in_groups(self._starts, self._likelihood(uses)))

    def _likelihood(self, uses: _Uses) -> Floats:
        (whole, shared), at_begin, at_end = self._shared, self._left.edge, self._right.edge
        found = np.maximum(uses.root - 0.5, 0)  # doubtful votes do not found a family
        found[whole] *= shared
        found /= found / self._full + 1
        found += self._new_root
        found *= self._odds
        found *= (uses.left + self._unseen[0]).take(at_begin) * (uses.right + self._unseen[1]).take(at_end)
        for chain, paired, context, edge in (
            (uses.front, uses.left_and_front, uses.left, at_begin),
            (uses.back, uses.seam_and_back, uses.seam, at_end),
        ):
            found *= ((chain + 1) * _SMOOTHING / self._size + paired) / (context + _SMOOTHING).take(edge)
        found += np.finfo(np.float64).tiny
        return np.asarray(found)

    def _normalized(self, odds: Floats) -> Floats:
        odds = odds + np.finfo(np.float64).tiny
        odds /= np.add.reduceat(odds, self._starts[:-1]).take(self.readings.word)
        return odds


def _possible(
    readings: Readings, words: Strings, own: Floats | None, lore: Lore
) -> tuple[Readings, Longs, Bools]:
    """Those that stay, each one's root as another listed word or -1, and whether it leaves its word whole."""
    row, length = lore.rows.find(readings.roots.keys).take(readings.root), words.lengths.take(readings.word)
    spanning = readings.end - readings.begin == length
    whole = spanning & (readings.chain == 0)
    row[whole] = -1
    # A root that is as long as its word, though an affix has gone, must be the commoner of the two.
    long = np.flatnonzero(~spanning & (readings.roots.lengths.take(readings.root) >= length))
    commoner = lore.log_counts[row[long]] > (0.0 if own is None else own[readings.word[long]])
    kept = np.ones(len(row), np.bool_)
    kept[long] = commoner & (row[long] >= 0)
    return (readings, row, whole) if kept.all() else (readings.take(kept), row[kept], whole[kept])


def _edges(positions: Longs) -> tuple[Longs, Longs]:
    """One reading for each distinct position, in their order, and each reading's number among those."""
    reading_at = np.full(positions.max(initial=0) + 1, -1)
    reading_at[positions] = np.arange(len(positions))
    taken = reading_at >= 0
    return reading_at.compress(taken), (np.cumsum(taken) - 1).take(positions)


class _Side:
    """What stands on one side of a root. Reading `i` has the string `distinct[affix[edge[i]]]` there."""

    def __init__(self, affixes: Strings, edge: Longs) -> None:
        self.edge = edge
        self.distinct, self.affix = affixes.distinct()

    def others(self, votes: Floats | Longs) -> Floats:
        """From the votes at each edge to those that other words give to its affix."""
        return np.asarray(np.bincount(self.affix, votes).take(self.affix) - votes, np.float64)

    def paired(self, chains: Longs) -> Longs:
        """For each reading, a number for the pair of its affix and its chain."""
        found, rare, size = self.affix.take(self.edge), np.flatnonzero(chains), len(self.distinct)
        found[rare] = size + numbered(chains[rare] * size + found[rare])[1]
        return found


class Tally:
    """How often each of some keys was seen."""

    def __init__(self, keys: Hashes) -> None:
        first, number = numbered(keys)
        self._known, self._counts = KeySet(keys[first]), np.append(np.bincount(number), 0.0)

    def of(self, keys: Hashes) -> Floats:
        """0 for a key that was not."""
        return np.asarray(self._counts[self._known.find(keys)])


def tallies(words: Strings, roots: Strings, lefts: Strings, rights: Strings, chains: Longs) -> list[Tally]:
    """For each field of `_Uses`, what the readings of a list's words have."""
    seam, (front, back) = _seams(words, rights.start).keys, _chain_keys(chains)
    paired = _paired(front, lefts.keys), _paired(back, seam)
    return list(map(Tally, (roots.keys, front, back, *paired, lefts.keys, rights.keys, seam)))


def _chain_keys(chains: Longs) -> tuple[Hashes, Hashes]:
    """A key for the processes that go with the left side, and one for the right; 0 if there are none."""
    keys = scrambled((chains - NONE).astype(np.uint64))
    return keys[:, :BACK].sum(axis=1), keys[:, BACK]


def _paired(chain: Hashes, affix: Hashes) -> Hashes:
    return joined(chain, 1, affix)


def _cuts_inside(readings: Readings, cuts: Bools) -> Longs:
    """How many cuts each root has. Those around an infix or a copy, at one end or the other, are not its."""
    before = np.append(0, np.cumsum(cuts))
    found = before.take(readings.end) - before[1:].take(readings.begin)
    rows = np.flatnonzero((readings.chains[:, [INFIX, COPY]] != NONE).any(axis=1).take(readings.chain))
    _, begin, end, root, chain, roots, chains = readings.take(rows)
    spare = np.clip(end - begin - roots.lengths[root] + (chains[chain, INFIX] != NONE), 0, end - begin - 1)
    found[rows] = np.minimum(before[end] - before[begin + spare + 1], before[end - spare] - before[begin + 1])
    return np.asarray(found)


def _commonness(readings: Readings, entries: Entries, tally: Tally) -> Floats:
    """The logarithm of the count of each root's rarest morph, less that of its word's rarest."""
    morphs = entries.morphs
    counts = np.append(np.repeat(np.log1p(tally.of(morphs.keys)), morphs.lengths), np.inf)
    in_root = np.minimum.reduceat(counts, np.column_stack([readings.begin, readings.end]).ravel())[::2]
    return np.asarray(in_root - np.minimum.reduceat(counts, entries.words.start)[readings.word])


def _circling(bases: Longs) -> Bools:
    """Whether each entry is made from itself in the end, given the entry that it is made from, or -1.

    >>> _circling(np.array([1, 2, 1, -1, 3])).tolist()
    [False, True, True, False, False]
    """
    reached = np.append(bases, -1)
    for _ in range(len(bases).bit_length()):
        reached = reached[reached]
    return np.bincount(reached[reached >= 0], minlength=len(bases)) > 0


def _seams(words: Strings, at: Longs) -> Strings:
    return Strings(words.text, np.maximum(at - _SEAM, words.start), np.minimum(at + _SEAM, words.stop))
