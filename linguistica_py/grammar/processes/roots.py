"""The processes of a language, and how each word is made from its root."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.processes.choosing import WEIGHTS, Chooser, Lore, Tallies
from linguistica_py.grammar.processes.corpus import cut_positions, positions
from linguistica_py.grammar.processes.letters import LetterModel
from linguistica_py.grammar.processes.matching import literal_units
from linguistica_py.grammar.processes.notation import Reading, ruling, written
from linguistica_py.grammar.processes.pricing import Columns
from linguistica_py.grammar.processes.readings import (
    BACK,
    COPY,
    FRONT,
    INFIX,
    NONE,
    Grammar,
    Readings,
    common,
    find_readings,
    is_at_end,
    is_pair,
    stage,
)
from linguistica_py.grammar.processes.strings import KeySet, Strings, numbered
from linguistica_py.grammar.records import Morphs
from linguistica_py.search.description import Step
from linguistica_py.support.arrays import Longs
from linguistica_py.words.process import Process
from linguistica_py.words.rules import TextRules
from linguistica_py.words.word_counts import WordCounts


@dataclass(frozen=True)
class ProcessRecord:
    """A process that shortens the description."""

    process: Process
    word_count: int  # the listed words that it has a part in
    bits_saved: float  # the rise in the total description length without it
    examples: tuple[str, ...]  # as `Roots.written` gives them, commonest first


@dataclass(frozen=True)
class Choices:
    """A reading for each of some words, in columns."""

    words: Sequence[str]
    begins: tuple[int, ...]  # where each word's base stands, as processes have left it, in characters
    ends: tuple[int, ...]
    bases: tuple[str, ...]
    chain: tuple[int, ...]  # into `chains`
    chains: tuple[tuple[int, ...], ...]  # for each stage the number of a process, or NONE; the first is empty

    @classmethod
    def of(cls, words: WordCounts, chosen: Readings) -> "Choices":
        """From one reading a word."""
        begins, ends = (tuple(column.tolist()) for column in words.span_offsets(chosen.begin, chosen.end))
        first, root = numbered(chosen.root)
        bases = tuple(map(chosen.roots[chosen.root[first]].spelled().__getitem__, root.tolist()))
        used = np.flatnonzero(np.bincount(chosen.chain))
        chains, number = np.unique(chosen.chains[np.append(0, used)], axis=0, return_inverse=True)
        chain = number[1:][np.searchsorted(used, chosen.chain)]
        return cls(
            words.words, begins, ends, bases, tuple(chain.tolist()), tuple(map(tuple, chains.tolist()))
        )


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
        choices = self._guess(morphs)
        return {word: self._reading(choices, row) for row, word in enumerate(choices.words)}

    def guess_roots(self, morphs: Mapping[str, Morphs]) -> dict[str, str]:
        """The roots alone, which is faster."""
        choices = self._guess(morphs)
        unlisted = map(self.weak.get, choices.bases, choices.bases)
        return dict(zip(choices.words, map(self.roots.get, choices.bases, unlisted), strict=True))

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

    def ruling(self, reading: Reading) -> dict[int, bool]:
        """Whether there is a cut, at each offset where an infix, a copy or a change at the front decides."""
        steps = self.steps(reading)
        if not any(process in self._cutting for step in steps for process in step.processes):
            return {}
        return ruling(steps)

    def recut(self, lexicon: Lexicon, fixed: Collection[str] = ()) -> Lexicon:
        """The lexicon with those rulings, but for the `fixed` words and the edges of stems."""
        morphs = list(lexicon.morphs)
        for row in self.rows_with(self._cutting):
            if lexicon.words[row] not in fixed:
                begin = len(lexicon.prefixes[row])
                edges = dict.fromkeys([begin, begin + len(lexicon.stems[row])], True)
                morphs[row] = _recut(morphs[row], self.ruling(self._reading(self.choices, row)) | edges)
        return replace(lexicon, morphs=tuple(morphs))

    def recut_guessed(self, morphs: Mapping[str, Morphs]) -> Mapping[str, Morphs]:
        """The same for the guessed morphs of words that are not listed."""
        if not self._cutting:
            return morphs
        return {word: _recut(morphs[word], self.ruling(read)) for word, read in self.guess(morphs).items()}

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

    def _guess(self, morphs: Mapping[str, Morphs]) -> Choices:
        batch = WordCounts(dict.fromkeys(morphs, 1), self.rules)
        if not batch.words:
            return Choices((), (), (), (), (), ())
        grammar, lore, tallies = self._guide
        words = Strings.of_words(batch, literal_units(self.processes, self.rules))
        cuts = cut_positions(batch, list(map(morphs.__getitem__, batch.words)))
        chooser = Chooser(find_readings(words, cuts, grammar), words, cuts, None, lore, WEIGHTS)
        return Choices.of(batch, chooser.by_tallies(tallies))

    @cached_property
    def _guide(self) -> tuple[Grammar, Lore, Tallies]:
        """What the listed words' readings say about any word's."""
        choices = self.choices
        listed = WordCounts(dict(zip(choices.words, self.counts, strict=True)), self.rules)
        words, bases = Strings.of_words(listed), Strings.of(choices.bases, self.rules)
        lefts = Strings(words.text, words.start, positions(listed, np.array(choices.begins)))
        rights = Strings(words.text, positions(listed, np.array(choices.ends)), words.stop)
        known = KeySet(np.append(words.keys, bases.keys))
        chains, bare = np.array(choices.chains)[np.array(choices.chain)], rights.lengths == 0
        lone = [self.processes[number] for number in set(chains[bare, BACK].tolist()) - {NONE}]
        grammar = Grammar(
            self.processes, self.rules, common(lefts), common(rights), known, self.shortest, lone
        )
        patterned = any(process.kind == "pattern" for process in self.processes)
        lore = Lore(KeySet(words.keys), np.log(listed.counts), LetterModel(bases.distinct()[0]), patterned)
        # An unseen `sumusulat` has no `susulat` to lean on, so such listed words count with both processes.
        parents = KeySet(words.keys).find(bases.keys)
        rows = np.flatnonzero(
            (parents >= 0) & (bare & (lefts.lengths == 0) & (chains[:, COPY] != NONE))[parents]
        )
        rows = rows[(chains[rows, COPY:] == NONE).all(axis=1)]
        chains[rows, COPY:], inner = chains[parents[rows], COPY:], np.arange(len(words))
        inner[rows] = parents[rows]
        return grammar, lore, Tallies(words, bases[inner], lefts, rights, chains)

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
    def _pairs(self) -> list[Process]:
        return sorted((r.process for r in self.records if is_pair(r.process)), key=lambda p: -len(p.adds))


def _recut(morphs: Morphs, decided: Mapping[int, bool]) -> Morphs:
    if not decided:
        return morphs
    word, cuts = "".join(morphs), dict.fromkeys(accumulate(map(len, morphs), initial=0), True) | dict(decided)
    return tuple([word[begin:end] for begin, end in pairwise(sorted(filter(cuts.__getitem__, cuts)))])
