"""From a cut word list to its processes and roots: statistics propose, and description length accepts."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import filterfalse

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.learning.processes.choosing import WEIGHTS, Chooser, Lore, Weights
from linguistica_py.learning.processes.corpus import Corpus
from linguistica_py.learning.processes.examples import with_records
from linguistica_py.learning.processes.judging import Judge
from linguistica_py.learning.processes.letters import LetterModel
from linguistica_py.learning.processes.pricing import Code, Columns
from linguistica_py.learning.processes.proposals.chance import LEAST_PAIRS
from linguistica_py.learning.processes.proposals.changes import propose_changes
from linguistica_py.learning.processes.proposals.inner import lone_changes
from linguistica_py.learning.processes.proposals.insertions import propose_insertions
from linguistica_py.learning.processes.proposals.pairs import propose_pairs
from linguistica_py.learning.processes.proposals.patterns import propose_patterns
from linguistica_py.learning.processes.readings import (
    BACK,
    Ballot,
    Choices,
    Means,
    Readings,
    common,
    find_readings,
    is_at_end,
    stage,
)
from linguistica_py.learning.processes.roots import Roots
from linguistica_py.learning.processes.weak import weak_roots
from linguistica_py.settings import Spelling
from linguistica_py.support.arrays import Bools, Floats, Longs, combined, ordering, ranges
from linguistica_py.support.workers import spread
from linguistica_py.words.letters import STEM_BITS, units_for
from linguistica_py.words.memo import make_room
from linguistica_py.words.process import Process
from linguistica_py.words.strings import Strings
from linguistica_py.words.word_counts import WordCounts

_LEAST_SHARE = 0.0005  # of the words, which a process must have a part in
_AT_ONCE = 120_000  # words whose readings vote together, which take about 6 kB each
_PART = 80_000  # the same for a longer list, whose parts are read side by side


def find_roots(
    words: WordCounts,
    lexicon: Lexicon,
    spelling: Spelling,
    seed: int,
    weights: Weights = WEIGHTS,
) -> Roots:
    """The processes that pay for themselves, and each word's reading."""
    searched, rng = Corpus.of(words, lexicon), np.random.default_rng(seed)
    judge = Judge(searched, lexicon, Code(words, spelling))
    insertions = propose_insertions(searched, rng)
    patterns, recut = propose_patterns(searched, rng)
    infixes = [process for process in insertions if process.kind == "infix"]
    if infixes and patterns:  # each can pass for the other, and a language is taken to have only one
        losers = min(patterns, infixes, key=lambda rivals: sum(judge.savings(rivals)))
        patterns, insertions = ([p for p in kind if p not in losers] for kind in (patterns, insertions))
    corpus = recut if patterns else searched

    def with_changes(processes: list[Process], *parts: Strings) -> list[Process]:
        named = {process.name for process in processes}
        proposed = [*processes, *(p for p in propose_changes(corpus, *parts) if p.name not in named)]
        return [*filterfalse(is_at_end, proposed), *judge.accept(list(filter(is_at_end, proposed)))]

    lone = [] if patterns else list(lone_changes(corpus))
    reader = _Reader(corpus, searched, lexicon, lone, weights)
    processes = with_changes([*patterns, *insertions, *lone], corpus.prefixes, corpus.stems, corpus.suffixes)
    chosen = reader.read(processes)
    if any(stage(process) != BACK for process in processes):
        # With these undone, the roots show changes that the search's stems hid.
        parts = chosen.lefts(corpus.words), chosen.roots[chosen.root], chosen.rights(corpus.words)
        if (more := with_changes(processes, *parts)) != processes:
            processes, chosen = more, reader.read(more)

    roots, pairs = reader.roots(processes, chosen), propose_pairs(searched)
    least = max(LEAST_PAIRS, _LEAST_SHARE * len(words))
    saved: dict[Process, float] = {}
    while pairs or not all(map(is_at_end, processes)):
        judge.see(roots, pairs)
        used = [p for p in filterfalse(is_at_end, processes) if len(roots.rows_with([p])) >= least]
        saved = judge.accept([*used, *pairs])
        kept = [process for process in processes if process in saved or is_at_end(process)]
        if kept == processes:
            break
        # Patterns vie for the same words, so the loss of one changes the odds of the rest.
        chosen = reader.read(kept) if patterns else reader.keeping(kept)
        processes, roots, saved = kept, reader.roots(kept, chosen), {}
    if by_patterns := {pattern: saved[pattern] for pattern in patterns if pattern in saved}:
        roots = replace(roots, weak=weak_roots(roots.roots.values(), by_patterns, words.rules))
    return with_records(replace(roots, saved=judge.savings(saved)), saved)


