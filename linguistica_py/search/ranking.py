"""EM over each word's rival stems."""

import numpy as np

from linguistica_py.search.candidates import Candidates
from linguistica_py.support.arrays import Floats, combined, group_sums, number

_ROUNDS = 6  # the ranking hardly moves after four
NEW = 0.1  # the weight of the stems, affixes or morphs that nothing else has, as a share of all uses


def rank(candidates: Candidates, stem_bits: Floats, affix_bits: Floats, support: Floats) -> Floats:
    """Each candidate's probability among those of its word; `support` is its prior weight.

    A candidate is as likely as its stem, prefix and suffix are in the *other* words. With a word's own vote
    left in, EM would end with every word its own stem.
    """
    words, word = len(candidates.starts) - 1, candidates.word
    parts = [candidates.stem, *np.ascontiguousarray(candidates.affix.T)]
    owns = [number(combined(part, word)) for part in parts]
    bits = [stem_bits[parts[0]], affix_bits[parts[1]], affix_bits[parts[2]]]
    spelled = [NEW * words * np.exp2(-np.minimum(part, 300)) for part in bits]  # three such do not underflow
    share = support / group_sums(word, support)
    for _ in range(_ROUNDS):
        weight = support.copy()
        for part, own, new in zip(parts, owns, spelled, strict=True):
            weight *= np.maximum(group_sums(part, share) - group_sums(own, share), 0) + new
        share = weight / group_sums(word, weight)
    return share
