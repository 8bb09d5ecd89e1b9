"""Spelling stems and affixes from morphs, each the same way in all its words."""

import numpy as np

from linguistica_py.cuts.evidence import Evidence
from linguistica_py.search.candidates import EDGE_OF_WORD, PREFIX, SUFFIX
from linguistica_py.search.steps import Outcome
from linguistica_py.support.arrays import Bools, Floats, Longs, group_sums, ranges
from linguistica_py.words.word_counts import WordCounts

_ANNOTATION_WEIGHT = 1e9  # an annotated word outvotes all others with its stem or affix


def shared_scores(words: WordCounts, evidence: Evidence, outcome: Outcome) -> Floats:
    """At each position, the mean pooled score there over all words that have the same stem or affix."""
    found, choice = outcome.candidates, outcome.choice
    begins = np.stack([words.starts[:-1], found.begin[choice], found.end[choice]], axis=1).ravel()
    stems = found.stem[choice] + found.affix.max() + 1
    parts = np.stack([found.affix[choice, PREFIX], stems, found.affix[choice, SUFFIX]], axis=1).ravel()
    lengths = np.diff(begins, append=len(words.units))
    widths = np.zeros(parts.max() + 1, np.int64)
    widths[parts] = lengths
    place = np.arange(len(words.units)) + np.repeat((np.cumsum(widths) - widths)[parts] - begins, lengths)
    weight = np.where(evidence.annotated, _ANNOTATION_WEIGHT, 1.0)
    scores = np.where(evidence.annotated, evidence.forced, evidence.pooled)
    shared = group_sums(place, weight * scores) / group_sums(place, weight)
    edges = begins[begins < len(shared)]
    shared[edges] = evidence.pooled[edges]  # an edge belongs to neither part
    # A list too short to pay for one signature is too short for its evidence to be believed.
    return shared if len(outcome.bits_saved) else np.minimum(shared, 0.5)


def final_cuts(words: WordCounts, evidence: Evidence, outcome: Outcome, shared: Floats) -> Bools:
    """The stem's edges, the cuts inside stems and affixes, and those that are forced."""
    cuts = np.append(evidence.forced | ((shared > 0.5) & ~evidence.annotated), False)
    cuts[outcome.candidates.begin[outcome.choice]] = cuts[outcome.candidates.end[outcome.choice]] = True
    inside, in_word = _stems_that_are_words(words, outcome)
    plausible = (shared[inside] > EDGE_OF_WORD) & ~evidence.annotated[inside]
    inside, in_word = inside[plausible], in_word[plausible]
    while (new := cuts[in_word] & ~cuts[inside]).any():  # the word's own stem may be a word too
        cuts[inside[new]] = True
    return np.asarray(cuts[:-1] & (words.before > 0))


def _stems_that_are_words(words: WordCounts, outcome: Outcome) -> tuple[Longs, Longs]:
    """The positions inside each stem that is a listed word, and the same positions in that word.

    The stem of `actions` is a pointer to `action`, and so it takes that word's cut.
    """
    found = outcome.candidates
    word_of_stem = np.full(found.stem.max() + 1, -1)
    word_of_stem[found.stem[found.starts[:-1]]] = np.arange(len(words))
    chosen = outcome.choice[word_of_stem[found.stem[outcome.choice]] >= 0]
    begin = found.begin[chosen]
    which, inside = ranges(begin + 1, found.end[chosen] - begin - 1)
    return inside, inside + (words.starts[word_of_stem[found.stem[chosen]]] - begin)[which]
