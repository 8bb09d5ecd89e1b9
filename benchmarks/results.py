"""Run the benchmark's scorers with three seeds, and rewrite the tables of results in the docs and the README.

    python benchmarks/results.py BENCHMARK [STUDY ...] [--seeds N ...] [--jobs N]

BENCHMARK is the folder of the benchmark; docs/results.md says what it holds. Without a STUDY, all are run.
"""

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import fmean

from pages import write_row

OURS = "linguistica-py"
# A study is a scorer's command, its table, and for each of the table's rows the scorer's column.
STUDIES = {
    "cuts": ("score.py", "cuts", {OURS: "F1", "… precision": "P", "… recall": "R"}),
    "answers": ("score.py --annotate 30", "cuts", {"… with 30 answers": "F1"}),
    "unseen": ("score.py --unseen", "cuts", {"… words left out of the list": "F1"}),
    "lexemes": ("score_clusters.py lexemes", "lexemes", {OURS: "F1"}),
    "roots": ("score_clusters.py roots", "roots", {OURS: "F1"}),
    "texts": (
        "score_texts.py",
        "texts",
        {
            "Classes": "class",
            "Cells": "cell",
            "… the last two letters": "last_two",
            "Lemmas of content words": "lemma",
            "… each word as it is": "as_is",
            "Lemmas of all words": "lemma_all",
            "… all words as they are": "as_is_all",
        },
    ),
    "lemmas": (
        "score_texts.py --answers 100",
        "texts",
        {"… content words, 100 answers": "lemma", "… all words, 100 answers": "lemma_all"},
    ),
    "tables": ("score_tables.py", "tables", {OURS: "accuracy"}),
    "glosses": ("score_glosses.py", "glosses", {"Morphemes": "morphemes", "Glosses": "glosses"}),
    "few-glosses": (
        "score_glosses.py --glossed 200",
        "glosses",
        {"Morphemes, from 200 sentences": "morphemes", "Glosses, from 200 sentences": "glosses"},
    ),
}
# Stands in for the command, since not every scorer passes a seed on.
SEEDED = """#!/bin/sh
if [ "$1" = learn ]; then set -- "$@" --seed {seed}; fi
exec {python} -m linguistica_py "$@"
"""


def scored(benchmark: Path, command: str, seed: int) -> dict[str, dict[str, str]]:
    """What a scorer prints, by set and column."""
    scorer, *flags = command.split()
    with tempfile.TemporaryDirectory() as folder:
        (seeded := Path(folder, OURS)).write_text(
            SEEDED.format(seed=seed, python=shlex.quote(sys.executable))
        )
        seeded.chmod(0o755)
        path = {"PATH": folder + os.pathsep + os.environ["PATH"]}
        said = subprocess.check_output(
            [sys.executable, benchmark / scorer, *flags], env=os.environ | path, text=True
        )
    header, *rows, _ = map(str.split, said.splitlines())
    return {row[0]: dict(zip(header, row, strict=False)) for row in rows}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("benchmark", type=Path)
    parser.add_argument("studies", nargs="*", default=list(STUDIES))
    parser.add_argument("--seeds", type=int, nargs="+", default=[0, 1, 2])
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_args()
    with ThreadPoolExecutor(arguments.jobs) as pool:
        running = {
            study: [
                pool.submit(scored, arguments.benchmark, STUDIES[study][0], seed) for seed in arguments.seeds
            ]
            for study in arguments.studies
        }
        for study, futures in running.items():
            (_, table, rows), runs = STUDIES[study], [future.result() for future in futures]
            for label, column in rows.items():
                write_row(
                    table, label, {name: fmean(float(run[name][column]) for run in runs) for name in runs[0]}
                )
