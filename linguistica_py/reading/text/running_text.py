"""Counting running text, on every core or on any executor, in memory set by its vocabulary.

The text is cut into batches. A worker reduces each batch to its distinct runs between spaces and
punctuation; these tallies are merged; and only then is each distinct run tokenized and normalized.
"""

import logging
import re
import string
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from linguistica_py.errors import log
from linguistica_py.reading.text.broken_words import PASSAGE_END, mark_breaks, mend, not_at_breaks
from linguistica_py.reading.text.sample import Sample
from linguistica_py.reading.tokens import BREAK, MAX_TOKEN, Oversized, between_tokens, is_word, tokenizer
from linguistica_py.support.arrays import Longs
from linguistica_py.support.workers import available_cores, in_order
from linguistica_py.words.rules import MAX_UNITS, TextRules

# Characters in a batch: a few hundredths of a second of work, and a modest message to a cluster.
BATCH = 2_000_000
# Up to this many batches, plain Python is done before the compiled loop would have been loaded.
PLAIN_BATCHES = 8
# Runs are made into strings in parts that end at a space, and are small enough for the processor's cache.
_PART = re.compile(rb".{1,50000}[^ ]*", re.DOTALL)
_PASSED_OVER = {
    "addresses": (logging.INFO, "Addresses and tags are left whole and not counted as words: {:,} of them."),
    "damaged": (logging.WARNING, "Tokens left out because they hold a lost character (\ufffd): {:,}."),
    "oversized": (
        logging.WARNING,
        f"Tokens of more than {MAX_TOKEN:,} letters are left whole and not counted; one of more than "
        f"{MAX_UNITS} is never cut. If the text has no spaces, see `discover-words`.",
    ),
}


class Tally(NamedTuple):
    """Distinct runs in UTF-8, each followed by a space, with their counts."""

    runs: bytes
    counts: Longs
    addresses: int = 0


_EMPTY = Tally(b"", np.empty(0, np.int64))


def tally(batch: str, rules: TextRules, compiled: bool) -> Tally:
    """A worker's whole job."""
    gaps = tokenizer(rules).ascii_gaps
    batch, addresses = tokenizer(rules).markup.strip(mark_breaks(batch))
    data, table = batch.encode("utf-8", "surrogatepass"), bytes.maketrans(gaps, b" " * len(gaps))
    if compiled:
        from linguistica_py.reading.text.runs import distinct_runs

        return Tally(*distinct_runs(data, table=table), addresses)
    runs: Counter[bytes] = Counter()
    for part in _PART.finditer(data.translate(table)):
        runs.update(part[0].split())
    return Tally(b" ".join([*runs, b""]), np.fromiter(runs.values(), np.int64, len(runs)), addresses)


@dataclass
class Counted:
    """All that has been counted so far. A worker sends one back."""

    sample: Sample | None
    counts: dict[str, int] = field(default_factory=dict)
    broken: Counter[str] = field(default_factory=Counter)  # words with a hyphen at a line's end
    formats: Counter[str] = field(default_factory=Counter)  # the files of each
    met: Counter[str] = field(default_factory=Counter)  # addresses, damaged tokens and the like

    def add_counts(self, words: Iterable[str], numbers: Iterable[int]) -> None:
        counts = self.counts
        for word, number in zip(words, numbers, strict=True):
            counts[word] = counts.get(word, 0) + number

    def add(self, other: "Counted") -> None:
        self.add_counts(other.counts, other.counts.values())
        self.broken.update(other.broken)
        self.formats.update(other.formats)
        self.met.update(other.met)
        if self.sample and other.sample:
            self.sample.merge(other.sample)


