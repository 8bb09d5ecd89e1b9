"""The processes of a language, and how each word is made from its root."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from linguistica_py.grammar.description import Step
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.notation import Reading, ruling, written
from linguistica_py.grammar.records import Morphs
from linguistica_py.learning.processes.guide import Guide
from linguistica_py.learning.processes.pricing import Columns
from linguistica_py.learning.processes.readings import (
    COPY,
    FRONT,
    INFIX,
    NONE,
    Choices,
    is_at_end,
    is_pair,
    stage,
)
from linguistica_py.support.arrays import Bools, Longs
from linguistica_py.words.process import Process
from linguistica_py.words.rules import TextRules
from linguistica_py.words.word_counts import WordCounts

_MOST_RULINGS = 100_000  # that are remembered


@dataclass(frozen=True)
class ProcessRecord:
    """A process that shortens the description."""

    process: Process
    word_count: int  # the listed words that it has a part in
    bits_saved: float  # the rise in the total description length without it
    examples: tuple[str, ...]  # as `Roots.written` gives them, commonest first


@dataclass(frozen=True)
class Roots:
    """Each listed word is read as a base with affixes and processes. A base is a root or another word.

    `reading` and `guess` give a word's `Reading`, and the other methods answer from that.
    """

    records: tuple[ProcessRecord, ...]  # most bits saved first
    saved: Columns  # by all of them together
    processes: tuple[Process, ...]  # that readings use: changes at a stem's end too, but no pairs
    choices: Choices
    counts: tuple[int, ...] = field(repr=False)
    rules: TextRules
    shortest: int  # the fewest units of a root
    weak: Mapping[str, str] = field(default_factory=dict)  # the rarer spellings of roots, with the commonest

    @property
    def bits_saved(self) -> float:
        """What the processes take off the total, their own bits counted."""
        return sum(self.saved)

    @property
    def cuts_words(self) -> bool:
        """Whether any process has a say in where words are cut."""
        return bool(self._cutting)

    def step(self, previous: Step) -> Step:
        """The row of the description-length table that follows the search's last."""
        columns = {
            name: abs(round(getattr(previous, name) - bits, 4)) for name, bits in self.saved._asdict().items()
        }
        return replace(previous, name="processes", **columns)

    @cached_property
    def roots(self) -> dict[str, str]:
        """Each listed word's root."""
        found = dict(zip(self.choices.words, self.choices.bases, strict=True))
        while (further := list(map(found.get, found.values(), found.values()))) != list(found.values()):
            found = dict(zip(found, further, strict=True))
        return dict(zip(found, map(self.weak.get, further, further), strict=True)) if self.weak else found

    def reading(self, word: str) -> Reading | None:
        """The reading of a listed word."""
        row = self._index.get(word)
        return None if row is None else self._reading(self.choices, row)

    def guess(self, morphs: Mapping[str, Morphs]) -> dict[str, Reading]:
        """The readings of normalized words that are not listed, given their morphs."""
        choices = self._guide.from_morphs(morphs)
        return {word: self._reading(choices, row) for row, word in enumerate(choices.words)}

    def guess_roots(self, words: WordCounts, cuts: Bools) -> list[str]:
        """The roots alone, which is faster, given the positions that are cuts."""
        bases = self._guide.from_cuts(words, cuts).bases
        return list(map(self.roots.get, bases, map(self.weak.get, bases, bases) if self.weak else bases))

    def root(self, reading: Reading) -> str:
        """Where its bases lead."""
        return self.roots.get(reading.base) or self.weak.get(reading.base, reading.base)

    def steps(self, reading: Reading) -> list[Reading]:
        """From the root outwards: the readings of its bases, and then itself."""
        steps = [reading]
        while (inner := self.reading(steps[0].base)) and inner.base != steps[0].base:
            steps.insert(0, inner)
        if root := self.weak.get(spelling := steps[0].base):
            steps.insert(0, Reading("", root, (Process("change", "weak root", (root,), (spelling,)),), ""))
        return steps

    def processes_of(self, reading: Reading) -> tuple[Process, ...]:
        """Those of `records` that make the word from its root, innermost first."""
        steps = self.steps(reading)
        used = [process for step in steps for process in step.processes if process in self._recorded]
        return (*used, *filter(None, [self.pair(steps)]))

    def written(self, reading: Reading) -> str:
        """How the word is made from its root, such as `s<um>u~sulat`."""
        steps = self.steps(reading)
        return written(steps, self.pair(steps))

    def undone(self, reading: Reading) -> str:
        """The word with its affixes, but without infix, copy, pattern, or change before its base's end."""
        steps = self.steps(reading)
        text = steps[0].base
        for step in steps:
            for process in filter(is_at_end, step.processes):
                text = process.apply(text) or text
            text = step.left + text + step.right
        return text

    def all_undone(self) -> dict[str, tuple[str, tuple[Process, ...]]]:
        """For each listed word that `undone` changes, what it gives and the processes that were undone."""
        found = {}
        rows = set(self.rows_with(self._recorded))
        if self.weak:
            bases = self.choices.bases
            rows.update(row for row, base in enumerate(bases) if base in self.weak)
        for row in sorted(rows):
            reading = self._reading(self.choices, row)
            used = tuple(process for process in self.processes_of(reading) if not is_pair(process))
            found[self.choices.words[row]] = self.undone(reading), used
        return found

    def recut(self, lexicon: Lexicon, fixed: Collection[str] = ()) -> Lexicon:
        """The lexicon with those rulings, but for the `fixed` words and the edges of stems."""
        morphs = list(lexicon.morphs)
        for row in self.rows_with(self._cutting):
            if lexicon.words[row] not in fixed:
                begin = len(lexicon.prefixes[row])
                edges = dict.fromkeys([begin, begin + len(lexicon.stems[row])], True)
                morphs[row] = _recut(morphs[row], self._ruling(self.choices, row) | edges)
        return replace(lexicon, morphs=tuple(morphs))

    def recut_guessed(self, morphs: Mapping[str, Morphs]) -> Mapping[str, Morphs]:
        """The same for the guessed morphs of words that are not listed."""
        if not self._cutting:
            return morphs
        choices, found, cut_bases = self._guide.from_morphs(morphs), dict(morphs), self._cut_bases
        cutting = [not self._cutting_numbers.isdisjoint(chain) for chain in choices.chains]
        for row, word in enumerate(choices.words):
            if cutting[choices.chain[row]] or choices.bases[row] in cut_bases:
                found[word] = _recut(found[word], self._ruling(choices, row))
        return found

    def rows_with(self, processes: Collection[Process]) -> list[int]:
        """The listed words in whose making one of some `processes` has a part."""
        numbers = [number for number, process in enumerate(self.processes) if process in processes]
        if not numbers:
            return []
        found = np.asarray(np.isin(self.choices.chains, numbers).any(axis=1))[np.array(self.choices.chain)]
        while (found[self._parents] & ~found).any():
            found |= found[self._parents]
        return list(np.flatnonzero(found).tolist())

    def pair(self, steps: Sequence[Reading]) -> Process | None:
        """The pair whose halves stand next to the root and what processes made of it."""
        if not self._pairs or any(step.processes for step in steps[1:]):
            return None
        left, right = "".join(step.left for step in steps[::-1]), "".join(step.right for step in steps)
        around = (
            p for p in self._pairs if left.endswith(str(p.form[0])) and right.startswith(str(p.form[-1]))
        )
        return next(around, None)

    def as_json(self) -> dict[str, Any]:
        """Its entry of `model.json`. A base is given only where it is not spelled in its word."""
        choices = self.choices
        return {
            "records": [[r.process.as_json(), r.word_count, r.bits_saved, r.examples] for r in self.records],
            "saved": self.saved,
            "processes": [process.as_json() for process in self.processes],
            "shortest": self.shortest,
            "weak": self.weak,
            "left": choices.begins,
            "right": [len(word) - end for word, end in zip(choices.words, choices.ends, strict=True)],
            "chains": choices.chains,
            "chain": choices.chain,
            "bases": [base for base, chain in zip(choices.bases, choices.chain, strict=True) if chain],
        }

    @classmethod
    def from_json(cls, value: dict[str, Any], lexicon: Lexicon, rules: TextRules) -> "Roots":
        """The inverse of `as_json`."""
        words, begins, chain, given = (
            lexicon.words,
            tuple(value["left"]),
            tuple(value["chain"]),
            iter(value["bases"]),
        )
        if len(value["bases"]) != len(chain) - chain.count(0):
            raise ValueError("the roots' bases do not match their processes")
        ends = tuple([len(word) - right for word, right in zip(words, value["right"], strict=True)])
        rows = zip(words, begins, ends, chain, strict=True)
        bases = tuple([next(given) if changed else word[begin:end] for word, begin, end, changed in rows])
        return cls(
            tuple(
                ProcessRecord(Process.from_json(p), n, bits, tuple(seen))
                for p, n, bits, seen in value["records"]
            ),
            Columns(*value["saved"]),
            tuple(map(Process.from_json, value["processes"])),
            Choices(words, begins, ends, bases, chain, tuple(map(tuple, value["chains"]))),
            lexicon.counts,
            rules,
            value["shortest"],
            dict(value["weak"]),
        )

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    def _reading(self, choices: Choices, row: int) -> Reading:
        word, chain = choices.words[row], choices.chains[choices.chain[row]]
        processes = tuple([self.processes[n] for n in chain[::-1] if n != NONE]) if choices.chain[row] else ()
        return Reading(word[: choices.begins[row]], choices.bases[row], processes, word[choices.ends[row] :])

    def _ruling(self, choices: Choices, row: int) -> dict[int, bool]:
        """Whether there is a cut, at each offset where an infix, a copy or a change at the front decides.

        Only the presence of affixes matters, so all words with one base and chain share a few rulings.
        """
        begin, suffixed = choices.begins[row], choices.ends[row] < len(choices.words[row])
        key = choices.bases[row], choices.chains[choices.chain[row]], begin > 0, suffixed
        if (found := self._rulings.get(key)) is None:
            if len(self._rulings) > _MOST_RULINGS:
                self._rulings.clear()
            steps = self.steps(self._reading(choices, row))
            found = self._rulings[key] = [(offset - begin, cut) for offset, cut in ruling(steps).items()]
        return {begin + offset: cut for offset, cut in found}

    @cached_property
    def _rulings(self) -> dict[object, list[tuple[int, bool]]]:
        return {}

    @cached_property
    def _guide(self) -> Guide:
        return Guide(self.choices, self.counts, self.processes, self.rules, self.shortest)

    @cached_property
    def _index(self) -> dict[str, int]:
        return dict(zip(self.choices.words, range(len(self.counts)), strict=True))

    @cached_property
    def _parents(self) -> Longs:
        """The row of each word's base, or its own."""
        return np.array(list(map(self._index.get, self.choices.bases, range(len(self.counts)))))

    @cached_property
    def _recorded(self) -> frozenset[Process]:
        return frozenset(record.process for record in self.records)

    @cached_property
    def _cutting(self) -> list[Process]:
        return [process for process in self.processes if stage(process) in (INFIX, COPY, FRONT)]

    @cached_property
    def _cutting_numbers(self) -> frozenset[int]:
        return frozenset(map(self.processes.index, self._cutting))

    @cached_property
    def _cut_bases(self) -> frozenset[str]:
        """The listed words in whose making one of those has a part."""
        return frozenset(map(self.choices.words.__getitem__, self.rows_with(self._cutting)))

    @cached_property
    def _pairs(self) -> list[Process]:
        return sorted((r.process for r in self.records if is_pair(r.process)), key=lambda p: -len(p.adds))


def _recut(morphs: Morphs, decided: Mapping[int, bool]) -> Morphs:
    if not decided:
        return morphs
    word, cuts = "".join(morphs), dict.fromkeys(accumulate(map(len, morphs), initial=0), True) | dict(decided)
    return tuple([word[begin:end] for begin, end in pairwise(sorted(filter(cuts.__getitem__, cuts)))])
