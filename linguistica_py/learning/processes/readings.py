"""Every way to read each word as a root, with processes, between what stands to its left and to its right."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from linguistica_py.learning.processes.matching import undone
from linguistica_py.support.arrays import Bools, Floats, Ints, Longs, best_in_groups, ordering, ranges, runs
from linguistica_py.words.process import REST, Process
from linguistica_py.words.rules import HYPHENS, TextRules
from linguistica_py.words.strings import KeySet, Strings, numbered, places
from linguistica_py.words.word_counts import WordCounts

# From the outside in, which is the order of undoing. A reading has at most one process of each stage.
STAGES = INFIX, COPY, PATTERN, FRONT, BACK = range(5)
NONE = -1
PATTERNED_LENGTH = 3
_LEAST_WORDS = 3
_MOST_MORPHS = 3  # in a base that is not the whole word, which keeps the readings linear in a word's length


def is_pair(process: Process) -> bool:
    """Whether it is a prefix and a suffix that come together, which is a pattern around a whole base."""
    return process.kind == "pattern" and len(process.base) == 1


def is_at_end(process: Process) -> bool:
    """Whether it is a change of a base's last letter."""
    return process.kind == "change" and len(process.base) == 2 and process.base[0] == REST


def stage(process: Process) -> int:
    """When a process is undone. A change inside a root goes with its suffix, as one at its end does."""
    if process.kind == "change":
        return FRONT if isinstance(process.base[0], str) else BACK
    return {"infix": INFIX, "reduplication": COPY, "pattern": PATTERN}[process.kind]


class Means(NamedTuple):
    """What readings may use."""

    processes: Sequence[Process]
    rules: TextRules
    lefts: KeySet  # beginnings of words that may be parted from a root even where there is no cut
    rights: KeySet
    bases: KeySet  # the strings that a change may lead back to
    shortest: int  # the fewest units of a root that is not the whole word
    lone: Collection[Process]  # the changes inside a root that need no suffix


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

    def lefts(self, words: Strings) -> Strings:
        """What stands before each one's root."""
        return Strings(words.text, words.start[self.word], self.begin)

    def rights(self, words: Strings) -> Strings:
        """What stands after each one's root."""
        return Strings(words.text, self.end, words.stop[self.word])


class Ballot(NamedTuple):
    """Readings with their probabilities. The arrays are by reading, and one leaves each word whole."""

    readings: Readings
    votes: Floats
    base_row: Longs  # the other word of the list that is its root, or -1
    whole: Bools

    @classmethod
    def together(cls, parts: Sequence["Ballot"]) -> "Ballot":
        """From those of some parts of a list, whose readings have the whole list's rows and positions."""
        found = [part.readings for part in parts]
        order = ordering(np.concatenate([own.word for own in found]))

        def merged(columns: Iterable[NDArray[Any]]) -> NDArray[Any]:
            return np.concatenate(list(columns)).take(order)

        # Hashing a copy of each part leaves no running sums behind, which are twice as large as the text.
        first, root = numbered(np.concatenate([own.roots.copied().keys for own in found]))
        root, roots = root.take(order), Strings.together([own.roots for own in found])[first]
        word, begin, end = map(merged, zip(*(own[:3] for own in found), strict=True))
        firsts = np.cumsum([0, *(len(own.chains) for own in found)])[:-1]
        chain = merged(own.chain + before for own, before in zip(found, firsts, strict=True))
        readings = Readings(word, begin, end, root, chain, roots, np.vstack([own.chains for own in found]))
        return cls(readings, *map(merged, zip(*(part[1:] for part in parts), strict=True)))

    def placed(self, rows: Longs, positions: Longs) -> "Ballot":
        """That of a part, given where its words and its units stand in the list. Each reading gets a root."""
        own = self.readings
        begin, end = positions[own.begin], positions[own.end - 1] + 1
        roots = own.roots[own.root].copied()
        return self._replace(
            readings=Readings(rows[own.word], begin, end, np.arange(len(roots)), own.chain, roots, own.chains)
        )

    def take(self, rows: Longs | Bools) -> "Ballot":
        """Some of the readings."""
        chosen = places(rows)
        return Ballot(
            self.readings.take(chosen), self.votes[chosen], self.base_row[chosen], self.whole[chosen]
        )

    def shortened(self) -> "Ballot":
        """Without the readings that lose to one with no process."""
        word = self.readings.word
        plain = np.maximum.reduceat(self.votes * (self.readings.chain == 0), runs(word)[:-1])
        return self.take(self.whole | (self.votes >= plain[word]))

    def winners(self, kept: Sequence[bool]) -> Readings:
        """The best reading of each word of the list, with only the `kept` processes, numbered anew."""
        readings, allowed = self.readings, np.array([*kept, True])
        open_chains = np.asarray(allowed[readings.chains].all(axis=1))
        best = best_in_groups(runs(readings.word), self.votes * open_chains[readings.chain])
        chosen = readings.take(np.where(circling(self.base_row[best]), np.flatnonzero(self.whole), best))
        return chosen._replace(chains=np.append(np.cumsum(allowed[:-1]) - 1, NONE)[readings.chains])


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


def most_morphs(processes: Sequence[Process]) -> int:
    """In a base that is not the whole word. An infix or a copy has cuts of its own."""
    return _MOST_MORPHS * (2 if any(stage(process) <= COPY for process in processes) else 1)


def find_readings(words: Strings, cuts: Bools, means: Means, around: Strings | None = None) -> Readings:
    """`words` lie end to end, and `cuts` says at which positions, the last one too, a morph begins.

    With `around`, a word's root must overlap that part of it.
    """
    word, begin, end = _spans(words, cuts, means, around)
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


def _spans(words: Strings, cuts: Bools, means: Means, around: Strings | None) -> tuple[Longs, Longs, Longs]:
    """The word, the beginning and the end of each stretch that may hold a root. The whole word is one."""
    owner, at = ranges(words.start, words.lengths)
    begins = np.flatnonzero(cuts[:-1] | means.lefts.holds(words.text.keys(words.start.take(owner), at)))
    is_end = cuts[1:] | means.rights.holds(words.text.keys(at + 1, words.stop.take(owner)))
    ends, ends_up_to = np.flatnonzero(is_end) + 1, np.append(0, np.cumsum(is_end))
    word = owner.take(begins)
    start, stop = words.start.take(word), words.stop.take(word)
    most = most_morphs(means.processes)
    limit = np.minimum(np.flatnonzero(cuts).take(np.cumsum(cuts).take(begins) + most - 1, mode="clip"), stop)
    hyphen = np.array([unit in tuple(HYPHENS) for unit in words.text.alphabet])[words.text.units]
    nearest, barred = begins + means.shortest, hyphen.take(begins)
    if around is not None:
        overlap, inside = np.minimum(means.shortest, around.lengths).take(word), around.start.take(word)
        nearest = np.maximum(nearest, np.maximum(begins, inside) + overlap)
        barred |= np.maximum(begins, inside) + overlap > around.stop.take(word)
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


def circling(bases: Longs) -> Bools:
    """Whether each entry is made from itself in the end, given the entry that it is made from, or -1.

    >>> circling(np.array([1, 2, 1, -1, 3])).tolist()
    [False, True, True, False, False]
    """
    reached = np.append(bases, -1)
    for _ in range(len(bases).bit_length()):
        reached = reached[reached]
    return np.bincount(reached[reached >= 0], minlength=len(bases)) > 0
