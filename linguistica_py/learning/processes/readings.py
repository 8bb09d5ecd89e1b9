"""Every way to read a word or a base as a root, with processes, between a left and a right part."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.roots import Reading
from linguistica_py.learning.processes.corpus import cut_positions
from linguistica_py.learning.processes.matching import literal_units, undone
from linguistica_py.support.arrays import Bools, Ints, Longs, ordering, ranges
from linguistica_py.words.batch import Batch
from linguistica_py.words.process import Process
from linguistica_py.words.rules import HYPHENS, TextRules
from linguistica_py.words.strings import KeySet, Strings, numbered, places, unit_keys

# From the outside in, which is the order of undoing. A reading has at most one process of each stage.
STAGES = INFIX, COPY, PATTERN, FRONT, BACK = range(5)
NONE = -1
PATTERNED_LENGTH = 3
_LEAST_WORDS = 3
_MOST_MORPHS = 3  # in a base that is not the whole word, which keeps the readings linear in a word's length


def stage(process: Process) -> int:
    """When a process is undone. A change inside a root goes with its suffix, as one at its end does."""
    if process.kind == "change":
        return FRONT if isinstance(process.base[0], str) else BACK
    return {"infix": INFIX, "reduplication": COPY, "pattern": PATTERN}[process.kind]


class Means(NamedTuple):
    """What readings may use."""

    processes: Sequence[Process]
    rules: TextRules
    bases: KeySet  # the strings that a change may lead back to
    shortest: int  # the fewest units of a root that is not the whole word
    lone: Collection[Process]  # the changes inside a root that need no suffix
    lefts: KeySet = KeySet(unit_keys(()))  # beginnings that may be parted from a root where there is no cut
    rights: KeySet = lefts


class Entries(NamedTuple):
    """Words or bases, end to end."""

    listed: Batch
    words: Strings
    cuts: Bools  # by position, and for the last one's end: whether a morph begins there

    @classmethod
    def of(cls, morphs: Sequence[Morphs], rules: TextRules, processes: Sequence[Process]) -> "Entries":
        """With an alphabet in which the processes can be undone."""
        listed = Batch(map("".join, morphs), rules)
        words = Strings.of_words(listed, literal_units(processes, rules))
        return cls(listed, words, cut_positions(listed, morphs))

    @property
    def morphs(self) -> Strings:
        """All of them, in their order."""
        edges = np.flatnonzero(self.cuts)
        return Strings(self.words.text, edges[:-1], edges[1:])


class _Batch(NamedTuple):
    spans: Longs
    roots: Strings  # what those spans give when the chain is undone
    chain: tuple[int, ...]


class Readings(NamedTuple):
    """Reading `i` makes the positions `begin[i]:end[i]` of `word[i]` from `roots[root[i]]` by `chain[i]`.

    Readings are in the order of their words.
    """

    word: Longs
    begin: Longs
    end: Longs
    root: Longs
    chain: Longs
    roots: Strings  # distinct
    chains: Longs  # shape (chains, stages): the number of a process, or NONE

    def take(self, rows: Longs | Ints | Bools) -> "Readings":
        """Some of them."""
        chosen = places(rows)
        word, begin, end, root, chain = (column.take(chosen) for column in self[:5])
        return Readings(word, begin, end, root, chain, self.roots, self.chains)

    def spelled(self, entries: Entries, processes: Sequence[Process]) -> list[Reading]:
        """As text, if there is one for each entry."""
        first, root = numbered(self.root)
        bases = map(self.roots[self.root[first]].spelled().__getitem__, root.tolist())
        chains = [tuple(processes[n] for n in chain[::-1] if n != NONE) for chain in self.chains.tolist()]
        begins, ends = (column.tolist() for column in entries.listed.span_offsets(self.begin, self.end))
        rows = zip(entries.listed.words, begins, ends, bases, self.chain.tolist(), strict=True)
        return [Reading(word[:begin], base, chains[n], word[end:]) for word, begin, end, base, n in rows]


def find_readings(entries: Entries, means: Means) -> Readings:
    """All that the means allow. One of each entry's leaves it whole."""
    _, words, cuts = entries
    word, begin, end = _spans(words, cuts, means)
    spans, span = Strings(words.text, begin, end).distinct()
    batches = _undo_stages(spans, means)
    chains = np.array([batch.chain for batch in batches])
    if len(batches) == 1:
        return Readings(word, begin, end, span, np.zeros_like(span), spans, chains)

    # Most readings have no process. The others are found apart, and each is put after that of its span.
    roots, root = _with_more(spans, Strings.together([batch.roots for batch in batches[1:]]))
    chain = np.repeat(np.arange(1, len(batches)), [len(batch.spans) for batch in batches[1:]])
    of_span = np.concatenate([batch.spans for batch in batches[1:]])
    sizes = np.bincount(of_span, minlength=len(spans))
    having = np.flatnonzero((sizes > 0).take(span))
    which, at = ranges((np.cumsum(sizes) - sizes)[span[having]], sizes[span[having]])
    plain, source = having[which], ordering(of_span)[at]
    more = Readings(word[plain], begin[plain], end[plain], root[source], chain[source], roots, chains)
    # A change is called for by an affix on its side.
    idle_front = (chains[:, FRONT] != NONE)[more.chain] & (more.begin == words.start[more.word])
    needy = np.array([*(process not in means.lone for process in means.processes), False])
    idle_back = needy[chains[:, BACK]][more.chain] & (more.end == words.stop[more.word])
    kept = np.flatnonzero(~(idle_front | idle_back))
    plain, more = plain[kept], more.take(kept)
    spread = np.repeat(np.arange(len(span)), np.bincount(plain, minlength=len(span)) + 1)
    found = Readings(word, begin, end, span, np.zeros_like(span), roots, chains).take(spread)
    at = plain + np.arange(1, len(plain) + 1)
    found.root[at], found.chain[at] = more.root, more.chain
    return found


