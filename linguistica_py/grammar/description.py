"""A row of the description-length table."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Step:
    """The description length in bits after one step of the search."""

    name: str
    unanalyzed_stems: float
    analyzed_stems: float
    affixes: float
    signatures: float
    corpus: float
    processes: float = 0.0
    lexemes: float = 0.0
    morphemes: float = 0.0
    paradigms: float = 0.0
    classes: float = 0.0

    @property
    def grammar(self) -> float:
        """The bits of everything but the corpus."""
        levels = self.processes + self.lexemes + self.morphemes + self.paradigms + self.classes
        return self.unanalyzed_stems + self.analyzed_stems + self.affixes + self.signatures + levels

    @property
    def total(self) -> float:
        """What the search minimizes."""
        return self.grammar + self.corpus
