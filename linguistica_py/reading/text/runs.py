"""The compiled inner loop of counting and of rewriting: the distinct runs of bytes between spaces.

It holds no lock, so threads use every core, and no process has to be started.
"""

from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Bytes, Longs
from linguistica_py.support.kernels import kernel

_SPACE = 32
_SAME = bytes(range(256))
NONE = np.empty(0, np.int64)


class Table(NamedTuple):
    """Run `n` is `runs[starts[n]:starts[n + 1]]`, with a space at its end."""

    slots: Longs  # at most half full. Each holds 0, or the top of a run's hash above its number plus one
    starts: Longs
    runs: Bytes
    counts: Longs


def empty_table(rows: int, size: int) -> Table:
    """For so many runs, a power of two, and so many bytes of them. Its memory is taken only as it fills."""
    slots, starts, counts = (np.zeros(length, np.int64) for length in (2 * rows, rows + 1, rows))
    return Table(slots, starts, np.empty(size, np.uint8), counts)


def distinct_runs(data: bytes, weights: Longs | None = None, table: bytes = _SAME) -> tuple[bytes, Longs]:
    """Each distinct run of `data`, followed by a space, and the sum of its weights, which default to 1.

    The bytes are first translated by `table`, which can turn punctuation into spaces.

    >>> runs, counts = distinct_runs(b"to be  or to ")
    >>> runs, counts.tolist()
    (b'to be or ', [2, 1, 1])
    """
    source = spaced(data, table)
    # A row for every eight bytes is enough for the distinct runs of English, so the table seldom has to grow.
    rows = 1 << (len(data) // 16 if weights is None else len(weights)).bit_length()
    while True:
        found = empty_table(rows, len(source))
        if (distinct := gather(source, NONE if weights is None else weights, found, 0, NONE)[1]) >= 0:
            return found.runs[: found.starts[distinct]].tobytes(), found.counts[:distinct].copy()
        rows *= 4


def spaced(data: bytes, table: bytes) -> Bytes:
    """As `bytes.translate`, which would hold the interpreter's lock, and with a space at the end."""
    source = np.empty(len(data) + 1, np.uint8)
    _translate(np.frombuffer(data, np.uint8), np.frombuffer(table, np.uint8), source)
    return source


@kernel
def _translate(data: Bytes, table: Bytes, source: Bytes) -> None:
    for place in range(len(data)):
        source[place] = table[data[place]]
    source[len(data)] = _SPACE


@kernel
def gather(source: Bytes, weights: Longs, table: Table, distinct: int, numbers: Longs) -> tuple[int, int]:
    """Add to a table of `distinct` runs. Returns how many were seen, and its new size, or -1 if it is full.

    Unless they are empty, `weights` has each run's weight, and `numbers` gets its number.
    """
    slots, starts, runs, counts = table
    mask = np.uint64(len(slots) - 1)
    seen = end = 0
    while end < len(source):
        start = end
        code = np.uint64(0xCBF29CE484222325)  # the FNV-1a hash
        while source[np.uint64(end)] != _SPACE:
            code = (code ^ np.uint64(source[np.uint64(end)])) * np.uint64(0x100000001B3)
            end += 1
        end += 1
        length = end - start  # with the space, so that a run differs from a longer one that it begins
        if length == 1:
            continue
        top = np.int64(code >> np.uint64(33))
        slot = (code ^ (code >> np.uint64(29))) & mask
        while True:
            if slots[slot] == 0:
                if distinct == len(counts):
                    return 0, -1
                number = distinct
                distinct += 1
                slots[slot], starts[distinct] = top << 32 | distinct, starts[number] + length
                for place in range(length):
                    runs[starts[number] + place] = source[start + place]
                break
            if slots[slot] >> 32 == top:
                number = (slots[slot] & 0xFFFFFFFF) - 1
                same, known = 0, starts[number]
                while same < length and runs[np.uint64(known + same)] == source[np.uint64(start + same)]:
                    same += 1
                if same == length:
                    break
            slot = (slot + np.uint64(1)) & mask
        counts[number] += weights[seen] if len(weights) else 1
        if len(numbers):
            numbers[seen] = number
        seen += 1
    return seen, distinct
