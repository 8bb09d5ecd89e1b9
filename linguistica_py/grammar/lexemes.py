"""The plain facts about lexemes."""

from collections.abc import Sequence
from dataclasses import dataclass
from os.path import commonprefix
from typing import Any, NamedTuple

from linguistica_py.grammar.records import Morphs, cut_at, cut_offsets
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
    recut: tuple[int, ...] = ()  # the offsets at which the stem is cut otherwise than `carried` cuts it

    @classmethod
    def from_json(cls, value: list[Any]) -> "Shape":
        """From its fields in order. Format 2 lacks the last."""
        prefix, processes, suffix, edit, *recut = value
        return cls(tuple(prefix), tuple(processes), tuple(suffix), edit, *map(tuple, recut))

    def stem(self, base: str, processes: Sequence[Process]) -> str | None:
        """The base as the word spells it, if the processes fit it."""
        stem: str | None = base
        for number in self.processes if self.edit == UNEDITED else (self.edit, *self.processes):
            stem = stem and processes[number].apply(stem)
        return stem

    def spelled(self, base: str, processes: Sequence[Process]) -> str | None:
        """The word, if they do."""
        stem = self.stem(base, processes)
        return stem and "".join((*self.prefix, stem, *self.suffix))

    def morphs(self, base: Morphs, processes: Sequence[Process]) -> Morphs:
        """The word's morphs, given those of a base that the processes fit."""
        if self.edit != UNEDITED or self.processes or self.recut:
            stem = self.stem("".join(base), processes)
            if not stem or not all(0 < offset < len(stem) for offset in self.recut):
                raise ValueError("the shape does not fit its base")
            base = cut_at(stem, carried(base, stem).symmetric_difference(self.recut))
        return self.prefix + base + self.suffix


def shared_ends(base: str, stem: str) -> tuple[int, int]:
    """How many characters they share at their beginning, and how many more at their end.

    >>> shared_ends("sulat", "sumulat"), shared_ends("city", "citi")
    ((2, 3), (3, 0))
    """
    head = len(commonprefix([base, stem]))  # noqa: RUF071 (these are no paths)
    return head, len(commonprefix([base[head:][::-1], stem[head:][::-1]]))  # noqa: RUF071


def carried(base: Morphs, stem: str) -> set[int]:
    """The cuts that a changed spelling of a base takes over from it: those beside the letters that it keeps.

    >>> carried(("un", "tie"), "unty")
    {2}
    """
    if len(base) == 1:
        return set()
    text, cuts = "".join(base), cut_offsets(base)
    (head, tail), shift = shared_ends(text, stem), len(stem) - len(text)
    kept = {cut if cut <= head else cut + shift for cut in cuts if cut <= head or cut >= len(text) - tail}
    return kept - {0, len(stem)}


@dataclass(frozen=True, slots=True)
class Lexeme:
    """The inflected forms of one word."""

    lemma: str
    paradigm: str  # its name; empty if the lexeme is in none
    token_count: int
    forms: tuple[str, ...]  # those in the corpus, commonest first
    base: str  # what the affixes are put on
    bits_saved: float  # against each form as a lexeme of its own; an estimate, made word by word
    word_class: str = ""  # earlier formats have none
    glosses: tuple[str, ...] = ()  # what the user has called its base, the commonest first
