"""Stems grouped by the exact set of affixes that they take."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.records import Morphs, Side, Signature
from linguistica_py.learning.cuts.evidence import Evidence
from linguistica_py.learning.signatures.candidates import SIDES
from linguistica_py.learning.signatures.steps import Outcome
from linguistica_py.support.arrays import Bools, Floats, Ints
from linguistica_py.words.word_counts import WordCounts


def build_signatures(
    lexicon: Lexicon, stem: Ints, numbers: Ints, bits_saved: Floats
) -> tuple[Signature, ...]:
    """The signatures of both sides, best first. `stem` and `numbers` are by word, as `Trials` has them."""
    counts = np.array(lexicon.counts, np.int64)
    # A stem is as well attested as its rarest word: `his` does not make `hi` a good example of NULL.s.
    rarest = np.full(stem.max() + 1, counts.max())
    np.minimum.at(rarest, stem, counts)
    by_frequency = np.argsort(-rarest[stem], kind="stable")
    names: tuple[Side, Side] = ("prefix", "suffix")
    found = []
    for side, name, affixes in zip(SIDES, names, (lexicon.prefixes, lexicon.suffixes), strict=True):
        signature: Ints = numbers[:, side]
        rows = by_frequency[signature[by_frequency] >= 0]
        rows = rows[np.argsort(signature[rows], kind="stable")]
        bounds = np.flatnonzero(np.diff(signature[rows], prepend=-1, append=-1)).tolist()
        stems, taken = [lexicon.stems[row] for row in rows.tolist()], [affixes[row] for row in rows.tolist()]
        running = np.append(0, np.cumsum(counts[rows])).tolist()
        saved = np.maximum(bits_saved[signature[rows]], 0).round(4).tolist()
        found += [
            Signature(
                name,
                tuple(sorted(set(taken[a:b]))),
                tuple(dict.fromkeys(stems[a:b])),
                running[b] - running[a],
                saved[a],
            )
            for a, b in pairwise(bounds)
        ]
    return tuple(
        sorted(found, key=lambda signature: (-signature.bits_saved, signature.side, signature.affixes))
    )


def build_lexicon(words: WordCounts, outcome: Outcome, morphs: Sequence[Morphs]) -> Lexicon:
    """The analyses as strings."""
    found = outcome.candidates
    begins, ends = words.span_offsets(found.begin[outcome.choice], found.end[outcome.choice])
    return Lexicon.from_edges(words.words, words.counts.tolist(), begins.tolist(), ends.tolist(), morphs)


def first_cuts(words: WordCounts, evidence: Evidence, outcome: Outcome) -> Bools:
    """By position: the stems' edges, the cuts that the evidence is for, and those that are forced."""
    found, cuts = outcome.candidates, np.zeros(len(words.units) + 1, np.bool_)
    if (outcome.choice != found.starts[:-1]).any():  # or the list is too short to be believed
        cuts[:-1] = evidence.pooled > 0.5
    cuts[found.begin[outcome.choice]] = cuts[found.end[outcome.choice]] = True
    return np.where(evidence.annotated | evidence.forced, evidence.forced, cuts[:-1]) & (words.before > 0)
