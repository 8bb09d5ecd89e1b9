"""The linguist's morphemes with their glosses, and the words that they are known to make."""

from collections.abc import Sequence
from typing import NamedTuple

from linguistica_py.grammar.records import Morphs

UNKNOWN = "***"  # the gloss of a morph that nobody has glossed, as Toolbox writes it
MARKS = "-=~"  # Leipzig's, for an affix, a clitic and a copy


class Entry(NamedTuple):
    """One analysis of a word, as an interlinear text has it."""

    morphemes: Morphs  # underlying forms, with a mark on the side of the stem: `ni- ka =ta`
    glosses: tuple[str, ...]
    morphs: Morphs = ()  # the letters of the word that spell each morpheme, which may be none


def bare(morpheme: str) -> str:
    """Without the marks at its edges."""
    return morpheme.strip(MARKS)


def with_marks(forms: Sequence[str], marks: Sequence[str], glosses: Sequence[str]) -> Morphs:
    """Each mark between two morphemes goes to the one further from the stem.

    The stem is the longest that is glossed by a word, since Leipzig's rules put grammar in capitals.

    >>> with_marks(["ni", "ka", "tama"], "-=", ["1SG", "go", "Q"])
    ('ni-', 'ka', '=tama')
    """
    lexical = [gloss[:1].isalpha() and any(map(str.islower, gloss)) for gloss in glosses]
    stem = max(range(len(forms)), key=lambda n: (lexical[n], len(forms[n])))
    return tuple(
        form + marks[n] if n < stem else marks[n - 1] + form if n > stem else form
        for n, form in enumerate(forms)
    )
