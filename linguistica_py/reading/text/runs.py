"""The compiled inner loop of counting: the distinct runs of bytes between spaces, and how often each occurs.

It holds no lock, so threads use every core, and no process has to be started.
"""

import numpy as np

from linguistica_py.support.arrays import Bytes, Longs
from linguistica_py.support.kernels import kernel

_SPACE = 32
_SAME = bytes(range(256))


def distinct_runs(data: bytes, weights: Longs | None = None, table: bytes = _SAME) -> tuple[bytes, Longs]:
    """Each distinct run of `data`, followed by a space, and the sum of its weights, which default to 1.

    The bytes are first translated by `table`, which can turn punctuation into spaces.

    >>> runs, counts = distinct_runs(b"to be  or to ")
    >>> runs, counts.tolist()
    (b'to be or ', [2, 1, 1])
    """
    source = np.empty(len(data) + 1, np.uint8)
    _translate(np.frombuffer(data, np.uint8), np.frombuffer(table, np.uint8), source)
    # A row for every eight bytes is enough for the distinct runs of English, so the table seldom has to grow.
    rows = 2 << (len(data) // 16 if weights is None else len(weights)).bit_length()
    weights = np.empty(0, np.int64) if weights is None else weights
    while True:
        runs, counts = np.empty(len(source), np.uint8), np.zeros(rows // 2, np.int64)
        slots, starts = np.zeros(rows, np.int64), np.empty(rows // 2, np.int64)
        size, distinct = _gather(source, weights, slots, starts, runs, counts)
        if distinct >= 0:
            return runs[:size].tobytes(), counts[:distinct].copy()
        rows *= 4


@kernel
def _translate(data: Bytes, table: Bytes, source: Bytes) -> None:
    """As `bytes.translate`, which would hold the interpreter's lock, and with a space at the end."""
    for place in range(len(data)):
        source[place] = table[data[place]]
    source[len(data)] = _SPACE


@kernel
def _gather(
    source: Bytes, weights: Longs, slots: Longs, starts: Longs, runs: Bytes, counts: Longs
) -> tuple[int, int]:
    """Fill `runs` and `counts`, and return how much of each is used, or -1 runs if `counts` is too short.

    `slots` is a hash table, a power of two long and at most half full. A slot holds 0, or the top of a
    run's hash above its number plus one. `starts` says where each run begins in `runs`.
    """
    mask = np.uint64(len(slots) - 1)
    size = distinct = seen = end = 0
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
                slots[slot], starts[number] = top << 32 | distinct, size
                for place in range(length):
                    runs[size + place] = source[start + place]
                size += length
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
        seen += 1
    return size, distinct
