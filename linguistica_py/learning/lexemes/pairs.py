"""Pairs of words that share a stretch, each named by what differs around it."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from linguistica_py.learning.lexemes.corpus import Corpus, mixed
from linguistica_py.support.arrays import (
    Bools,
    Floats,
    Hashes,
    Ints,
    Longs,
    Scores,
    combined,
    number,
    ordering,
    ranges,
    runs,
    witnesses,
)
from linguistica_py.words.memo import make_room
from linguistica_py.words.tries import beginnings

_HUBS = 16  # a word is paired with those of its stretch that have the commonest frames, up to this many
_BATCH = 1 << 17  # pairs, about; so many stay in the processor's cache
LEAST_STRETCH = 2  # units
_LEAST_ABLAUT = 4  # pairs with one difference of inner vowels; fewer come by chance
# Prefixes are paired only if two of them replace each other in this share of the words. Derivational prefixes
# are added to a word, while inflectional ones take each other's place.
_LEAST_SWAPS = 0.006


class Frames(NamedTuple):
    """Ways to see a word as a stretch in a frame. A frame is a prefix, a suffix and perhaps inner vowels."""

    word: Ints
    begin: Longs | Ints  # the stretch's first position
    end: Longs | Ints  # one past its last
    stretch: Ints  # equal stretches have equal numbers
    frame: Ints  # and so have equal frames

    def where(self, keep: Bools | Longs | Ints) -> "Frames":
        """Some of them."""
        return Frames._make(column[keep] for column in self)


class Pairs(NamedTuple):
    """Pairs whose difference recurs. Arrays are by pair, or by difference where they say so."""

    first: Ints  # words
    second: Ints
    ends: tuple[Ints | Longs, Ints | Longs]  # the position after the stretch, in each
    shared_bits: Scores  # what it costs to spell the stretch
    difference: Ints
    recurrence: Longs  # by difference: its pairs
    frames: tuple[Frames, Frames]  # by difference: the two sides of one of them
    takers: list[Floats]  # by difference: for each of its two frames, the words that have it


class _Hubs(NamedTuple):
    """Entries that are paired with all the later ones of their stretch."""

    entry: Ints
    later: Ints  # how many those are

    def pairs(self) -> tuple[Longs, Longs]:
        which, other = ranges(self.entry + 1, self.later)
        return self.entry.astype(np.int64)[which], other


Batch = Callable[[], Pairs]  # finds some of the pairs; no two batches have a difference in common


def prefix_swaps(corpus: Corpus) -> float:
    """The share of the words in which the two likeliest prefixes replace each other, before the same rest."""
    words = corpus.words
    begin = np.flatnonzero(corpus.after_prefix & (words.after > LEAST_STRETCH))
    word = words.owner[begin]
    frames = Frames(word, begin, words.starts[word + 1], corpus.ending[begin], corpus.beginning[begin])
    frames, most = frames.where(_by_stretch(frames, np.arange(len(begin)))), 0
    last = corpus.units[frames.begin - 1]
    for i, j in map(_Hubs.pairs, _hubs(frames, _HUBS)):
        swaps = number(combined(frames.frame[i], frames.frame[j])[last[i] != last[j]])
        most = max(most, np.bincount(swaps).max(initial=0))
    share = float(most) / len(words)
    return share if share >= _LEAST_SWAPS else 0.0


def find_pairs(corpus: Corpus, with_prefixes: bool) -> Iterator[list[Batch]]:
    """The pairs whose stretches differ in their last vowels, and then those that share a stretch."""
    make_room(corpus.words)
    plain = _frames(corpus, with_prefixes)
    make_room(corpus.words)
    yield _paired(corpus, *_without_last_vowels(corpus, plain))
    make_room(corpus.words)
    batches = _paired(corpus, plain, None)
    del plain
    make_room(corpus.words)
    yield batches


def _frames(corpus: Corpus, with_prefixes: bool) -> Frames:
    words, recurs, found = corpus.words, corpus.with_ending > 1, []
    may_begin = (words.before == 0) | (corpus.after_prefix if with_prefixes else False)
    begins = np.flatnonzero(may_begin & (words.after >= LEAST_STRETCH))
    hyphens = np.append(np.int32(0), np.cumsum(words.inner_hyphens(), dtype=np.int32))
    for some in np.array_split(begins, len(words.units) // _BATCH + 1):
        which, end = ranges(some + LEAST_STRETCH, words.after[some] - LEAST_STRETCH + 1)
        word, begin = words.owner[some][which], some[which]
        keep = recurs.take(corpus.ending[end])
        # What a hyphen joins are words, so no frame holds one, and no stretch ends with one.
        if hyphens[-1]:
            in_word = hyphens[words.starts[word + 1]] - hyphens[words.starts[word]]
            keep &= hyphens[end - 1] - hyphens[begin] == in_word
        if with_prefixes:  # a chain of prefixes is no stretch, with the stems for its suffixes
            keep &= end - corpus.stem_begin[word] >= LEAST_STRETCH
        found.append([column.compress(keep).astype(np.int32) for column in (word, begin, end)])
    word, begin, end = map(np.concatenate, zip(*found, strict=True))
    del found
    if not with_prefixes:
        return Frames(word, begin, end, beginnings(words).node.take(end - 1), corpus.ending.take(end))
    frame = number(combined(corpus.beginning[begin], corpus.ending[end]))
    return Frames(word, begin, end, number(corpus.spans.hashes(begin, end)), frame)


def _without_last_vowels(corpus: Corpus, plain: Frames) -> tuple[Frames, Ints]:
    """The vowels between a stretch's last three consonants go to its frame. Also gives a number for them."""
    before, units, hashes = corpus.consonants_before, corpus.units, corpus.spans.hashes
    vowel, found = corpus.is_vowel[units], []
    for at in range(0, max(len(plain.word), 1), _BATCH):
        begin, end = plain.begin[at : at + _BATCH], plain.end[at : at + _BATCH]
        after_vowel_prefix = vowel[begin] & (corpus.beginning[begin] > 0)
        rows = np.flatnonzero(~vowel[end - 1] & (before[end] - before[begin] >= 3) & ~after_vowel_prefix)
        first, second, third = (corpus.consonants[before[end[rows]] - back] for back in (3, 2, 1))
        outer = mixed(hashes(begin[rows], first + 1), units[second], units[third])
        found.append((at + rows, outer, mixed(hashes(first + 1, second), hashes(second + 1, third))))
    rows, outer, vowels = map(np.concatenate, zip(*found, strict=True))
    del found
    make_room(corpus.words)
    stretch = number(outer)
    varies = np.flatnonzero(_varies(stretch, vowels))
    some, inner = plain.where(rows[varies]), number(vowels[varies])
    return some._replace(stretch=stretch[varies], frame=number(combined(some.frame, inner))), inner


