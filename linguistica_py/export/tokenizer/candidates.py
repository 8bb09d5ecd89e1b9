"""The pieces that may become tokens, and where each of them stands in the words."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.support.arrays import Bools, Floats, Ints, Longs, combined, number

LONGEST = 24  # characters in a token
_OFF_MORPHS = 0.1  # what a use counts towards a piece's rank, if it begins or ends inside a morph
_BY_TYPES = 0.1  # and what all the distinct words count, beside 1 for the running text


class Lattice(NamedTuple):
    """Word `w` has the positions `starts[w]` to `starts[w + 1] - 1`: one before each character, one after.

    Edges `leaving[p]:leaving[p + 1]` begin at position `p`. Edge `e` is piece `piece[e]`, up to `end[e]`.
    Piece `t` has `length[t]` characters, and begins at the positions `places[first[t]:first[t + 1]]`.
    """

    starts: Ints
    owner: Ints  # each position's word
    leaving: Ints
    piece: Ints
    end: Ints
    length: Ints
    first: Ints
    places: Ints


class Candidates(NamedTuple):
    """Single characters come first, then the longer pieces, the most promising first."""

    names: list[str]
    whole_uses: Floats  # how often each is one or more whole morphs, among the distinct words
    lattice: Lattice
    shares: Floats  # of each word in the running text
    cut: Bools  # the positions between two morphs
    uncut: Bools  # those inside a morph


def candidates(words: Sequence[Morphs], counts: Sequence[int], most: int) -> Candidates:
    """Every character, and the `most` likeliest longer pieces of the words, each with a space before it.

    >>> candidates([("ox",), ("ox", "en")], [3, 1], most=2).names
    [' ', 'o', 'x', 'e', 'n', 'ox', ' ox']
    """
    text = "".join([f" {''.join(morphs)}\n" for morphs in words])
    codes = np.frombuffer(text.encode("utf-32-le"), "<i4")
    starts = np.append(0, np.flatnonzero(codes == ord("\n")) + 1).astype(np.int32)
    owner = np.repeat(np.arange(len(words), dtype=np.int32), np.diff(starts))
    shares = np.array(counts, np.float64) / sum(counts)

    outer = np.zeros(len(codes), np.bool_)
    outer[np.concatenate([starts[:-1], starts[:-1] + 1, starts[1:] - 1])] = True
    cut = np.zeros(len(codes), np.bool_)
    firsts = (starts[:-1] + 1).tolist()
    offsets = (accumulate(map(len, morphs), initial=at) for at, morphs in zip(firsts, words, strict=True))
    cut[[offset for row in offsets for offset in row]] = True
    cut &= ~outer

    begin, end, piece = _substrings(codes)
    whole = (cut | outer)[begin] & (cut | outer)[end]
    worth = np.bincount(piece, (shares + _BY_TYPES / len(words))[owner[begin]] * (whole + _OFF_MORPHS))
    length, example = np.zeros((2, len(worth)), np.int32)
    length[piece], example[piece] = end - begin, begin
    chosen = np.lexsort((-worth, length > 1))[: np.count_nonzero(length == 1) + most]
    rank = np.full(len(worth), -1, np.int32)
    rank[chosen] = np.arange(len(chosen))

    edges = np.flatnonzero(rank[piece] >= 0)
    edges = edges[np.argsort(begin[edges], kind="stable")]
    begin, end, piece, whole = begin[edges], end[edges], rank[piece[edges]], whole[edges]
    lattice = Lattice(
        starts=starts,
        owner=owner,
        leaving=_run_starts(begin, len(codes)),
        piece=piece,
        end=end,
        length=length[chosen],
        first=_run_starts(piece, len(chosen)),
        places=begin[np.argsort(piece, kind="stable")],
    )
    spans = zip(example[chosen].tolist(), lattice.length.tolist(), strict=True)
    names = [text[at : at + size] for at, size in spans]
    return Candidates(
        names, np.bincount(piece, whole).astype(np.float64), lattice, shares, cut, ~cut & ~outer
    )


def _substrings(codes: Ints) -> tuple[Ints, Ints, Ints]:
    """The beginning and end of each stretch within a line, and a number that equal stretches share."""
    begin = np.arange(len(codes), dtype=np.int32)
    shorter = np.zeros(len(codes), np.int32)
    levels, known = [], 0
    for size in range(1, LONGEST + 1):
        inside = codes[begin + (size - 1)] != ord("\n")
        begin = begin[inside]
        shorter = number(combined(shorter[inside], codes[begin + (size - 1)]))
        levels.append((begin, begin + size, shorter + known))
        known += int(shorter.max(initial=-1)) + 1
    begins, ends, numbers = map(np.concatenate, zip(*levels, strict=True))
    return begins, ends, numbers


def _run_starts(keys: Ints | Longs, size: int) -> Ints:
    return np.append(0, np.cumsum(np.bincount(keys, minlength=size))).astype(np.int32)
