"""The foma export against `lemmatize` and `inflect`: the figures of docs/analyser.md.

    python benchmarks/analyser.py LIST ... [--seeds N]

A random twentieth of each list's words is held back as the new words. Needs foma and flookup.
"""

import argparse
import random
import resource
import subprocess
import tempfile
from collections import defaultdict
from pathlib import Path
from statistics import fmean

from linguistica_py import Morphology, count, export_model, learn


def lookup(binary: Path, lines: list[str], *flags: str) -> dict[str, list[str]]:
    text = "".join(f"{line}\n" for line in lines)
    done = subprocess.run(
        ["flookup", *flags, binary], input=text, capture_output=True, encoding="utf-8", check=True
    )
    found = defaultdict(list)
    for asked, answer in (line.split("\t") for line in done.stdout.split("\n") if line):
        found[asked] += [answer] * (answer != "+?")
    return found


def measure(model: Morphology, new: list[str], folder: Path) -> list[float]:
    (script,), binary = export_model(model, "foma", folder / "g.foma"), folder / "g.bin"
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run(
        ["foma", "-e", f"source {script}", "-e", f"save stack {binary}", "-s"],
        capture_output=True,
        check=True,
    )
    seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before

    analyses = lookup(binary, [*model.words, *new])
    lemmas = {word: {analysis.split("+")[0] for analysis in found} for word, found in analyses.items()}
    shares = [
        100 * fmean(len(lemmas[word]) <= 5 and model.lemmatize(word) in lemmas[word] for word in words)
        for words in (model.words, new)
    ]
    some = random.Random(0).sample(sorted(model.words), min(2000, len(model.words)))
    generated = lookup(binary, sorted({a for word in some for a in analyses[word]}), "-i")
    back = 100 * fmean(
        bool(analyses[word]) and all(word in generated[a] for a in analyses[word]) for word in some
    )
    rows = [row for word in some[:200] for row in model.inflect(word) if row.cell != "NULL"]
    forms = lookup(binary, [f"{row.lemma}+{row.cell}" for row in rows], "-i")
    cells = 100 * fmean(row.form in forms[f"{row.lemma}+{row.cell}"] for row in rows)
    return [*shares, fmean(len(lemmas[word]) for word in new), back, cells, seconds]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("lists", type=Path, nargs="+")
    parser.add_argument("--seeds", type=int, default=3)
    arguments = parser.parse_args()
    print("| List | Words | Corpus | New | Lemmas a new word | Generated back | Cells | CPU seconds |")
    for file in arguments.lists:
        counts = count(file)
        held = set(random.Random(0).sample(sorted(counts), len(counts) // 20))
        known = {word: n for word, n in counts.items() if word not in held}
        with tempfile.TemporaryDirectory() as scratch:
            runs = [
                measure(learn(known, seed=n, jobs=1), sorted(held), Path(scratch))
                for n in range(arguments.seeds)
            ]
        means = " | ".join(f"{fmean(column):.1f}" for column in zip(*runs, strict=True))
        print(f"| {file.stem} | {len(known):,} | {means} |", flush=True)
