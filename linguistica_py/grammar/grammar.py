"""Every word's lexeme and cell, as a model holds them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from linguistica_py.grammar.alternations import Change, Morpheme
from linguistica_py.grammar.inflector import Inflector
from linguistica_py.grammar.lexemes import Cell, Shape
from linguistica_py.words.process import Process

NO_PARADIGM = -1


@dataclass(frozen=True)
class Grammar:
    """Word `w` of the lexicon is `shapes[shape[w]]` of `bases[lexeme[w]]`.

    It is regular if `inflector` makes it from that base and its cell.
    """

    inflector: Inflector
    shapes: tuple[Shape, ...]  # the first adds nothing to the base
    lexeme: tuple[int, ...]  # by word
    shape: tuple[int, ...]
    lemmas: tuple[str, ...]  # by lexeme, all different, the most frequent lexeme first
    bases: tuple[str, ...]
    paradigm: tuple[int, ...]  # its place among the model's paradigms, or NO_PARADIGM
    margins: tuple[int, ...]  # by word: the bits that it would cost more as a lexeme of its own
    # For each word that another lexeme could have: the word, the best such lexeme, and the bits it lost by.
    rivals: tuple[tuple[int, int, float], ...]

    @cached_property
    def cells(self) -> tuple[Cell, ...]:
        """The cell of each shape."""
        return tuple(map(self.inflector.cell, self.shapes))

    def as_json(self, words: tuple[str, ...]) -> dict[str, Any]:
        """Its entry of `model.json`. A lemma or a base is left empty where it is the lexeme's bare word."""
        inflector, bare = self.inflector, _bare_words(words, self.lexeme, self.shape, len(self.lemmas))
        return {
            "vowels": inflector.vowels,
            "processes": [process.as_json() for process in inflector.processes],
            "morphemes": [morpheme.as_json() for morpheme in inflector.morphemes],
            "changes": [change.as_json() for change in inflector.changes],
            "shapes": self.shapes,
            "lexeme": self.lexeme,
            "shape": self.shape,
            "lemmas": ["" if lemma == word else lemma for lemma, word in zip(self.lemmas, bare, strict=True)],
            "bases": ["" if word else base for base, word in zip(self.bases, bare, strict=True)],
            "paradigm": self.paradigm,
            "margins": self.margins,
            "rivals": self.rivals,
        }

    @classmethod
    def from_json(cls, value: dict[str, Any], words: tuple[str, ...]) -> "Grammar":
        """The inverse of `as_json`."""
        lexeme, shape = tuple(value["lexeme"]), tuple(value["shape"])
        bare = _bare_words(words, lexeme, shape, len(value["lemmas"]))
        return cls(
            Inflector(
                value["vowels"],
                tuple(map(Process.from_json, value["processes"])),
                tuple(map(Morpheme.from_json, value["morphemes"])),
                tuple(map(Change.from_json, value["changes"])),
            ),
            tuple([Shape(tuple(p), tuple(n), tuple(s), edit) for p, n, s, edit in value["shapes"]]),
            lexeme,
            shape,
            tuple([lemma or word for lemma, word in zip(value["lemmas"], bare, strict=True)]),
            tuple([base or word for base, word in zip(value["bases"], bare, strict=True)]),
            tuple(value["paradigm"]),
            tuple(value["margins"]),
            tuple(map(tuple, value["rivals"])),
        )


def _bare_words(
    words: tuple[str, ...], lexeme: tuple[int, ...], shape: tuple[int, ...], size: int
) -> list[str]:
    bare = [""] * size
    for word, own, spelled in zip(words, lexeme, shape, strict=True):
        if not spelled:
            bare[own] = word
    return bare
