"""How likely the two words of a pair are to be forms of one lexeme."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from linguistica_py.learning.lexemes.corpus import Corpus
from linguistica_py.learning.lexemes.pairs import Batch, Pairs, find_pairs
from linguistica_py.support.arrays import Bools, Floats, Ints, Longs, Scores, combined, group_sums, number
from linguistica_py.support.weights import fitted
from linguistica_py.support.workers import spread

# Of a logistic model, which benchmarks/fit_lexemes.py fits. `features` says what each name measures.
WEIGHTS: Mapping[str, float] = fitted("lexemes")
# The pairs in a sample of a list fall with the square of its size. So those of a list that is shorter than
# most in the fit count for more, up to a limit.
_SHORT, _MOST_SCALED = 10_000, 30


class Links(NamedTuple):
    """Pairs of words, each with the probability that they are one lexeme."""

    first: Ints
    second: Ints
    difference: Ints
    affinity: Scores


def find_links(corpus: Corpus, swaps: float) -> list[Links]:
    """In batches that share no difference. `swaps` is what `prefix_swaps` gives."""

    def weighed(batch: Batch) -> Links:
        pairs = batch()
        by_difference, by_pair = (
            sum(WEIGHTS[name] * values for name, values in some.items())
            for some in features(corpus, pairs, swaps)
        )
        log_odds = np.take(by_difference, pairs.difference) + by_pair
        affinity = (1 + np.tanh(log_odds.astype(np.float32) / 2)) / 2
        affinity[corpus.uninflected[pairs.first] | corpus.uninflected[pairs.second]] = 0
        return Links(pairs.first, pairs.second, pairs.difference, affinity)

    return [links for batches in find_pairs(corpus, bool(swaps)) for links in spread(weighed, batches)]


def features(corpus: Corpus, pairs: Pairs, swaps: float) -> tuple[dict[str, Floats], dict[str, Floats]]:
    """What holds of each difference, and what of each pair. One that the input cannot show is left out."""
    difference, recurrence, words = pairs.difference, pairs.recurrence, (pairs.first, pairs.second)

    def mean(values: Floats | Scores | Bools) -> Floats:
        return np.bincount(difference, values, len(recurrence)) / recurrence

    # Any N words share log N bits by chance.
    shortness = np.log1p(np.exp2((np.float32(np.log2(len(corpus.words))) - pairs.shared_bits) / 2))
    # The counts of a lexeme's forms rise and fall together. This is their correlation, shrunk towards 0.
    x, y = (own - mean(own)[difference] for own in map(corpus.log_counts.take, words))
    by_difference = {
        "bias": np.ones(len(recurrence)),
        "recurrence": np.log(recurrence * np.clip((_SHORT / len(corpus.words)) ** 2, 1, _MOST_SCALED)),
        "scarcity": recurrence**-0.5,
        "share_of_takers": np.log(recurrence / np.maximum(*pairs.takers)),
        "shortness": mean(shortness),
        "counts_agree": mean(x * y) / (np.sqrt(mean(x * x) * mean(y * y)) + 10 / recurrence),
    }
    by_pair = {
        "misfit": abs(x - y),
        "length": np.log1p(pairs.shared_bits),
        "cuts": np.add(*map(corpus.cuts.take, pairs.ends), dtype=np.float32),
    }
    if swaps:
        bits, starts, (one, other) = corpus.letter_bits, corpus.words.starts, pairs.frames
        prefixed = corpus.beginning[one.begin] != corpus.beginning[other.begin]
        prefixes = [bits[side.begin] - bits[starts[side.word]] for side in pairs.frames]
        by_difference["prefix_swaps"] = prefixed * np.log(100 * swaps)
        by_difference["prefix_bits"] = prefixed * np.maximum(*prefixes)
        by_difference["two_prefixes"] = prefixed * np.sign(np.minimum(*prefixes))
    if corpus.cluster is not None:
        clusters = list(map(corpus.cluster.take, words))
        share = np.bincount(corpus.cluster) / len(corpus.cluster)
        # Inflection more often leaves a word among like neighbours than derivation or chance does.
        by_difference["text"] = by_difference["bias"]
        by_difference["same_cluster"] = mean(np.equal(*clusters))
        by_pair["usual_clusters"] = np.add(*(_lift(pairs, own, share[own]) for own in clusters))
    return by_difference, by_pair


def _lift(pairs: Pairs, cluster: Longs, share: Floats) -> Floats:
    """The log of how much likelier a word's cluster is in its difference's other pairs than anywhere."""
    others = group_sums(number(combined(pairs.difference, cluster))) - 1
    return np.asarray(np.log((others / share + 3) / (pairs.recurrence[pairs.difference] + 2)))
