"""What the generators hand to the grammar."""

from dataclasses import dataclass

from linguistica_py.arrays import Bools, Scores


@dataclass(frozen=True)
class Evidence:
    """Arrays over all positions of a `WordCounts`."""

    scores: dict[str, Scores]  # each generator's score in [0, 1], by its name
    pooled: Scores  # all of them as one score in [0, 1]
    threshold: float  # a pooled score above this is a cut
    in_stem: Scores  # how likely the unit after the position is part of the stem; all 1 if nothing says
    forced: Bools  # cuts that a hyphen or an annotation demands
    annotated: Bools  # all positions of annotated words: there, only a forced position is a cut
