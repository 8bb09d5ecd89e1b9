"""Redo Tables 1.1 and 1.2 of Çöltekin (2010) and his transfer between two languages.

python benchmarks/cuts.py DATA [eng tur]

DATA holds NAME.words and NAME.gold. Each gold word is cut by a rule fitted on the other nine folds.
Cells are boundary precision, recall and F1.
"""

import argparse
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from linguistica_py.cli.printing import print_table
from linguistica_py.reading.counting import count
from linguistica_py.studies.variety.classifier import FEATURES, train
from linguistica_py.studies.variety.criteria import Criterion, Labels, Threshold, criteria
from linguistica_py.studies.variety.gold import Gold, read_gold
from linguistica_py.studies.variety.measures import Gaps
from linguistica_py.support.table import Table

FOLDS = 10
OFFSETS, WORDS = ("before", "after"), ("left_is_word", "right_is_word")


def cell(gold: Gold, cuts: np.ndarray) -> str:
    return "{:5.1f} {:5.1f} {:5.1f}".format(*gold.score(cuts))


def cross_validated(gold: Gold, fit: Callable[[Gaps, Labels], Criterion]) -> str:
    fold = np.repeat(np.arange(len(gold.words)) % FOLDS, [len(units) + 1 for units in gold.gaps.units])
    cuts = np.zeros(len(fold), bool)
    for held in (fold == number for number in range(FOLDS)):
        rule = fit(gold.gaps, Labels(gold.labels.cut & ~held, gold.labels.no_cut & ~held))
        cuts[held] = rule(gold.gaps)[held]
    return cell(gold, cuts)


def rules(gold: Gold) -> dict[str, str]:
    cells = {"letters": cell(gold, gold.gaps.inside)}
    for name, rule in criteria(gold.gaps.usual).items():
        untuned = cell(gold, rule(gold.gaps))
        tuned = isinstance(rule, Threshold)
        cells[name] = f"{cross_validated(gold, rule.tuned)} ({untuned.split()[-1]})" if tuned else untuned
    return cells


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("names", nargs="*", default=["eng", "tur"])
    arguments = parser.parse_args()
    data, names = arguments.data, arguments.names
    golds = [read_gold(data / f"{name}.gold", count(data / f"{name}.words")) for name in names]

    print("Criteria; in brackets, F1 with the default thresholds")
    columns = [rules(gold) for gold in golds]
    print_table(Table(("criterion", *names), [(name, *(c[name] for c in columns)) for name in columns[0]]))

    sets = []
    for sv, pv in (("sv", "pv"), ("sv_log", "pv_log")):
        sets += [(sv,), (pv,), (sv, pv), (sv, pv, *OFFSETS), (sv, pv, *OFFSETS, *WORDS)]
    sets.append(FEATURES)
    print("\nClassifier")
    rows = [(" ".join(s), *(cross_validated(g, partial(train, features=s)) for g in golds)) for s in sets]
    print_table(Table(("features", *names), rows))

    for name, source in zip(names, golds, strict=True):
        print(f"\nTrained on all of {name}")
        others = {other: gold for other, gold in zip(names, golds, strict=True) if other != name}
        fitted = [train(source.gaps, source.labels, s) for s in sets if WORDS[0] in s]
        rows = [(" ".join(c.features), *(cell(g, c(g.gaps)) for g in others.values())) for c in fitted]
        print_table(Table(("features", *others), rows))


if __name__ == "__main__":
    main()
