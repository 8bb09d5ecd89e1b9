"""The lines of running text in which words' neighbours are counted: all of them, or a sample of fixed size.

The sample is the distinct lines with the lowest checksums. So it does not depend on the order of the lines
or on who reads which, and the samples of a text's parts add up to the sample of the whole.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache, partial
from itertools import compress, count
from zlib import crc32

import numpy as np

from linguistica_py.reading.text.sentences import LINE_END, Token, tokens_of_runs
from linguistica_py.reading.tokens import tokenizer
from linguistica_py.support.arrays import Longs
from linguistica_py.words.neighbours import EDGE, OTHER, Neighbours, sign_of
from linguistica_py.words.rules import TextRules

# Bytes that the sample may take: about two million tokens, or three Bibles.
ROOM = 16_000_000
_LINE_ROOM = 70  # what a line takes beside its text
_LINES_AT_ONCE = 2_000  # bounds the lists of their tokens
_MARKS = 10  # the commonest; any other counts as a number does
# Stands before each token of a text that its file has already parted into tokens.
_TOKEN = "\x1f"
# A very long line counts as several, so that a text without line ends is sampled too.
_LINE = re.compile(rb"[^\n]{1,2000}[^\s\x1f]{0,200}")


class Sample:
    """Takes text in pieces that may end anywhere. A line counts once it has ended."""

    def __init__(self, room: int = ROOM) -> None:
        self.room = room
        self.lines: set[bytes] = set()
        self.limit = 1 << 32  # no line with this checksum or a higher one fits
        self._taken = 0
        self._unfinished = b""

    def add(self, text: str) -> None:
        data = self._unfinished + text.encode("utf-8", "surrogatepass").replace(b"\r", b"\n")
        lines = _LINE.findall(data)
        self._unfinished = lines.pop() if lines and not data.endswith(b"\n") else b""
        self._keep(lines)

    def add_tokens(self, tokens: Iterable[str]) -> None:
        """Words and punctuation as a file gives them, with an empty token after each sentence."""
        self.add("".join([_TOKEN + token if token else "\n" for token in tokens]))

    def merge(self, other: "Sample") -> None:
        self.limit = min(self.limit, other.limit)
        self._keep(list(other.lines))

    def trim(self) -> list[bytes]:
        """Drop the lines that do not fit, and return the others by checksum."""
        lines = sorted(self.lines)
        sums = _checksums(lines)
        order = np.argsort(sums, kind="stable")
        taken = np.cumsum(np.fromiter(map(len, lines), np.int64, len(lines))[order] + _LINE_ROOM)
        self.limit = int(sums[order][taken > self.room].min(initial=self.limit))
        kept = [lines[line] for line in order[sums[order] < self.limit].tolist()]
        self.lines, self._taken = set(kept), int(taken[len(kept) - 1]) if kept else 0
        return kept

    def _keep(self, lines: list[bytes]) -> None:
        new = set(compress(lines, (_checksums(lines) < self.limit).tolist())) - self.lines
        self.lines |= new
        self._taken += sum(map(len, new)) + _LINE_ROOM * len(new)
        if self._taken > 1.5 * self.room:
            self.trim()

    def neighbours(self, rules: TextRules) -> Neighbours | None:
        """The sample's tokens; None if no line has two of them."""
        lines = self.trim()
        numbers: defaultdict[Token, int] = defaultdict(count().__next__)
        parts = [np.array([numbers[EDGE, False]], np.int32)]
        part = cache(partial(_tokens, rules=rules))
        for start in range(0, len(lines), _LINES_AT_ONCE):
            distinct, tokens, _ = tokens_of_runs(_runs(lines[start : start + _LINES_AT_ONCE], rules), part)
            parts.append(np.fromiter(map(numbers.__getitem__, distinct), np.int32)[tokens[1:]])
        text = np.concatenate(parts)
        if not ((text[1:] > 0) & (text[:-1] > 0)).any():
            return None
        words = rules.normalize_all([token if is_word else OTHER for token, is_word in numbers])
        met = Counter[str]()
        for (token, is_word), uses in zip(numbers, np.bincount(text).tolist(), strict=True):
            met[OTHER if is_word else sign_of(token)] += uses
        marks = sorted(met.keys() - {EDGE, OTHER}, key=lambda mark: (-met[mark], mark))
        signs = [EDGE, OTHER, *marks[:_MARKS]]
        places = dict(zip(signs, count(len(words))))
        final = [
            n if is_word else places.get(sign_of(token), places[OTHER])
            for (token, is_word), n in numbers.items()
        ]
        capitals = np.array([token[:1].istitle() for token, _ in numbers])
        return Neighbours(words, signs, np.array(final, np.int32)[text], capitals[text])


def _checksums(lines: list[bytes]) -> Longs:
    return np.fromiter(map(crc32, lines), np.int64, len(lines))


def _runs(lines: list[bytes], rules: TextRules) -> list[str]:
    runs = [LINE_END]
    for line in tokenizer(rules).markup.strip(b"\n".join(lines).decode("utf-8", "replace"))[0].split("\n"):
        runs += [_TOKEN + token for token in line.split(_TOKEN)[1:]] if line[:1] == _TOKEN else line.split()
        runs.append(LINE_END)
    return runs


def _tokens(run: str, rules: TextRules) -> list[Token]:
    if run[0] == _TOKEN:
        return [(run[1:], any(map(str.isalpha, run)))]
    return tokenizer(rules).words_and_signs(run)
