"""Score the truncation models, beside the figures that Pham and Lee (2014) give for their own data.

python benchmarks/truncate.py portuguese-50k.txt portuguese-truncations.txt
"""

import argparse
from pathlib import Path

from linguistica_py.cli.printing import print_table
from linguistica_py.studies.clipping.points import TruncationScore, truncate
from linguistica_py.support.table import Table

PAPER = {
    "sf": "16.7 / 139 / 33",
    "pf": "18.9 / 151 / -17",
    "sf_pf": "33.3 / 87 / 7",
    "foot_left_to_right": "28.9 / 126 / 126",
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lexicon", type=Path)
    parser.add_argument("gold", type=Path)
    arguments = parser.parse_args()
    scores = truncate(arguments.lexicon, gold=arguments.gold).scores
    rows = [(*score, PAPER.get(score.model, "")) for score in scores]
    print_table(Table((*TruncationScore._fields, "paper"), rows, decimals=1))
