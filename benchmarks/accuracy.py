"""Boundary F1 on word lists with gold segmentations: the figures of docs/results.md.

    python benchmarks/accuracy.py DATA [STUDY ...]

DATA is a folder of NAME.words (`count word`) and NAME.gold (`word<TAB>morph morph, alternative`).
The studies are seeds, generators, granularity, annotations, unseen, suffixes and short; by default, all.
"""

import random
import sys
from functools import cache
from itertools import accumulate
from pathlib import Path
from statistics import fmean

from linguistica_py import Morphology, count, evaluate, learn
from linguistica_py.reading.formats.segmentations import read_segmentations
from linguistica_py.settings import GENERATORS

Gold = dict[str, list[tuple[str, ...]]]
DATA = Path(sys.argv[1])
GOLD = {path.stem: read_segmentations(path) for path in sorted(DATA.glob("*.gold"))}
WORDS = {name: count(DATA / f"{name}.words") for name in GOLD}


@cache
def default_model(name: str) -> Morphology:
    return learn(WORDS[name])


def f1(model: Morphology, gold: Gold) -> float:
    return evaluate({word: model.segment(word) for word in gold}, gold).all_cuts.f1


def row(label: str, scores: dict[str, float]) -> None:
    cells = [f"{scores[name]:.1f}" if name in scores else "" for name in GOLD]
    print(f"| {label} | {' | '.join(cells)} | {fmean(scores.values()):.1f} |", flush=True)


def with_options(label: str, **options: object) -> None:
    row(label, {name: f1(learn(WORDS[name], **options), gold) for name, gold in GOLD.items()})


def seeds() -> None:
    row("seed 0", {name: f1(default_model(name), gold) for name, gold in GOLD.items()})
    for seed in 1, 2:
        with_options(f"seed {seed}", seed=seed)


def generators() -> None:
    for generator in GENERATORS:
        with_options(f"without {generator}", generators=[g for g in GENERATORS if g != generator])
        with_options(f"{generator} alone", generators=[generator])


def granularity() -> None:
    for grain in "coarse", "fine":
        with_options(grain, granularity=grain)


def annotations() -> None:
    """100 random gold words are given, and the others are scored."""
    before, after = {}, {}
    for name, gold in GOLD.items():
        given = {word: gold[word][0] for word in random.Random(0).sample(sorted(gold), 100)}
        others = {word: gold[word] for word in gold if word not in given}
        before[name] = f1(default_model(name), others)
        after[name] = f1(learn(WORDS[name], annotations=given), others)
    row("the other gold words", before)
    row("with 100 annotated words", after)


def unseen() -> None:
    """The gold words are left out of each list that is more than twice their number."""
    names = [name for name in GOLD if len(WORDS[name]) > 2 * len(GOLD[name])]
    rest = {name: {w: n for w, n in WORDS[name].items() if w not in GOLD[name]} for name in names}
    row("in the list", {name: f1(default_model(name), GOLD[name]) for name in names})
    row("unseen", {name: f1(learn(rest[name]), GOLD[name]) for name in names})


def suffixes() -> None:
    """The share of gold words that get a suffix, and how often the gold has that cut."""
    share, right = {}, {}
    for name, gold in GOLD.items():
        found = [a for a in map(default_model(name).analyze, gold) if a.suffix]
        cuts = [{c for morphs in gold[a.word] for c in accumulate(map(len, morphs))} for a in found]
        share[name] = 100 * len(found) / len(gold)
        right[name] = 100 * fmean(len(a.word) - len(a.suffix) in c for a, c in zip(found, cuts, strict=True))
    row("get a suffix, %", share)
    row("at a gold cut, %", right)


def short() -> None:
    """800 gold words and 3,000 others: the commonest, or random ones where the list has no counts."""
    scores = {}
    for name, gold in GOLD.items():
        shuffle, words = random.Random(0), WORDS[name]
        kept = {word: gold[word] for word in shuffle.sample(sorted(gold), 800)}
        others = sorted(shuffle.sample(words.words, len(words)), key=lambda word: -words[word])[:3000]
        scores[name] = f1(learn({word: words[word] for word in [*kept, *others]}), kept)
    row("lists of at most 3,800 words", scores)


if __name__ == "__main__":
    studies = {s.__name__: s for s in (seeds, generators, granularity, annotations, unseen, suffixes, short)}
    print(f"| | {' | '.join(GOLD)} | mean |")
    for study in sys.argv[2:] or studies:
        studies[study]()
