"""Fitting the weights of learning/processes/choosing.py, for refit.py.

Each weight is tried a step up and a step down, and takes the better step if that raises the mean score. So
one run moves a weight by one step at most: repeat it until none moves.
"""

from functools import cache
from pathlib import Path
from statistics import fmean
from unittest.mock import patch

from roots import scores

from linguistica_py import induction, learn
from linguistica_py.learning.processes import finding
from linguistica_py.learning.processes.choosing import WEIGHTS, Weights
from linguistica_py.learning.processes.roots import find_roots

STEPS = Weights(1.5, 0.5, 0.5, 1.0, 0.3, 0.25, 0.2, 1.2, 1.0, 3.0, 0.5)
LEAST_GAIN = 0.3  # in the mean score, for a weight to move; seeds differ by as much


def refit(data: Path, seeds: list[int]) -> tuple[dict[str, float], dict[str, float]]:
    """The weights from all languages, and each language's score with the weights of the others."""
    lists = sorted(data.glob("*.words"))

    @cache
    def score(path: Path, weights: Weights) -> float:
        with (
            patch.object(finding, "WEIGHTS", weights),
            patch.object(induction, "find_roots", lambda *arguments: find_roots(*arguments, weights)),
        ):
            return fmean(scores(learn(path, seed=seed), path)[1] for seed in seeds)

    def fit(some: list[Path]) -> Weights:
        def gain(moved: dict[str, float]) -> float:
            return fmean(score(path, WEIGHTS._replace(**moved)) - score(path, WEIGHTS) for path in some)

        found = WEIGHTS
        for name, step in STEPS._asdict().items():
            best = max(({name: round(getattr(WEIGHTS, name) + own, 2)} for own in (step, -step)), key=gain)
            if gain(best) > LEAST_GAIN:
                found = found._replace(**best)
        return found

    left_out = {path.stem: score(path, fit([other for other in lists if other != path])) for path in lists}
    return fit(lists)._asdict(), left_out
