"""From a cut word list to its processes and roots: statistics propose, and description length accepts."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.processes.choosing import WEIGHTS, Chooser, Lore, Weights
from linguistica_py.grammar.processes.corpus import Corpus
from linguistica_py.grammar.processes.examples import with_records
from linguistica_py.grammar.processes.judging import Judge
from linguistica_py.grammar.processes.letters import LetterModel
from linguistica_py.grammar.processes.pricing import Code, Columns
from linguistica_py.grammar.processes.proposals.chance import LEAST_PAIRS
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
)
from linguistica_py.grammar.processes.roots import Choices, Roots
from linguistica_py.grammar.processes.weak import weak_roots
from linguistica_py.settings import Spelling
from linguistica_py.support.arrays import group_sums
from linguistica_py.words.letters import STEM_BITS, units_for
from linguistica_py.words.process import Process
from linguistica_py.words.word_counts import WordCounts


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

    pairs = propose_pairs(corpus)
    while True:
        roots = reader.roots(processes, chosen)
        judge.see_affixes(roots, pairs)
        used = [p for p in processes if not is_at_end(p) and len(roots.rows_with([p])) >= LEAST_PAIRS]
        saved = judge.accept([*used, *pairs])
        kept = [process for process in processes if process in saved or is_at_end(process)]
        if kept == processes:
            break
        processes, chosen = kept, reader.read(kept)
    if by_patterns := {pattern: saved[pattern] for pattern in patterns if pattern in saved}:
        roots = replace(roots, weak=weak_roots(roots.roots.values(), by_patterns, words.rules))
    return with_records(replace(roots, saved=judge.savings(saved)), saved)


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
            (), Columns(), tuple(processes), choices, self._lexicon.counts, grammar.rules, grammar.shortest
        )
