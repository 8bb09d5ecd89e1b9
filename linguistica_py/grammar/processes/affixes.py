"""What processes save where the search took their letters for affixes.

To the search `su`, `ba` and `ta` of `su~sulat`, `ba~basa` and `ta~tapos` are three prefixes, in three
signatures. As copies they are one. And with the pair `ke>…<an`, a word's `an` need not be chosen apart.
"""

from collections.abc import Collection, Mapping, Sequence
from itertools import groupby
from math import lgamma, log

import numpy as np

from linguistica_py.grammar.processes.pricing import Code
from linguistica_py.grammar.processes.strings import numbered
from linguistica_py.support.arrays import Longs, combined
from linguistica_py.words.spans import scrambled

# For each character of an affix, the number of the process that put it there, or -1.
Makers = tuple[int, ...]
IMPLIED = 1 << 20  # added to the number of a pair in its suffix, which its prefix has announced


class AffixSide:
    """The words' prefixes or their suffixes, priced under any set of processes."""

    def __init__(
        self, stems: Longs, affixes: Sequence[str], makers: Mapping[int, Makers], code: Code
    ) -> None:
        """`stems` numbers each word's stem, and `makers` has the rows in which a process has a part."""
        kinds: dict[tuple[str, Makers], int] = {("", ()): 0}
        rows = [
            kinds.setdefault((affix, makers.get(row, ())), len(kinds)) for row, affix in enumerate(affixes)
        ]
        self._kinds, self._rows, self._stems, self._code = list(kinds), np.array(rows), stems, code
        self._involved = {maker % IMPLIED for found in makers.values() for maker in found if maker >= 0}
        self._bits: dict[frozenset[int], tuple[float, float, float]] = {}

    def bits(self, accepted: Collection[int]) -> tuple[float, float, float]:
        """This side's share of the columns `affixes`, `signatures` and `corpus`."""
        key = frozenset(self._involved.intersection(accepted))
        if key not in self._bits:
            labels: dict[tuple[str | int, ...], int] = {}
            number = [labels.setdefault(_label(*kind, key), len(labels)) for kind in self._kinds]
            spelling = sum(
                self._code.text(
                    "".join(p for p in label if isinstance(p, str)), sum(type(p) is int for p in label)
                )
                for label in labels
            )
            self._bits[key] = spelling, *_choice_bits(self._stems, np.array(number)[self._rows])
        return self._bits[key]


def _label(affix: str, makers: Makers, accepted: Collection[int]) -> tuple[str | int, ...]:
    """An affix's characters, with a pointer to a process in place of each run that it put there."""
    label: list[str | int] = []
    for maker, run in groupby(zip(makers or [-1] * len(affix), affix, strict=True), lambda pair: pair[0]):
        if maker < 0 or maker % IMPLIED not in accepted:
            label += [character for _, character in run]
        elif maker < IMPLIED:
            label.append(maker)
    return tuple(label)


def _choice_bits(stems: Longs, affixes: Longs) -> tuple[float, float]:
    """The signatures, and each word's choice among its stem's affixes. Affix 0 is NULL."""
    first, link = numbered(combined(stems, affixes))
    corpus = _mass(np.bincount(stems)) - _mass(np.bincount(link))
    stem, affix = stems[first], affixes[first]
    starts = np.flatnonzero(np.diff(stem, prepend=-1))
    sizes = np.diff(starts, append=len(first))
    # A set of affixes is known by the sum of their keys.
    examples, of_stem = numbered(np.add.reduceat(scrambled(affix.astype(np.uint64) + np.uint64(1)), starts))
    examples = examples[(sizes[examples] > 1) | (affix[starts[examples]] > 0)]  # NULL alone is no signature
    listed = np.append(np.bincount(affix[np.isin(stem, stem[starts[examples]])]), len(examples))
    order = sum(lgamma(size + 1) for size in [len(examples), *sizes[examples].tolist()]) / log(2)
    return _pointers(np.bincount(of_stem)) + _pointers(listed) - order, corpus


def _mass(counts: Longs) -> float:
    return float((counts * np.log2(np.maximum(counts, 1))).sum())


def _pointers(counts: Longs) -> float:
    return _mass(np.array([counts.sum()])) - _mass(counts)
