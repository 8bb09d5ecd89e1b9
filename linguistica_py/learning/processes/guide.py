"""Reading a list's words or bases by one another, and then any others by them."""

from collections.abc import Mapping, Sequence

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.roots import Reading, Steps, as_root, built_on
from linguistica_py.learning.processes.choosing import Chooser, Lore, Tally, Weights, tallies
from linguistica_py.learning.processes.corpus import parted
from linguistica_py.learning.processes.letters import LetterModel
from linguistica_py.learning.processes.readings import (
    BACK,
    COPY,
    NONE,
    STAGES,
    Entries,
    Means,
    common,
    find_readings,
    stage,
)
from linguistica_py.support.arrays import Longs, best_in_groups, numbered_texts
from linguistica_py.words.batch import Batch
from linguistica_py.words.process import Process
from linguistica_py.words.rules import TextRules
from linguistica_py.words.strings import KeySet, Strings

_AT_ONCE = 100_000  # entries, whose readings take up to 6 kB each


def read_list(morphs: Sequence[Morphs], counts: Longs, means: Means, weights: Weights) -> list[Reading]:
    """A reading of each entry. In a long list the commonest choose theirs, and guide the rest."""
    rows = np.sort(np.argsort(-counts, kind="stable")[:_AT_ONCE]).tolist()
    voters = [morphs[row] for row in rows]
    entries = Entries.of(voters, means.rules, means.processes)
    pieces, tally = entries.morphs, Tally(entries.morphs.keys)
    first_morphs = np.append(np.searchsorted(pieces.start, entries.words.start), len(pieces))
    rarest = pieces[best_in_groups(first_morphs, -tally.of(pieces.keys))]
    lore = _lore(entries, counts[rows], rarest, means.processes)
    chooser = Chooser(find_readings(entries, means), entries, lore.log_counts, lore, weights)
    readings = chooser.by_each_other().spelled(entries, means.processes)
    if len(rows) == len(morphs):
        return readings
    del chooser
    guide = Guide(voters, readings, counts[rows], means.processes, means.rules, means.shortest, weights)
    found = dict(zip(rows, readings, strict=True))
    rest = [row for row in range(len(morphs)) if row not in found]
    guided = guide.read([morphs[row] for row in rest], loose=len(means.lefts.keys) > 0)
    found.update(zip(rest, guided, strict=True))
    return [found[row] for row in range(len(morphs))]


def followed(readings: Mapping[str, Reading], reading: Reading) -> Steps:
    """A reading, after those by which its base is made from a root."""
    inner = readings.get(reading.base)
    if inner is None or inner.base == reading.base:
        return built_on(as_root(reading.base), reading)
    return built_on(followed(readings, inner), reading)


class Guide:
    """Chooses the readings of what is not listed, by those of what is."""

    def __init__(
        self,
        morphs: Sequence[Morphs],
        readings: Sequence[Reading],
        counts: Sequence[int] | Longs,
        processes: Sequence[Process],
        rules: TextRules,
        shortest: int,
        weights: Weights,
    ) -> None:
        """The first three are by listed entry."""
        listed, words, _ = entries = Entries.of(morphs, rules, ())
        before, roots, used, after = zip(*readings, strict=True)
        bases = Strings.of_words(Batch(roots, rules))
        lefts, _, rights = parted(listed, before, after)
        chains, bare = _chains(used, processes), rights.lengths == 0
        lone = [processes[number] for number in set(chains[bare, BACK].tolist()) - {NONE}]
        known, self._sides = KeySet(np.append(words.keys, bases.keys)), (common(lefts), common(rights))
        self._means, self._weights = Means(processes, rules, known, shortest, lone), weights
        self._lore = _lore(entries, np.array(counts, np.int64), bases, processes)
        # An unseen `sumusulat` has no `susulat` to lean on, so such listed words count with both processes.
        parents = self._lore.rows.find(bases.keys)
        outer = np.flatnonzero(
            (parents >= 0) & (bare & (lefts.lengths == 0) & (chains[:, COPY] != NONE))[parents]
        )
        outer = outer[(chains[outer, COPY:] == NONE).all(axis=1)]
        chains[outer, COPY:], inner = chains[parents[outer], COPY:], np.arange(len(words))
        inner[outer] = parents[outer]
        self._tallies = tallies(words, bases[inner], lefts, rights, chains)

    def read(self, morphs: Sequence[Morphs], loose: bool) -> list[Reading]:
        """One for each word or base. If `loose`, a common affix may be parted off without a cut."""
        found, (lefts, rights) = [], self._sides
        means = self._means._replace(lefts=lefts, rights=rights) if loose else self._means
        for first in range(0, len(morphs), _AT_ONCE):
            entries = Entries.of(morphs[first : first + _AT_ONCE], means.rules, means.processes)
            chooser = Chooser(find_readings(entries, means), entries, None, self._lore, self._weights)
            found += chooser.by_tallies(self._tallies).spelled(entries, means.processes)
        return found


def _lore(entries: Entries, counts: Longs, roots: Strings, processes: Sequence[Process]) -> Lore:
    patterned = any(process.kind == "pattern" for process in processes)
    letters = LetterModel(roots.distinct()[0])
    return Lore(KeySet(entries.words.keys), np.log(counts), letters, Tally(entries.morphs.keys), patterned)


def _chains(used: Sequence[tuple[Process, ...]], processes: Sequence[Process]) -> Longs:
    """For each reading and stage, the number of its process. One that is not among `processes` is NONE."""
    chain, distinct = numbered_texts(used)
    found = np.full((len(distinct), len(STAGES)), NONE)
    for row, own in enumerate(distinct):
        for process in filter(processes.__contains__, own):
            found[row, stage(process)] = processes.index(process)
    return found[chain]
