"""The evidence behind every learned word's analysis, packed for `explain`."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from linguistica_py.model.packing import pack, unpack

# One row for each candidate analysis that is kept, ordered by word, and within a word the chosen one first.
RIVAL = np.dtype([("word", "<u4"), ("begin", "<u4"), ("end", "<u4"), ("probability", "<f4"), ("bits", "<f4")])
LEVELS = 255  # a score is stored in one byte, and is above 0.5 exactly if it was before
JUST_ABOVE_HALF = 128 / LEVELS


class Tally(NamedTuple):
    """What became of the cuts that one generator put before the search."""

    generator: str
    proposed: int
    accepted: int
    accepted_alone: int  # of those, the ones that no other generator had


@dataclass(frozen=True)
class Trace:
    """Scores have one byte for each character of the words, end to end: that of the gap before it."""

    generators: Mapping[str, bytes]
    pooled: bytes
    shared: bytes  # the chance of a cut in the stem or affix, which is the same in all its words
    rivals: bytes  # RIVAL rows; `begin` and `end` are the stem's character offsets
    annotated: frozenset[str]
    deciders: bytes | None  # for each character, a place in `DECIDERS`. Format 1 has neither of these two
    tallies: tuple[Tally, ...] | None

    @property
    def scores(self) -> dict[str, bytes]:
        """Those of the generators, and then `pooled` and `shared`."""
        return {**self.generators, "pooled": self.pooled, "shared": self.shared}

    @cached_property
    def packed_scores(self) -> dict[str, str]:
        """The same as `model.json` and the report both hold them."""
        return {name: pack(scores) for name, scores in self.scores.items()}

    @cached_property
    def packed_rivals(self) -> str:
        """As `model.json` holds them."""
        return pack(self.rivals)

    def as_json(self) -> dict[str, Any]:
        """Its entries of `model.json`."""
        entries = {
            "annotated": sorted(self.annotated),
            "generators": {name: self.packed_scores[name] for name in self.generators},
            "pooled": self.packed_scores["pooled"],
            "shared": self.packed_scores["shared"],
            "rivals": self.packed_rivals,
        }
        if self.deciders is None:
            return entries
        return {**entries, "deciders": pack(self.deciders), "tallies": self.tallies}

    @classmethod
    def from_json(cls, model: dict[str, Any]) -> "Trace":
        """From the entries of a saved model, of any format."""
        return cls(
            generators={name: unpack(scores) for name, scores in model["generators"].items()},
            pooled=unpack(model["pooled"]),
            shared=unpack(model["shared"]),
            rivals=unpack(model["rivals"]),
            annotated=frozenset(model["annotated"]),
            deciders=unpack(model["deciders"]) if "deciders" in model else None,
            tallies=tuple(Tally(*row) for row in model["tallies"]) if "tallies" in model else None,
        )
