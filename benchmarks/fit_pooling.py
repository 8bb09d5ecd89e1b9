"""Fit the weights of cuts/pooling.py, and score each language with the weights of the other languages.

    python benchmarks/fit_pooling.py DATA [SEED ...]

DATA is a folder of NAME.words (`count word`) and NAME.gold (`word<TAB>morph morph, alternative`). The scores
are means over the seeds, by default 0, 1 and 2. The last lines printed are those of cuts/pooling.py.

How finely to cut is partly each linguist's convention. So the cues' weights come from a logistic regression
in which every language has a threshold of its own. Only then are two numbers chosen for the mean F1: the
common threshold, and how it moves with the share of free stems.
"""

import sys
from itertools import accumulate, product
from pathlib import Path
from statistics import fmean
from unittest.mock import patch

import numpy as np

from linguistica_py import WordCounts, count, evaluate
from linguistica_py.learning.cuts import pooling
from linguistica_py.learning.cuts.annotations import locate
from linguistica_py.learning.cuts.contexts import alike
from linguistica_py.learning.cuts.cues import Findings, cues
from linguistica_py.learning.cuts.evidence import pooled_evidence, run_generators
from linguistica_py.learning.cuts.hyphens import unhyphenate
from linguistica_py.learning.signatures.morphs import spell
from linguistica_py.learning.signatures.steps import search
from linguistica_py.reading.annotations.segmentations import read_segmentations
from linguistica_py.settings import GENERATORS, Settings
from linguistica_py.support.workers import threads

FREE = "free stems"
OWN, ALIKE = [name for name in pooling.OWN if name != FREE], list(pooling.ALIKE)
THRESHOLDS, SLOPES = np.arange(-4, 10, 0.05), np.arange(0, 16, 0.5)
SMOOTHING = np.ones(9) / 9  # of F1 over neighbouring thresholds, so that no single affix picks one


class Run:
    """One language with one seed: the cues at its gold words' positions, and whether each is a cut."""

    def __init__(self, name: str, words: WordCounts, gold: dict, found: Findings) -> None:
        self.name, self.words, self.gold, self.found = name, words, gold, found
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

    def scores(self, constants: dict) -> tuple[float, float]:
        """F1 of the pooled evidence alone, and after the search."""
        with patch.multiple(pooling, **constants):
            evidence = pooled_evidence(self.words, self.split, self.found, locate(self.words, {}), 0)
        final = spell(self.words, evidence, search(self.words, evidence, "letters"), "letters").cuts
        return self.f1((evidence.pooled > 0.5) | evidence.forced), self.f1(final)

    def f1(self, cuts: np.ndarray) -> float:
        """As `evaluate` gives it."""
        morphs = dict(zip(self.words, self.words.cut(cuts), strict=True))
        return evaluate({word: morphs.get(word, (word,)) for word in self.gold}, self.gold).all_cuts.f1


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


def fit(runs: list[Run], slopes: np.ndarray = SLOPES) -> dict:
    """The constants of cuts/pooling.py."""
    weights = regression(runs)
    curves = [run.curve(weights) for run in runs]
    f1 = [
        sum(
            np.interp(THRESHOLDS + slope * run.free, THRESHOLDS, c)
            for run, c in zip(runs, curves, strict=True)
        )
        for slope in slopes
    ]
    row, column = np.unravel_index(np.argmax(f1), np.shape(f1))
    bias, all_weights = -THRESHOLDS[column], np.append(weights, -slopes[row])

    terms = []  # for each run, what each cue adds where a cut is in doubt
    for run in runs:
        x = np.column_stack([run.x, np.full(len(run.x), run.free)]) * all_weights
        chance = pooling.chance(x.sum(axis=1) + bias)
        terms.append(np.average(x, axis=0, weights=chance * (1 - chance)))
    usual = list(zip([*OWN, *ALIKE, FREE], np.mean(terms, axis=0).tolist(), strict=True))
    return {
        "BIAS": round(float(bias), 2),
        "OWN": dict(zip(OWN, weights[: len(OWN)].tolist(), strict=True)) | {FREE: -float(slopes[row])},
        "ALIKE": dict(zip(ALIKE, weights[len(OWN) :].tolist(), strict=True)),
        "ABSENT": {
            generator: round(sum(term for name, term in usual if name not in left), 2)
            for generator, left in runs[0].cues_without.items()
        },
    }


def report(runs: list[Run]) -> None:
    """Print the table, and the constants."""
    names = list(dict.fromkeys(run.name for run in runs))
    print(f"| | {' | '.join(names)} | Mean |")
    for label, slopes in ("left out", SLOPES), ("left out, without free stems", SLOPES[:1]):
        scores = []
        for name in names:
            constants = fit([run for run in runs if run.name != name], slopes)
            scores.append(np.mean([run.scores(constants) for run in runs if run.name == name], axis=0))
        for stage, row in zip(("before the search", "final"), np.transpose(scores), strict=True):
            cells = " | ".join(f"{score:.1f}" for score in (*row, fmean(row)))
            print(f"| {label}, {stage} | {cells} |", flush=True)
    for name, value in fit(runs).items():
        print(f"{name} = {value}")


def main(data: Path, seeds: list[int]) -> None:
    runs = []
    for path, seed in product(sorted(data.glob("*.gold")), seeds):
        words = count(path.with_suffix(".words"))
        with threads(None):
            found = run_generators(unhyphenate(words).parts, Settings(seed=seed), {})
        runs.append(Run(path.stem, words, read_segmentations(path), found))
    report(runs)


if __name__ == "__main__":
    main(Path(sys.argv[1]), list(map(int, sys.argv[2:])) or [0, 1, 2])
