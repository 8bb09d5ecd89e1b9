"""What processes do to the description length, which `docs/processes.md` defines."""

from collections.abc import Iterable, Sequence
from math import comb, lgamma, log, log2
from typing import NamedTuple

import numpy as np

from linguistica_py.learning.processes.matching import having, literal_units, undone
from linguistica_py.learning.processes.readings import COPY, INFIX, PATTERN, circling, is_pair, stage
from linguistica_py.learning.signatures.spelling import unit_costs
from linguistica_py.settings import Spelling
from linguistica_py.support.arrays import Floats, Hashes, Longs, code_points, group_sums
from linguistica_py.words.process import Process, Stretch
from linguistica_py.words.strings import KeySet, Strings, numbered
from linguistica_py.words.word_counts import WordCounts

_SHAPE_BITS = 16.0  # names a process's kind, its edge and its lengths
_ROUNDS = 3
Way = tuple[Process, ...]  # to make an entry from a base: one process, or two in a row


class Code:
    """The search's code for strings, for any string of the list's units and for processes."""

    def __init__(self, words: WordCounts, spelling: Spelling) -> None:
        self.rules, self._alphabet = words.rules, words.alphabet
        each: list[float] = unit_costs(words, spelling).tolist()
        self._end = each.pop()
        self._each = dict(zip(words.alphabet, each, strict=True))
        self._rarest = max(each)

    def strings(self, strings: Strings) -> Floats:
        """The empty string is free."""
        each = np.array([self._each.get(unit, self._rarest) for unit in strings.text.alphabet])
        return strings.sums(each) + self._end * (strings.lengths > 0)

    def texts(self, texts: Sequence[str]) -> Floats:
        """The same for strings that are in no array yet."""
        if not texts or any(len(unit) > 1 for unit in self._alphabet):
            return self.strings(Strings.of(texts, self.rules)) if texts else np.zeros(0)
        codes = code_points("".join(texts))
        each = np.full(max(ord(max(self._alphabet)), codes.max(initial=0)) + 1, self._rarest)
        each[list(map(ord, self._each))] = list(self._each.values())
        lengths = np.fromiter(map(len, texts), np.int64, len(texts))
        owner = np.repeat(np.arange(len(texts)), lengths)
        return np.asarray(np.bincount(owner, each[codes], len(texts)) + self._end * (lengths > 0))

    def text(self, text: str, marks: int = 0) -> float:
        """Of one string that also holds so many pointers to processes, each as dear as the rarest unit."""
        bits = sum(self._each.get(unit, self._rarest) for unit in self.rules.split(text))
        return bits + marks * self._rarest + self._end * bool(text or marks)

    def process(self, process: Process) -> float:
        """Its shape, its literal strings, and for each class of letters its size and its members."""
        bits = _SHAPE_BITS + sum(self.text(p) for p in (*process.base, *process.form) if isinstance(p, str))
        size = len(self._alphabet)
        classes = [len(part.letters) for part in process.base if isinstance(part, Stretch) and part.letters]
        return bits + sum(
            log2(size) + log2(max(comb(size, members), 1)) for members in classes if members < size
        )


class Columns(NamedTuple):
    """Bits in the columns of the description-length table that processes change."""

    unanalyzed_stems: float = 0.0
    analyzed_stems: float = 0.0
    affixes: float = 0.0
    signatures: float = 0.0
    corpus: float = 0.0
    processes: float = 0.0  # themselves, and the roots that their patterns share


class Prices(NamedTuple):
    """The bits of an inventory of strings, some of which are made by processes."""

    entries: Floats  # of each: the choice of how it is given, and its spelling or its pointer
    shared_roots: float  # of the roots that are no entries, and are spelled for their patterns' sake
    made_by: Longs  # for each entry, the number of its way; -1 if it is spelled
    ways: list[Way]

    @property
    def total(self) -> float:
        """Without the processes themselves, which are paid for once for all inventories."""
        return float(self.entries.sum()) + self.shared_roots


def price(
    entries: Sequence[str], processes: Sequence[Process], code: Code, spelled: Floats | None = None
) -> Prices:
    """Price distinct strings. `spelled` is what each costs without a process, by default its spelling."""
    strings = Strings.of(entries, code.rules, literal_units(processes, code.rules))
    inventory = Inventory(strings, code.strings(strings) if spelled is None else spelled, code)
    return inventory.prices(processes)


