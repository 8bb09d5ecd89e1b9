"""Logistic regression."""

from typing import TYPE_CHECKING

import numpy as np

from linguistica_py.support.arrays import Bools, Floats

if TYPE_CHECKING:
    from scipy.sparse import csr_array


def likeliest_weights(design: "Floats | csr_array", wanted: Bools, prior: Floats | float = 0.0) -> Floats:
    """A weight for each column, expected to be 0, give or take 1. A row's log odds begin at `prior`.

    >>> likeliest_weights(np.array([[1.0], [-1.0]]), np.array([True, False])).round(2).tolist()
    [0.67]
    """
    from scipy.optimize import minimize  # SciPy takes half a second to load
    from scipy.special import expit

    def cost(weights: Floats) -> tuple[float, Floats]:
        odds = prior + design @ weights
        nats = np.logaddexp(0, odds).sum() - odds[wanted].sum() + weights @ weights / 2
        return float(nats), design.T @ (expit(odds) - wanted) + weights

    return np.asarray(minimize(cost, np.zeros(design.shape[1]), jac=True, method="L-BFGS-B").x)
