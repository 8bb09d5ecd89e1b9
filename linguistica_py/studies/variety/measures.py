"""Variety, entropy and frequency at every gap of some words, measured against a whole list."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from linguistica_py.learning.cuts.generators.variety import normalized, predecessors, successors
from linguistica_py.support.arrays import Bools, Floats, ranges
from linguistica_py.words.tries import beginnings, endings
from linguistica_py.words.word_counts import WordCounts

MEASURES = ("sv", "pv", "se", "pe")
COUNTS = ("sv", "pv", "sf", "pf")
COLUMNS = (*MEASURES, "sf", "pf", *(f"{name}_{scale}" for scale in ("norm", "log") for name in MEASURES))


@dataclass(frozen=True)
class Gaps:
    """Arrays over the gaps of words. A word of n units has n + 1, since both its edges count."""

    units: Sequence[Sequence[str]]  # of each word
    columns: dict[str, Floats]  # `COLUMNS`, and before, after, left_is_word and right_is_word
    usual: dict[str, float]  # for a raw measure, its median inside the list's words; for a normalized one, 1

    @cached_property
    def inside(self) -> Bools:
        """The gaps that have a unit on both sides."""
        return (self.columns["before"] > 0) & (self.columns["after"] > 0)

    @cached_property
    def spans(self) -> list[slice]:
        """Each word's gaps."""
        ends = np.cumsum([0, *(len(units) + 1 for units in self.units)]).tolist()
        return [slice(start, end) for start, end in pairwise(ends)]

    def morphs(self, cuts: Bools) -> list[tuple[str, ...]]:
        """Each word, cut at the chosen gaps inside it."""
        edges = cuts | ~self.inside
        return [
            tuple("".join(units[a:b]) for a, b in pairwise(np.flatnonzero(edges[span]).tolist()))
            for units, span in zip(self.units, self.spans, strict=True)
        ]


def measure(lexicon: WordCounts, words: Sequence[str]) -> Gaps:
    """Successor measures (s) look at what is left of a gap, and predecessor measures (p) at what is right.

    >>> measure(WordCounts({"at": 1, "ate": 1, "ax": 1}), ["ate"]).columns["sv"].tolist()
    [1.0, 2.0, 2.0, 1.0]
    """
    rows = np.array([lexicon.index[word] for word in words], np.int64)
    lengths = np.diff(lexicon.starts)[rows]
    at, starts = ranges(lexicon.starts[rows], lengths)[1], np.append(0, np.cumsum(lengths))
    forward, backward, inner = beginnings(lexicon).node, endings(lexicon).node, np.flatnonzero(lexicon.before)
    # For each side: its counts, the node at each gap of the words, and those inside all the list's words.
    ahead = successors(lexicon), np.insert(forward[at], starts[:-1], 0), forward[inner - 1]
    behind = predecessors(lexicon), np.insert(backward[at], starts[1:], 0), backward[inner]
    sides = ("s", "before", "left", *ahead), ("p", "after", "right", *behind)
    columns: dict[str, Floats] = {}
    usual = {}
    for way, offset, part, side, nodes, all_nodes in sides:
        columns[f"{way}f"] = side.frequency[nodes].astype(float)
        columns[offset] = side.length[nodes].astype(float)
        columns[f"{part}_is_word"] = side.is_word[nodes].astype(float)
        for name, values in ((f"{way}v", side.variety.astype(np.float64)), (f"{way}e", side.entropy)):
            ratio = normalized(values, side)[nodes]
            columns[name], columns[f"{name}_norm"] = values[nodes], ratio
            columns[f"{name}_log"] = np.log2(ratio, out=np.full(len(ratio), -np.inf), where=ratio > 0)
            usual[name] = float(np.median(values[all_nodes])) if len(inner) else 0.0
            usual[f"{name}_norm"] = 1.0
    return Gaps([list(lexicon.rules.split(word)) for word in words], columns, usual)
