"""Which words and signs stand next to each other in running text."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Bools, Ints, Longs

# The first two signs of any text: the edge of a line, and a number or whatever else is no word and no mark.
EDGE, OTHER = "", "0"


def sign_of(token: str) -> str:
    """What a token that is not a word counts as.

    >>> [sign_of(token) for token in ("...", "1,999", "www.example.org")]
    ['.', '0', '0']
    """
    return OTHER if token.isspace() or any(map(str.isalnum, token)) else token[:1]


class Pairs(NamedTuple):
    """Token `left[i]` stands before `right[i]` `counts[i]` times. Rows are distinct and sorted."""

    left: Longs
    right: Longs
    counts: Longs


@dataclass(frozen=True, eq=False)
class Neighbours:
    """Lines of the text end to end, with `EDGE` around each. No model stores them.

    A token is the number of one of `words`, or counting on from there, of one of `signs`.
    """

    words: Sequence[str]
    signs: Sequence[str]
    tokens: Ints
    capitals: Bools  # by token: whether it is written with one

    @property
    def size(self) -> int:
        """How many kinds of token there are."""
        return len(self.words) + len(self.signs)

    @cached_property
    def pairs(self) -> Pairs:
        """Every two tokens that stand side by side."""
        keys = self.tokens[:-1].astype(np.int64) * self.size + self.tokens[1:]
        distinct, counts = np.unique(keys, return_counts=True)
        return Pairs(distinct // self.size, distinct % self.size, counts)

    def among(self, words: Sequence[str], index: Mapping[str, int]) -> "Neighbours":
        """The same text with the numbers of another list. A word that it lacks becomes `OTHER`."""
        other = len(words) + self.signs.index(OTHER)
        numbers = [index.get(word, other) for word in self.words]
        numbers += range(len(words), len(words) + len(self.signs))
        return Neighbours(words, self.signs, np.array(numbers, np.int32)[self.tokens], self.capitals)
