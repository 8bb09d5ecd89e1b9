"""Clusters of words that have like neighbours and like spellings, found by annealed exchange."""

import numpy as np

from linguistica_py.grammar.classes import CAPITAL, FIRST
from linguistica_py.learning.classes.exchange import Lexemes, Spellings, Tallies, Text, sweep
from linguistica_py.support.arrays import Floats, Longs, n_log_n, number, numbered_texts, runs, witnesses
from linguistica_py.words.neighbours import Neighbours
from linguistica_py.words.word_counts import WordCounts

_MOST = 64  # clusters, before any are merged
_PAIRS_A_CLUSTER = 100  # distinct pairs that each needs
_DAMPING = 0.75  # the power of a pair's count that it weighs, so that set phrases do not decide
_SWEEPS = 24
_HOT, _COLD = 1.5, 0.7
_THAW = 0.3  # at first, a word's heat grows with this power of its tokens, so that common words move too


class Clusters:
    """Each word's cluster, with the tallies that let it move again."""

    def __init__(self, words: WordCounts, neighbours: Neighbours, seed: int) -> None:
        self._random, self._counts = np.random.default_rng(seed), words.counts
        self.neighbours, self.weights = (
            neighbours,
            np.rint(neighbours.pairs.counts**_DAMPING).astype(np.int64),
        )
        self.size = min(_MOST, 2 + len(self.weights) // _PAIRS_A_CLUSTER)
        self.capitals = _capitals(neighbours)
        self._text, self._spellings = _text(neighbours, self.weights), _spellings(words, self.capitals)
        self._tallies = self._tallied(self._random.integers(self.size, size=len(words)))
        self._order = np.argsort(-words.counts, kind="stable")
        alone = np.zeros(len(words), np.int64)
        lexemes = Lexemes(alone, alone, alone, alone, np.zeros(self.size))
        tokens = np.maximum(np.bincount(neighbours.tokens, minlength=len(words)), 1)[self._order]
        for left, heat in zip(np.linspace(1, 0, _SWEEPS), np.geomspace(_HOT, _COLD, _SWEEPS), strict=True):
            self._sweep(heat * tokens ** (_THAW * left), lexemes)
        self._sweep(0, lexemes)
        self.merge(np.arange(self.size))

    @property
    def of_word(self) -> Longs:
        return self._tallies.cluster[: len(self._counts)]

    @property
    def pairs(self) -> Longs:
        """The weight with which each cluster stands before each other."""
        return np.asarray(self._tallies.pairs[1])

    def follow(self, lexeme: Longs, word_class: Longs) -> None:
        """Move each word again, drawn to the class of its fellow forms. `word_class` is by cluster."""
        forms = np.argsort(lexeme, kind="stable")
        starts = runs(lexeme[forms])
        share = (np.bincount(word_class[self.of_word], minlength=self.size) + 1) / len(lexeme)
        lexemes = Lexemes(starts[lexeme], starts[lexeme + 1], forms, word_class, 1 / share[word_class])
        for heat in 1, _COLD, 0:
            self._sweep(heat, lexemes)
        self.merge(np.arange(self.size))

    def merge(self, new: Longs) -> None:
        """`new` has a number for each cluster. Those without a word are dropped."""
        of_word = number(new[self.of_word]).astype(np.int64)
        self.size = int(of_word.max()) + 1
        self._tallies = self._tallied(of_word)

    def _sweep(self, heat: float | Floats, lexemes: Lexemes) -> None:
        order = self._order
        heats, draws = np.full(len(order), heat, np.float64), self._random.random(len(order))
        sweep(order, heats, draws, self._text, self._spellings, lexemes, self._tallies)

    def _tallied(self, of_word: Longs) -> Tallies:
        size, (left, right, _) = self.size + len(self.neighbours.signs), self.neighbours.pairs
        cluster = np.append(of_word, np.arange(self.size, size))
        pairs, traits = np.zeros((size, size), np.int64), np.zeros((len(self._spellings.chances), self.size))
        np.add.at(pairs, (cluster[left], cluster[right]), self.weights)
        np.add.at(traits, (self._spellings.traits, of_word[:, None]), 1)
        sides = np.array([pairs.T, pairs], order="C")
        return Tallies(cluster, sides, sides.sum(1), traits)


def _text(neighbours: Neighbours, weights: Longs) -> Text:
    left, right, _ = neighbours.pairs
    order, tokens = np.argsort(right, kind="stable"), np.arange(neighbours.size + 1)
    return Text(
        np.array([np.searchsorted(left, tokens), np.searchsorted(right[order], tokens)]),
        np.array([right, left[order]]),
        np.array([weights, weights[order]]),
        n_log_n(np.arange(weights.sum() + 1)),
    )


def _spellings(words: WordCounts, capitals: Longs) -> Spellings:
    """A word's last letter, last two and last three, its first and first two, and its capital."""
    pieces = slice(0), slice(-1, None), slice(-2, None), slice(-3, None), slice(1), slice(2)
    kinds = [numbered_texts([word[piece] for word in words.words])[0] for piece in pieces]
    traits, given = np.column_stack([*kinds, capitals]), np.array([0, 0, 1, 2, 0, 4, 0])
    sizes = traits.max(0) + 1
    traits += np.cumsum(sizes) - sizes
    counts = np.bincount(traits.ravel())
    return Spellings(traits, given, counts / counts[traits[:, given].ravel()[witnesses(traits.ravel())]])


def _capitals(neighbours: Neighbours) -> Longs:
    """CAPITAL, FIRST or 0 for each word."""
    tokens, capitals, size = neighbours.tokens, neighbours.capitals, len(neighbours.words)
    inside = np.flatnonzero(tokens[:-1] < size) + 1
    seen, capital = (
        np.bincount(tokens[inside], weights, size)[:size] for weights in (None, capitals[inside])
    )
    first, small = (np.bincount(tokens, case, size)[:size] > 0 for case in (capitals, ~capitals))
    return np.where(seen > 0, CAPITAL * (capital > seen / 2), FIRST * (first & ~small))
