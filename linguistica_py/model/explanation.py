"""Why a word was cut as it was."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, get_args

from linguistica_py.grammar.records import Analysis, Signature

# Saved models hold places in this list, so it only grows at its end. Only format 1 has `slots`.
DecidedBy = Literal[
    "pooled evidence",
    "description length",
    "annotation",
    "hyphen",
    "slots",
    "similar words",
    "process",
    "lexeme",
]
DECIDERS: tuple[DecidedBy, ...] = get_args(DecidedBy)


@dataclass(frozen=True, slots=True)
class Position:
    """A gap between two units of a word, and the evidence for a cut there."""

    offset: int  # the characters before it
    cut: bool
    confidence: float  # that there is a cut; above 0.5 exactly if one was made
    decided_by: DecidedBy
    # Each generator's score, then `pooled`, then `shared`: the chance of a cut in this stem or affix,
    # in all its words. Empty for a word that was not in the corpus.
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
class Inflected:
    """A word as a form of its lexeme, and as made from its root."""

    lemma: str
    paradigm: str  # its name; empty if the lexeme is in none
    base: str
    prefixes: tuple[str, ...]  # the morphs that inflect the base
    suffixes: tuple[str, ...]
    processes: tuple[str, ...]  # their names
    root: str
    made: str  # from the root, as a linguist writes it: `s<um>ulat`
    rival: str | None  # the lemma of the best other lexeme; the word itself if that is to stand alone
    rival_bits: float  # by which it lost
    word_class: str = ""  # earlier formats have neither of these
    cell: str = ""


@dataclass(frozen=True, slots=True)
class Explanation:
    """A word's analysis with its reasons."""

    analysis: Analysis
    count: int  # in the corpus; 0 for a word that was not there
    positions: tuple[Position, ...]
    rivals: tuple[Rival, ...]  # the chosen analysis first
    family: str  # the stem before any spelling change: `love` for the `lov` of `loving`
    signatures: tuple[Signature, ...]  # the stem's: one a side at most
    lexeme: Inflected | None = None  # a model of format 1 has none
    morphemes: tuple[str, ...] = ()  # underlying forms
    glosses: tuple[str, ...] = ()  # one for each of them, if any word was glossed
