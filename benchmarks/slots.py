"""What the slots' splits do to accuracy, and what finding the template costs.

    python benchmarks/slots.py eng.words tur.words ... [--seed N]

Each list is learned once. If a file of the same name ending in `.gold` lies beside it, the cuts are scored
before and after the splits.
"""

import argparse
import time
from collections import Counter
from pathlib import Path
from unittest.mock import patch

from linguistica_py import evaluate, learner
from linguistica_py.cli.printing import print_table
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.slots.finding import find_template
from linguistica_py.support.table import Cell, Table

COLUMNS = ("list", "words", "slots", "states", "arcs", "bits", "cpu_s", "f1_before", "f1_after", "split")


def f1(lexicon: Lexicon, gold: Path) -> Cell:
    """Boundary F1, if there is a gold file."""
    if not gold.exists():
        return ""
    return evaluate(dict(zip(lexicon.words, lexicon.morphs, strict=True)), gold).all_cuts.f1


def measure(path: Path, seed: int) -> tuple[Cell, ...]:
    """One row of the table. The learner is run only for the lexicon that it hands to `find_template`."""
    with patch.object(learner, "find_template", wraps=find_template) as step:
        learner.learn(path, seed=seed)
    before, rules, fixed = step.call_args.args
    start = time.process_time()
    after, template = find_template(before, rules, fixed)
    seconds = time.process_time() - start
    split = Counter(
        morph
        for old, new in zip(before.morphs, after.morphs, strict=True)
        if old != new
        for morph in Counter(old) - Counter(new)
    )
    gold = path.with_suffix(".gold")
    sizes = len(before.words), len(template.slots), len(template.graph()), len(template.arcs)
    names = " ".join(f"{morph}({words})" for morph, words in split.most_common())
    return (path.stem, *sizes, round(template.bits), seconds, f1(before, gold), f1(after, gold), names)


def main() -> None:
    """Print one row for each list."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("lists", nargs="+", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    print_table(Table(COLUMNS, [measure(path, arguments.seed) for path in arguments.lists]))


if __name__ == "__main__":
    main()
