"""A linear classifier of gaps, learned from one language's gold and usable on another (Çöltekin 2010)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linguistica_py.studies.variety.criteria import Labels
from linguistica_py.studies.variety.measures import Gaps
from linguistica_py.support.arrays import Bools, Floats
from linguistica_py.support.regression import likeliest_weights

# Entropy is often 0, so it enters without the logarithm.
FEATURES = ("sv_log", "pv_log", "se_norm", "pe_norm", "before", "after", "left_is_word", "right_is_word")


class Classifier(NamedTuple):
    """Cut where the weighted sum of the features is above the limit."""

    features: tuple[str, ...]
    weights: Floats
    limit: float

    def __call__(self, gaps: Gaps) -> Bools:
        return _matrix(gaps, self.features) @ self.weights > self.limit

    def __str__(self) -> str:
        terms = (f"{weight:+.2f} {name}" for name, weight in zip(self.features, self.weights, strict=True))
        return f"{' '.join(terms)} > {self.limit:.2f}"


def train(gaps: Gaps, labels: Labels, features: Sequence[str] = FEATURES) -> Classifier:
    """Logistic regression with a unit Gaussian prior, and then the limit that gives the best F1."""
    known = labels.cut | labels.no_cut
    values, wanted = _matrix(gaps, features)[known], labels.cut[known]
    spread = np.where(values.std(axis=0) > 0, values.std(axis=0), 1.0)
    inputs = np.column_stack([(values - values.mean(axis=0)) / spread, np.ones(len(values))])
    weights = likeliest_weights(inputs, wanted)[:-1] / spread
    return Classifier(tuple(features), weights, _best_limit(values @ weights, wanted))


def _best_limit(sums: Floats, wanted: Bools) -> float:
    """The limit, midway between two sums, above which cuts have the best F1.

    >>> _best_limit(np.array([0.0, 1.0, 2.0, 4.0]), np.array([False, False, True, True]))
    1.5
    """
    levels, level = np.unique(sums, return_inverse=True)
    made, hits = (np.cumsum(np.bincount(level, weights)[::-1])[::-1] for weights in (None, wanted))
    lowest = int(np.argmax(hits / (made + wanted.sum())))
    return float((levels[lowest] + levels[lowest - 1]) / 2 if lowest else levels[0] - 1)


def _matrix(gaps: Gaps, features: Sequence[str]) -> Floats:
    return np.column_stack([gaps.columns[name] for name in features])
