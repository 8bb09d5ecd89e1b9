"""Fit the weights of `grammar/lexemes/affinity.py`, and score the lexemes with each language left out.

python benchmarks/fit_lexemes.py DATA [--seed N]

DATA holds NAME.clusters, one lexeme a line, and NAME.txt.gz or NAME.words. Needs scikit-learn.
"""

import argparse
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import numpy as np
from linguistica_py.learning.levels.learning import learn_levels
from sklearn.linear_model import LogisticRegression

from linguistica_py import WordCounts, evaluate_lexemes, learn
from linguistica_py.learning.lexemes import affinity
from linguistica_py.learning.lexemes.finding import corpus_of, draft_lexemes
from linguistica_py.learning.lexemes.pairs import prefix_swaps
from linguistica_py.model.contents import Contents
from linguistica_py.morphology import contents_of

PAIRS = 12_000  # drawn from each language, of each kind
# A pair with one word outside the gold is taken to be two lexemes, at this weight: the gold lacks some forms.
HALF_KNOWN = 0.3


@dataclass
class Language:
    words: WordCounts
    model: Contents
    gold: list[list[str]]

    def pairs(self) -> tuple[list[str], np.ndarray, np.ndarray, np.ndarray]:
        """The features' names, and for a sample of pairs their features, labels and weights."""
        corpus = corpus_of(self.words, self.model.lexicon)
        batches, index = affinity.find_links(corpus, prefix_swaps(corpus)), self.words.index
        first, second = np.concatenate([links[:2] for links in batches], axis=1)
        clusters = [[index[word] for word in cluster if word in index] for cluster in self.gold]
        together = {(a, b) for cluster in clusters for a in cluster for b in cluster}
        in_gold = np.isin(np.arange(len(index)), [word for cluster in clusters for word in cluster])
        weight = np.array([0, HALF_KNOWN, 1])[in_gold[first].astype(int) + in_gold[second]]
        same = np.array([pair in together for pair in zip(first.tolist(), second.tolist(), strict=True)])
        rows, weights = [], []
        for kind in map(np.flatnonzero, (same, ~same & (weight > 0))):
            rows.append(np.random.default_rng(0).permutation(kind)[:PAIRS])
            weights.append(weight[rows[-1]] * len(kind) / len(rows[-1]) / same.sum())  # languages count alike
        some = np.concatenate(rows)
        features = {
            name: np.concatenate([links.features[name][links.difference] for links in batches])[some]
            for name in batches[0].features
        }
        features["length"] = np.concatenate([links.length() for links in batches])[some]
        return list(features), np.column_stack(list(features.values())), same[some], np.concatenate(weights)

    def score(self, lexemes: list[int]) -> float:
        """Best-match F1, by way of a UniMorph file, since a gold word may be in two lexemes."""
        rows = [f"l{n}\t{word}\tN;SG\n" for n, cluster in enumerate(self.gold) for word in cluster]
        ours = {word: word for cluster in self.gold for word in cluster}
        ours |= {word: f"l{n}" for word, n in zip(self.words.words, lexemes, strict=True)}
        with TemporaryDirectory() as folder:
            (gold := Path(folder, "gold.tsv")).write_text("".join(rows), "utf-8")
            return evaluate_lexemes(ours, gold).best_match.f1

    def scores(self, weights: dict[str, float]) -> tuple[float, float]:
        """With description length's judgement, and as proposed."""
        model, last = self.model, next(step for step in self.model.steps if step.name == "processes")
        with patch.dict(affinity.WEIGHTS, weights):
            roots = model.levels()[1]
            judged = learn_levels(
                self.words,
                model.lexicon,
                roots,
                draft_lexemes(self.words, model.lexicon, roots),
                "letters",
                last,
            )
            proposed = draft_lexemes(self.words, model.lexicon, model.levels()[1])
        return self.score(list(judged.grammar.lexeme)), self.score(proposed.lexeme.tolist())


def fit(samples: list[tuple[list[str], np.ndarray, np.ndarray, np.ndarray]]) -> dict[str, float]:
    names, *columns = zip(*samples, strict=True)
    model = LogisticRegression(solver="newton-cholesky", fit_intercept=False, C=1000)
    weights = model.fit(*map(np.concatenate, columns)).coef_[0].tolist()
    return {name: round(weight, 2) for name, weight in zip(names[0], weights, strict=True)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    languages = {}
    for path in sorted(options.data.glob("*.clusters")):
        text = path.with_suffix(".txt.gz")
        model = learn(text if text.exists() else path.with_suffix(".words"), seed=options.seed)
        gold = [line.split(" ") for line in path.read_text("utf-8").splitlines()]
        contents = contents_of(model)
        languages[path.stem] = Language(WordCounts(model.words, contents.text_rules), contents, gold)
    samples = {name: language.pairs() for name, language in languages.items()}
    print("fitted on all:", fit(list(samples.values())))
    print("set\tshipped\tleft_out\tleft_out_without_judgement")
    rows = []
    for name, language in languages.items():
        weights = fit([sample for other, sample in samples.items() if other != name])
        rows.append((language.score(list(language.model.levels()[0].lexeme)), *language.scores(weights)))
        print(name, *(f"{f1:.1f}" for f1 in rows[-1]), sep="\t", flush=True)
    print("mean", *(f"{f1:.1f}" for f1 in np.mean(rows, axis=0)), sep="\t")


if __name__ == "__main__":
    main()
