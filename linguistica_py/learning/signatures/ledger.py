"""The description length, kept up to date as words move from one analysis to another.

The formula is in docs/method.md. Every term of it is a spelling or has the form n log n of some count, so
moving a word changes a few terms only. A set of affixes is known by the sum of its affixes' random keys.
Numba renews its cache file by file, so all that `try_moves` compiles in is in this one. The time to compile
a call grows with the arrays that it passes, so the small functions take only what they need.
"""

from typing import NamedTuple

import numpy as np

from linguistica_py.learning.signatures.candidates import SIDES, Candidates, sided
from linguistica_py.support.arrays import Bytes, Floats, Hashes, Ints, Longs, combined, number
from linguistica_py.support.kernels import inner, kernel, wide
from linguistica_py.words.spans import scrambled

UNANALYZED, ANALYZED, AFFIXES, SIGNATURES, CORPUS = range(5)
STEMS, POINTERS, KINDS = 0, 1, 3  # entries of `tallies`, the last two plus the side
USERS, NEXT = 0, 1  # the columns of `slots`
_ADD, _REMOVE = wide(1), wide(-1)
# The most that moves may cost. They must save more than rounding errors could, or the search might never end.
ALWAYS, IF_SHORTER, NEVER = np.inf, -1e-6, -np.inf


class Book(NamedTuple):
    """The fixed facts and the running counts. A link is a stem with one affix that it could take."""

    word: Ints  # by candidate
    stem: Ints
    link: Ints  # (candidates, 2)
    link_affix: Ints  # a stem's links are `link_starts[sided(stem, side)]` up to the next
    link_starts: Longs
    keys: Hashes  # by affix
    whole: Ints  # by word: the candidate that leaves it whole
    stem_bits: Floats  # (stems, 2): spelled out, and where it is an analyzed word that can be pointed to
    affix_bits: Floats
    n_log_n: Floats  # n log2 n, by n
    log_factorial: Floats  # log2 n!

    choice: Ints  # by word: its candidate, or -1
    stem_words: Ints
    derived: Bytes  # by stem: 1 if it is a word of the list that is analyzed further
    sets: Hashes  # (stems, 2): the key of the stem's set of affixes
    sizes: Ints  # (stems, 2): how many affixes that set has
    link_words: Ints
    pointers: Ints  # by affix: the signatures that hold it
    tallies: Longs  # stems in use; pointers in signatures, end marks included; signatures
    buckets: Ints  # a chained hash table from the key of a set to its slot; the last heads the free slots
    slot_keys: Hashes
    slots: Ints  # (., 2): the number of the set's stems, and the chain's next slot; slot 0 ends a chain
    bits: Floats  # the five columns of the table
    earlier: Ints  # working space: the choices that a trial may have to restore


@inner
def _rise(table: Floats, old: int, change: int) -> float:
    """How much a function of a count, which `table` lists, grows when the count changes."""
    return float(table[np.uint64(old + change)] - table[np.uint64(old)])


@inner
def _came_or_went(count: int, change: int) -> bool:
    """Whether a count that has just changed by one has left zero, or reached it."""
    return count == (1 if change > 0 else 0)


@inner
def _side(affix: int) -> int:
    """Undoes `candidates.sided`."""
    return affix & 1


@inner
def _count_set(buckets: Ints, keys: Hashes, slots: Ints, key: np.uint64, change: int) -> int:
    """Give a set one stem more or fewer, and return how many it had. A freed slot is used next."""
    free = len(buckets) - 1
    bucket = (key >> np.uint64(8)) & np.uint64(free - 1)
    previous, slot = 0, wide(buckets[bucket])
    while slot and keys[slot] != key:
        previous, slot = slot, wide(slots[slot, NEXT])
    if not slot:
        slot = wide(buckets[free])
        buckets[free], slots[slot, NEXT], buckets[bucket] = slots[slot, NEXT], buckets[bucket], slot
        keys[slot] = key
    had = wide(slots[slot, USERS])
    slots[slot, USERS] = had + change
    if had + change == 0:
        if previous:
            slots[previous, NEXT] = slots[slot, NEXT]
        else:
            buckets[bucket] = slots[slot, NEXT]
        slots[slot, NEXT], buckets[free] = buckets[free], slot
    return had


