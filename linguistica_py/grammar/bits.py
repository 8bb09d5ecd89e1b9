"""The description length: the one formula that prices any grammar of a word list. docs/method.md explains it.

The search's grammar is the case in which each stem is a lexeme, and each stem and affix is one morph.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from math import lgamma, log
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.description import Step
from linguistica_py.support.arrays import (
    Bools,
    Floats,
    Ints,
    Longs,
    n_log_n,
    number,
    numbered_texts,
    witnesses,
)
from linguistica_py.support.tallies import pair_counts
from linguistica_py.words.code import Code
from linguistica_py.words.process import Process
from linguistica_py.words.spans import scrambled

Symbol = str | Process  # a morpheme, or a process


class Rows(NamedTuple):
    """Bases or affixes, each a row of symbols. Entry `i` says that row `row[i]` has `symbol[i]`."""

    row: Longs
    symbol: Longs
    sizes: Longs  # by row
    bits: Floats  # by symbol: of spelling it
    processes: Bools  # by symbol

    @classmethod
    def of(cls, rows: Sequence[Sequence[Symbol]], code: Code) -> "Rows":
        """From the symbols themselves."""
        symbol, symbols = numbered_texts(list(chain.from_iterable(rows)))
        sizes = np.fromiter(map(len, rows), np.int64, len(rows))
        processes = np.array([not isinstance(own, str) for own in symbols], np.bool_)
        bits = np.zeros(len(symbols))
        bits[~processes] = code.texts([own for own in symbols if isinstance(own, str)])
        bits[processes] = [code.process(own) for own in symbols if not isinstance(own, str)]
        return cls(np.repeat(np.arange(len(rows)), sizes), symbol, sizes, bits, processes)

    def numbered(self) -> Ints:
        """For each row a number that it shares with those of the same symbols."""
        place = np.arange(len(self.row)) - (np.cumsum(self.sizes) - self.sizes)[self.row]
        keys = np.zeros(len(self.sizes), np.uint64)
        np.add.at(
            keys,
            self.row,
            scrambled(scrambled(self.symbol.astype(np.uint64) + np.uint64(1)) + place.astype(np.uint64)),
        )
        return number(keys)


class RowBits(NamedTuple):
    """What the rows that are in use cost."""

    spelled: Floats  # by row: of the first row that is a morpheme by itself
    morphemes: float  # of spelling those that no row is by itself
    processes: float
    pointers: float  # of all other rows

    @property
    def total(self) -> float:
        """Of all four."""
        return float(self.spelled.sum()) + self.morphemes + self.processes + self.pointers


@dataclass(frozen=True, eq=False)
class Description:
    """A grammar in numbers. What no word uses is free, so `replace` with other columns makes a rival."""

    lexeme: Longs  # by word
    affix: tuple[Longs, Longs]  # by side and word: a row of `affixes`
    affixes: tuple[Rows, Rows]  # by side: all different, and the first is empty
    bases: Rows  # by lexeme
    listed: Longs  # by lexeme: the word that its base spells, or -1
    paradigm: Longs  # by lexeme, or -1
    edit: Longs  # by word: its place in `edits`, or -1
    edits: Floats  # of writing each down
    expected: Longs  # by word: 1 + the spelling change whose conditions it meets, or 0
    changes: float = 0.0  # of those conditions, and of the changes inside bases
    morphemes: float = 0.0  # of the allomorphs, their conditions, and the choices that those leave open
    word_class: Longs | None = None  # by lexeme, if the neighbours have told it: each has its own paradigms
    classes: float = 0.0
    neighbours: float = 0.0

    def bits(self, name: str = "") -> Step:
        """The terms, as a row of the table."""
        words = np.bincount(self.lexeme, minlength=len(self.paradigm))
        affixed = (self.affix[0] > 0) | (self.affix[1] > 0)
        bases = row_bits(self.bases, words > 0)
        # A base that is a form of another lexeme may point to that word.
        pointing = (
            (self.listed >= 0) & (self.lexeme[self.listed] != np.arange(len(words))) & affixed[self.listed]
        )
        spelled = np.where(pointing, np.minimum(bases.spelled, np.log2(len(self.lexeme))), bases.spelled)
        analyzed = np.bincount(self.lexeme, affixed, len(words)) > 0
        sides = [
            row_bits(rows, np.bincount(affix, minlength=len(rows.sizes)) > 0, flagged=False)
            for rows, affix in zip(self.affixes, self.affix, strict=True)
        ]
        signatures, paradigms, choices = self.choice_bits()
        terms = {
            "unanalyzed_stems": float(spelled[~analyzed].sum()),
            "analyzed_stems": float(spelled[analyzed].sum()) + bases.morphemes,
            "affixes": sum(side.total - side.processes for side in sides),
            "signatures": signatures,
            "corpus": pointer_bits(words) + choices + self.neighbours,
            "processes": sum(rows.processes for rows in (bases, *sides)) + self.edit_bits(),
            "lexemes": bases.pointers,
            "morphemes": self.morphemes,
            "paradigms": paradigms,
            "classes": self.classes,
        }
        return Step(name, **{term: round(bits, 4) + 0.0 for term, bits in terms.items()})  # never -0.0

    def choice_bits(self) -> tuple[float, float, float]:
        """Of the signatures, of the paradigms, and of each word's choice among the affixes that they list."""
        in_use = np.bincount(self.lexeme, minlength=len(self.paradigm)) > 0
        paradigm = self.paradigm[self.lexeme]
        member, alone = np.flatnonzero(paradigm >= 0), np.flatnonzero(paradigm < 0)
        word_class = np.zeros_like(self.paradigm) if self.word_class is None else self.word_class
        signatures, paradigms, choices = 0.0, pooled_bits(word_class[in_use], self.paradigm[in_use] + 1), 0.0
        for affix in filter(np.any, self.affix):
            lexeme, taken, uses = pair_counts(self.lexeme[alone], affix[alone])
            keys = np.zeros(len(self.paradigm), np.uint64)  # a set is known by the sum of its affixes' keys
            np.add.at(keys, lexeme, scrambled(taken.astype(np.uint64) + np.uint64(1)))
            owners = np.flatnonzero(in_use & (self.paradigm < 0))
            signature, speaks = number(keys[owners]), np.zeros(len(keys), np.bool_)
            speaks[owners[witnesses(signature)]] = True
            signatures += pointer_bits(np.bincount(signature))
            signatures += _list_bits(lexeme[speaks[lexeme]], taken[speaks[lexeme]])
            choices += _pooled(lexeme, uses)
            pool, taken, uses = pair_counts(paradigm[member], affix[member])
            paradigms += _list_bits(pool, taken)
            choices += _pooled(pool, uses)
        return signatures, paradigms, choices

    def edit_bits(self) -> float:
        """Of the distinct edits and the changes, and of saying which edit each word has, if any."""
        used = np.bincount(self.edit + 1, minlength=len(self.edits) + 1)[1:] > 0
        pool = self.expected * 2 + (self.affix[1] > 0)
        return float(self.edits[used].sum()) + self.changes + pooled_bits(pool, self.edit + 1)


