"""From a cut word list to its processes and roots: statistics propose, and description length accepts."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.processes.choosing import WEIGHTS, Chooser, LetterModel, Lore, Weights
from linguistica_py.grammar.processes.corpus import Corpus
from linguistica_py.grammar.processes.judging import Judge
from linguistica_py.grammar.processes.pricing import Code
from linguistica_py.grammar.processes.proposals.changes import propose_changes
from linguistica_py.grammar.processes.proposals.insertions import propose_insertions
from linguistica_py.grammar.processes.proposals.pairs import propose_pairs
from linguistica_py.grammar.processes.proposals.patterns import propose_patterns
from linguistica_py.grammar.processes.readings import (
    Grammar,
    Readings,
    common,
    find_readings,
    is_at_end,
    is_pair,
)
from linguistica_py.grammar.processes.roots import Choices, ProcessRecord, Roots
from linguistica_py.settings import Spelling
from linguistica_py.support.arrays import group_sums
from linguistica_py.words.letters import STEM_BITS, units_for
from linguistica_py.words.process import Process
from linguistica_py.words.word_counts import WordCounts

_EXAMPLES = 5


def find_roots(
    words: WordCounts, lexicon: Lexicon, spelling: Spelling, seed: int, weights: Weights = WEIGHTS
) -> Roots:
    """The processes that pay for themselves, and each word's reading."""
    corpus, rng = Corpus.of(words, lexicon), np.random.default_rng(seed)
    judge, reader = Judge(corpus, lexicon, Code(words, spelling)), _Reader(corpus, lexicon, weights)
    patterns = list(judge.accept(propose_patterns(corpus.inventory, rng)))
    # Where roots stand in patterns, what looks like an infix is one of those.
    insertions = [p for p in propose_insertions(corpus, rng) if not (patterns and p.kind == "infix")]
    changes = propose_changes(corpus, corpus.prefixes, corpus.stems, corpus.suffixes)
    processes = list(judge.accept([*patterns, *insertions, *changes], held=insertions))
    chosen = reader.read(processes)
    if not all(map(is_at_end, processes)):
        # With these undone, the roots show changes that the search's stems hid.
        parts = chosen.lefts(corpus.words), chosen.roots[chosen.root], chosen.rights(corpus.words)
        more = list(
            judge.accept(list(dict.fromkeys([*processes, *propose_changes(corpus, *parts)])), insertions)
        )
        if more != processes:
            processes, chosen = more, reader.read(more)

    roots, pairs = reader.roots(processes, chosen), propose_pairs(corpus)
    judge.see_affixes(roots, pairs)
    saved = judge.accept([*(p for p in processes if not is_at_end(p) and roots.rows_with([p])), *pairs])
    kept = [process for process in processes if process in saved or is_at_end(process)]
    if kept != processes:
        roots = reader.roots(kept, reader.read(kept))
    return _with_records(roots, lexicon, saved, judge.bits([]) - judge.bits(saved))


class _Reader:
    """Reads the words of one list under any processes."""

    def __init__(self, corpus: Corpus, lexicon: Lexicon, weights: Weights) -> None:
        self._corpus, self._lexicon, self._weights = corpus, lexicon, weights
        listed = corpus.listed
        lefts, rights = common(corpus.prefixes), common(corpus.suffixes)
        self._grammar = Grammar((), listed.rules, lefts, rights, corpus.known, units_for(STEM_BITS, listed))
        self._lore = Lore(corpus.rows, np.log(listed.counts), LetterModel(corpus.inventory), False)

    def read(self, processes: Sequence[Process]) -> Readings:
        corpus = self._corpus
        found = find_readings(
            corpus.words, corpus.cuts, self._grammar._replace(processes=processes), corpus.stems
        )
        # A root that no other reading has can win by the cuts alone.
        found = found.take((group_sums(found.root) > 1) | corpus.cuts[found.begin] & corpus.cuts[found.end])
        lore = self._lore._replace(patterned=any(process.kind == "pattern" for process in processes))
        return Chooser(found, corpus.words, corpus.cuts, lore.log_counts, lore, self._weights).by_each_other()

    def roots(self, processes: Sequence[Process], chosen: Readings) -> Roots:
        choices, grammar = Choices.of(self._corpus.listed, chosen), self._grammar
        return Roots(
            (), 0.0, tuple(processes), choices, self._lexicon.counts, grammar.rules, grammar.shortest
        )


def _with_records(roots: Roots, lexicon: Lexicon, saved: Mapping[Process, float], together: float) -> Roots:
    order = sorted(saved, key=lambda process: (-saved[process], process.name))
    roots = replace(
        roots, records=tuple(ProcessRecord(p, 0, saved[p], ()) for p in order), bits_saved=together
    )
    records = []
    for record in roots.records:
        rows = (
            _rows_with_pair(roots, record.process)
            if is_pair(record.process)
            else roots.rows_with([record.process])
        )
        examples: dict[str, str] = {}
        for row in sorted(rows, key=lambda row: -lexicon.counts[row]):
            if len(examples) < _EXAMPLES and (reading := roots.reading(lexicon.words[row])):
                examples.setdefault(roots.root(reading), roots.written(reading))
        records.append(replace(record, word_count=len(rows), examples=tuple(examples.values())))
    return replace(roots, records=tuple(records))


def _rows_with_pair(roots: Roots, pair: Process) -> list[int]:
    left, right = str(pair.form[0]), str(pair.form[-1])
    likely = ((row, word) for row, word in enumerate(roots.choices.words) if left in word and right in word)
    return [row for row, word in likely if (r := roots.reading(word)) and roots.pair(roots.steps(r)) is pair]
