"""Words that the user has segmented, as the learner spells them."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Bools
from linguistica_py.words.word_counts import WordCounts


class Annotated(NamedTuple):
    """For each position, whether its word is annotated, and whether the annotation cuts there."""

    given: Bools
    cut: Bools


def locate(words: WordCounts, cuts: Mapping[str, set[int]]) -> Annotated:
    """The annotations as arrays over the positions of a list that holds their words."""
    found = Annotated(np.zeros(len(words.units), np.bool_), np.zeros(len(words.units), np.bool_))
    for word, offsets in cuts.items():
        span = slice(*words.starts[words.index[word] : words.index[word] + 2])
        found.given[span] = True
        found.cut[span] = np.isin(words.offsets[span], list(offsets))
    return found
