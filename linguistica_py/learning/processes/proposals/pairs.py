"""Proposing a prefix and a suffix that come as a pair: `ke>adil<an`, but neither `keadil` nor `adilan`."""

import numpy as np

from linguistica_py.learning.processes.corpus import Corpus
from linguistica_py.learning.processes.proposals.chance import LEAST_PAIRS
from linguistica_py.support.arrays import combined, group_sums
from linguistica_py.words.process import REST, Process
from linguistica_py.words.strings import joined, numbered

_LEAST_SHARE = 1 / 3  # of the words with the prefix, which have the suffix and nothing more


def propose_pairs(corpus: Corpus) -> list[Process]:
    """Pairs around stems that are words, where most stems take neither half alone."""
    free = corpus.rows.holds(corpus.stems.keys) & (corpus.stems.lengths < corpus.words.lengths)
    rows = np.flatnonzero(free & (corpus.prefixes.lengths > 0))
    prefixes, stems, suffixes = corpus.prefixes[rows], corpus.stems[rows], corpus.suffixes[rows]
    prefix = numbered(prefixes.keys)[1]
    first, pair = numbered(combined(prefix, numbered(suffixes.keys)[1]))
    halves = (
        joined(prefixes.keys, prefixes.lengths, stems.keys),
        joined(stems.keys, stems.lengths, suffixes.keys),
    )
    only_together = np.bincount(pair, ~corpus.rows.holds(halves[0]) & ~corpus.rows.holds(halves[1]))
    sizes, with_prefix = np.bincount(pair), group_sums(prefix)[first]
    likely = (only_together >= np.maximum(2 * LEAST_PAIRS, sizes / 2)) & (sizes >= _LEAST_SHARE * with_prefix)
    halves_of = zip(prefixes[first[likely]].spelled(), suffixes[first[likely]].spelled(), strict=True)
    return [
        Process("pattern", f"{left}>X<{right}", (REST,), (left, REST, right)) for left, right in halves_of
    ]
