"""Pairs of words that share a stretch, each named by what differs around it."""

from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.lexemes.corpus import Corpus, mixed
from linguistica_py.support.arrays import (
    Bools,
    Floats,
    Ints,
    Longs,
    combined,
    number,
    ordering,
    ranges,
    witnesses,
)

_HUBS = 16  # a word is paired with those of its stretch that have the commonest frames, up to this many
_LEAST_STRETCH = 2  # units
_LEAST_ABLAUT = 4  # pairs with one difference of inner vowels; fewer come by chance
# Prefixes are paired only if two of them replace each other in this share of the words. Derivational prefixes
# are added to a word, while inflectional ones take each other's place.
_LEAST_SWAPS = 0.006


class Frames(NamedTuple):
    """Ways to see a word as a stretch in a frame. A frame is a prefix, a suffix and perhaps inner vowels."""

    word: Ints
    begin: Longs  # the stretch's first position
    end: Longs  # one past its last
    stretch: Ints  # equal stretches have equal numbers
    frame: Ints  # and so have equal frames

    def where(self, keep: Bools | Longs | Ints) -> "Frames":
        """Some of them."""
        return Frames._make(column[keep] for column in self)


class Pairs(NamedTuple):
    """Pairs whose difference recurs. Arrays are by pair, or by difference where they say so."""

    first: Ints  # words
    second: Ints
    shared_bits: Floats  # what it costs to spell the stretch
    difference: Ints
    recurrence: Longs  # by difference: its pairs
    frames: tuple[Frames, Frames]  # by difference: the two sides of one of them
    takers: list[Floats]  # by difference: for each of its two frames, the words that have it


def prefix_swaps(corpus: Corpus) -> float:
    """The share of the words in which the two likeliest prefixes replace each other, before the same rest."""
    words = corpus.words
    begin = np.flatnonzero(corpus.after_prefix & (words.after > _LEAST_STRETCH))
    word = words.owner[begin]
    frames = Frames(word, begin, words.starts[word + 1], corpus.ending[begin], corpus.beginning[begin])
    i, j = _with_hubs(frames, _HUBS)
    differ = corpus.units[begin[i] - 1] != corpus.units[begin[j] - 1]
    swaps = np.bincount(number(combined(frames.frame[i], frames.frame[j])[differ]))
    share = float(swaps.max(initial=0)) / len(words)
    return share if share >= _LEAST_SWAPS else 0.0


def find_pairs(corpus: Corpus, with_prefixes: bool) -> tuple[Pairs, Pairs]:
    """The pairs that share a stretch, and those whose stretches differ in their last vowels."""
    plain = _frames(corpus, with_prefixes)
    return _paired(corpus, plain, None), _paired(corpus, *_without_last_vowels(corpus, plain))


def _frames(corpus: Corpus, with_prefixes: bool) -> Frames:
    words = corpus.words
    may_begin = (words.before == 0) | (corpus.after_prefix if with_prefixes else False)
    begin = np.flatnonzero(may_begin & (words.after >= _LEAST_STRETCH))
    which, end = ranges(begin + _LEAST_STRETCH, words.after[begin] - _LEAST_STRETCH + 1)
    recurs = corpus.with_ending[corpus.ending[end]] > 1
    # What a hyphen joins are words, so no frame holds one, and no stretch ends with one.
    hyphens, word = np.append(0, np.cumsum(words.inner_hyphens())), words.owner[begin[which]]
    recurs &= (
        hyphens[end - 1] - hyphens[begin[which]]
        == hyphens[words.starts[word + 1]] - hyphens[words.starts[word]]
    )
    if with_prefixes:  # a chain of prefixes is no stretch, with the stems for its suffixes
        recurs &= end - corpus.stem_begin[word] >= _LEAST_STRETCH
    begin, end = begin[which[recurs]], end[recurs]
    frame = number(combined(corpus.beginning[begin], corpus.ending[end])) if with_prefixes else None
    stretch = number(corpus.spans.hashes(begin, end))
    return Frames(words.owner[begin], begin, end, stretch, corpus.ending[end] if frame is None else frame)


