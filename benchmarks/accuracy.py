"""Boundary F1 on word lists with gold segmentations: the figures of docs/results.md.

    python benchmarks/accuracy.py DATA [STUDY ...]

DATA is a folder of NAME.words (`count word`) and NAME.gold (`word<TAB>morph morph, alternative`).
The studies are plain, annotations, unseen, granularity, generators, proposals and suffixes; by default, all.
The first two are means over three seeds, and the others have seed 0.
"""

import random
import sys
from functools import cache
from itertools import accumulate, product
from pathlib import Path
from statistics import fmean

from linguistica_py import Morphology, count, evaluate, learn
from linguistica_py.reading.annotations.segmentations import read_segmentations
from linguistica_py.settings import GENERATORS

Gold = dict[str, list[tuple[str, ...]]]
DATA = Path(sys.argv[1])
GOLD = {path.stem: read_segmentations(path) for path in sorted(DATA.glob("*.gold"))}
WORDS = {name: count(DATA / f"{name}.words") for name in GOLD}


SEEDS = (0, 1, 2)


@cache
def default_model(name: str, seed: int) -> Morphology:
    return learn(WORDS[name], seed=seed)


def f1(model: Morphology, gold: Gold) -> float:
    return evaluate({word: model.segment(word) for word in gold}, gold).all_cuts.f1


def row(label: str, scores: dict[str, float]) -> None:
    cells = [f"{scores[name]:.1f}" if name in scores else "" for name in GOLD]
    print(f"| {label} | {' | '.join(cells)} | {fmean(scores.values()):.1f} |", flush=True)


def with_options(label: str, **options: object) -> None:
    row(label, {name: f1(learn(WORDS[name], **options), gold) for name, gold in GOLD.items()})


def plain() -> None:
    found = {
        name: [
            evaluate({word: default_model(name, seed).segment(word) for word in gold}, gold).all_cuts
            for seed in SEEDS
        ]
        for name, gold in GOLD.items()
    }
    for part in "f1", "precision", "recall":
        row(part, {name: fmean(getattr(score, part) for score in found[name]) for name in GOLD})
    row(
        "spread of f1",
        {name: max(s.f1 for s in found[name]) - min(s.f1 for s in found[name]) for name in GOLD},
    )


def proposals() -> None:
    """Sums over the lists, of the cuts that each generator put before the search."""
    tables = [default_model(name, 0).table("generators").rows for name in GOLD]
    for rows in zip(*tables, strict=True):
        sums = [sum(column) for column in list(zip(*rows, strict=True))[1:]]
        print("| {} | {:,} | {:,} | {:,} |".format(rows[0][0], *sums))


def generators() -> None:
    for generator in GENERATORS:
        with_options(f"without {generator}", generators=[g for g in GENERATORS if g != generator])


def granularity() -> None:
    for grain in "coarse", "fine":
        with_options(grain, granularity=grain)


def annotations() -> None:
    """The annotated words come from one half of the gold, and the other half is scored."""
    for size, suggested in product((30, 100), (True, False)):
        scores = {name: fmean(taught(name, seed, size, suggested) for seed in SEEDS) for name in GOLD}
        row(f"{size} {'suggested' if suggested else 'random'} words", scores)


def taught(name: str, seed: int, size: int, suggested: bool) -> float:
    gold = GOLD[name]
    shuffled = random.Random(0).sample(sorted(gold), len(gold))
    asked = shuffled[::2]
    if suggested:
        known = set(asked)
        asked = [word for word, _ in default_model(name, seed).suggest(len(WORDS[name])) if word in known]
    model = learn(WORDS[name], seed=seed, annotations={word: gold[word][0] for word in asked[:size]})
    return f1(model, {word: gold[word] for word in shuffled[1::2]})


def unseen() -> None:
    """The gold words are left out of each list that is more than twice their number."""
    names = [name for name in GOLD if len(WORDS[name]) > 2 * len(GOLD[name])]
    rest = {name: {w: n for w, n in WORDS[name].items() if w not in GOLD[name]} for name in names}
    row("in the list", {name: f1(default_model(name, 0), GOLD[name]) for name in names})
    row("unseen", {name: f1(learn(rest[name]), GOLD[name]) for name in names})


def suffixes() -> None:
    """The share of gold words that get a suffix, and how often the gold has that cut."""
    share, right = {}, {}
    for name, gold in GOLD.items():
        found = [a for a in map(default_model(name, 0).analyze, gold) if a.suffix]
        cuts = [{c for morphs in gold[a.word] for c in accumulate(map(len, morphs))} for a in found]
        share[name] = 100 * len(found) / len(gold)
        right[name] = 100 * fmean(len(a.word) - len(a.suffix) in c for a, c in zip(found, cuts, strict=True))
    row("get a suffix, %", share)
    row("at a gold cut, %", right)


if __name__ == "__main__":
    studies = {
        s.__name__: s for s in (plain, annotations, unseen, granularity, generators, proposals, suffixes)
    }
    print(f"| | {' | '.join(GOLD)} | mean |")
    for study in sys.argv[2:] or studies:
        studies[study]()