@inner
def _count_pointer(b: Book, affix: int, change: int) -> None:
    b.bits[SIGNATURES] += _rise(b.n_log_n, b.tallies[POINTERS + _side(affix)], change)
    b.bits[SIGNATURES] -= _rise(b.n_log_n, b.pointers[affix], change)
    b.tallies[POINTERS + _side(affix)] += change
    b.pointers[affix] += change
    if _came_or_went(wide(b.pointers[affix]), change):
        b.bits[AFFIXES] += change * b.affix_bits[affix]


@inner
def _count_signature(b: Book, stem: int, side: int, change: int) -> None:
    """Write the stem's set of affixes into the grammar, with its end mark, or strike it out."""
    for link in range(b.link_starts[2 * stem + side], b.link_starts[2 * stem + side + 1]):
        if b.link_words[link]:
            _count_pointer(b, wide(b.link_affix[link]), change)
    b.bits[SIGNATURES] += _rise(b.n_log_n, b.tallies[POINTERS + side], change)
    b.bits[SIGNATURES] -= _rise(b.n_log_n, b.tallies[KINDS + side], change)
    # The order of a signature's affixes, and of the signatures, carries no information.
    b.bits[SIGNATURES] -= change * b.log_factorial[b.sizes[stem, side]]
    b.bits[SIGNATURES] -= _rise(b.log_factorial, b.tallies[KINDS + side], change)
    b.tallies[POINTERS + side] += change
    b.tallies[KINDS + side] += change


@inner
def _count_spelling(b: Book, stem: int, sign: int) -> None:
    if b.stem_words[stem]:
        bare = b.sets[stem, 0] == b.keys[0] and b.sets[stem, 1] == b.keys[1]
        b.bits[UNANALYZED if bare else ANALYZED] += sign * b.stem_bits[stem, b.derived[stem]]


@inner
def _count_word(b: Book, candidate: int, change: int) -> None:
    """Add a word with this analysis, or remove it."""
    stem = wide(b.stem[candidate])
    _count_spelling(b, stem, _REMOVE)
    if candidate == b.whole[b.word[candidate]]:
        b.derived[stem] = change < 0
    b.bits[CORPUS] += _rise(b.n_log_n, b.stem_words[stem], change)
    b.stem_words[stem] += change
    if _came_or_went(wide(b.stem_words[stem]), change):
        b.bits[SIGNATURES] += 2 * _rise(b.n_log_n, b.tallies[STEMS], change)
        b.tallies[STEMS] += change
    for side in range(2):
        link = b.link[candidate, side]
        b.bits[CORPUS] -= _rise(b.n_log_n, b.link_words[link], change)
        if not _came_or_went(b.link_words[link] + change, change):
            b.link_words[link] += change
            continue
        affix, old = wide(b.link_affix[link]), b.sets[stem, side]
        new = old + b.keys[affix] if change > 0 else old - b.keys[affix]
        gone = made = False
        if old:
            had = _count_set(b.buckets, b.slot_keys, b.slots, old, _REMOVE)
            b.bits[SIGNATURES] -= _rise(b.n_log_n, had, _REMOVE)
            gone = had == 1 and old != b.keys[side]
        if new:
            had = _count_set(b.buckets, b.slot_keys, b.slots, new, _ADD)
            b.bits[SIGNATURES] -= _rise(b.n_log_n, had, _ADD)
            made = had == 0 and new != b.keys[side]
        if gone and not made:
            _count_signature(b, stem, side, _REMOVE)
        b.link_words[link] += change
        b.sets[stem, side] = new
        b.sizes[stem, side] += change
        if made and gone:  # a set of the stem's own, which can be hundreds long: only one pointer changes
            _count_pointer(b, affix, change)
            b.bits[SIGNATURES] -= _rise(b.log_factorial, b.sizes[stem, side] - change, change)
        elif made:
            _count_signature(b, stem, side, _ADD)
    _count_spelling(b, stem, _ADD)


