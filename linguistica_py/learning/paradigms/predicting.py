"""The words that a paradigm's lexemes lack, and how likely each is."""

from collections.abc import Container, Sequence
from itertools import compress, islice

import numpy as np

from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexemes import Cell
from linguistica_py.grammar.paradigms import Prediction
from linguistica_py.learning.paradigms.members import Members
from linguistica_py.support.arrays import Bools, Floats, group_sums, numbered_texts

LEAST_PROBABILITY = 0.3  # less likely words only swell the model
_SMOOTHING = 3.0  # lexemes' worth of trust in the coarser estimate
# The share of its chance that a form loses at most, and how often it must be expected to lose half of that.
_IRREGULAR, _EXPECTED = 0.4, 20
_CERTAIN = 500  # expected so often, a form loses half of the rest
_CHECKED = 3  # forms
_MOST_CELLS = 48  # the commonest; no rarer one is likely in any lexeme


def predict(grammar: Grammar, members: Members, cited: Cell, known: Container[str]) -> list[Prediction]:
    """Likeliest first. `cited` is the cell of the lemma."""
    inflector, cells = grammar.inflector, members.cells[: min(members.core, _MOST_CELLS)]
    lexemes, place = np.unique(members.lexeme, return_inverse=True)
    counts = np.zeros((len(lexemes), len(cells) + 1), np.int64)  # the last column takes the rare cells
    counts[place, np.minimum(members.cell, len(cells))] = [grammar.counts[w] for w in members.word.tolist()]
    # A base that should be a word, and does not look like one, predicts nothing.
    sure = [cited != Cell() or grammar.lemmas[n] == grammar.bases[n] for n in lexemes.tolist()]
    bases, counts = [grammar.bases[n] for n in lexemes[sure].tolist()], counts[sure, :-1]
    if not counts.any():
        return []
    has = counts > 0
    # A form that a common lexeme lacks is seldom missing by chance: it is irregular, as *fought* is.
    shares = counts.sum(axis=0) / counts.sum()
    expected = np.outer(counts.sum(axis=1) / np.maximum(has @ shares, 1e-9), shares) / counts[has].min()
    chance = (
        _chances(bases, has)
        * ~has
        * (1 - _IRREGULAR * expected / (expected + _EXPECTED))
        / (1 + expected / _CERTAIN)
    )
    found = {}
    rows = np.flatnonzero((chance >= LEAST_PROBABILITY).any(axis=1))
    for row, shown, chances in zip(rows.tolist(), has[rows].tolist(), chance[rows].tolist(), strict=True):
        # The rules are trusted with a lexeme if they spell the forms that it has.
        if all(
            inflector.word(bases[row], cell) in known for cell in islice(compress(cells, shown), _CHECKED)
        ):
            for cell, probability in zip(cells, chances, strict=False):
                parts = probability >= LEAST_PROBABILITY and inflector.inflect(bases[row], cell)
                if parts and (word := "".join(parts)) not in known:
                    found[word] = Prediction(*parts, round(probability, 3))
    return sorted(found.values(), key=lambda prediction: (-prediction.probability, prediction.word))


def _chances(bases: Sequence[str], has: Bools) -> Floats:
    """How often a cell is filled in lexemes with as many other forms, and in those whose bases end alike."""
    size, (ending, _) = has.sum(axis=1), numbered_texts([base[-2:] for base in bases])
    chance = np.zeros(has.shape)
    for cell, filled in enumerate(has.T):
        others = size - filled
        rate = group_sums(others, filled) / (group_sums(others) + _SMOOTHING)
        # Bases that end in a way that seldom takes the cell lower its chance. Others do not raise it.
        alike = (group_sums(ending, filled) + _SMOOTHING) / (group_sums(ending, rate) + _SMOOTHING)
        # A lexeme of few forms is often none, like the `sach` of *sachs* and *sached*.
        chance[:, cell] = rate * np.minimum(alike, 1) * (1 - 0.5 / np.maximum(others, 1) ** 2)
    return chance