def _plausible(found: Readings, cuts: Bools) -> Readings:
    """A root that no other reading has can win by the cuts alone."""
    shared = np.bincount(found.root) > 1
    return found.take(shared.take(found.root) | cuts.take(found.begin) & cuts.take(found.end))


class _Reader:
    """Reads the words of one list under any processes."""

    def __init__(
        self,
        corpus: Corpus,
        searched: Corpus,
        lexicon: Lexicon,
        lone: list[Process],
        weights: Weights,
    ) -> None:
        """`searched` has the search's affixes, even if `corpus` was cut anew."""
        self._corpus, self._lexicon, self._weights = corpus, lexicon, weights
        listed = corpus.listed
        sides = common(searched.prefixes), common(searched.suffixes)
        self._means = Means((), listed.rules, *sides, corpus.known, units_for(STEM_BITS, listed), lone)
        self._lore = Lore(corpus.rows, np.log(listed.counts), LetterModel(corpus.inventory), False)

    def read(self, processes: Sequence[Process]) -> Readings:
        corpus, self._read_with = self._corpus, processes
        if len(corpus.words) <= _AT_ONCE:
            self._ballot = self._voted(corpus.words, corpus.stems, corpus.cuts, self._lore.log_counts)
        else:
            # Words whose stems begin alike are read together, which keeps most families in one part.
            stems = corpus.stems
            order = ordering(combined(*(stems.unit(np.minimum(n, stems.lengths - 1)) for n in range(3))))
            parts = np.array_split(order, len(order) // _PART + 1)
            make_room(corpus.listed)
            self._ballot = Ballot.together(spread(self._voted_part, parts))
            make_room(corpus.listed)
        return self.keeping(processes)

    def keeping(self, processes: Sequence[Process]) -> Readings:
        """The last reading over again, with only some of its processes."""
        return self._ballot.winners([process in processes for process in self._read_with])

    def _voted_part(self, rows: Longs) -> Ballot:
        make_room(self._corpus.listed)
        listed, stems = self._corpus.words[rows], self._corpus.stems[rows]
        words, positions = listed.copied(), ranges(listed.start, listed.lengths)[1]
        stems = words.part(stems.start - listed.start, stems.stop - listed.start)
        cuts = np.append(self._corpus.cuts[positions], True)
        return self._voted(words, stems, cuts, self._lore.log_counts[rows]).placed(rows, positions)

    def _voted(self, words: Strings, stems: Strings, cuts: Bools, log_counts: Floats) -> Ballot:
        means = self._means._replace(processes=self._read_with)
        lore = self._lore._replace(patterned=any(process.kind == "pattern" for process in self._read_with))
        found = _plausible(find_readings(words, cuts, means, stems), cuts)
        return Chooser(found, words, cuts, log_counts, lore, self._weights).by_each_other()

    def roots(self, processes: Sequence[Process], chosen: Readings) -> Roots:
        choices, means = Choices.of(self._corpus.listed, chosen), self._means
        return Roots(
            (), Columns(), tuple(processes), choices, self._lexicon.counts, means.rules, means.shortest
        )