def row_bits(rows: Rows, used: Bools, flagged: bool = True) -> RowBits:
    """Each symbol is written once. A row of several gives its length and points to them.

    First, last and inner symbols have a list of pointers each. If `flagged`, each row also says
    whether it is one symbol or several.
    """
    entries = np.flatnonzero(used[rows.row])
    row, symbol = rows.row[entries], rows.symbol[entries]
    single = np.flatnonzero((rows.sizes[row] == 1) & ~rows.processes[symbol])
    home = np.full(len(rows.bits), -1)
    home[symbol[single[::-1]]] = row[single[::-1]]
    spelled = np.zeros(len(used))
    spelled[home[home >= 0]] = rows.bits[home >= 0]
    pointing = home[symbol] != row
    row, symbol = row[pointing], symbol[pointing]
    new = (np.bincount(symbol, minlength=len(home)) > 0) & (home < 0)
    first, last = np.diff(row, prepend=-1) != 0, np.diff(row, append=-1) != 0
    whole, chains = np.count_nonzero(home >= 0), np.count_nonzero(first)
    pointers = pointer_bits(np.bincount(rows.sizes[row[first]])) + pooled_bits(2 * first + last, symbol)
    pointers -= _order_bits(int(chains))  # their order carries nothing
    return RowBits(
        spelled,
        float(rows.bits[new & ~rows.processes].sum()),
        float(rows.bits[new & rows.processes].sum()),
        pointers + flagged * pointer_bits(np.array([whole, chains])),
    )


def pointer_bits(counts: Longs | Ints) -> float:
    """Of a list of pointers, of which so many go to each target.

    >>> pointer_bits(np.array([2, 2]))
    4.0
    """
    return float(n_log_n(counts.sum()) - n_log_n(counts.astype(np.int64)).sum())


def pooled_bits(pool: Longs | Ints, target: Longs | Ints) -> float:
    """Of a list of pointers for each pool."""
    pools, _, uses = pair_counts(pool, target)
    return _pooled(pools, uses)


def _pooled(pool: Longs, uses: Longs) -> float:
    return float(n_log_n(np.bincount(pool, uses)).sum() - n_log_n(uses).sum())


def _list_bits(owner: Longs, affix: Longs) -> float:
    """Of each owner's affixes and an end mark, less what their order carries. NULL alone needs no list."""
    listing = np.bincount(owner, affix > 0) > 0
    sizes = np.bincount(owner)[listing]
    order = _order_bits(len(sizes)) + sum(
        int(n) * _order_bits(size) for size, n in enumerate(np.bincount(sizes)) if n
    )
    return pointer_bits(np.append(np.bincount(affix[listing[owner]]), len(sizes))) - order


def _order_bits(items: int) -> float:
    return lgamma(items + 1) / log(2)
