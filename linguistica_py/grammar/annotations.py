"""What a linguist has said of a word."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Literal, NamedTuple

from linguistica_py.grammar.records import Morphs


class Annotation(NamedTuple):
    """Words and their parts are normalized. Whatever is empty was not said, and is left to the learner."""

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

    @property
    def reading(self) -> tuple[str | Morphs, ...]:
        """The word and all that is said of it, wherever that was."""
        return self[: self._fields.index("place")]  # type: ignore[return-value]


def said(
    annotations: Sequence[Annotation], what: Literal["lemma", "root", "word_class", "cell"]
) -> dict[str, str]:
    """Each word of which this is said. Of a homograph's annotations, the first that says it holds."""
    return {one.word: getattr(one, what) for one in reversed(annotations) if getattr(one, what)}


def annotated_cuts(annotations: Sequence[Annotation]) -> dict[str, set[int]]:
    """Each word whose morphs are given, with the character offsets of its cuts."""
    return {
        one.word: set(accumulate(map(len, one.morphs[:-1]))) for one in reversed(annotations) if one.morphs
    }
