"""The guesser's sums for one word, whose time goes on calling NumPy: a few matrices replace many calls."""

from functools import cache
from typing import NamedTuple

import numpy as np

from linguistica_py.model.guessing.batches import Windows, all_stretches, running_sums, window_keys
from linguistica_py.support.arrays import Floats, Hashes, Longs


class Shortcuts(NamedTuple):
    """For words of one length, which is at most `paths.UNLIMITED`."""

    hashing: Hashes  # times the units' codes and a 1: the stretches' hashes, and then the windows' keys
    stretch_count: int
    ends: Floats  # times the windows' weights: for each stretch, the sum of those at its end
    cells: Longs  # each stretch's place in a square of starts and stops
    square: Floats

    def chances(self, scores: Floats) -> list[float]:
        """What `paths.sum_paths` gives for the gaps, from each stretch's log-odds with those of its end.

        If S holds the odds of all steps, the inverse of I - S is I + S + S² + ..., the sum over all paths.
        """
        square = self.square.copy()
        square.put(self.cells, np.exp(scores))
        between = np.linalg.inv(square)  # of S - I, so every sum is negative
        chances: list[float] = (between[0, 1:-1] * between[1:-1, -1] / -between[0, -1]).tolist()
        return chances


@cache
def shortcuts(length: int, windows: Windows, scale: int) -> Shortcuts:
    """Hashes are linear in the codes, so the words with a single code of 1, or none, give their matrix."""
    stretches = all_stretches(length)
    sums = running_sums(np.eye(length, length + 1, dtype=np.uint64))
    hashing = np.vstack([stretches.hashes(sums), window_keys(sums, windows).reshape(-1, length + 1)])
    hashing[:, :-1] -= hashing[:, -1:]
    ends = (stretches.stop[:, None] == np.tile(np.arange(1, length), len(windows))) / scale
    cells = stretches.start * (length + 1) + stretches.stop
    return Shortcuts(hashing, len(cells), ends, cells, -np.identity(length + 1))
