"""Fitting the weights of learning/cuts/pooling.py, for refit.py.

How finely to cut is partly each linguist's convention. So the cues' weights come from a logistic regression
in which every language has a threshold of its own. Only then are two numbers chosen for the mean F1: the
common threshold, and how it moves with the share of free stems.
"""

from itertools import accumulate, product
from pathlib import Path
from statistics import fmean
from unittest.mock import patch

import numpy as np

from linguistica_py import WordCounts, count, evaluate, learn
from linguistica_py.learning.cuts import evidence, pooling
from linguistica_py.learning.cuts.annotations import locate
from linguistica_py.learning.cuts.contexts import alike
from linguistica_py.learning.cuts.cues import Findings, cues
from linguistica_py.learning.cuts.evidence import run_generators
from linguistica_py.learning.cuts.hyphens import unhyphenate
from linguistica_py.reading.annotations.segmentations import read_segmentations
from linguistica_py.settings import GENERATORS, Settings
from linguistica_py.support.workers import threads

FREE = "free stems"
OWN, ALIKE = [name for name in pooling.WEIGHTS["own"] if name != FREE], list(pooling.WEIGHTS["alike"])
THRESHOLDS, SLOPES = np.arange(-4, 10, 0.05), np.arange(0, 16, 0.5)
SMOOTHING = np.ones(9) / 9  # of F1 over neighbouring thresholds, so that no single affix picks one


class Run:
    """One language with one seed: the cues at its gold words' positions, and whether each is a cut."""

    def __init__(self, name: str, seed: int, words: WordCounts, gold: dict, found: Findings) -> None:
        self.name, self.seed, self.words, self.gold, self.found = name, seed, words, gold, found
        self.split = unhyphenate(words)
        parts, known = self.split.parts, cues(self.split.parts, found)
        self.free = float(known[FREE]()[0])
        given = locate(words, self._nearest(self.split.carry(known["layers"](), 0) > 0.3))
        inside = given.given & (words.before > 0) & ~words.hyphen_cuts()
        columns = [known[name]() for name in OWN]
        columns += [alike(parts, np.asarray(known[name](), np.float32)) for name in ALIKE]
        self.x = np.stack([column[self.split.source[inside]] for column in columns], axis=1).astype(float)
        self.cut = given.cut[inside]
        self.cues_without = {name: cues(parts, _without(found, name)).keys() for name in GENERATORS}

    def _nearest(self, cuts: np.ndarray) -> dict[str, set[int]]:
        """Of each gold word's alternatives, the one nearest to these cuts."""
        morphs = dict(zip(self.words, self.words.cut(cuts), strict=True))
        return {
            word: min(map(_offsets, alternatives), key=lambda c, word=word: len(c ^ _offsets(morphs[word])))
            for word, alternatives in self.gold.items()
            if word in morphs
        }

    def curve(self, weights: np.ndarray) -> np.ndarray:
        """F1 at each of the thresholds."""
        scores = self.x @ weights
        order = np.argsort(-scores)
        made = np.searchsorted(-scores[order], -THRESHOLDS)
        hits = np.append(0, np.cumsum(self.cut[order]))[made]
        return np.convolve(2 * hits / (made + self.cut.sum()), SMOOTHING, "same")

    def f1(self, weights: dict) -> float:
        """Of the whole learner, with these weights."""
        with (
            patch.dict(pooling.WEIGHTS, weights),
            patch.object(evidence, "run_generators", lambda *_: self.found),
        ):
            model = learn(self.words, seed=self.seed)
        return evaluate({word: model.segment(word) for word in self.gold}, self.gold).all_cuts.f1


def _offsets(morphs: tuple[str, ...]) -> set[int]:
    return set(accumulate(map(len, morphs[:-1])))


def _without(found: Findings, generator: str) -> Findings:
    scores = {name: score for name, score in found.scores.items() if name != generator}
    return found._replace(scores=scores, **{generator: None} if generator in found._fields else {})


def regression(runs: list[Run]) -> np.ndarray:
    """The cues' weights, by Newton's method. Each run counts alike, and has an intercept of its own."""
    size = runs[0].x.shape[1]
    weights = np.zeros(size + len(runs))
    for _ in range(8):
        gradient, curvature = np.zeros(len(weights)), np.zeros((len(weights),) * 2)
        for number, run in enumerate(runs):
            x, at = np.column_stack([run.x, np.ones(len(run.x))]), [*range(size), size + number]
            chance = pooling.chance(x @ weights[at])
            gradient[at] += x.T @ (run.cut - chance) / run.cut.sum()
            curvature[np.ix_(at, at)] += (x.T * chance * (1 - chance)) @ x / run.cut.sum()
        weights += np.linalg.solve(curvature, gradient)
    return weights[:size].round(2)


def fit(runs: list[Run]) -> dict:
    """The weights, as pooling.py reads them."""
    weights = regression(runs)
    curves = [run.curve(weights) for run in runs]
    f1 = [
        sum(
            np.interp(THRESHOLDS + slope * run.free, THRESHOLDS, c)
            for run, c in zip(runs, curves, strict=True)
        )
        for slope in SLOPES
    ]
    row, column = np.unravel_index(np.argmax(f1), np.shape(f1))
    bias, all_weights = -THRESHOLDS[column], np.append(weights, -SLOPES[row])

    terms = []  # for each run, what each cue adds where a cut is in doubt
    for run in runs:
        x = np.column_stack([run.x, np.full(len(run.x), run.free)]) * all_weights
        chance = pooling.chance(x.sum(axis=1) + bias)
        terms.append(np.average(x, axis=0, weights=chance * (1 - chance)))
    usual = list(zip([*OWN, *ALIKE, FREE], np.mean(terms, axis=0).tolist(), strict=True))
    return {
        "bias": round(float(bias), 2),
        "own": dict(zip(OWN, weights[: len(OWN)].tolist(), strict=True)) | {FREE: -float(SLOPES[row])},
        "alike": dict(zip(ALIKE, weights[len(OWN) :].tolist(), strict=True)),
        "absent": {
            generator: round(sum(term for name, term in usual if name not in left), 2)
            for generator, left in runs[0].cues_without.items()
        },
    }


def refit(data: Path, seeds: list[int]) -> tuple[dict, dict[str, float]]:
    """The weights from all languages, and each language's score with the weights of the others."""
    runs = []
    for path, seed in product(sorted(data.glob("*.gold")), seeds):
        words = count(path.with_suffix(".words"))
        with threads(None):
            found = run_generators(unhyphenate(words).parts, Settings(seed=seed), {})
        runs.append(Run(path.stem, seed, words, read_segmentations(path), found))
    left_out = {}
    for name in dict.fromkeys(run.name for run in runs):
        weights = fit([run for run in runs if run.name != name])
        left_out[name] = fmean(run.f1(weights) for run in runs if run.name == name)
    return fit(runs), left_out
