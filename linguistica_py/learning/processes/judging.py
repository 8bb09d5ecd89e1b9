"""Accepting the processes that shorten the description."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import compress, repeat

import numpy as np

from linguistica_py.grammar.bits import Symbol
from linguistica_py.grammar.describing import describe
from linguistica_py.grammar.description import Step
from linguistica_py.grammar.lexemes import Shape
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.roots import Reading
from linguistica_py.support.arrays import numbered_texts
from linguistica_py.words.code import Code
from linguistica_py.words.process import Process


class Judge:
    """The search's grammar, in which each word whose processes are all accepted is described by its reading.

    To the search `su`, `ba` and `ta` of `su~sulat`, `ba~basa` and `ta~tapos` are three prefixes. Here they
    are one pointer to a process. A pattern is part of a base instead: `kitab` points to `ktb` and to `_i_a_`.
    """

    def __init__(
        self, code: Code, lexicon: Lexicon, readings: Sequence[Reading], processes: Sequence[Process]
    ) -> None:
        self._processes, self._size = processes, len(lexicon.words)
        made = {row: reading for row, reading in enumerate(readings) if reading.processes}
        for pair in (process for process in processes if process.is_pair):
            left, right = str(pair.form[0]), str(pair.form[-1])
            for row, (prefix, suffix) in enumerate(zip(lexicon.prefixes, lexicon.suffixes, strict=True)):
                if prefix == left and suffix.startswith(right):
                    made.setdefault(row, Reading("", lexicon.stems[row], (pair,), suffix[len(right) :]))
        self._rows = np.array(list(made), np.int64)
        needs = [process in reading.processes for reading in made.values() for process in processes]
        self._needs = np.array(needs, np.bool_).reshape(-1, len(processes))
        # There is an entry for each word as the search left it, and then one for each of `made`.
        bases: list[tuple[Symbol, ...]] = list(zip(lexicon.stems))
        affixes: list[tuple[str, tuple[int, ...], str]] = list(
            zip(lexicon.prefixes, repeat(()), lexicon.suffixes)
        )
        for left, base, used, right in made.values():
            inner = [process for process in used if process.is_pattern]
            bases.append((base, *inner))
            affixes.append((left, tuple([processes.index(p) for p in used if p not in inner]), right))
        (lexeme, rows), (shape, distinct) = numbered_texts(bases), numbered_texts(affixes)
        shapes = [Shape((left,) * bool(left), own, (right,) * bool(right)) for left, own, right in distinct]
        self._all = describe(code, lexeme, shape, rows, shapes, processes)

    def step(self, accepted: Collection[Process]) -> Step:
        """The description length with some of the processes."""
        missing = [process not in accepted for process in self._processes]
        taken = np.flatnonzero(~self._needs[:, missing].any(axis=1))
        entry, both = np.arange(self._size), self._all
        entry[self._rows[taken]] = self._size + taken
        return replace(
            both,
            lexeme=both.lexeme[entry],
            affix=(both.affix[0][entry], both.affix[1][entry]),
            edit=both.edit[entry],
            expected=both.expected[entry],
        ).bits("processes")

    def accept(self, least: float) -> dict[Process, float]:
        """Of those in `least` words, drop what saves least until all save something. Each with its saving."""
        kept = list(compress(self._processes, self._needs.sum(axis=0) >= least))
        while kept:
            total = self.step(kept).total
            saved = {one: self.step([p for p in kept if p is not one]).total - total for one in kept}
            losers = sorted((one for one in kept if saved[one] <= 0), key=saved.__getitem__)
            if not losers:
                return saved if total < self.step(()).total else {}
            # Two rivals may each lose only while the other is there, so the worse half goes first.
            kept = [one for one in kept if one not in losers[: (len(losers) + 1) // 2]]
        return {}
