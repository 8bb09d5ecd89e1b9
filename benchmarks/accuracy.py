"""What the settings and the generators do to the cuts: the figures of docs/results.md that no scorer gives.

    python benchmarks/accuracy.py DATA [STUDY ...]

DATA is a folder of NAME.words (`count word`) and NAME.gold (`word<TAB>morph morph, alternative`).
The studies are granularity, generators and suffixes; by default, all. They have seed 0.
"""

import sys
from itertools import accumulate
from pathlib import Path
from statistics import fmean

from linguistica_py import Morphology, count, evaluate, learn
from linguistica_py.reading.annotations.segmentations import read_segmentations
from linguistica_py.settings import GENERATORS

Gold = dict[str, list[tuple[str, ...]]]
DATA = Path(sys.argv[1])
GOLD = {path.stem: read_segmentations(path) for path in sorted(DATA.glob("*.gold"))}
WORDS = {name: count(DATA / f"{name}.words") for name in GOLD}


def f1(model: Morphology, gold: Gold) -> float:
    return evaluate({word: model.segment(word) for word in gold}, gold).all_cuts.f1


def row(label: str, scores: dict[str, float]) -> None:
    cells = [f"{scores[name]:.1f}" if name in scores else "" for name in GOLD]
    print(f"| {label} | {' | '.join(cells)} | {fmean(scores.values()):.1f} |", flush=True)


def with_options(label: str, **options: object) -> None:
    row(label, {name: f1(learn(WORDS[name], **options), gold) for name, gold in GOLD.items()})


def generators() -> None:
    for generator in GENERATORS:
        with_options(f"without {generator}", generators=[g for g in GENERATORS if g != generator])


def granularity() -> None:
    for grain in "coarse", "fine":
        with_options(grain, granularity=grain)


def suffixes() -> None:
    """The share of gold words that get a suffix, and how often the gold has that cut."""
    share, right = {}, {}
    for name, gold in GOLD.items():
        found = [a for a in map(learn(WORDS[name]).analyze, gold) if a.suffix]
        cuts = [{c for morphs in gold[a.word] for c in accumulate(map(len, morphs))} for a in found]
        share[name] = 100 * len(found) / len(gold)
        right[name] = 100 * fmean(len(a.word) - len(a.suffix) in c for a, c in zip(found, cuts, strict=True))
    row("get a suffix, %", share)
    row("at a gold cut, %", right)


if __name__ == "__main__":
    studies = {s.__name__: s for s in (granularity, generators, suffixes)}
    print(f"| | {' | '.join(GOLD)} | mean |")
    for study in sys.argv[2:] or studies:
        studies[study]()
