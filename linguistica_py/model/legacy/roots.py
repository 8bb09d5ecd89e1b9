"""The roots of format 2, which holds a reading of each word, and not of each lexeme."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import Any

from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.roots import ProcessRecord, Reading, Roots, Steps, as_root
from linguistica_py.learning.processes.choosing import Weights
from linguistica_py.learning.processes.guide import Guide, followed
from linguistica_py.learning.processes.readings import NONE
from linguistica_py.learning.processes.weak import with_weak_root
from linguistica_py.model.roots import RootReader
from linguistica_py.support.ranges import check_range
from linguistica_py.words.process import Process
from linguistica_py.words.rules import TextRules

# As they were when such models were saved: they decide where new words are cut.
_WEIGHTS = Weights(-1.0, -2.0, -1.0, 2.0, 0.3, 0.25, 0.5, 4.7, -5.0, 8.0, 0.0)


@dataclass(frozen=True)
class WordRoots:
    """The entry `roots` of `model.json`."""

    shortest: int
    weak: dict[str, str]  # the rarer spellings of roots, with the commonest
    records: tuple[ProcessRecord, ...]
    processes: tuple[Process, ...]
    readings: dict[str, Reading]  # by word. A base is a root, or another word

    @classmethod
    def from_json(cls, saved: dict[str, Any], words: tuple[str, ...]) -> "WordRoots":
        """A base is given only where it is not spelled in its word."""
        processes = dict(enumerate(map(Process.from_json, saved["processes"])))
        chains = dict(
            enumerate(tuple(processes[n] for n in own[::-1] if n != NONE) for own in saved["chains"])
        )
        check_range([*saved["left"], *saved["right"]], inf)
        if len(saved["bases"]) != len(words) - saved["chain"].count(0):
            raise ValueError("the roots' bases do not match their processes")
        given, readings = iter(saved["bases"]), {}
        for word, left, right, chain in zip(
            words, saved["left"], saved["right"], saved["chain"], strict=True
        ):
            end = len(word) - right
            readings[word] = Reading(
                word[:left], next(given) if chain else word[left:end], chains[chain], word[end:]
            )
        records = tuple(map(ProcessRecord.from_json, saved["records"]))
        return cls(saved["shortest"], dict(saved["weak"]), records, tuple(processes.values()), readings)


class WordRootReader(RootReader):
    """A listed word has its own root, whatever its lexeme. A base is read as a word is."""

    def __init__(self, old: WordRoots, grammar: Grammar, lexicon: Lexicon, rules: TextRules) -> None:
        super().__init__(Roots((), old.records, old.shortest), grammar, lexicon, rules)
        self._old, self._undoable = old, list(old.processes)

    @cached_property
    def of_words(self) -> list[str]:
        """Each listed word's root."""
        return [self.of_word(row)[0].base for row in range(len(self._lexicon.words))]

    def of_word(self, row: int) -> Steps:
        """How a listed word is made."""
        return self._listed_base(self._lexicon.words[row])

    def of_lexeme(self, lexeme: int) -> Steps:
        """A base that is no listed word counts as a root."""
        return self._listed_base(base := self._grammar.bases[lexeme]) or as_root(base)

    def _with_inner(self, reading: Reading) -> Steps:
        return with_weak_root(followed(self._old.readings, reading), self._weak)

    def _listed_base(self, base: str) -> Steps:
        return self._with_inner(self._old.readings[base]) if base in self._old.readings else ()

    @cached_property
    def _weak(self) -> Mapping[str, str]:
        return self._old.weak

    @cached_property
    def _guide(self) -> Guide:
        listed = self._lexicon.morphs, list(self._old.readings.values()), self._lexicon.counts
        return Guide(*listed, self._undoable, self._rules, self._roots.shortest, _WEIGHTS)
