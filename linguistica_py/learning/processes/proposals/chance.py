"""What the proposals share: a control that keeps all of a list but one link, and a test of generality."""

import numpy as np

from linguistica_py.support.arrays import Ints, Longs, ordering
from linguistica_py.words.strings import Strings

# Fewer pairs than this are a list of exceptions.
LEAST_PAIRS = 6
# A base of fewer units is listed by chance too often to be evidence.
LEAST_BASE = 4


def shuffled_within(groups: Longs | Ints, rng: np.random.Generator) -> Longs:
    """A random permutation that takes each entry to one of its own group."""
    size = len(groups)
    keys = groups.astype(np.int64) * size
    partner = np.empty(size, np.int64)
    partner[ordering(keys)] = ordering(keys + rng.permutation(size))
    return partner


def letters_at(strings: Strings, begin: int, end: int) -> tuple[str, ...]:
    """The units that any of the strings has between two offsets."""
    found = np.flatnonzero(
        np.bincount(np.concatenate([strings.unit(offset) for offset in range(begin, end)]))
    )
    return tuple(strings.text.alphabet[unit] for unit in found.tolist())


def any_unit(strings: Strings) -> tuple[str, ...]:
    """The letters of a stretch that takes any one unit: none need be named if all are characters."""
    alphabet = strings.text.alphabet
    return alphabet if any(len(unit) > 1 for unit in alphabet) else ()
