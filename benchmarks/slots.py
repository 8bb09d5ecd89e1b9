"""The size of each list's word template, and what finding it costs.

python benchmarks/slots.py eng.words tur.words ... [--seed N]
"""

import argparse
import time
from pathlib import Path

from linguistica_py import learn
from linguistica_py.cli.printing import print_table
from linguistica_py.learning.slots.finding import find_template
from linguistica_py.morphology import contents_of
from linguistica_py.support.table import Cell, Table

COLUMNS = ("list", "words", "slots", "states", "arcs", "bits", "cpu_s")


def measure(path: Path, seed: int) -> tuple[Cell, ...]:
    """One row of the table."""
    contents = contents_of(learn(path, seed=seed))
    start = time.process_time()
    template = find_template(contents.lexicon, contents.text_rules)
    seconds = time.process_time() - start
    sizes = len(contents.lexicon.words), len(template.slots), len(template.graph()), len(template.arcs)
    return (path.stem, *sizes, round(template.bits), seconds)


def main() -> None:
    """Print one row for each list."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("lists", nargs="+", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    print_table(Table(COLUMNS, [measure(path, arguments.seed) for path in arguments.lists]))


if __name__ == "__main__":
    main()
