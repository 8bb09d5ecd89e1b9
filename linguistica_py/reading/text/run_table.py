"""The compiled inner loop of rewriting a long text: a table from each run of bytes to its replacement."""

from collections.abc import Callable

import numpy as np

from linguistica_py.reading.text.runs import NONE, empty_table, gather, spaced
from linguistica_py.support.arrays import Bytes, Longs
from linguistica_py.support.kernels import kernel

_SPACE, _NEWLINE = 32, 10
_LINES_AS_SPACES = bytes.maketrans(b"\n", b" ")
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
        """An empty table, with room for a text of this length."""
        room = 1 << (max(RUNS, length) - 1).bit_length()
        self.table = empty_table(room, room * _BYTES_A_RUN)
        self.printed, self.printed_starts = bytearray(), np.zeros(room + 1, np.int64)
        self.distinct = 0

    def rewritten(self, data: bytes) -> bytes:
        source = np.frombuffer(data + b" ", np.uint8)
        most = len(source) // 2 + 1
        _, starts, runs, counts = self.table
        if self.distinct + most > len(counts) or starts[self.distinct] + len(source) > len(runs):
            self._clear(len(source))
            _, starts, runs, _ = self.table
        numbers, known = np.empty(most, np.int64), self.distinct
        found, self.distinct = gather(spaced(data, _LINES_AS_SPACES), NONE, self.table, known, numbers)
        if self.distinct > known:
            new = self.rewrite(runs[starts[known] : starts[self.distinct] - 1].tobytes().split(b" "))
            ends = len(self.printed) + np.cumsum(list(map(len, new)))
            self.printed_starts[known + 1 : self.distinct + 1] = ends
            self.printed += b"".join(new)
        numbers = numbers[:found]
        lengths = self.printed_starts[numbers + 1] - self.printed_starts[numbers]
        gaps = data.count(b" ") + data.count(b"\n") + 1
        text = np.empty(lengths.sum() + gaps, np.uint8)
        _spell(source, numbers, starts, np.frombuffer(self.printed, np.uint8), self.printed_starts, text)
        return text[:-1].tobytes()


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
