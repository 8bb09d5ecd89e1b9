"""Word families: what `derive` returns."""

import difflib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from linguistica_py.errors import InputError
from linguistica_py.words.rules import TextRules


class Derivation(NamedTuple):
    """`word` is `parent` with `removed` taken off one edge and `added` put on. A root has no parent."""

    word: str
    parent: str = ""
    removed: str = ""
    added: str = ""  # the affix, with any letter that it doubles or respells
    level: int | None = None
    affix: str = ""  # with a hyphen on the side of its base: -ness, un-


class ReplacementRule(NamedTuple):
    """Of the `words` in `affix`, `pairs` have a twin in `parent_affix`, which is empty for the bare stem."""

    affix: str
    parent_affix: str
    pairs: int
    words: int
    probability: float


class StressPrediction(NamedTuple):
    """Syllables with the main stress, counted from 1. `actual` is None if the word is not listed."""

    word: str
    parent: str
    suffix: str
    parent_stress: int
    predicted: int
    actual: int | None
    held_back: bool  # the word's family had no part in making the predictions


class StressScore(NamedTuple):
    """How often a suffix moves the stress, and how many held-back words each guess gets right."""

    suffix: str
    words: int
    moved: int
    held_back: int
    predicted_right: int
    stays_right: int


@dataclass(frozen=True, repr=False)
class Forest:
    """Every word with its parent, and the rules that chose them."""

    words: Mapping[str, Derivation]
    suffix_rules: tuple[ReplacementRule, ...]
    prefix_rules: tuple[ReplacementRule, ...]
    levels: Mapping[str, int]  # by affix, written -ness or un-
    stress: Mapping[str, StressPrediction] = field(default_factory=dict)
    stress_scores: tuple[StressScore, ...] = ()
    _spelling: TextRules = field(default_factory=TextRules)

    @cached_property
    def _children(self) -> dict[str, list[str]]:
        children = defaultdict(list)
        for row in self.words.values():
            children[row.parent].append(row.word)
        return dict(children)

    def _root(self, word: str) -> str:
        word = self._spelling.normalize(word)
        if word not in self.words:
            near = difflib.get_close_matches(word, self.words)
            cure = f"Did you mean {', '.join(near)}?" if near else "Give one of its words."
            raise InputError(f"The word {word!r} is not in the input. {cure}")
        if len(self._spelling.split(word)) == 1 and word not in self._children:
            raise InputError(f"The word {word!r} has one letter, so it has no family. Give a longer word.")
        while parent := self.words[word].parent:
            word = parent
        return word

    def _walk(self, word: str) -> Iterator[tuple[str, Derivation]]:
        """A word's whole family from its root down, each member with the branches that lead to it."""
        waiting = [(self._root(word), "", "")]
        while waiting:
            member, branch, indent = waiting.pop()
            yield branch, self.words[member]
            for place, child in enumerate(reversed(self._children.get(member, ()))):
                fork, trunk = ("├─ ", "│  ") if place else ("└─ ", "   ")
                waiting.append((child, indent + fork, indent + trunk))

    def family(self, word: str) -> list[Derivation]:
        """All the words that share a word's root, each after its parent."""
        return [row for _, row in self._walk(word)]

    def tree(self, word: str) -> str:
        """A word's family, drawn in lines of text."""
        return "\n".join(
            branch + row.word + (f"  ({row.affix}, level {row.level})" if row.parent else "")
            for branch, row in self._walk(word)
        )
