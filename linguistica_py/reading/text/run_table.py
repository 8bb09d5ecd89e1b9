"""The compiled inner loop of rewriting a long text: a table from each run of bytes to its replacement."""

from collections.abc import Callable

import numpy as np

from linguistica_py.support.arrays import Bytes, Longs
from linguistica_py.support.kernels import kernel

_SPACE, _NEWLINE = 32, 10
# The table starts afresh before it would hold more runs than this, or more bytes of them.
RUNS = 1 << 21
_BYTES_A_RUN = 16


class RunTable:
    """Replaces each run between spaces and line ends, asking `rewrite` about those not met lately.

    >>> RunTable(lambda runs: [run.upper() + b"!" for run in runs]).rewritten(b"to be\\n to")
    b'TO! BE!\\n TO!'
    """

    def __init__(self, rewrite: Callable[[list[bytes]], list[bytes]]) -> None:
        self.rewrite = rewrite
        self._clear(0)

    def _clear(self, length: int) -> None:
        """An empty table, with room for a text of this length. Its memory is taken only as it fills."""
        room = 1 << (max(RUNS, length) - 1).bit_length()
        self.slots = np.zeros(2 * room, np.int64)
        self.runs, self.run_starts = np.empty(room * _BYTES_A_RUN, np.uint8), np.zeros(room + 1, np.int64)
        self.printed, self.printed_starts = bytearray(), np.zeros(room + 1, np.int64)
        self.distinct = 0

    def rewritten(self, data: bytes) -> bytes:
        source = np.frombuffer(data + b" ", np.uint8)
        most = len(source) // 2 + 1
        if self.distinct + most >= len(self.run_starts) or self.run_starts[self.distinct] + len(source) > len(
            self.runs
        ):
            self._clear(len(source))
        numbers, known = np.empty(most, np.int64), self.distinct
        found, self.distinct = _number(source, self.slots, self.runs, self.run_starts, known, numbers)
        if self.distinct > known:
            new = self.rewrite(
                self.runs[self.run_starts[known] : self.run_starts[self.distinct] - 1].tobytes().split(b" ")
            )
            self.printed_starts[known + 1 : self.distinct + 1] = len(self.printed) + np.cumsum(
                list(map(len, new))
            )
            self.printed += b"".join(new)
        numbers, starts = numbers[:found], self.printed_starts
        lengths = starts[numbers + 1] - starts[numbers]
        gaps = data.count(b" ") + data.count(b"\n") + 1
        text = np.empty(lengths.sum() + gaps, np.uint8)
        _spell(source, numbers, self.run_starts, np.frombuffer(self.printed, np.uint8), starts, text)
        return text[:-1].tobytes()


@kernel
def _number(
    source: Bytes, slots: Longs, runs: Bytes, starts: Longs, distinct: int, numbers: Longs
) -> tuple[int, int]:
    """Put each run's number in `numbers`, adding new runs to the table. Returns the sizes of both.

    `slots` is a hash table of the runs' numbers plus one. Run `n` is `runs[starts[n]:starts[n + 1]]`, with a
    space at its end. `source` ends with a space too.
    """
    mask = np.uint64(len(slots) - 1)
    found = end = 0
    while end < len(source):
        start = end
        code = np.uint64(0xCBF29CE484222325)  # the FNV-1a hash
        while source[end] != _SPACE and source[end] != _NEWLINE:
            code = (code ^ np.uint64(source[end])) * np.uint64(0x100000001B3)
            end += 1
        length = end - start
        end += 1
        if length == 0:
            continue
        slot = (code ^ (code >> np.uint64(29))) & mask
        while slots[slot]:
            known, same = starts[slots[slot] - 1], 0
            while same < length and runs[known + same] == source[start + same]:
                same += 1
            if same == length and runs[known + length] == _SPACE:
                break
            slot = (slot + np.uint64(1)) & mask
        if not slots[slot]:
            for place in range(length):
                runs[starts[distinct] + place] = source[start + place]
            runs[starts[distinct] + length] = _SPACE
            starts[distinct + 1] = starts[distinct] + length + 1
            distinct += 1
            slots[slot] = distinct
        numbers[found] = slots[slot] - 1
        found += 1
    return found, distinct


@kernel
def _spell(
    source: Bytes, numbers: Longs, run_starts: Longs, printed: Bytes, starts: Longs, text: Bytes
) -> None:
    """Fill `text` with `source`, but with `printed[starts[n]:starts[n + 1]]` in the place of each run `n`."""
    read = written = run = 0
    while read < len(source):
        if source[read] == _SPACE or source[read] == _NEWLINE:
            text[written] = source[read]
            read, written = read + 1, written + 1
            continue
        n = numbers[run]
        for place in range(starts[n], starts[n + 1]):
            text[written] = printed[place]
            written += 1
        read, run = read + run_starts[n + 1] - run_starts[n] - 1, run + 1