class TextCounter:
    """Adds the words and lines of running text to `counted`. Call `finish` at the end."""

    def __init__(self, counted: Counted, rules: TextRules, jobs: int | None, executor: Executor | None):
        self.counted, self.sample, self.met = counted, counted.sample, counted.met
        self.rules, self.tokenizer = rules, tokenizer(rules)
        self.jobs, self.executor = jobs or available_cores(), executor

    def add(self, texts: Iterable[Iterable[str]]) -> None:
        """Count every text, each given in chunks."""
        batches = self._batches(texts)
        first = deque(islice(batches, PLAIN_BATCHES + 1))
        compiled = len(first) > PLAIN_BATCHES
        batches = chain((first.popleft() for _ in range(len(first))), batches)
        work = partial(tally, rules=self.rules, compiled=compiled)
        if self.executor:
            # Its size is unknown, and reading keeps no more than about this many workers busy.
            self._merge(in_order(self.executor, work, batches, max(16, 2 * self.jobs)), compiled)
        elif compiled and self.jobs > 1:
            with ThreadPoolExecutor(self.jobs) as threads:
                self._merge(in_order(threads, work, batches, min(2 * self.jobs, 32)), compiled)
        else:
            self._merge(map(work, batches if compiled else [PASSAGE_END.join(batches)]), compiled)

    def add_first(self, chunks: Iterable[str], limit: int) -> int:
        """Count no more than the first `limit` tokens of a text, and return how many that was."""
        taken = 0
        for piece in self._pieces(chunks):
            text, addresses = self.tokenizer.markup.strip(mark_breaks(piece))
            self.met["addresses"] += addresses
            tokens = self.tokenizer.token.findall(text)
            words = list(filter(is_word, tokens))
            self.met["damaged"] += len(tokens) - len(words)
            counted = Counter(words[: limit - taken])
            self._add_words(list(counted), counted.values())
            if self.sample:
                beyond = next(islice(self.tokenizer.token.finditer(text), limit - taken, None), None)
                self.sample.add(text[: beyond.start()] if beyond else text)
            taken += counted.total()
            if taken == limit:
                break
        if self.sample:
            self.sample.add("\n")
        return taken

    def finish(self) -> None:
        """Settle the broken words, now that all the others are known, and say what was passed over."""
        mend(self.counted.broken, self.counted.counts)
        for kind, (level, message) in _PASSED_OVER.items():
            if self.met[kind]:
                log.log(level, message.format(self.met[kind]))

    def _pieces(self, chunks: Iterable[str]) -> Iterator[str]:
        return not_at_breaks(filter(self._fits, between_tokens(chunks, self.rules)))

    def _fits(self, piece: str) -> bool:
        self.met["oversized"] += isinstance(piece, Oversized)
        return not isinstance(piece, Oversized)

    def _batches(self, texts: Iterable[Iterable[str]]) -> Iterator[str]:
        """Small files share a batch."""
        pieces, size = [], 0
        for chunks in texts:
            for piece in self._pieces(chunks):
                if self.sample:
                    self.sample.add(piece)
                pieces.append(piece)
                size += len(piece)
                if size >= BATCH:
                    yield PASSAGE_END.join(pieces)
                    pieces, size = [], 0
            if self.sample:
                self.sample.add("\n")
        if pieces:
            yield PASSAGE_END.join(pieces)

    def _merge(self, tallies: Iterable[Tally], compiled: bool) -> None:
        """Merging has a thread of its own, so that the workers are fed meanwhile."""
        held: list[Tally] = []
        merged = _EMPTY
        merging: Future[Tally] | None = None
        with ThreadPoolExecutor(1) as merger:
            for new in tallies:
                self.met["addresses"] += new.addresses
                held.append(new)
                # Tallies wait until they are as large as the merged one, so that merging stays linear.
                if compiled and sum(len(each.runs) for each in held) > max(2 * BATCH, len(merged.runs)):
                    merged = merging.result() if merging else merged
                    if len(merged.runs) > 16 * BATCH:  # text can hold far more runs than words
                        self._add_runs(merged)
                        merged = _EMPTY
                    merging, held = merger.submit(_merged, [merged, *held]), []
                    if self.jobs == 1:
                        merging.result()
        held += [merging.result()] if merging else []
        for each in [_merged(held)] if compiled and held else held:
            self._add_runs(each)

    def _add_runs(self, runs: Tally) -> None:
        done = 0
        for part in _PART.finditer(runs.runs):
            some = part[0].decode("utf-8", "surrogatepass").strip(" ").split(" ")
            if some != [""]:
                self._add_words(*self._tokens(some, runs.counts[done : done + len(some)].tolist()))
                done += len(some)

    def _tokens(self, runs: list[str], counts: list[int]) -> tuple[list[str], list[int]]:
        tokens, weights = [], []
        find = self.tokenizer.token.findall
        digits_part = not find(string.digits)
        for run, count in zip(runs, counts, strict=True):
            if run.isalpha() and len(run) <= MAX_TOKEN and "\u0640" not in run:
                tokens.append(run)
                weights.append(count)
                continue
            for token in () if digits_part and run.isascii() and run.isdecimal() else find(run):
                if is_word(token):
                    tokens.append(token)
                    weights.append(count)
                elif len(token) > MAX_TOKEN:
                    self.met["oversized"] += 1
                elif "\ufffd" in token:  # stray bytes were reported with their line
                    self.met["damaged"] += count
        return tokens, weights

    def _add_words(self, tokens: Sequence[str], weights: Iterable[int]) -> None:
        counts, words = self.counted.counts, self.rules.normalize_all(tokens)
        self.counted.add_counts(words, weights)
        if BREAK in "".join(words):
            self.counted.broken.update({word: counts.pop(word) for word in set(words) if BREAK in word})


def _merged(tallies: Sequence[Tally]) -> Tally:
    from linguistica_py.reading.text.runs import distinct_runs

    weights = np.concatenate([each.counts for each in tallies])
    return Tally(*distinct_runs(b"".join([each.runs for each in tallies]), weights))
