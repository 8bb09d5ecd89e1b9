"""Words that the user has segmented: kept as given, and a guide for the rest."""

from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from linguistica_py.cuts.pooling import centred, contexts
from linguistica_py.errors import InputError
from linguistica_py.support.arrays import Bools, Floats, group_sums
from linguistica_py.words.rules import TextRules
from linguistica_py.words.word_counts import WordCounts

# The thresholds tried, and how many wrong cuts it costs to move the threshold's log-odds by 1 (squared):
# with a handful of annotations, the unsupervised threshold stands.
_THRESHOLDS = np.linspace(0.1, 0.9, 33)
_INERTIA = 3.0
# An annotated position corrects the positions that share a context with it. Its error counts for so much,
# after this many imagined positions without error are added to the context.
_CORRECTION, _DOUBT = 0.3, 1.0
_SMOOTH = 0.05  # the width of the soft step at the threshold, so that no single position decides it


class Annotated(NamedTuple):
    """For each position, whether its word is annotated, and whether the annotation cuts there."""

    given: Bools
    cut: Bools


def normalized(annotations: Mapping[str, Sequence[str]], rules: TextRules, name: str) -> dict[str, set[int]]:
    """Each word as the learner spells it, with the character offsets of its cuts."""
    cuts: dict[str, set[int]] = {}
    for written, morphs in annotations.items():
        if isinstance(morphs, str) or "".join(morphs) != written or not all(morphs) or not written.strip():
            raise InputError(f"{name}: the morphs {morphs!r} do not spell {written!r}. Give them as a list.")
        word = rules.normalize(written)
        offsets = {len(rules.normalize(beginning)) for beginning in accumulate(morphs[:-1])} - {0, len(word)}
        if not offsets <= set(accumulate(map(len, rules.split(word)))):
            raise InputError(
                f"{name}: “{' '.join(morphs)}” cuts inside a unit; the word's units are "
                f"“{' '.join(rules.split(word))}”. Move the cut, or change --units."
            )
        if cuts.setdefault(word, offsets) != offsets:
            raise InputError(f"{name}: “{word}” is segmented in two ways. Keep one, or use --case keep.")
    return cuts


def locate(words: WordCounts, cuts: Mapping[str, set[int]]) -> Annotated:
    """The annotations as arrays over the positions of a list that holds their words."""
    found = Annotated(np.zeros(len(words.units), np.bool_), np.zeros(len(words.units), np.bool_))
    for word, offsets in cuts.items():
        span = slice(*words.starts[words.index[word] : words.index[word] + 2])
        found.given[span] = True
        found.cut[span] = np.isin(words.offsets[span], list(offsets))
    return found


def tuned(words: WordCounts, pooled: Floats, annotated: Annotated) -> Floats:
    """Pooled scores at the grain of the annotations, and corrected where they look like annotated ones."""
    known = annotated.given & (words.before > 0) & ~words.hyphen_cuts()
    scores, truth = pooled[known], annotated.cut[known]
    made = 1 / (1 + np.exp((_THRESHOLDS[:, None] - scores) / _SMOOTH))
    f1 = 2 * (made * truth).sum(axis=1) / np.maximum(made.sum(axis=1) + truth.sum(), 1)
    wrong = (1 - f1) * 2 * truth.sum() if truth.any() else made.sum(axis=1)
    threshold = _THRESHOLDS[np.argmin(wrong + _INERTIA * np.log(_THRESHOLDS / (1 - _THRESHOLDS)) ** 2)]
    pooled = centred(pooled, float(threshold))
    error = known * (annotated.cut - pooled)
    error -= (
        known * error.sum() / max(known.sum(), 1)
    )  # the threshold has dealt with what is wrong everywhere
    for context in contexts(words):
        pooled = pooled + _CORRECTION * group_sums(context, error) / (group_sums(context, known) + _DOUBT)
    return np.clip(pooled, 0, 1) * (words.before > 0)