@inner
def _total(bits: Floats) -> float:
    return float(bits[UNANALYZED] + bits[ANALYZED] + bits[AFFIXES] + bits[SIGNATURES] + bits[CORPUS])


@kernel
def try_moves(b: Book, moves: Ints, starts: Longs, most: float, rises: Floats) -> None:
    """Make the moves of each group, `moves[starts[g]:starts[g + 1]]`, and undo them if they cost over `most`.

    `rises[g]` becomes the change in the total. Of two moves for one word the later stands.
    """
    for group in range(len(rises)):
        before = (b.bits[0], b.bits[1], b.bits[2], b.bits[3], b.bits[4])
        total = _total(b.bits)
        first, size = starts[group], starts[group + 1] - starts[group]
        # The moves, and then perhaps their undoing. One loop for both halves what there is to compile.
        for turn in range(2 * size):
            place = turn if turn < size else 2 * size - 1 - turn
            word = b.word[moves[first + place]]
            old, new = b.choice[word], moves[first + place] if turn < size else b.earlier[place]
            b.earlier[place], b.choice[word] = old, new
            for change in _REMOVE, _ADD:
                candidate = wide(old if change < 0 else new)
                if old != new and candidate >= 0:
                    _count_word(b, candidate, change)
            if turn == size - 1:
                rises[group] = _total(b.bits) - total
                if rises[group] <= most:
                    break
        else:
            b.bits[0], b.bits[1], b.bits[2], b.bits[3], b.bits[4] = before  # no rounding error is left


def open_book(candidates: Candidates, stem_bits: Floats, affix_bits: Floats) -> Book:
    """A book in which every word is its own stem."""
    words, stems = len(candidates.starts) - 1, len(stem_bits)
    owner = np.stack([sided(candidates.stem, side) for side in SIDES], axis=1)
    link = number(combined(owner.ravel(), candidates.affix.ravel())).reshape(-1, 2)
    link_affix, link_owner = np.zeros((2, link.max() + 1), np.int32)
    link_affix[link], link_owner[link] = candidates.affix, owner
    counts = np.arange(2 * words + 4, dtype=np.float64)
    buckets, slots = np.zeros((1 << words.bit_length()) + 1, np.int32), np.zeros((2 * words + 2, 2), np.int32)
    buckets[-1], slots[1:, NEXT] = 1, np.arange(2, len(slots) + 1)
    book = Book(
        word=candidates.word,
        stem=candidates.stem,
        link=link,
        link_affix=link_affix,
        link_starts=np.append(0, np.cumsum(np.bincount(link_owner))),
        keys=scrambled(np.arange(1, len(affix_bits) + 1, dtype=np.uint64)),
        whole=candidates.starts[:-1].astype(np.int32),
        stem_bits=np.stack([stem_bits, np.minimum(stem_bits, np.log2(words))], axis=1),
        affix_bits=affix_bits,
        n_log_n=counts * np.log2(np.maximum(counts, 1)),
        log_factorial=np.cumsum(np.log2(np.maximum(counts, 1))),
        choice=np.full(words, -1, np.int32),
        stem_words=np.zeros(stems, np.int32),
        derived=np.zeros(stems, np.uint8),
        sets=np.zeros((stems, 2), np.uint64),
        sizes=np.zeros((stems, 2), np.int32),
        link_words=np.zeros(len(link_affix), np.int32),
        pointers=np.zeros(len(affix_bits), np.int32),
        tallies=np.zeros(5, np.int64),
        buckets=buckets,
        slot_keys=np.zeros(len(slots), np.uint64),
        slots=slots,
        bits=np.zeros(5),
        earlier=np.zeros(len(link), np.int32),
    )
    try_moves(book, book.whole, np.array([0, words]), ALWAYS, np.zeros(1))
    book.bits[[ANALYZED, AFFIXES, SIGNATURES]] = 0  # exactly, and not the rounding errors of the additions
    book.bits[CORPUS] = book.n_log_n[words]  # the one term that no move changes
    return book
