"""The plain facts about lexemes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from linguistica_py.grammar.records import Morphs
from linguistica_py.words.process import Process

UNEDITED = -1


class Cell(NamedTuple):
    """A place in a paradigm. Affixes are the names of morphemes, and processes are numbers."""

    prefix: Morphs = ()
    processes: tuple[int, ...] = ()  # infixes and the like, which work on the stem, innermost first
    suffix: Morphs = ()

    @classmethod
    def from_json(cls, value: list[Any]) -> "Cell":
        """From three lists."""
        return cls._make(map(tuple, value))


class Shape(NamedTuple):
    """How a word is spelled from its lexeme's base: a cell in its allomorphs, and an edit of the base."""

    prefix: Morphs = ()
    processes: tuple[int, ...] = ()
    suffix: Morphs = ()
    edit: int = UNEDITED  # the number of a process

    def spelled(self, base: str, processes: Sequence[Process]) -> str | None:
        """The word, if the processes fit the base."""
        stem: str | None = base
        for number in self.processes if self.edit == UNEDITED else (self.edit, *self.processes):
            stem = stem and processes[number].apply(stem)
        return stem and "".join((*self.prefix, stem, *self.suffix))


@dataclass(frozen=True, slots=True)
class Lexeme:
    """The inflected forms of one word."""

    lemma: str
    paradigm: str  # its name; empty if the lexeme is in none
    token_count: int
    forms: tuple[str, ...]  # those in the corpus, commonest first
    base: str  # what the affixes are put on
    bits_saved: float  # against each form as a lexeme of its own; an estimate, made word by word
