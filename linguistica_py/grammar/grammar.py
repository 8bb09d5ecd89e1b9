"""The one analysis of every word of a corpus. Cuts, stems, lemmas and roots are views of it."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import repeat
from typing import Any

from linguistica_py.grammar.alternations import Change, Morpheme
from linguistica_py.grammar.classes import Classes
from linguistica_py.grammar.glossary import Glossary
from linguistica_py.grammar.inflector import Inflector
from linguistica_py.grammar.lexemes import UNEDITED, Cell, Shape
from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.roots import Roots
from linguistica_py.support.ranges import check_range
from linguistica_py.words.process import Process

NO_PARADIGM = -1
_SPELLED = ("bases", "morphs", "words", "affix_lengths")


@dataclass(frozen=True)
class Grammar:
    """Word `w` is `shapes[shape[w]]` of `bases[lexeme[w]]`.

    It is regular if `inflector` makes it from that base and its cell.
    """

    counts: tuple[int, ...]  # by word, in code point order
    inflector: Inflector
    shapes: tuple[Shape, ...]  # the first adds nothing to the base
    lexeme: tuple[int, ...]  # by word
    shape: tuple[int, ...]
    lemmas: tuple[str, ...]  # by lexeme, all different, the most frequent lexeme first
    base_morphs: tuple[Morphs, ...]
    paradigm: tuple[int, ...]  # its place among the model's paradigms, or NO_PARADIGM
    margins: tuple[int, ...] = ()  # by word: the bits that it would cost more as a lexeme of its own
    # For each word that another lexeme could have: the word, the best such lexeme, and the bits it lost by.
    rivals: tuple[tuple[int, int, float], ...] = ()
    classes: Classes | None = None  # a model of format 2 has none
    roots: Roots | None = None  # format 2 has a root for each word instead
    glossary: Glossary | None = None  # if a linguist gave morphemes or glosses
    named_cells: tuple[tuple[int, str, str], ...] = ()  # as annotated: a word, its class or "", and its cell
    given_lemmas: tuple[int, ...] = ()  # the words whose lemma was annotated

    @cached_property
    def cells(self) -> tuple[Cell, ...]:
        """The cell of each shape."""
        return tuple(map(self.inflector.cell, self.shapes))

    @cached_property
    def bases(self) -> tuple[str, ...]:
        """What each lexeme's affixes are put on."""
        return tuple(map("".join, self.base_morphs))

    @cached_property
    def morphs(self) -> tuple[Morphs, ...]:
        """Each word's cuts: those of its base and of its affixes."""
        bases, shapes = (
            map(self.base_morphs.__getitem__, self.lexeme),
            map(self.shapes.__getitem__, self.shape),
        )
        return tuple(map(Shape.morphs, shapes, bases, repeat(self.inflector.processes)))

    @cached_property
    def words(self) -> tuple[str, ...]:
        """As their morphs spell them."""
        return tuple(map("".join, self.morphs))

    @cached_property
    def affix_lengths(self) -> tuple[list[int], list[int]]:
        """The characters of each shape's prefix, and of its suffix."""
        return [len("".join(s.prefix)) for s in self.shapes], [len("".join(s.suffix)) for s in self.shapes]

    def with_levels(self, **levels: Any) -> "Grammar":
        """With other values for fields that spell no word. Its words are not spelled again."""
        grammar = replace(self, **levels)
        vars(grammar).update({name: view for name, view in vars(self).items() if name in _SPELLED})
        return grammar

    def as_json(self) -> dict[str, Any]:
        """Its entry of `model.json`. The words follow from it. A lemma is left empty where it is the base."""
        inflector = self.inflector
        return {
            "counts": self.counts,
            "vowels": inflector.vowels,
            "neutral": inflector.neutral,
            "processes": [process.as_json() for process in inflector.processes],
            "morphemes": [morpheme.as_json() for morpheme in inflector.morphemes],
            "changes": [change.as_json() for change in inflector.changes],
            "shapes": self.shapes,
            "lexeme": self.lexeme,
            "shape": self.shape,
            "lemmas": [
                "" if lemma == base else lemma for lemma, base in zip(self.lemmas, self.bases, strict=True)
            ],
            "bases": list(map(" ".join, self.base_morphs)),
            "paradigm": self.paradigm,
            "margins": self.margins,
            "rivals": self.rivals,
            "classes": self.classes and self.classes.as_json(),
            "roots": self.roots and self.roots.as_json(),
            "glossary": self.glossary and self.glossary.as_json(),
            "named_cells": self.named_cells,
            "given_lemmas": self.given_lemmas,
        }

    @classmethod
    def from_json(cls, value: dict[str, Any]) -> "Grammar":
        """The inverse of `as_json`. Raises `ValueError` or `LookupError` if its parts do not fit together."""
        base_morphs = tuple([tuple(base.split(" ")) for base in value["bases"]])
        lemmas = zip(value["lemmas"], base_morphs, strict=True)
        grammar = cls(
            tuple(value["counts"]),
            Inflector(
                value["vowels"],
                tuple(map(Process.from_json, value["processes"])),
                tuple(map(Morpheme.from_json, value["morphemes"])),
                tuple(map(Change.from_json, value["changes"])),
                value["neutral"],
            ),
            tuple(map(Shape.from_json, value["shapes"])),
            tuple(value["lexeme"]),
            tuple(value["shape"]),
            tuple([lemma or "".join(base) for lemma, base in lemmas]),
            base_morphs,
            tuple(value["paradigm"]),
            tuple(value["margins"]),
            tuple(map(tuple, value["rivals"])),
            classes=(saved := value.get("classes"))
            and Classes.from_json(saved, len(value["counts"]), len(base_morphs)),
            roots=(saved := value.get("roots")) and Roots.from_json(saved, list(map("".join, base_morphs))),
            glossary=(saved := value.get("glossary")) and Glossary.from_json(saved),
            named_cells=tuple(map(tuple, value.get("named_cells", ()))),
            given_lemmas=tuple(value.get("given_lemmas", ())),
        )
        grammar._check()
        return grammar

    def _check(self) -> None:
        words, lexemes, processes = len(self.counts), len(self.lemmas), len(self.inflector.processes)
        check_range(self.lexeme, lexemes, size=words)
        check_range(self.shape, len(self.shapes), size=words)
        check_range([n for shape in self.shapes for n in shape.processes], processes)
        check_range([shape.edit for shape in self.shapes], processes, least=UNEDITED)
        check_range([word for word, _, _ in (*self.rivals, *self.named_cells)], words)
        check_range(self.given_lemmas, words)
        check_range([lexeme for _, lexeme, _ in self.rivals], lexemes)
        if len(self.paradigm) != lexemes or len(self.margins) != words or len(set(self.lexeme)) != lexemes:
            raise ValueError("the columns differ in length")
