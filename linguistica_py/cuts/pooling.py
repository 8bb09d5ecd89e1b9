"""Pooling the generators' scores, with each other and over positions that look alike."""

from collections.abc import Mapping

import numpy as np

from linguistica_py.support.arrays import Floats, Ints, Scores, group_means, group_sums, number
from linguistica_py.words.letters import grams
from linguistica_py.words.memo import once_per_list
from linguistica_py.words.tries import beginnings, endings, word_before
from linguistica_py.words.word_counts import WordCounts

# A generator's weight in the pool, and the score above which it would cut if it were alone. What each adds
# is in docs/results.md. Any other generator, such as a user's, is trusted a little less than `layers`.
_VOICES = {"layers": (0.64, 0.25), "parents": (0.2, 0.15), "variety": (0.15, 0.48), "truncation": (0.01, 0.3)}
_OTHER_VOICE = (0.5, 0.3)
# Where words are built from whole words, a real cut rarely goes unseen, so a weak score speaks against one.
# Where stems are bound, a weak score is the only trace of many. A list is placed between these two ends by
# the share of the sure cuts of `layers` that are plain joins to `parents`: 0.1 in Zulu, 0.43 in English.
_SURE = 0.8
_PLAIN_SHARES = (0.15, 0.45)
_LAYERS_THRESHOLDS = (0.16, 0.44)
_KEPT_LETTER = 5.0  # the log-odds against cutting off a unit that words always keep; see `_kept_letters`
_KEPT_DOUBT = 5.0  # imagined words that do not keep it
# The commonest words tend to be roots (`very`, `after`). These are the log-odds against a cut that no parent
# bears out, in full for a word 30 times as common as expected, and not at all below 3 times.
_COMMON_WORD, _COMMON_RANGE = 2.0, (3, 30)
_OWN_WEIGHT = 0.5  # of a position's own score, beside 1 for each context
_RIVAL = 0.08  # the share of the next position's score that counts against a cut: the two are often rivals
# A short list shows fewer of its cuts, so the grain gets finer as a list shrinks between these sizes.
_SHORT_LIST, _SHORT_LIST_GRAIN = (4_000, 30_000), 0.6
_GRAIN = 1.5  # one step of granularity divides the threshold's odds by this


@once_per_list
def contexts(words: WordCounts) -> list[Ints]:
    """Six ways for positions to be alike, each as a number for every position.

    They are: the same ending, the same beginning, the same next three units, the same previous three, the
    same two on either side, and the same next unit. Number 0 is kept for the words' first positions.
    """
    alphabet, inside = len(words.alphabet) + 1, words.before > 0
    ahead = [np.where(words.after > n, np.roll(words.units, -n) + 1, 0).astype(np.int64) for n in range(3)]
    next_two = number(ahead[0] * alphabet + ahead[1]).astype(np.int64)
    previous_two, previous_three = (np.roll(gram, 1) for gram in grams(words)[1:3])
    found = [
        endings(words).node,
        np.roll(beginnings(words).node, 1),
        number(next_two * alphabet + ahead[2]),
        previous_three,
        number(next_two * len(words.units) + previous_two),
        words.units,
    ]
    return [(context + 1) * inside for context in found]


def pool(words: WordCounts, scores: Mapping[str, Scores], plain_joins: Scores | None) -> Floats:
    """One score in [0, 1] for each position, scaled so that above 0.5 is a cut."""
    voices = {name: _VOICES.get(name, _OTHER_VOICE) for name in scores}
    word_based = 0.0
    if "layers" in scores and plain_joins is not None and (sure := scores["layers"] > _SURE).any():
        word_based = float(np.interp(plain_joins[sure].mean(), _PLAIN_SHARES, (0, 1)))
        voices["layers"] = voices["layers"][0], float(np.interp(word_based, (0, 1), _LAYERS_THRESHOLDS))
    total = sum(weight for weight, _ in voices.values())
    mixed = np.zeros(len(words.units))
    for name, (weight, _) in voices.items():
        mixed += weight / total * scores[name]
    alike = contexts(words)
    pooled = sum((group_means(context, mixed) for context in alike), _OWN_WEIGHT * mixed)
    pooled *= (words.before > 0) / (len(alike) + _OWN_WEIGHT)
    pooled = np.maximum(pooled - _RIVAL * np.roll(pooled, -1), 0)
    pooled = centred(pooled, sum(weight * threshold for weight, threshold in voices.values()) / total)
    pooled = regrained(
        pooled, float(np.interp(np.log(len(words)), np.log(_SHORT_LIST), (_SHORT_LIST_GRAIN, 0)))
    )
    if word_based and plain_joins is not None:
        against = _COMMON_WORD * _common_roots(words) * (1 - scores["parents"])
        against += _KEPT_LETTER * _kept_letters(words, pooled, plain_joins)
        pooled = centred(pooled, 1 / (1 + np.exp(-word_based * against)))
    return pooled


def _common_roots(words: WordCounts) -> Floats:
    """At each position, from 0 to 1: how much commoner its word is than the mean word and than its beginning.

    So `after` is no `aft er`, while `action` may well be `act ion`.
    """
    left = word_before(words)
    beginning = words.counts[left] * (left >= 0)
    times = words.counts[words.owner] / np.maximum(beginning, words.counts.mean())
    return np.asarray(np.interp(np.log(times), np.log(_COMMON_RANGE), (0, 1)))


def _kept_letters(words: WordCounts, pooled: Floats, plain_joins: Scores) -> Floats:
    """Where a cut would take the last unit off a word and leave no word: how often such words keep that unit.

    The `e` of `love` alternates with `ing` as a suffix would, but `loves` and `lovely` keep it, and so it is
    the stem's. The `a` of Czech `žena` is hardly ever kept.
    """
    node, is_word = beginnings(words).node, beginnings(words).word >= 0
    left = np.roll(node, 1)
    joins = np.flatnonzero((plain_joins > 0) & is_word[left])
    built_on = np.zeros(len(is_word))
    np.maximum.at(built_on, left[joins], plain_joins[joins] * pooled[joins])
    last = is_word[node] & ~is_word[left] & (words.before > 0)
    cut = last & (pooled > 0.5)
    alone = np.where(words.after == 1, 1, np.roll(plain_joins, -1))  # not the `e` of `lov-ed`
    return (
        last
        * alone
        * group_sums(words.units, built_on[node] * cut)
        / (group_sums(words.units, cut) + _KEPT_DOUBT)
    )


def centred(scores: Floats, threshold: float | Floats) -> Floats:
    """Scores with their odds scaled so that `threshold` becomes 0.5.

    >>> centred(np.array([0, 0.2, 0.5, 1]), 0.2).round(2).tolist()
    [0.0, 0.5, 0.8, 1.0]
    """
    return scores * (1 - threshold) / (scores * (1 - threshold) + (1 - scores) * threshold)


def regrained(scores: Floats, granularity: float) -> Floats:
    """Pooled scores moved up for a finer grain, or down for a coarser one."""
    return centred(scores, 1 / (1 + _GRAIN**granularity))
