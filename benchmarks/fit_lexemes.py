"""Fit the weights of `learning/lexemes/affinity.py`, and score each language with those of the others.

refit.py calls it. The gold is the benchmark's `lexemes/`, and the lemmas of the treebanks in `texts/` beside
it. Needs scikit-learn.
"""

import gzip
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory
from unittest.mock import patch

import numpy as np
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression

from linguistica_py import WordCounts, evaluate_lexemes, induction, learn
from linguistica_py.learning.lexemes import affinity
from linguistica_py.learning.lexemes.finding import draft_lexemes
from linguistica_py.learning.lexemes.pairs import find_pairs, prefix_swaps
from linguistica_py.learning.lexemes.plain import plain_list
from linguistica_py.learning.processes.finding import Found

PAIRS = 4000  # drawn from each run, of each kind
# A pair with one word outside the gold is taken to be two lexemes, at this weight: the gold lacks some forms.
HALF_KNOWN = 0.3
Gold = list[list[str]]


@dataclass
class Run:
    """What one set's lexemes are found from, with one seed."""

    name: str
    gold: Gold
    words: WordCounts
    processes: Found
    cluster: np.ndarray | None
    scored: bool = True

    @classmethod
    def of(cls, name: str, gold: Gold, path: Path, seed: int, scored: bool) -> "Run":
        with patch.object(induction, "draft_lexemes", wraps=draft_lexemes) as phase:
            learn(path, seed=seed)
        words, processes, _, _ = phase.call_args.args
        # The clusters have moved since, so they are found again.
        cluster = words.neighbours and induction.Clusters(words, words.neighbours, seed).of_word
        return cls(name, gold, words, processes, cluster, scored)

    @cached_property
    def sample(self) -> tuple[list[dict[str, float]], np.ndarray, np.ndarray]:
        """Some pairs' features, whether each is one lexeme, and its weight. All runs weigh alike."""
        corpus, *_ = plain_list(self.words, self.processes, self.cluster)
        swaps, index, size = prefix_swaps(corpus), corpus.words.index, len(corpus.words)
        batches = [batch() for kind in find_pairs(corpus, bool(swaps)) for batch in kind]
        columns = defaultdict(list)
        for pairs in batches:
            by_difference, by_pair = affinity.features(corpus, pairs, swaps)
            for name, values in (
                {n: v[pairs.difference] for n, v in by_difference.items()} | by_pair
            ).items():
                columns[name].append(values)
        first, second = np.concatenate([pairs[:2] for pairs in batches], axis=1, dtype=np.int64)
        lexemes = [[index[word] for word in forms if word in index] for forms in self.gold]
        same = np.isin(first * size + second, [a * size + b for own in lexemes for a in own for b in own])
        known = np.isin(np.arange(size), [word for own in lexemes for word in own]).astype(int)
        weight = np.array([0, HALF_KNOWN, 1])[known[first] + known[second]] / same.sum()
        rows = []
        for kind in map(np.flatnonzero, (same, ~same & (weight > 0))):
            rows.append(np.random.default_rng(0).permutation(kind)[:PAIRS])
            weight[kind] *= len(kind) / len(rows[-1])
        some = np.concatenate(rows)
        table = np.column_stack([np.concatenate(values)[some] for values in columns.values()])
        return [dict(zip(columns, row, strict=True)) for row in table.tolist()], same[some], weight[some]

    def f1(self, weights: dict[str, float]) -> float:
        """Best-match F1, by way of a UniMorph file, since a gold word may be in two lexemes."""
        with patch.dict(affinity.WEIGHTS, weights):
            lexeme = draft_lexemes(self.words, self.processes, self.cluster).lexeme.tolist()
        found = {word: word for forms in self.gold for word in forms}
        found |= {word: f"l{n}" for word, n in zip(self.words.words, lexeme, strict=True)}
        rows = [f"l{n}\t{word}\tN;SG\n" for n, forms in enumerate(self.gold) for word in forms]
        with TemporaryDirectory() as folder:
            (gold := Path(folder, "gold.tsv")).write_text("".join(rows), "utf-8")
            return evaluate_lexemes(found, gold).best_match.f1


def fit(runs: list[Run]) -> dict[str, float]:
    features, same, weight = zip(*(run.sample for run in runs), strict=True)
    table = DictVectorizer(sparse=False)
    rows = table.fit_transform(row for own in features for row in own)
    model = LogisticRegression(solver="newton-cholesky", fit_intercept=False, C=10_000)
    weights = model.fit(rows, np.concatenate(same), np.concatenate(weight)).coef_[0]
    return dict(zip(table.feature_names_, weights.round(2).tolist(), strict=True))


def treebanks(folder: Path, scratch: Path) -> Iterator[tuple[str, Gold, Path]]:
    """Each one's words by their commonest lemma, and its plain text."""
    for path in sorted(folder.glob("*.tsv.gz")):
        blocks = gzip.decompress(path.read_bytes()).decode().strip("\n").split("\n\n")
        sentences = [[line.split("\t") for line in block.split("\n")] for block in blocks]
        lemmas, lexemes = defaultdict(Counter), defaultdict(list)
        for form, lemma, word_class, _ in (token for sentence in sentences for token in sentence):
            if word_class != "_":
                lemmas[form.lower()][lemma.lower()] += 1
        for word, own in lemmas.items():
            lexemes[own.most_common(1)[0][0]].append(word)
        lines = [" ".join(token[0] for token in sentence) + "\n" for sentence in sentences]
        (text := scratch / f"{path.name[:3]}.txt").write_text("".join(lines), "utf-8")
        yield text.stem, list(lexemes.values()), text


def refit(data: Path, seeds: list[int]) -> tuple[dict[str, float], dict[str, float]]:
    """The weights from all languages, and each language's score with the weights of the others."""
    runs = []
    for path, seed in product(sorted(data.glob("*.clusters")), seeds):
        gold = [line.split(" ") for line in path.read_text("utf-8").splitlines()]
        text = path.with_suffix(".txt.gz")
        runs.append(
            Run.of(path.stem, gold, text if text.exists() else path.with_suffix(".words"), seed, True)
        )
    with TemporaryDirectory() as scratch:
        texts = treebanks(data.parent / "texts", Path(scratch))
        runs += [Run.of(*text, seed, False) for text, seed in product(texts, seeds)]
    left_out = {}
    for name in dict.fromkeys(run.name for run in runs if run.scored):
        weights = fit([run for run in runs if run.name != name])
        left_out[name] = fmean(run.f1(weights) for run in runs if run.name == name and run.scored)
    return fit(runs), left_out
