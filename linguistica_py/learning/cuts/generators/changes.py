"""What a link does to its parent's end, and how likely that is there. To change nothing counts too."""

import numpy as np

from linguistica_py.learning.cuts.generators.links import PREFIXED, REPLACE, Links
from linguistica_py.support.arrays import Floats, Ints, combined, group_sums, number, witnesses
from linguistica_py.words.word_counts import WordCounts

_PRIOR = 0.001  # a change must earn its place: at 0.02 English learns to drop any letter


class Changes:
    """A change depends on the parent's last unit, and more closely on the two units that would meet."""

    def __init__(self, last_unit: Ints, next_unit: Ints, outcome: Ints, alphabet: int) -> None:
        self.prior = np.array([1, _PRIOR, _PRIOR, 3 * _PRIOR / alphabet])[np.minimum(outcome, REPLACE)]
        sites = number(last_unit), number(combined(last_unit, next_unit))
        self._groups = [groups for site in sites for groups in (number(combined(site, outcome)), site)]

    def table(self, votes: Floats) -> Floats:
        """A row a change: its prior, and at each of its two sites the votes for its outcome and for any."""
        return np.stack([self.prior, *(group_sums(groups, votes) for groups in self._groups)], axis=1)


def number_changes(words: WordCounts, batches: list[Links]) -> tuple[Changes, list[Ints]]:
    """The distinct changes, and for each batch the numbers of its links' changes."""
    last_units, in_batch, distinct = words.units[words.starts[1:] - 1], [], []
    for links in batches:
        suffixed = links.kind < PREFIXED  # the other links share one site, whose last unit is 0
        outcome = links.kind + (links.kind == REPLACE) * words.units.take(links.at - 1)
        rows = np.stack([last_units.take(links.parent) + 1, words.units.take(links.at), outcome]) * suffixed
        in_batch.append(number(combined(*rows)))
        distinct.append(rows[:, witnesses(in_batch[-1])])
    rows = np.concatenate(distinct, axis=1)
    numbers = number(combined(*rows))
    last_unit, next_unit, outcome = rows[:, witnesses(numbers)]
    by_batch = np.split(numbers, np.cumsum([some.shape[1] for some in distinct[:-1]], dtype=np.int64))
    return Changes(last_unit, next_unit, outcome, len(words.alphabet)), list(map(np.take, by_batch, in_batch))
