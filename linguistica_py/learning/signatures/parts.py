"""The distinct prefixes, stems and suffixes that the search for signatures ended with."""

from typing import NamedTuple

import numpy as np

from linguistica_py.learning.signatures.candidates import PREFIX, SUFFIX
from linguistica_py.learning.signatures.steps import Outcome
from linguistica_py.support.arrays import Bools, Bytes, Floats, Ints, Longs, Scores, ranges
from linguistica_py.words.word_counts import WordCounts


class Parts(NamedTuple):
    """Each distinct part once, end to end. A place is a position in that, shared by all the part's words."""

    place: Ints  # by position
    witness: Ints  # by place: one of its positions
    first: Bools  # by place: whether a part begins there
    role: Bytes  # by place: 0 in a prefix, 1 in a stem, 2 in a suffix

    def total(self, values: Scores) -> Floats:
        """For each place, the sum of `values` over its positions."""
        return np.bincount(self.place, values).astype(np.float64, copy=False)

    def tally(self, where: Bools) -> Longs:
        """For each place, at how many of its positions something holds."""
        return np.bincount(self.place.compress(where), minlength=len(self.first))


def distinct_parts(words: WordCounts, outcome: Outcome) -> Parts:
    """From the analyses that were chosen."""
    found, choice = outcome.candidates, outcome.choice
    begins = np.stack([words.starts[:-1], found.begin[choice], found.end[choice]], axis=1).ravel()
    stems = found.stem[choice] + found.affix.max() + 1
    parts = np.stack([found.affix[choice, PREFIX], stems, found.affix[choice, SUFFIX]], axis=1).ravel()
    lengths = np.diff(begins, append=len(words.units))
    widths, roles = np.zeros(parts.max() + 1, np.int64), np.zeros(parts.max() + 1, np.uint8)
    widths[parts], roles[parts] = lengths, np.arange(len(parts)) % 3
    homes = np.cumsum(widths) - widths
    place = np.repeat((homes[parts] - begins).astype(np.int32), lengths)
    place += np.arange(len(place), dtype=np.int32)
    used_at = np.zeros(len(widths), np.int64)
    used_at[parts] = begins
    witness = ranges(used_at, widths)[1].astype(np.int32)
    first = np.zeros(len(witness), np.bool_)
    first[homes[widths > 0]] = True
    return Parts(place, witness, first, np.repeat(roles, widths))
