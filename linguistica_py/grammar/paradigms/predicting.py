"""The words that a paradigm's lexemes lack, and how likely each is."""

from collections.abc import Container, Sequence

import numpy as np

from linguistica_py.grammar.alternations.inflector import Inflector
from linguistica_py.grammar.lexemes.records import Cell
from linguistica_py.grammar.paradigms.records import Prediction
from linguistica_py.support.arrays import Bools, Floats, group_sums, numbered_texts

LEAST_PROBABILITY = 0.3  # less likely words only swell the model
_SMOOTHING = 3.0  # lexemes' worth of trust in the coarser estimate
_MOST_CELLS = 48  # the commonest; no rarer one is likely in any lexeme


def predict(
    bases: Sequence[str],
    cells: Sequence[Cell],
    has: Bools,
    irregular: Bools,
    inflector: Inflector,
    known: Container[str],
) -> list[Prediction]:
    """Likeliest first. `has` is (lexemes, cells), and `irregular` marks the lexemes with a rare edit."""
    has = has[:, :_MOST_CELLS]
    chance = _chances(bases, has) * ~has * ~irregular[:, None]
    found = {}
    for row, column in zip(*(axis.tolist() for axis in np.nonzero(chance >= LEAST_PROBABILITY)), strict=True):
        parts = inflector.inflect(bases[row], cells[column])
        if parts and (word := "".join(parts)) not in known:
            found[word] = Prediction(*parts, round(float(chance[row, column]), 3))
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