def _with_more(distinct: Strings, more: Strings) -> tuple[Strings, Longs]:
    """Strings that are sorted by key, then the new ones of `more`; and the numbers of all of `more`."""
    others, number = more.distinct()
    place = np.searchsorted(distinct.keys, others.keys)
    new = np.flatnonzero(distinct.keys.take(place, mode="clip") != others.keys)
    place[new] = len(distinct) + np.arange(len(new))
    return Strings.together([distinct, others[new]]), place[number]


def _undo_stages(spans: Strings, means: Means) -> list[_Batch]:
    batches = [_Batch(np.arange(len(spans)), spans, (NONE,) * len(STAGES))]
    patterned = any(stage(process) == PATTERN for process in means.processes)
    for now in STAGES:
        among = means.bases if now >= FRONT else None
        # Where there are patterns, the changes in a root of their length are left to `weak_roots`.
        shortest = PATTERNED_LENGTH + 1 if patterned and now >= FRONT else means.shortest
        unfinished = [batch for batch in batches if batch.chain[PATTERN] == batch.chain[FRONT] == NONE]
        for index, process in enumerate(means.processes):
            for batch in unfinished if stage(process) == now else ():
                chain = (*batch.chain[:now], index, *batch.chain[now + 1 :])
                for which, roots in undone(process, batch.roots, means.rules, among):
                    long = roots.lengths >= shortest
                    batches.append(_Batch(batch.spans[which[long]], roots[long], chain))
    return batches


def _spans(words: Strings, cuts: Bools, means: Means) -> tuple[Longs, Longs, Longs]:
    """The word, the beginning and the end of each stretch that may hold a root. The whole word is one."""
    owner, at = ranges(words.start, words.lengths)
    begins = np.flatnonzero(cuts[:-1] | means.lefts.holds(words.text.keys(words.start.take(owner), at)))
    is_end = cuts[1:] | means.rights.holds(words.text.keys(at + 1, words.stop.take(owner)))
    ends, ends_up_to = np.flatnonzero(is_end) + 1, np.append(0, np.cumsum(is_end))
    word = owner.take(begins)
    start, stop = words.start.take(word), words.stop.take(word)
    # An infix or a copy has cuts of its own.
    most = _MOST_MORPHS * (2 if any(stage(process) <= COPY for process in means.processes) else 1)
    limit = np.minimum(np.flatnonzero(cuts).take(np.cumsum(cuts).take(begins) + most - 1, mode="clip"), stop)
    hyphen = np.array([unit in tuple(HYPHENS) for unit in words.text.alphabet])[words.text.units]
    nearest, barred = begins + means.shortest, hyphen.take(begins)
    first = ends_up_to.take(np.minimum(nearest - 1, stop))
    sizes = np.maximum(ends_up_to.take(limit) - first, 0) * ~barred
    # The whole word is the last stretch with its beginning, even if it is too short or too long.
    whole = np.flatnonzero(begins == start)
    sizes[whole] += (sizes[whole] == 0) | (limit[whole] < stop[whole])
    which, end = ranges(first, sizes)
    end, last = ends.take(end, mode="clip"), np.cumsum(sizes)[whole] - 1
    end[last] = stop[whole]
    kept = ~hyphen.take(end - 1)
    kept[last] = True
    which = which.compress(kept)
    return word.take(which), begins.take(which), end.compress(kept)


def common(affixes: Strings) -> KeySet:
    """The affixes that enough words have."""
    first, number = numbered(affixes.keys)
    return KeySet(affixes.keys[first[np.bincount(number) >= _LEAST_WORDS]])