class _Links(NamedTuple):
    """The entries that one process can make."""

    entry: Longs
    base: Longs  # another entry, or -1 for a root that would have to be spelled
    root: Hashes
    root_bits: Floats
    bases: int  # how many entries have the shape of a base


class Inventory:
    """Distinct strings that the description must give, priced under any set of processes."""

    def __init__(self, entries: Strings, spelled: Floats, code: Code) -> None:
        self._entries, self._spelled, self._code = entries, spelled, code
        self._known = KeySet(entries.keys)
        self._links: dict[Way, _Links] = {}

    def prices(self, processes: Iterable[Process]) -> Prices:
        """Each entry takes its cheapest way, and the ways' shares are counted again, a few times over."""
        ways = _ways(processes)
        found = list(map(self._links_of, ways))
        size = len(self._entries)
        if not any(len(links.entry) for links in found):
            return Prices(self._spelled, 0.0, np.full(size, -1), ways)
        entry, base, keys, root_bits = (np.concatenate([links[n] for links in found]) for n in range(4))
        way = np.repeat(np.arange(len(found)), [len(links.entry) for links in found])
        root, bases = numbered(keys)[1], np.array([links.bases for links in found])
        patterned = np.bincount(way, base < 0, len(found)) > 0
        uses, shared = (
            np.append(np.bincount(way, minlength=len(found)), size),
            int((np.bincount(root[base < 0]) > 1).sum()),
        )
        for _ in range(_ROUNDS):
            choice = np.log2(size / np.maximum(uses, 1))
            pointer = np.log2(np.maximum(bases + shared * patterned, 1))
            gain = self._spelled[entry] + choice[-1] - (choice[:-1] + pointer)[way]
            taken = self._best(entry, base, gain)
            pays = group_sums(root[taken], gain[taken]) > root_bits[taken] - log2(max(shared, 1))
            taken = taken[(base[taken] >= 0) | pays & (group_sums(root[taken]) > 1)]
            spelled_roots = taken[base[taken] < 0]
            spelled_roots = spelled_roots[numbered(root[spelled_roots])[0]]
            uses = np.append(np.bincount(way[taken], minlength=len(found)), size - len(taken))
            shared = len(spelled_roots)
        choice = np.log2(size / np.maximum(uses, 1))
        bits, made_by = self._spelled + choice[-1], np.full(size, -1)
        bits[entry[taken]] = (choice[:-1] + np.log2(np.maximum(bases + shared * patterned, 1)))[way[taken]]
        made_by[entry[taken]] = way[taken]
        return Prices(
            bits, float(root_bits[spelled_roots].sum()) - lgamma(shared + 1) / log(2), made_by, ways
        )

    def _best(self, entry: Longs, base: Longs, gain: Floats) -> Longs:
        """Each entry's link that gains most, but for those that lead round in a circle."""
        order = np.lexsort((-gain, entry))
        best = order[(np.diff(entry[order], prepend=-1) != 0) & (gain[order] > 0)]
        bases = np.full(len(self._entries), -1)
        bases[entry[best]] = base[best]
        return np.asarray(best[~circling(bases)[entry[best]]])

    def _links_of(self, way: Way) -> _Links:
        if way not in self._links:
            entries, rules = self._entries, self._code.rules
            which, bases = np.arange(len(entries)), entries
            for process in way[::-1]:
                among = self._known if process is way[0] and process.kind != "pattern" else None
                found = [(which[:0], bases[which[:0]]), *undone(process, bases, rules, among)]
                which = np.concatenate([which[rows] for rows, _ in found])
                bases = Strings.together([strings for _, strings in found[1:] or found])
            eligible = int(having(way[0].base, entries, rules).sum())
            self._links[way] = _Links(
                which, self._known.find(bases.keys), bases.keys, self._code.strings(bases), eligible
            )
        return self._links[way]


def _ways(processes: Iterable[Process]) -> list[Way]:
    """Each process alone, and each with an infix or a copy on top. A pair makes no stem."""
    single = [process for process in processes if not is_pair(process)]
    outer = [process for process in single if stage(process) in (INFIX, COPY)]
    double = [(one, other) for other in outer for one in single if stage(other) < stage(one) != PATTERN]
    return [*((process,) for process in single), *double]
