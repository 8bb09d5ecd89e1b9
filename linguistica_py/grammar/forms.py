"""The one analysis of a word, of which all else is a view."""

from typing import NamedTuple

from linguistica_py.grammar.lexemes import Shape
from linguistica_py.grammar.records import Morphs

NEW = -1  # the number of a lexeme that the corpus lacks


class Form(NamedTuple):
    """A normalized word as a cell of a lexeme."""

    word: str
    morphs: Morphs  # they spell it: `hop ing`
    morphemes: Morphs  # their underlying forms: `hope ing`
    lemma: str
    base: str
    root: str
    lexeme: int  # its number in the grammar, or NEW
    paradigm: int  # its place among the paradigms, or NO_PARADIGM
    shape: Shape
    glosses: tuple[str, ...] = ()  # one for each morpheme, if the grammar has a glossary
