"""Words that a model is asked about."""

from collections.abc import Iterable

import numpy as np

from linguistica_py.words.rules import TextRules
from linguistica_py.words.word_counts import WordCounts


class Batch(WordCounts):
    """The arrays of a word list, for words that stay in their order, so that answers need no looking up.

    >>> Batch(["be", "a"], TextRules()).starts.tolist()
    [0, 2, 3]
    """

    def __init__(self, words: Iterable[str], rules: TextRules) -> None:
        super().__init__({}, rules)
        self.words = tuple(words)
        self.counts = np.ones(len(self.words), np.int64)
