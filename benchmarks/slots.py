"""The size of each input's templates, and what finding that of all words costs.

python benchmarks/slots.py eng.words swahili.txt ... [--seed N]
"""

import argparse
import time
from collections import Counter
from pathlib import Path

from linguistica_py import learn
from linguistica_py.cli.printing import print_table
from linguistica_py.learning.slots.finding import find_template
from linguistica_py.morphology import contents_of
from linguistica_py.support.table import Cell, Table

COLUMNS = ("input", "words", "slots", "states", "arcs", "bits", "cpu_s", "slots_by_class")


def measure(path: Path, seed: int) -> tuple[Cell, ...]:
    """One row of the table."""
    contents = contents_of(learn(path, seed=seed))
    start = time.process_time()
    template = find_template(contents.lexicon, contents.text_rules)
    seconds = time.process_time() - start
    sizes = len(contents.lexicon.words), len(template.slots), len(template.graph()), len(template.arcs)
    by_class = Counter(slot.word_class for slot in contents.class_slots)
    return (path.stem, *sizes, round(template.bits), seconds, " ".join(map(str, by_class.values())))


def main() -> None:
    """Print one row for each input."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("inputs", nargs="+", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    print_table(Table(COLUMNS, [measure(path, arguments.seed) for path in arguments.inputs]))


if __name__ == "__main__":
    main()
