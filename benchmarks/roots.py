"""Roots beside a baseline that takes the rarest of each word's learned morphs.

    python benchmarks/roots.py LIST ... [--seeds N ...]

Beside `NAME.words` lies `NAME.clusters`, with one root's words a line: the score is then the best-match F1
of the words grouped by root. Or `NAME.gold`, with cuts: the score is then the share of its words whose root
stands where their rarest gold morph does.
"""

import argparse
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import mean

import numpy as np
from scipy.sparse import coo_array, hstack, identity
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

from linguistica_py import Morphology, learn
from linguistica_py.morphology import contents_of

Span = tuple[int, int]


def best_match(gold: Sequence[set[str]], roots: Mapping[str, str]) -> float:
    """F1 in percent, after pairing gold clusters with roots one to one so that most words agree."""
    numbers = {root: number for number, root in enumerate(sorted(set(roots.values())))}
    shared = Counter((row, numbers[roots[word]]) for row, words in enumerate(gold) for word in words)
    # Each cluster may also go unmatched, and every pairing gets 1 more, since the solver ignores zeros.
    table = coo_array((np.add(list(shared.values()), 1.0), tuple(zip(*shared, strict=True))))
    table = hstack([table, identity(len(gold))]).tocsr()
    hits = table[min_weight_full_bipartite_matching(table, maximize=True)].sum() - len(gold)
    return float(200 * hits / (len(set().union(*gold)) + sum(map(len, gold))))


def rarest_morphs(cut: Mapping[str, Sequence[str]]) -> dict[str, Span]:
    """Where each word's rarest morph stands; of equally rare ones, the longest."""
    counts = Counter(morph for morphs in cut.values() for morph in morphs)
    found = {}
    for word, morphs in cut.items():
        *_, place = min((counts[morph], -len(morph), place) for place, morph in enumerate(morphs))
        found[word] = len("".join(morphs[:place])), len("".join(morphs[: place + 1]))
    return found


def scores(model: Morphology, path: Path) -> tuple[float, float]:
    """The baseline's, and the model's. A changed root may end a letter off, as gold cuts do."""
    contents = contents_of(model)
    rarest = rarest_morphs(dict(zip(contents.lexicon.words, contents.lexicon.morphs, strict=True)))
    if (file := path.with_suffix(".clusters")).exists():
        gold = [set(line.split()) for line in file.read_text("utf-8").splitlines()]
        roots = dict(zip(contents.lexicon.words, contents.levels()[1].of_words, strict=True))
        return best_match(gold, {word: word[slice(*span)] for word, span in rarest.items()}), best_match(
            gold, roots
        )
    rows = (line.split("\t") for line in path.with_suffix(".gold").read_text("utf-8").splitlines())
    spans = rarest_morphs({word: cuts.split(", ")[0].split() for word, cuts in rows if word in model.words})
    right = []
    for word, (begin, end) in spans.items():
        steps = contents.analyser.steps(word)
        left, tail = sum(len(step.left) for step in steps), sum(len(step.right) for step in steps)
        right.append(left == begin and abs(len(word) - tail - end) <= any(step.processes for step in steps))
    return 100 * mean(rarest[word] == span for word, span in spans.items()), 100 * mean(right)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("lists", nargs="+", type=Path)
    parser.add_argument("--seeds", type=int, nargs="+", default=[0, 1, 2])
    arguments = parser.parse_args()
    print("list\tbaseline\troots")
    table = []
    for path in arguments.lists:
        table.append(np.mean([scores(learn(path, seed=seed), path) for seed in arguments.seeds], axis=0))
        print(path.stem, *table[-1].round(1), sep="\t", flush=True)
    print("mean", *np.mean(table, axis=0).round(1), sep="\t")
