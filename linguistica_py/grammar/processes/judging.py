"""Accepting the processes that shorten the description."""

from collections.abc import Collection, Sequence

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.processes.affixes import IMPLIED, AffixSide, Makers
from linguistica_py.grammar.processes.corpus import Corpus
from linguistica_py.grammar.processes.pricing import Code, Columns, Inventory
from linguistica_py.grammar.processes.readings import is_pair
from linguistica_py.grammar.processes.roots import Roots
from linguistica_py.words.process import Process


class Judge:
    """The terms of the description length that processes change."""

    def __init__(self, corpus: Corpus, lexicon: Lexicon, code: Code) -> None:
        self._lexicon, self._code = lexicon, code
        stems, self._stem = corpus.inventory, corpus.stem_numbers
        self._affixed = np.bincount(self._stem, corpus.stems.lengths < corpus.words.lengths) > 0
        spelled = code.strings(stems)
        # The search has already made a stem that is a word with a shorter stem a pointer to that word.
        row = corpus.rows.find(stems.keys)
        pointed = (row >= 0) & (corpus.stems.lengths < corpus.words.lengths)[row]
        spelled[pointed] = np.minimum(spelled[pointed], np.log2(len(corpus.words)))
        self._inventory = Inventory(stems, spelled, code)
        self._sides: list[AffixSide] = []
        self._numbers: dict[Process, int] = {}

    def see_affixes(self, roots: Roots, pairs: Sequence[Process]) -> None:
        """From here on, count what infixes, copies and pairs save among the affixes."""
        self._numbers = {process: number for number, process in enumerate([*roots.processes, *pairs])}
        lexicon = self._lexicon
        before, after = self._pair_makers(pairs)
        by_identity = {id(process): number for process, number in self._numbers.items()}
        for row, letters in roots.inserted():
            makers = [by_identity.get(id(letter.process), -1) for letter in letters]
            begin, end = len(lexicon.prefixes[row]), len(makers) - len(lexicon.suffixes[row])
            for found, inside, outside in (
                (before, makers[:begin], makers[begin:]),
                (after, makers[end:], makers[:end]),
            ):
                whole = tuple(-1 if maker in outside else maker for maker in inside)
                if max(whole, default=-1) >= 0:
                    found[row] = whole
        sides = (lexicon.prefixes, before), (lexicon.suffixes, after)
        self._sides = [
            AffixSide(self._stem, affixes, makers, self._code) for affixes, makers in sides if makers
        ]

    def _pair_makers(self, pairs: Sequence[Process]) -> tuple[dict[int, Makers], dict[int, Makers]]:
        before: dict[int, Makers] = {}
        after: dict[int, Makers] = {}
        for pair in filter(is_pair, pairs):
            left, right, number = str(pair.form[0]), str(pair.form[-1]), self._numbers[pair]
            for row, (prefix, suffix) in enumerate(
                zip(self._lexicon.prefixes, self._lexicon.suffixes, strict=True)
            ):
                if prefix == left and suffix.startswith(right):
                    before[row] = (number,) * len(left)
                    after[row] = (number + IMPLIED,) * len(right) + (-1,) * (len(suffix) - len(right))
        return before, after

    def savings(self, processes: Collection[Process]) -> Columns:
        """How far each column falls with these processes."""
        return Columns(*np.subtract(self._columns(()), self._columns(processes)).tolist())

    def _columns(self, processes: Collection[Process]) -> Columns:
        """Each but for terms that no process changes."""
        numbers = [self._numbers[process] for process in processes if process in self._numbers]
        affixes, signatures, corpus = sum((np.array(side.bits(numbers)) for side in self._sides), np.zeros(3))
        prices = self._inventory.prices(processes)
        unanalyzed, analyzed = np.bincount(self._affixed, prices.entries, 2)
        own = prices.shared_roots + sum(map(self._code.process, processes))
        return Columns(unanalyzed, analyzed, affixes, signatures, corpus, own)

    def accept(self, proposed: Sequence[Process], held: Collection[Process] = ()) -> dict[Process, float]:
        """Drop the process that saves least until all save something. The rest, each with what it saves."""
        kept = list(proposed)
        while True:
            total = sum(self._columns(kept))
            saved = {
                one: float(sum(self._columns([p for p in kept if p is not one])) - total) for one in kept
            }
            losers = sorted(
                (one for one in kept if saved[one] <= 0 and one not in held), key=saved.__getitem__
            )
            if not losers:
                return saved
            # Two rivals may each lose only while the other is there, so the worse half goes first.
            kept = [one for one in kept if one not in losers[: (len(losers) + 1) // 2]]
