"""What a linguist has said of a word."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any, Literal, NamedTuple

from linguistica_py.grammar.records import Morphs


class Style(NamedTuple):
    """How a Toolbox text is glossed."""

    morphemes: str = "mb"  # the marker of their line
    glosses: str = "ge"
    spaced: bool = True  # `wasi -pi`, and not `wasi-pi`
    in_bytes: bool = False  # whether its columns are counted in bytes, and not in letters


class Context(NamedTuple):
    """A sentence, as far as it bears on its words' glosses."""

    words: tuple[str, ...]
    stops: tuple[str, ...]  # the punctuation after each
    translation: str


class Use(NamedTuple):
    """Where an interlinear text has a word."""

    context: Context
    position: int
    style: Style | None


class Annotation(NamedTuple):
    """Words and their parts are normalized. Whatever is empty was not said, and is left to the learner.

    A morpheme of a lexicon has no word. Its `morphs` are then its spellings.
    """

    word: str
    morphs: Morphs = ()  # they spell the word
    morphemes: Morphs = ()  # underlying forms, which need not
    glosses: tuple[str, ...] = ()  # one for each morpheme, or else for each morph, or else for the word
    lemma: str = ""
    root: str = ""
    word_class: str = ""
    cell: str = ""
    place: str = ""  # its file and line, for messages
    tokens: int = 1  # how often a text has this reading
    marked: Morphs = ()  # the morphemes as they are written, with the marks of affixes: `wasi -pi`
    uses: tuple[Use, ...] = ()
    typed: bool = False  # whether it is from a list or a table, and not from a text or a dictionary

    @property
    def reading(self) -> tuple[str | Morphs, ...]:
        """The word and all that is said of it, wherever that was."""
        return self[: self._fields.index("place")]  # type: ignore[return-value]

    @classmethod
    def from_reading(cls, reading: Sequence[Any]) -> "Annotation":
        """A typed one, as a model holds it. JSON gives lists for its tuples."""
        word, morphs, morphemes, glosses, lemma, root, word_class, cell = reading
        return cls(
            word, tuple(morphs), tuple(morphemes), tuple(glosses), lemma, root, word_class, cell, typed=True
        )


def said(
    annotations: Sequence[Annotation], what: Literal["lemma", "root", "word_class", "cell"]
) -> dict[str, str]:
    """Each word of which this is said. Of a homograph's annotations, the first that says it holds."""
    return {one.word: getattr(one, what) for one in reversed(annotations) if getattr(one, what)}


def annotated_cuts(annotations: Sequence[Annotation]) -> dict[str, set[int]]:
    """Each word whose morphs are given, with the character offsets of its cuts."""
    return {
        one.word: set(accumulate(map(len, one.morphs[:-1])))
        for one in reversed(annotations)
        if one.word and one.morphs
    }
