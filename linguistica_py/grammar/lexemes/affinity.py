"""How likely the two words of a pair are to be forms of one lexeme."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.lexemes.corpus import Corpus
from linguistica_py.grammar.lexemes.pairs import Pairs, find_pairs
from linguistica_py.support.arrays import Floats, Ints
from linguistica_py.words.memo import once_per_list
from linguistica_py.words.word_counts import WordCounts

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


class Links(NamedTuple):
    """Pairs of words, with what is known of them."""

    first: Ints
    second: Ints
    difference: Ints
    features: dict[str, Floats]  # by difference
    spare_bits: Floats  # by pair: those of its stretch, less the log N that N words share by chance

    def affinity(self, weights: Mapping[str, float]) -> Floats:
        """Each pair's probability."""
        log_odds = np.sum([weights[name] * values for name, values in self.features.items()], axis=0)
        against = self.length()  # there are dozens of pairs a word, so this one array is worked on
        against *= -weights["length"]
        against -= log_odds[self.difference]
        return np.asarray(1 / (1 + np.exp(against, out=against)))

    def length(self) -> Floats:
        """The one feature by pair: far below 0 for a stretch that is shared by chance, and at most 0."""
        return np.asarray(-np.log1p(np.exp2(-self.spare_bits / 2)))


def find_links(corpus: Corpus, swaps: float) -> Links:
    """The pairs of both kinds. `swaps` is what `prefix_swaps` gives."""
    plain, ablauting = both = find_pairs(corpus, bool(swaps))
    found = [_features(corpus, pairs, swaps, plain.recurrence.max(initial=1)) for pairs in both]
    features = {name: np.concatenate([some[name] for some in found]) for name in found[0]}
    return Links(
        np.append(plain.first, ablauting.first),
        np.append(plain.second, ablauting.second),
        np.append(plain.difference, ablauting.difference + len(plain.recurrence)),
        features,
        np.append(plain.shared_bits, ablauting.shared_bits) - np.log2(len(corpus.words)),
    )


@once_per_list
def suffix_links(words: WordCounts) -> Links:
    """Those of a language whose prefixes do not inflect. They need no cuts, and so can be found early."""
    uncut = np.zeros(len(words.units), np.bool_)
    return find_links(Corpus(words, uncut, uncut), 0.0)


def _features(corpus: Corpus, pairs: Pairs, swaps: float, commonest: int) -> dict[str, Floats]:
    """What can be said of each difference."""
    bits, starts = corpus.letter_bits, corpus.words.starts
    one, other = pairs.frames
    prefixed = 1.0 * (corpus.beginning[one.begin] != corpus.beginning[other.begin])
    prefix_bits = [bits[side.begin] - bits[starts[side.word]] for side in pairs.frames]
    return {
        "bias": np.ones(len(prefixed)),
        "scarcity": pairs.recurrence**-0.5,
        "share_of_commonest": np.log(pairs.recurrence / commonest),
        "share_of_takers": np.log(pairs.recurrence / np.maximum(*pairs.takers)),
        "prefix_swaps": prefixed * np.log(100 * (swaps or 1)),
        "prefix_bits": prefixed * np.maximum(*prefix_bits),
    }
