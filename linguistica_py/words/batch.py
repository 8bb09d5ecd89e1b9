"""Words that a model is asked about."""

from collections.abc import Iterable

import numpy as np

from linguistica_py.support.arrays import Bools, code_points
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

    def spaced(self, cuts: Bools) -> list[str]:
        """Each word with a space at its cuts, none of which is at its beginning.

        >>> Batch(["cats", "a"], TextRules()).spaced(np.array([0, 0, 0, 1, 0], bool))
        ['cat s', 'a']
        """
        codes, marks = code_points("".join(self.words)), cuts.view(np.uint8) * np.uint8(ord(" "))
        marks[self.starts[:-1]] = ord("\n")
        text = np.zeros((len(codes), 2), "<i4")  # before each character a mark, or nothing
        text[slice(None) if len(codes) == len(cuts) else self.characters[:-1], 0] = marks
        text[:, 1], kept = codes, np.ones(text.shape, np.bool_)
        kept[:, 0] = text[:, 0] != 0
        return text.compress(kept.ravel()).tobytes().decode("utf-32-le", "surrogatepass").split("\n")[1:]
