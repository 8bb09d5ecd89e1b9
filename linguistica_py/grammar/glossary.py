"""The linguist's morphemes with their glosses, and the words that they are known to make."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import inf, isfinite
from typing import Any, NamedTuple

from linguistica_py.grammar.annotations import Style
from linguistica_py.grammar.records import Morphs
from linguistica_py.support.ranges import check_range
from linguistica_py.words.alignment import unmarked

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


def dotted(gloss: str) -> str:
    """As one word, by Leipzig's rule: `go.out`."""
    return ".".join(gloss.split())


def side_of(morpheme: str) -> str:
    """By its marks. An infix counts as a suffix."""
    return "suffix" if morpheme[0] in MARKS else "prefix" if morpheme[-1] in MARKS else "stem"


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


class Glossed(NamedTuple):
    """A word in one of the linguist's analyses. A morpheme of a lexicon has no word."""

    word: str
    entry: Entry
    tokens: int  # 0 if it is from a table or a lexicon, and so no matter of counts


@dataclass(frozen=True)
class Glossary:
    """All that was glossed, and what the glossed sentences teach about choosing between entries."""

    glossed: tuple[Glossed, ...]  # a word's commonest entry is its first
    fixed: tuple[str, ...] = ()  # the words whose cuts alone were given
    style: Style | None = None
    # For a trait of an entry, its weight beside each cue of the sentence. The cue "" is always there.
    weights: Mapping[str, Mapping[str, float]] = field(default_factory=dict)

    def glosses_of(self, form: str, side: str) -> list[str]:
        """Those of the prefixes, stems or suffixes with this form or spelling, the commonest first."""
        return [gloss for gloss, _ in self._glosses.get((form, side), Counter()).most_common()]

    @cached_property
    def _glosses(self) -> dict[tuple[str, str], Counter[str]]:
        found: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for _, entry, tokens in self.glossed:
            for morpheme, gloss, morph in zip(*entry, strict=True):
                for form in {bare(morpheme), morph} if gloss != UNKNOWN else ():
                    found[form, "infix" if morpheme == f"-{form}-" else side_of(morpheme)][gloss] += (
                        tokens or 1
                    )
        return found

    def as_json(self) -> dict[str, Any]:
        """Its entry of `model.json`."""
        return {name: getattr(self, name) for name in ("glossed", "fixed", "style", "weights")}

    @classmethod
    def from_json(cls, value: dict[str, Any]) -> "Glossary":
        """The inverse of `as_json`. Raises `ValueError` or `TypeError` if its parts do not fit together."""
        glossed = tuple(Glossed(word, Entry(*map(tuple, entry)), n) for word, entry, n in value["glossed"])
        check_range([one.tokens for one in glossed], inf)
        for word, (morphemes, glosses, morphs), _ in glossed:
            texts = all(map(bare, morphemes)) and all(map(str.strip, glosses))
            if not (texts and 0 < len(morphemes) == len(glosses) == len(morphs)):
                raise ValueError("an entry lacks some morphemes or glosses")
            if "".join(morphs) != unmarked(word) and word != "":
                raise ValueError("an entry is of another word")
        style = value["style"] and Style(*value["style"])
        if style and not re.fullmatch(r"\S+ \S+", " ".join(style[:2])):
            raise ValueError("a marker is no word")
        if not all(all(map(isfinite, row.values())) for row in value["weights"].values()):
            raise ValueError("a weight is no number")
        return cls(glossed, tuple(map(str, value["fixed"])), style, value["weights"])
