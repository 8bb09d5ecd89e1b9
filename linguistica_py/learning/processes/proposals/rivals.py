"""Finding the unit that a form's base has in place of the form's own, among all its rivals."""

from collections.abc import Iterator

import numpy as np

from linguistica_py.support.arrays import Hashes, Ints, Longs, combined, ordering, ranges
from linguistica_py.words.strings import KeySet, numbered

_OVER_RIVAL = 3.0


def clear_winners(
    groups: Longs, which: Longs, old: Ints, share: float, least: float
) -> Iterator[tuple[int, int]]:
    """A form and the old unit, for each group of forms in which one old unit is far ahead of the rest.

    Form `which[i]` has a listed base with the unit `old[i]`.
    """
    first, number = numbered(combined(groups[which], old))
    pairs = np.bincount(number)
    order = np.lexsort((-pairs, groups[which[first]]))
    first, pairs = first[order], pairs[order]
    group = groups[which[first]]
    leads = np.diff(group, prepend=-1) != 0
    rival = np.where(np.roll(leads, -1), 0, np.roll(pairs, -1))
    margin = np.maximum(least, share * np.bincount(groups)[group])
    won = first[leads & (pairs >= _OVER_RIVAL * rival) & (pairs - rival >= margin)]
    return zip(which[won].tolist(), old[won].tolist(), strict=True)


class UnitIndex:
    """For each key, the units that were entered with it."""

    def __init__(self, keys: Hashes, units: Ints) -> None:
        first, number = numbered(keys)
        self._keys, self._sizes = KeySet(keys[first]), np.bincount(number)
        self._starts, self._units = np.cumsum(self._sizes) - self._sizes, units[ordering(number)]

    def look_up(self, keys: Hashes) -> tuple[Longs, Ints]:
        """Every pair of a key's place among `keys` and one of its units."""
        places = self._keys.find(keys)
        rows = np.flatnonzero(places >= 0)
        which, at = ranges(self._starts[places[rows]], self._sizes[places[rows]])
        return rows[which], self._units[at]
