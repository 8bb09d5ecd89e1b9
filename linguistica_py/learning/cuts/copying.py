"""An annotated run of affixes is cut in the same way wherever another word has it.

If the user writes `jump er s`, then `walk ers` becomes `walk er s`. If the user writes `inform ation`, then
`cre at ion` becomes `cre ation`. The other word must have a cut where the run meets the rest of it.
"""

import numpy as np

from linguistica_py.support.arrays import Bools, Longs, Scores, combined, number, ranges
from linguistica_py.words.tries import beginnings, endings
from linguistica_py.words.word_counts import WordCounts


def copied(words: WordCounts, pooled: Scores, known: Longs, cut: Bools) -> tuple[Longs, Bools]:
    """The positions inside such runs, and whether each is a cut. Where annotations disagree, none is given.

    `pooled` are log-odds. `known` are all the gaps of the annotated words, and `cut` says which are cuts.
    """
    made = (pooled > 0) & (words.before > 0)
    made[known] = cut
    places, cuts = [], []
    for run, inside, step in (
        (endings(words).node, words.after - 1, 1),
        (np.roll(beginnings(words).node, 1), words.before - 1, -1),
    ):
        given = known[cut]
        found = np.flatnonzero(made & np.isin(run, run[given]))[::step]
        found = found[np.unique(words.owner[found], return_index=True)[1]]  # each word's longest
        edges = np.concatenate([given, found])
        which, depth = ranges(np.ones(len(edges), np.int64), inside[edges])
        at, annotated = edges[which] + step * depth, which < len(given)
        same = number(combined(run[edges][which], depth))
        votes = np.bincount(same, made[at] & annotated) / np.bincount(same, annotated)
        agreed = ~annotated & np.isin(votes, (0, 1))[same]
        places.append(at[agreed])
        cuts.append(votes[same[agreed]] == 1)
    return np.concatenate(places), np.concatenate(cuts)
