"""The processes of some lists, how good their roots are, and the fit of the weights that choose roots.

    python benchmarks/roots.py ara.words eng.words ... [--seeds N] [--fit]

Beside `NAME.words` may lie `NAME.clusters`, with one root's words a line: the score is then the best-match F1
of the words grouped by root. Or `NAME.gold`, with cuts: the score is then the share of its words whose root
stands where their rarest gold morph does. The baseline takes the rarest of a word's learned morphs.
"""

import argparse
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import mean
from unittest.mock import patch

import numpy as np
from scipy.sparse import coo_array, hstack, identity
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

from linguistica_py import induction, learner
from linguistica_py.cli.printing import print_table
from linguistica_py.learning.processes.choosing import WEIGHTS, Weights
from linguistica_py.learning.processes.finding import find_roots
from linguistica_py.learning.processes.roots import Roots
from linguistica_py.support.table import Cell, Table

COLUMNS = ("list", "baseline", "score", "cpu_s", "bits_saved", "processes")
STEPS = Weights(1.5, 0.5, 0.5, 1.0, 0.3, 0.25, 0.2, 1.2, 1.0, 3.0)
LEAST_GAIN = 0.2  # in the mean score, for a weight to move; seeds differ by as much
Span = tuple[int, int]


def best_match(gold: Sequence[set[str]], roots: Mapping[str, str]) -> float:
    """F1 in percent, after pairing gold clusters with roots one to one so that most words agree."""
    numbers = {root: number for number, root in enumerate(sorted(set(roots.values())))}
    shared = Counter((row, numbers[roots[word]]) for row, words in enumerate(gold) for word in words)
    # Each cluster may also go unmatched, and every pairing gets 1 more, since the solver ignores zeros.
    table = coo_array((np.add(list(shared.values()), 1.0), tuple(zip(*shared, strict=True))))
    table = hstack([table, identity(len(gold))]).tocsr()
    hits = table[min_weight_full_bipartite_matching(table, maximize=True)].sum() - len(gold)
    return float(200 * hits / (len(set().union(*gold)) + sum(map(len, gold))))


def rarest_morphs(cut: Mapping[str, Sequence[str]]) -> dict[str, Span]:
    """Where each word's rarest morph stands; of equally rare ones, the longest."""
    counts = Counter(morph for morphs in cut.values() for morph in morphs)
    found = {}
    for word, morphs in cut.items():
        *_, place = min((counts[morph], -len(morph), place) for place, morph in enumerate(morphs))
        found[word] = len("".join(morphs[:place])), len("".join(morphs[: place + 1]))
    return found


class Trial:
    """A list, learned once for the analyses that the learner hands to `find_roots`."""

    def __init__(self, path: Path, seed: int) -> None:
        with patch.object(induction, "find_roots", wraps=find_roots) as step:
            learner.learn(path, seed=seed, jobs=1)
        self.words, self.lexicon, *_ = step.call_args.args
        self.seed = seed
        self.clusters = [set(line.split()) for line in _lines(path.with_suffix(".clusters"))]
        rows = (line.split("\t") for line in _lines(path.with_suffix(".gold")))
        self.spans = rarest_morphs(
            {word: cuts.split(", ")[0].split() for word, cuts in rows if word in self.words}
        )

    def roots(self, weights: Weights) -> Roots:
        """Under some weights."""
        return find_roots(self.words, self.lexicon, "letters", self.seed, weights)

    def score(self, roots: Roots) -> float:
        """A root with a change may end one letter off, since gold cuts give that letter to either side."""
        if self.clusters:
            return best_match(self.clusters, roots.roots)
        right = []
        for word, (begin, end) in self.spans.items():
            reading = roots.reading(word)
            steps = roots.steps(reading) if reading else []
            left, tail = sum(len(step.left) for step in steps), sum(len(step.right) for step in steps)
            right.append(left == begin and abs(len(word) - tail - end) <= any(s.processes for s in steps))
        return 100 * mean(right or [np.nan])

    def baseline(self) -> float:
        """The score of the rarest learned morph."""
        spans = rarest_morphs(dict(zip(self.lexicon.words, self.lexicon.morphs, strict=True)))
        if self.clusters:
            return best_match(self.clusters, {word: word[begin:end] for word, (begin, end) in spans.items()})
        return 100 * mean([spans[word] == span for word, span in self.spans.items()] or [np.nan])


def _lines(path: Path) -> list[str]:
    return path.read_text("utf-8").splitlines() if path.exists() else []


def measure(name: str, trials: Sequence[Trial]) -> tuple[Cell, ...]:
    """One row: means over the seeds, and the processes of the first."""
    start = time.process_time()
    found = [trial.roots(WEIGHTS) for trial in trials]
    seconds = (time.process_time() - start) / len(trials)
    scores = mean(map(Trial.baseline, trials)), mean(map(Trial.score, trials, found))
    processes = ", ".join(record.process.name for record in found[0].records)
    return name, *scores, seconds, round(mean(roots.bits_saved for roots in found)), processes


def fit(trials: Sequence[Trial]) -> Weights:
    """Move one weight at a time by its step, until no move raises the mean score."""

    def score(weights: Weights) -> float:
        return mean(trial.score(trial.roots(weights)) for trial in trials)

    weights, best, start = WEIGHTS, score(WEIGHTS), None
    while weights != start:
        start = weights
        for name, step in STEPS._asdict().items():
            for change in step, -step:
                moved = weights._replace(**{name: round(getattr(weights, name) + change, 2)})
                if (reached := score(moved)) > best + LEAST_GAIN:
                    weights, best = moved, reached
                    print(f"{best:.2f} {weights}", flush=True)
                    break
    return weights


def main() -> None:
    """Print one row for each list, or the fitted weights."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("lists", nargs="+", type=Path)
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--fit", action="store_true", help="every list must have clusters or gold cuts")
    arguments = parser.parse_args()
    trials = {path.stem: [Trial(path, seed) for seed in range(arguments.seeds)] for path in arguments.lists}
    if arguments.fit:
        print(fit([trial for seeds in trials.values() for trial in seeds]))
    else:
        print_table(Table(COLUMNS, [measure(name, seeds) for name, seeds in trials.items()]))


if __name__ == "__main__":
    main()
