"""Fit all the fitted weights anew, and write them to linguistica_py/data/weights.json.

    python benchmarks/refit.py BENCHMARK [PHASE ...] [--seeds N ...]

BENCHMARK is the benchmark's folder; docs/results.md says what it holds. Each language is also scored with
the weights of the others, and those rows of docs/results.md are rewritten. Run results.py afterwards.
"""

import argparse
import json
from pathlib import Path

import fit_lexemes
import fit_pooling
import fit_roots
from pages import write_row

from linguistica_py.support.weights import FILE

# Each phase with its fit, and the folder of its gold.
PHASES = {
    "cuts": (fit_pooling.refit, "data"),
    "lexemes": (fit_lexemes.refit, "lexemes"),
    "roots": (fit_roots.refit, "roots"),
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("benchmark", type=Path)
    parser.add_argument("phases", nargs="*", default=list(PHASES))
    parser.add_argument("--seeds", type=int, nargs="+", default=[0, 1, 2])
    arguments = parser.parse_args()
    for phase in arguments.phases:
        refit, folder = PHASES[phase]
        weights, left_out = refit(arguments.benchmark / folder, arguments.seeds)
        FILE.write_text(
            json.dumps(json.loads(FILE.read_bytes()) | {phase: weights}, indent=2) + "\n", "utf-8"
        )
        write_row(phase, "… each left out of the fit", left_out)