def _varies(groups: Ints, values: Ints | Longs | Hashes) -> Bools:
    """For each entry, whether its group has more than one value."""
    any_value = np.zeros(groups.max(initial=0) + 1, values.dtype)
    any_value[groups] = values
    varies = np.zeros(len(any_value), np.bool_)
    varies[groups[values != any_value[groups]]] = True
    return varies[groups]


def _paired(corpus: Corpus, frames: Frames, inner: Ints | None) -> list[Batch]:
    """Only a pair's longest stretch counts, so its suffixes begin differently, or are both empty."""
    following = np.where(corpus.ending[frames.end] == 0, -1 - frames.word, corpus.units[frames.end])
    rows = np.flatnonzero(_varies(frames.stretch, following))
    rows = _by_stretch(frames, rows.compress((np.bincount(frame := frames.frame[rows]) > 1).take(frame)))
    frames, following, inner = frames.where(rows), following[rows], None if inner is None else inner[rows]
    prefix, uses = corpus.beginning[frames.begin], np.bincount(frames.frame).astype(np.float64)
    last_two = combined(corpus.units[frames.end - 1], corpus.units[frames.end - 2]) if prefix.any() else None
    bits = (corpus.letter_bits[frames.end] - corpus.letter_bits[frames.begin]).astype(np.float32)

    def batch(hubs: _Hubs) -> Pairs:
        i, j = hubs.pairs()
        distinct = following[i] != following[j]
        if inner is not None:
            distinct &= inner[i] != inner[j]
        if last_two is not None:
            distinct &= ((prefix[i] != prefix[j]) | (prefix[i] == 0)) & (frames.word[i] != frames.word[j])
        some = np.flatnonzero(distinct)
        i, j = i[some], j[some]
        difference = number(combined(frames.frame[i], frames.frame[j]))
        recurrence = np.bincount(difference)
        recurs = recurrence >= (2 if inner is None else _LEAST_ABLAUT)
        if (
            last_two is not None
        ):  # one pair of stems, after several prefixes, does not make a difference recur
            recurs &= np.bincount(difference, _varies(difference, last_two[i])) > 0
        some = np.flatnonzero(recurs[difference])
        i, j, difference = i[some], j[some], (np.cumsum(recurs, dtype=np.int32) - 1)[difference[some]]
        witness = witnesses(difference)
        sides = frames.where(i[witness]), frames.where(j[witness])
        takers = [uses[side.frame] for side in sides]
        if inner is None:
            takers = [
                np.maximum(seen, _takers(corpus, side)) for seen, side in zip(takers, sides, strict=True)
            ]
        shared = bits[i] if inner is None else np.maximum(bits[i], bits[j])
        ends = frames.end[i], frames.end[j]
        return Pairs(
            frames.word[i], frames.word[j], ends, shared, difference, recurrence[recurs], sides, takers
        )

    return [partial(batch, hubs) for hubs in _hubs(frames, _HUBS if inner is None else _HUBS // 2)]


def _takers(corpus: Corpus, frames: Frames) -> Floats:
    """How many words would have the frame, if its prefix and its suffix came independently."""
    share = corpus.with_beginning[corpus.beginning[frames.begin]] / len(corpus.words)
    return np.asarray(share * corpus.with_ending[corpus.ending[frames.end]])


def _by_stretch(frames: Frames, rows: Longs) -> Longs:
    """These entries in the order of their stretches, and within one with the commonest frames first."""
    frame = number(frames.frame[rows])
    uses = np.bincount(frame)
    rank = ordering(ordering(uses.max(initial=0) - uses)).astype(np.int32)
    return rows[ordering(combined(frames.stretch[rows], rank.take(frame)))]


def _hubs(frames: Frames, hubs: int) -> Iterator[_Hubs]:
    """The first entries of each stretch, given them `_by_stretch`. Those with one frame are in one batch."""
    bounds = runs(frames.stretch)
    stretch, hub = ranges(bounds[:-1], np.minimum(np.diff(bounds) - 1, hubs))
    order = ordering(frames.frame[hub])
    hub, later = hub[order], (bounds[stretch + 1] - hub - 1)[order]
    firsts = runs(frames.frame[hub])[:-1]
    batch = (np.cumsum(later) - later)[firsts] // _BATCH
    for begin, end in pairwise([0, *firsts[runs(batch)[1:-1]].tolist(), len(hub)]):
        yield _Hubs(hub[begin:end].astype(np.int32), later[begin:end].astype(np.int32))
