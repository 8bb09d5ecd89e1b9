"""EM over each word's rival stems."""

import numpy as np

from linguistica_py.learning.signatures.candidates import Candidates
from linguistica_py.support.arrays import Floats, combined, group_sums, number

_ROUNDS = 6  # the ranking hardly moves after four
NEW = 0.1  # the weight of the stems, affixes or morphs that nothing else has, as a share of all uses


def rank(candidates: Candidates, stem_bits: Floats, affix_bits: Floats, support: Floats) -> Floats:
    """Each candidate's probability among those of its word; `support` is its prior weight.

    A candidate is as likely as its stem, prefix and suffix are in the *other* words. With a word's own vote
    left in, EM would end with every word its own stem.
    """
    words, word = len(candidates.starts) - 1, candidates.word.astype(np.intp)
    parts = [column.astype(np.intp) for column in (candidates.stem, *candidates.affix.T)]
    # A word's candidates with one prefix are the same without their suffixes, and the other way round.
    owns = [own.astype(np.intp) for own in (number(combined(word, parts[0])), *candidates.bare.T[::-1])]
    spelled = [  # three such do not underflow
        (NEW * words * np.exp2(-np.minimum(bits, 300))).take(part)
        for bits, part in zip((stem_bits, affix_bits, affix_bits), parts, strict=True)
    ]
    share = support / group_sums(word, support)
    for _ in range(_ROUNDS):
        weight = support.copy()
        for part, own, new in zip(parts, owns, spelled, strict=True):
            weight *= np.maximum(group_sums(part, share) - group_sums(own, share), 0) + new
        share = weight / group_sums(word, weight)
    return share
