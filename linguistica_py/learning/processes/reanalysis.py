"""The search's own formula, for analyses in which an affix may hold pointers to processes.

To the search `su`, `ba` and `ta` of `su~sulat`, `ba~basa` and `ta~tapos` are three prefixes, and `sumulat` is
a stem. Here the first three have one prefix, "copy", and `sumulat` is the stem `sulat` with the prefix "um".
"""

from collections.abc import Collection, Iterator, Sequence
from math import lgamma, log
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.learning.processes.corpus import Corpus
from linguistica_py.learning.processes.pricing import Code, Columns
from linguistica_py.learning.processes.readings import BACK, is_at_end, stage
from linguistica_py.learning.processes.roots import Roots
from linguistica_py.support.arrays import Floats, Longs, ranges, runs
from linguistica_py.words.process import Process
from linguistica_py.words.spans import scrambled
from linguistica_py.words.strings import Strings, numbered

Affix = tuple[str, tuple[int, ...]]  # its letters, and the numbers of its processes


class _Analysis(NamedTuple):
    row: int
    prefix: Affix
    stem: str
    suffix: Affix


class Reanalysis:
    """The description length when each word whose processes are all accepted takes them as affixes."""

    def __init__(
        self, corpus: Corpus, lexicon: Lexicon, code: Code, roots: Roots, pairs: Sequence[Process]
    ) -> None:
        self._corpus, self._processes = corpus, [*roots.processes, *pairs]
        by_row = {
            new.row: new for new in [*_with_pairs(lexicon, pairs, len(roots.processes)), *_as_read(roots)]
        }
        found = list(by_row.values())
        self._rows = np.array(list(by_row), np.int64)
        self._needs = np.zeros((len(found), len(self._processes)), np.bool_)
        for place, new in enumerate(found):
            self._needs[place, [*new.prefix[1], *new.suffix[1]]] = True

        # Each of these has an entry for every word as the search left it, and then one for each new analysis.
        stems = [corpus.stems, Strings.of([new.stem for new in found], code.rules)]
        keys = np.concatenate([part.keys for part in stems])
        first, self._stems = numbered(keys)
        self._stem_bits = np.concatenate([code.strings(part) for part in stems])[first]
        self._word_of_stem = corpus.rows.find(keys[first])
        self._sides = [
            _numbered_affixes(lexicon.prefixes, [new.prefix for new in found], code),
            _numbered_affixes(lexicon.suffixes, [new.suffix for new in found], code),
        ]
        self._known: dict[bytes, Columns] = {}

    def columns(self, accepted: Collection[Process]) -> Columns:
        """With no process, the search's last row. The processes' own bits are left out."""
        missing = np.array([process not in accepted for process in self._processes], np.bool_)
        taken = np.flatnonzero(~self._needs[:, missing].any(axis=1))
        if taken.tobytes() not in self._known:
            entries = np.arange(len(self._corpus.words))
            entries[self._rows[taken]] = len(entries) + taken
            self._known[taken.tobytes()] = self._columns(entries)
        return self._known[taken.tobytes()]

    def _columns(self, entries: Longs) -> Columns:
        stems, size = self._stems[entries], len(self._stem_bits)
        sides = [(numbers[entries], bits) for numbers, bits in self._sides]
        has_affix = (sides[0][0] > 0) | (sides[1][0] > 0)
        pointed = (self._word_of_stem >= 0) & has_affix[self._word_of_stem]
        bits = np.where(pointed, np.minimum(self._stem_bits, np.log2(len(entries))), self._stem_bits)
        words = np.bincount(stems, minlength=size)
        unanalyzed, analyzed = np.bincount(np.bincount(stems, has_affix, size) > 0, bits * (words > 0), 2)
        affixes = sum(bits[np.flatnonzero(np.bincount(numbers))].sum() for numbers, bits in sides)
        signatures, corpus = np.sum([_choice_bits(stems, numbers) for numbers, _ in sides], axis=0)
        return Columns(unanalyzed, analyzed, affixes, signatures, corpus + _pointers(words))


def _with_pairs(lexicon: Lexicon, pairs: Sequence[Process], first: int) -> Iterator[_Analysis]:
    """A pair stands in for its prefix, and its suffix goes without saying."""
    for number, pair in enumerate(pairs, first):
        left, right = str(pair.form[0]), str(pair.form[-1])
        for row, (prefix, suffix) in enumerate(zip(lexicon.prefixes, lexicon.suffixes, strict=True)):
            if prefix == left and suffix.startswith(right):
                yield _Analysis(row, ("", (number,)), lexicon.stems[row], (suffix[len(right) :], ()))


def _as_read(roots: Roots) -> Iterator[_Analysis]:
    """The words that are made from their base by a process. A change at the base's end stays in the stem."""
    choices, kinds = roots.choices, []
    for chain in choices.chains:
        used = [(number, roots.processes[number]) for number in chain if number >= 0]
        front = tuple(number for number, process in used if stage(process) != BACK)
        back = tuple(number for number, process in used if stage(process) == BACK and not is_at_end(process))
        kinds.append((front, back, [process for _, process in used if is_at_end(process)]))
    for row in np.flatnonzero(choices.chain).tolist():
        front, back, at_end = kinds[choices.chain[row]]
        if front or back:
            word, base = choices.words[row], choices.bases[row]
            stem = at_end[0].apply(base) or base if at_end else base
            yield _Analysis(
                row, (word[: choices.begins[row]], front), stem, (word[choices.ends[row] :], back)
            )


def _numbered_affixes(plain: Sequence[str], new: Sequence[Affix], code: Code) -> tuple[Longs, Floats]:
    """A number for each of both kinds, 0 for NULL, and for each number the bits that spell it."""
    of_plain = {text: number for number, text in enumerate(dict.fromkeys(["", *plain]))}
    numbers: dict[Affix, int] = {(text, ()): number for text, number in of_plain.items()}
    found = [*map(of_plain.__getitem__, plain), *(numbers.setdefault(affix, len(numbers)) for affix in new)]
    return np.array(found), np.array([code.text(text, len(processes)) for text, processes in numbers])


def _choice_bits(stems: Longs, affixes: Longs) -> tuple[float, float]:
    """The signatures, and each word's choice among its stem's affixes. Affix 0 is NULL."""
    size = int(affixes.max()) + 1
    links = np.sort(stems * size + affixes)
    first = runs(links)
    corpus = _mass(np.bincount(stems)) - _mass(np.diff(first))
    stem, affix = np.divmod(links[first[:-1]], size)
    starts = np.flatnonzero(np.diff(stem, prepend=-1))
    sizes = np.diff(starts, append=len(stem))
    # A set of affixes is known by the sum of their keys.
    examples, of_stem = numbered(np.add.reduceat(scrambled(affix.astype(np.uint64) + np.uint64(1)), starts))
    examples = examples[(sizes[examples] > 1) | (affix[starts[examples]] > 0)]  # NULL alone is no signature
    listed = np.append(np.bincount(affix[ranges(starts[examples], sizes[examples])[1]]), len(examples))
    order = sum(lgamma(size + 1) for size in [len(examples), *sizes[examples].tolist()]) / log(2)
    return _pointers(np.bincount(of_stem)) + _pointers(listed) - order, corpus


def _mass(counts: Longs) -> float:
    return float((counts * np.log2(np.maximum(counts, 1))).sum())


def _pointers(counts: Longs) -> float:
    return _mass(np.array([counts.sum()])) - _mass(counts)
