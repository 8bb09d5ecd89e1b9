"""The analyses that a word may have: every way to put its stem's two edges on proposed cuts."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from linguistica_py.learning.cuts.evidence import Evidence
from linguistica_py.support.arrays import (
    Bools,
    Floats,
    Ints,
    Longs,
    best_in_groups,
    combined,
    group_means,
    group_sums,
    number,
    ranges,
    witnesses,
)
from linguistica_py.words.letters import STEM_BITS, units_for
from linguistica_py.words.spans import Spans
from linguistica_py.words.word_counts import WordCounts

SIDES = PREFIX, SUFFIX = 0, 1

# The pooled score that makes a position a stem's possible edge; less will do if a generator proposes it.
# A weaker cut stays inside its stem or affix, since for a signature any shared beginning saves some bits.
_EDGE, _PROPOSED_EDGE = 0.65, 0.4
# A morph can be part of an affix unless `layers` has it inside the stem this often, over all its uses on that
# side. That keeps the second half of a compound from passing for a suffix.
_STEM_LIKE = 0.9
_MOST_MORPHS = 8  # in a prefix or a suffix, which bounds a long word's candidates


@dataclass(frozen=True)
class Candidates:
    """Word `w` has the candidates `starts[w]:starts[w + 1]`, and the first leaves it whole.

    With each candidate a word also has those that lack its prefix, its suffix or both.
    """

    starts: Longs
    word: Ints
    begin: Longs  # the stem's first position
    end: Longs  # one past its last
    stem: Ints  # equal stems have equal numbers, in the order of the words, which suits the cache
    lot: Ints  # the same in an arbitrary order, in which stems take turns
    affix: Ints  # (candidates, 2): the same for prefix and suffix; 0 and 1 are the empty ones
    bare: Ints  # (candidates, 2): the same word's candidate with the prefix, or the suffix, left on the stem


def sided(numbers: Ints, side: int | Ints) -> Ints:
    """One series of numbers for both sides: even for the prefix side, odd for the suffix side."""
    return np.asarray(numbers * len(SIDES) + side)


def propose(words: WordCounts, evidence: Evidence) -> Candidates:
    """Pair each admissible prefix of a word with each admissible suffix, around the word's core morph."""
    spans = Spans(words)
    cuts = evidence.forced | (_possible_edges(evidence) & ~evidence.annotated)
    begins = np.flatnonzero(cuts | (words.before == 0))
    ends, owner = np.append(begins[1:], len(cuts)), words.owner[begins]
    first = np.flatnonzero(words.before[begins] == 0)
    in_stem = np.ones(len(cuts)) if evidence.in_stem is None else evidence.in_stem.astype(np.float64)
    hyphen = words.inner_hyphens()
    mass = np.add.reduceat(in_stem * ~hyphen, begins)
    morph = number(spans.hashes(begins, ends)).astype(np.int64)
    rootlike = mass * _begins_as_roots_do(morph, first, float(in_stem[words.starts[:-1]].mean()))
    core = best_in_groups(np.append(first, len(begins)), rootlike)[owner]
    place = np.arange(len(begins))

    morph_on_its_side = combined(morph, number(np.sign(place - core)))
    stem_like = group_means(morph_on_its_side, mass / (ends - begins)) > _STEM_LIKE
    barriers = np.append(0, np.cumsum(hyphen[begins] | (stem_like & (evidence.in_stem is not None))))
    head, tail = first[owner], np.append(first[1:], len(begins))[owner]
    may_begin = (place <= core) & (barriers[place] == barriers[head]) & (place - head <= _MOST_MORPHS)
    may_end = (place >= core) & (barriers[place + 1] == barriers[tail]) & (tail - place <= _MOST_MORPHS + 1)

    left, prefix = _supported(spans, begins, may_begin, words.starts[owner], begins)
    right, suffix = _supported(spans, ends, may_end, ends, words.starts[owner + 1])
    right, suffix = right[::-1], suffix[::-1]  # within a word, the empty suffix first
    return _paired(words, spans, (left, sided(prefix, PREFIX)), (right, sided(suffix, SUFFIX)))


def _begins_as_roots_do(morph: Longs, first: Longs, unprefixed: float) -> Floats:
    """For each morph, how often it begins a word, over how often a root would; at most 1.

    `layers` may take a very common root for a prefix (Turkish `yap-acağ-ım`). But where few words have a
    prefix, a morph that never comes first is hardly a root.
    """
    initial = np.bincount(morph[first], minlength=morph.max() + 1)[morph]
    return np.minimum((initial + 1) / (unprefixed * group_sums(morph) + 1), 1)


def _possible_edges(evidence: Evidence) -> Bools:
    own = np.logical_or.reduce(list(evidence.proposals.values()))
    return np.asarray(evidence.pooled > np.where(own, _PROPOSED_EDGE, _EDGE))


def _supported(spans: Spans, edges: Longs, allowed: Bools, start: Longs, stop: Longs) -> tuple[Longs, Ints]:
    """The allowed edges whose affix, `start:stop`, words share, and its number: 0 if it is empty."""
    edges, start, stop = edges.compress(allowed), start.compress(allowed), stop.compress(allowed)
    affix = number(spans.hashes(start, stop))  # the empty string's hash is the lowest
    keep = (start == stop) | (group_sums(affix) > 1)  # an affix of a single word explains nothing
    return edges.compress(keep), number(affix.compress(keep))


def _paired(
    words: WordCounts, spans: Spans, prefixes: tuple[Longs, Ints], suffixes: tuple[Longs, Ints]
) -> Candidates:
    (left, prefix), (right, suffix) = prefixes, suffixes
    owner = words.owner[left]
    rights = np.bincount(words.owner[right - 1], minlength=len(words))
    i, j = ranges((len(right) - np.cumsum(rights))[owner], rights[owner])
    whole = (prefix[i] == PREFIX) & (suffix[j] == SUFFIX)
    keep = whole | (right[j] - left[i] >= units_for(STEM_BITS, words))
    i, j = i[keep], j[keep]
    word, starts = owner[i], np.append(np.flatnonzero(whole[keep]), len(i))
    pairs, whole_word = (len(left), len(right)), starts[word]
    pair = np.ravel_multi_index((i, j), pairs)  # ascending
    no_prefix = np.ravel_multi_index((i[whole_word], j), pairs)
    no_suffix = np.ravel_multi_index((i, j[whole_word]), pairs)
    lot = number(spans.hashes(left[i], right[j]))
    return Candidates(
        starts=starts,
        word=word,
        begin=left[i],
        end=right[j],
        stem=number(witnesses(lot)).take(lot),
        lot=lot,
        affix=np.stack([prefix[i], suffix[j]], axis=1),
        bare=np.stack([np.searchsorted(pair, no_prefix), np.searchsorted(pair, no_suffix)], axis=1).astype(
            np.int32
        ),
    )


def edge_scores(candidates: Candidates, score: Callable[[Longs], Floats | Bools]) -> Floats:
    """For each candidate, the product of the scores at its stem's edges; the word's own edges count as 1."""
    product = np.ones(len(candidates.word))
    for side, edges in zip(SIDES, (candidates.begin, candidates.end), strict=True):
        affixed = np.flatnonzero(candidates.affix[:, side] != side)
        product[affixed] *= score(edges.take(affixed))
    return product
