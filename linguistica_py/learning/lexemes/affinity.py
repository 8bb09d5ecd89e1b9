"""How likely the two words of a pair are to be forms of one lexeme."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from linguistica_py.learning.lexemes.corpus import Corpus
from linguistica_py.learning.lexemes.pairs import Batch, Pairs, find_pairs
from linguistica_py.support.arrays import Ints, Scores
from linguistica_py.support.workers import spread

# A logistic model, fitted by benchmarks/fit_lexemes.py. `_features` says what each name measures.
WEIGHTS = {
    "bias": 3.68,
    "scarcity": -4.45,
    "share_of_commonest": 0.22,
    "share_of_takers": 0.38,
    "prefix_swaps": 2.17,
    "prefix_bits": -0.29,
    "length": 0.5,
}
_NEVER = 80.0  # odds against of more than e to this power would overflow


class Links(NamedTuple):
    """Pairs of words, with what is known of them."""

    first: Ints
    second: Ints
    difference: Ints
    features: dict[str, Scores]  # by difference
    spare_bits: Scores  # by pair: those of its stretch, less the log N that N words share by chance

    def affinity(self, weights: Mapping[str, float]) -> Scores:
        """Each pair's probability."""
        log_odds = np.sum([weights[name] * values for name, values in self.features.items()], axis=0)
        against = -weights["length"] * self.length() - log_odds[self.difference]
        return np.asarray(1 / (1 + np.exp(np.minimum(against, _NEVER))))

    def length(self) -> Scores:
        """The one feature by pair: far below 0 for a stretch that is shared by chance, and at most 0."""
        return np.asarray(-np.log1p(np.exp2(-self.spare_bits / 2)))


def find_links(corpus: Corpus, swaps: float) -> list[Links]:
    """The pairs of both kinds, in batches that share no difference. `swaps` is what `prefix_swaps` gives."""
    kinds, chance = find_pairs(corpus, bool(swaps)), np.float32(np.log2(len(corpus.words)))

    def linked(batch: Batch) -> Links:
        first, second, shared_bits, difference, *_ = pairs = batch()
        return Links(first, second, difference, _features(corpus, pairs, swaps), shared_bits - chance)

    ablauting, found = (spread(linked, next(kinds)) for _ in range(2))
    commonest = max(links.features["share_of_commonest"].max(initial=0) for links in found)
    found += ablauting
    for links in found:
        links.features["share_of_commonest"] -= commonest
    return found


def _features(corpus: Corpus, pairs: Pairs, swaps: float) -> dict[str, Scores]:
    """What can be said of each difference. Its share of the commonest is yet to be divided by that."""
    bits, starts = corpus.letter_bits, corpus.words.starts
    one, other = pairs.frames
    features = {
        "scarcity": pairs.recurrence**-0.5,
        "share_of_commonest": np.log(pairs.recurrence),
        "share_of_takers": np.log(pairs.recurrence / np.maximum(*pairs.takers)),
    }
    if swaps:
        prefixed = corpus.beginning[one.begin] != corpus.beginning[other.begin]
        prefix_bits = np.maximum(*(bits[side.begin] - bits[starts[side.word]] for side in pairs.frames))
        features |= {"prefix_swaps": prefixed * np.log(100 * swaps), "prefix_bits": prefixed * prefix_bits}
    # A feature that is the same for all takes no room.
    zeros, ones = (np.broadcast_to(np.float32(value), len(pairs.recurrence)) for value in (0, 1))
    found = {name: values.astype(np.float32) for name, values in features.items()}
    return {"bias": ones, "prefix_swaps": zeros, "prefix_bits": zeros} | found
