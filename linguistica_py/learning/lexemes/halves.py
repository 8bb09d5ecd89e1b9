"""Joining the halves of a lexeme whose last consonant changes before a vowel: *kitap-lar* and *kitab-ı*.

Pairs across the halves seldom recur, since each has the change and two suffixes in its difference. But the
halves complete each other: one has no suffix that begins with a vowel, and the other has no others.
"""

import numpy as np

from linguistica_py.learning.lexemes.corpus import Corpus
from linguistica_py.support.arrays import Longs, best_in_groups, combined, group_sums, number, ranges, runs

# Two consonants alternate if so many groups that take no vowel after the one have a half with the other, and
# that is this share of the groups of either kind.
_LEAST_GROUPS, _LEAST_SHARE = 3, 0.25
_SYLLABLES = 3  # that the suffixes of a half's shortest word may have
_STRAYS = 0.2  # the share of a half's words that may be of the other kind


def join_halves(corpus: Corpus, group: Longs) -> Longs:
    """For each word its group, as `group` has it but for the halves that were joined."""
    starts, units, hashes = corpus.words.starts, corpus.units, corpus.spans.hashes
    vowel, own = np.append(corpus.is_vowel[corpus.words.units], False), number(group)
    order = np.argsort(own, kind="stable")
    head = order[
        best_in_groups(runs(own[order]), -1.0 * np.diff(starts)[order])
    ]  # each group's shortest word
    begin, size = starts[head], np.bincount(own)

    def before_vowel(consonant: Longs) -> Longs:
        """For each group, its words that go on with a vowel from this position of its head."""
        after = np.minimum(starts[:-1] + (consonant - begin)[own] + 1, starts[1:])
        same = hashes(starts[:-1], after) == hashes(begin, consonant + 1)[own]
        return np.bincount(own[same & vowel[after] & (after < starts[1:])], minlength=len(head))

    last = starts[head + 1] - 1
    closed = np.flatnonzero(
        ~vowel[last] & (last - begin > 1) & (size > 1) & (before_vowel(last) <= _STRAYS * size)
    )
    onsets = np.append(0, np.flatnonzero(~vowel[:-2] & vowel[1:-1]))
    onset, is_open = begin, np.zeros(len(head), np.bool_)
    for back in range(_SYLLABLES, 0, -1):  # the last that the group shares
        own_onset = np.maximum(onsets[np.maximum(np.searchsorted(onsets, last) - back, 0)], begin)
        shared = (own_onset - begin > 1) & (before_vowel(own_onset) >= (1 - _STRAYS) * size)
        onset, is_open = np.where(shared, own_onset, onset), is_open | shared
    opened = np.flatnonzero(is_open)

    keys = hashes(begin[opened], onset[opened])
    opened, keys, wanted = (
        opened[np.argsort(keys, kind="stable")],
        np.sort(keys),
        hashes(begin[closed], last[closed]),
    )
    first = np.searchsorted(keys, wanted)
    a, b = ranges(first, np.searchsorted(keys, wanted, "right") - first)
    a, b = closed[a], opened[b]
    old, new = units[last[a]], units[onset[b]]
    seen = group_sums(number(combined(old, new)), 1 / group_sums(number(combined(a, new))))
    halves = np.bincount(units[last[closed]])[old], np.bincount(units[onset[opened]])[new]
    least = np.maximum(_LEAST_GROUPS - 0.5, _LEAST_SHARE * np.minimum(*halves))
    into, joins = np.arange(len(head)), (old != new) & (seen >= least) & ~np.isin(b, closed)
    into[b[joins]] = a[joins]
    return into[own]
