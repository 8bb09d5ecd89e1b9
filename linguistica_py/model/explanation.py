"""Why a word was cut as it was."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from linguistica_py.grammar.records import Analysis, Signature

DecidedBy = Literal["annotation", "hyphen", "description length", "pooled evidence", "slots", "similar words"]


@dataclass(frozen=True, slots=True)
class Position:
    """A gap between two units of a word, and the evidence for a cut there."""

    offset: int  # the characters before it
    cut: bool
    confidence: float  # that there is a cut; above 0.5 exactly if one was made
    decided_by: DecidedBy
    # Each generator's score, then `pooled`, then `shared`: the mean pooled score over the words with this
    # stem or affix. Empty for a word that was not in the corpus.
    scores: Mapping[str, float]


@dataclass(frozen=True, slots=True)
class Rival:
    """One way to analyze a word."""

    prefix: str
    stem: str
    suffix: str
    probability: float  # as EM ranks it, from the other words' stems and affixes
    bits: float  # how much longer the description would be with it; 0 for the chosen one


@dataclass(frozen=True, slots=True)
class Explanation:
    """A word's analysis with its reasons."""

    analysis: Analysis
    count: int  # in the corpus; 0 for a word that was not there
    positions: tuple[Position, ...]
    rivals: tuple[Rival, ...]  # the chosen analysis first
    family: str  # the stem before any spelling change: `love` for the `lov` of `loving`
    signatures: tuple[Signature, ...]  # the stem's: one a side at most
