"""The evidence behind every learned word's analysis, packed for `explain`."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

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