def _without_last_vowels(corpus: Corpus, plain: Frames) -> tuple[Frames, Ints]:
    """The vowels between a stretch's last three consonants go to its frame. Also gives a number for them."""
    before, vowel = corpus.consonants_before, corpus.is_vowel[corpus.units]
    after_vowel_prefix = vowel[plain.begin] & (corpus.beginning[plain.begin] > 0)
    some = plain.where(
        ~vowel[plain.end - 1] & (before[plain.end] - before[plain.begin] >= 3) & ~after_vowel_prefix
    )
    first, second, third = (corpus.consonants[before[some.end] - back] for back in (3, 2, 1))
    hashes, units = corpus.spans.hashes, corpus.units
    stretch = number(mixed(hashes(some.begin, first + 1), units[second], units[third]))
    inner = number(mixed(hashes(first + 1, second), hashes(second + 1, third)))
    varies = _varies(stretch, inner)
    some, inner = some._replace(stretch=stretch).where(varies), inner[varies]
    return some._replace(frame=number(combined(some.frame, inner))), inner


def _varies(groups: Ints, values: Ints | Longs) -> Bools:
    """For each entry, whether its group has more than one value."""
    any_value = np.zeros(groups.max(initial=0) + 1, values.dtype)
    any_value[groups] = values
    return np.asarray(np.bincount(groups, values != any_value[groups])[groups] > 0)


def _paired(corpus: Corpus, frames: Frames, inner: Ints | None) -> Pairs:
    """Only a pair's longest stretch counts, so its suffixes begin differently, or are both empty."""
    at_end = corpus.ending[frames.end] == 0
    following = np.where(at_end, -1 - frames.word, corpus.units[frames.end]).astype(np.int32)
    keep = _varies(frames.stretch, following)
    keep &= np.bincount(frames.frame, keep)[frames.frame] > 1
    frames, following = frames.where(keep), following[keep]
    i, j = _with_hubs(frames, _HUBS if inner is None else _HUBS // 2)
    prefix = corpus.beginning[frames.begin]
    distinct = following[i] != following[j]
    if prefix.any():
        distinct &= ((prefix[i] != prefix[j]) | (prefix[i] == 0)) & (frames.word[i] != frames.word[j])
    if inner is not None:
        distinct &= inner[keep][i] != inner[keep][j]
    i, j = i[distinct], j[distinct]
    difference = number(combined(frames.frame[i], frames.frame[j]))
    recurrence = np.bincount(difference)
    recurs = recurrence >= (2 if inner is None else _LEAST_ABLAUT)
    if prefix.any():  # one pair of stems, after several prefixes, does not make a difference recur
        last_two = combined(corpus.units[frames.end - 1], corpus.units[frames.end - 2])
        recurs &= np.bincount(difference, _varies(difference, last_two[i])) > 0
    i, j, difference = (column[recurs[difference]] for column in (i, j, difference))
    difference = (np.cumsum(recurs, dtype=np.int32) - 1)[difference]
    witness = witnesses(difference)
    sides = frames.where(i[witness]), frames.where(j[witness])
    takers = [np.bincount(frames.frame)[side.frame].astype(np.float64) for side in sides]
    if inner is None:
        takers = [np.maximum(seen, _takers(corpus, side)) for seen, side in zip(takers, sides, strict=True)]
    bits = corpus.letter_bits[frames.end] - corpus.letter_bits[frames.begin]
    shared = bits[i] if inner is None else np.maximum(bits[i], bits[j])
    return Pairs(frames.word[i], frames.word[j], shared, difference, recurrence[recurs], sides, takers)


def _takers(corpus: Corpus, frames: Frames) -> Floats:
    """How many words would have the frame, if its prefix and its suffix came independently."""
    share = corpus.with_beginning[corpus.beginning[frames.begin]] / len(corpus.words)
    return np.asarray(share * corpus.with_ending[corpus.ending[frames.end]])


def _with_hubs(frames: Frames, hubs: int) -> tuple[Ints, Ints]:
    """Pairs of entries with one stretch, of which the first is a hub and has the commoner frame."""
    uses = np.bincount(frames.frame)
    rank = ordering(ordering(uses.max(initial=0) - uses))
    order = ordering(combined(frames.stretch, rank[frames.frame])).astype(np.int32)
    first = np.flatnonzero(np.diff(frames.stretch[order], prepend=-1))
    first = np.repeat(first, np.diff(first, append=len(order)))
    size = np.minimum(np.arange(len(order)) - first, hubs)
    hub = np.repeat((first + size - np.cumsum(size)).astype(np.int32), size)
    hub += np.arange(len(hub), dtype=np.int32)
    return order[hub], np.repeat(order, size)
