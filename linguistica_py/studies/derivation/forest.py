"""Word families: what `derive` returns."""

import difflib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from linguistica_py.errors import InputError
from linguistica_py.words.rules import TextRules

MemberKind = Literal["compound", "prefix", "suffix"]  # the last two are words with a level 2 affix
Evidence = Literal["branches", "level 1 suffix", "neither"]  # what holds of the right member
Side = Literal["left", "right", "both"]


class Derivation(NamedTuple):
    """`word` is `parent` with `removed` taken off one edge and `added` put on. A root has no parent."""

    word: str
    parent: str = ""
    removed: str = ""
    added: str = ""  # the affix, with any letter that it doubles or respells
    level: int | None = None
    affix: str = ""  # with a hyphen on the side of its base: -ness, un-


def ancestry(word: str, words: Mapping[str, Derivation]) -> Iterator[Derivation]:
    """A word's row, then its parent's, and so on to the root's."""
    while word:
        yield words[word]
        word = words[word].parent


class Compound(NamedTuple):
    """`word` is `left` and `right`, perhaps with a hyphen between. `left` may be no word itself: tele."""

    word: str
    left: str
    right: str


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


class MemberStress(NamedTuple):
    """The member with the main stress. `actual` is None if the pronouncing list does not tell."""

    word: str
    left: str
    right: str
    kind: MemberKind
    evidence: Evidence
    predicted: Side
    actual: Side | None
    held_back: bool

    @property
    def by_rule(self) -> Side:
        """What Church's rule alone predicts: a right member that branches or has a level 1 suffix wins."""
        return "left" if self.evidence == "neither" else "right"


class MemberScore(NamedTuple):
    """How often the right member has the stress, and how many held-back words each guess gets right."""

    kind: MemberKind
    evidence: Evidence
    words: int
    on_right: int
    held_back: int
    predicted_hits: int
    rule_hits: int
    left_hits: int  # "always left"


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
    compounds: Mapping[str, Compound] = field(default_factory=dict)
    member_stress: Mapping[str, MemberStress] = field(default_factory=dict)
    member_scores: tuple[MemberScore, ...] = ()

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
        *_, root = ancestry(word, self.words)
        return root.word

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
        return "\n".join(branch + row.word + self._label(row) for branch, row in self._walk(word))

    def _label(self, row: Derivation) -> str:
        compound = self.compounds.get(row.word)
        if compound and row.parent in (compound.left, compound.right):
            return f"  ({compound.left} + {compound.right})"
        return f"  ({row.affix}, level {row.level})" if row.parent else ""
