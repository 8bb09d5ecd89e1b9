"""The evidence behind every learned word's analysis, packed for `explain`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from linguistica_py.model.packing import pack, unpack

# One row for each candidate analysis that is kept, ordered by word, and within a word the chosen one first.
RIVAL = np.dtype([("word", "<u4"), ("begin", "<u4"), ("end", "<u4"), ("probability", "<f4"), ("bits", "<f4")])
LEVELS = 255  # a score is stored in one byte, and is above 0.5 exactly if it was before


@dataclass(frozen=True)
class Trace:
    """Scores have one byte for each character of the words, end to end: that of the gap before it."""

    generators: Mapping[str, bytes]
    pooled: bytes
    shared: bytes  # the pooled score, averaged over the words with the same stem or affix
    rivals: bytes  # RIVAL rows; `begin` and `end` are the stem's character offsets
    annotated: frozenset[str]

    def as_json(self) -> dict[str, Any]:
        """Its entries of `model.json`."""
        return {
            "annotated": sorted(self.annotated),
            "generators": {name: pack(scores) for name, scores in self.generators.items()},
            "pooled": pack(self.pooled),
            "shared": pack(self.shared),
            "rivals": pack(self.rivals),
        }

    @classmethod
    def from_json(cls, model: dict[str, Any]) -> "Trace":
        """From the entries of a saved model, of any format."""
        return cls(
            generators={name: unpack(scores) for name, scores in model["generators"].items()},
            pooled=unpack(model["pooled"]),
            shared=unpack(model["shared"]),
            rivals=unpack(model["rivals"]),
            annotated=frozenset(model["annotated"]),
        )
