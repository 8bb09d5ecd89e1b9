"""Counted words, as strings and as one flat array of unit ids."""

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np

from linguistica_py.support.arrays import Bools, Ints, Longs, code_points
from linguistica_py.words.neighbours import Neighbours
from linguistica_py.words.rules import HYPHENS, MAX_UNITS, TextRules

_CODE_POINTS = 0x110000
# Words spelled at once, which bounds the temporary arrays.
_BATCH = 1 << 16
# Positions whose temporary arrays stay in the processor's cache. `parents` numbers twice as many in 16 bits.
_CACHED = 1 << 14


class WordCounts(Mapping[str, int]):
    """A read-only mapping from normalized word to count, in code point order.

    Word `w` is `units[starts[w]:starts[w + 1]]`, ids into `alphabet`. Every array about positions is
    aligned with `units`: entry `k` speaks of the gap before unit `k`, so a word's first entry is no cut.
    `files` are the files that were read, which no output may overwrite. `neighbours` is None for a list.

    >>> words = WordCounts({"be": 2, "a": 1})
    >>> words.words, words.starts.tolist(), [words.alphabet[u] for u in words.units]
    (('a', 'be'), [0, 1, 3], ['a', 'b', 'e'])
    """

    def __init__(
        self,
        counts: Mapping[str, int],
        rules: TextRules | None = None,
        files: Iterable[Path] = (),
        neighbours: Neighbours | None = None,
    ) -> None:
        self.files = tuple(files)
        self.rules = rules or TextRules()
        self.words = tuple(sorted(counts))
        self.counts: Longs = np.fromiter(map(counts.__getitem__, self.words), np.int64, len(self.words))
        self.neighbours = neighbours and neighbours.among(self.words, self.index)

    @cached_property
    def index(self) -> dict[str, int]:
        """Each word's number."""
        return dict(zip(self.words, range(len(self.words)), strict=True))

    def most_common(self, limit: int | None = None) -> list[tuple[str, int]]:
        """The words with their counts, most frequent first, and in code point order within a count."""
        order = np.argsort(-self.counts, kind="stable")[:limit]
        return list(
            zip(map(self.words.__getitem__, order.tolist()), self.counts[order].tolist(), strict=True)
        )

    @cached_property
    def _spelling(self) -> tuple[tuple[str, ...], Ints, Longs]:
        # Units are first numbered by code point, and those that `TextRules.split` finds from there on.
        clusters: defaultdict[str, int] = defaultdict(itertools.count(_CODE_POINTS).__next__)
        batches = range(0, max(len(self.words), 1), _BATCH)
        spelled = [_spell(self.words[start : start + _BATCH], self.rules, clusters) for start in batches]
        codes = np.concatenate([codes for codes, _ in spelled])
        ids = np.zeros(_CODE_POINTS + len(clusters), np.int32)
        ids[codes] = 1
        names = {chr(code): code for code in np.flatnonzero(ids[:_CODE_POINTS]).tolist()}
        alphabet = tuple(sorted(names.keys() | clusters.keys()))
        for number, unit in enumerate(alphabet):
            ids[[table[unit] for table in (names, clusters) if unit in table]] = number
        lengths = np.concatenate([[0], *(lengths for _, lengths in spelled)])
        return alphabet, ids[codes], np.cumsum(lengths, dtype=np.int64)

    @property
    def alphabet(self) -> tuple[str, ...]:
        """The distinct units, sorted."""
        return self._spelling[0]

    @property
    def units(self) -> Ints:
        """All the words' units, end to end."""
        return self._spelling[1]

    @property
    def starts(self) -> Longs:
        """Where each word begins in `units`, and then the total length."""
        return self._spelling[2]

    @cached_property
    def batches(self) -> list[slice]:
        """All positions, in runs of whole words that are short enough to be worked on in the cache."""
        firsts = self.starts[np.searchsorted(self.starts, range(0, len(self.units), _CACHED))].tolist()
        return list(itertools.starmap(slice, itertools.pairwise(dict.fromkeys([*firsts, len(self.units)]))))

    @cached_property
    def owner(self) -> Ints:
        """For each position, the number of its word."""
        return self._by_position(np.arange(len(self.words)))

    @cached_property
    def before(self) -> Ints:
        """For each position, how many units of its word come before it."""
        return np.arange(len(self.units), dtype=np.int32) - self._by_position(self.starts[:-1])

    @cached_property
    def after(self) -> Ints:
        """For each position, how many units of its word come after it; at least one."""
        return np.asarray(
            self._by_position(self.starts[1:]) - np.arange(len(self.units), dtype=np.int32), np.int32
        )

    def _by_position(self, by_word: Longs) -> Ints:
        return np.repeat(by_word.astype(np.int32), np.diff(self.starts))

    @cached_property
    def characters(self) -> Longs:
        """For each position, and the end, how many characters of the whole list come before it."""
        return np.append(0, np.cumsum(np.array(list(map(len, self.alphabet)), np.int64)[self.units]))

    @cached_property
    def offsets(self) -> Ints:
        """For each position, how many characters of its word come before it."""
        return (self.characters[:-1] - self.characters[self.starts[self.owner]]).astype(np.int32)

    def span_offsets(self, start: Longs, stop: Longs) -> tuple[Longs, Longs]:
        """Where each `units[start:stop]`, which is not empty, begins and ends in its word, in characters."""
        word_start = self.characters[self.starts[self.owner[start]]]
        return self.characters[start] - word_start, self.characters[stop] - word_start

    def inner_hyphens(self) -> Bools:
        """The units that are hyphens with more of their word on both sides."""
        hyphen = np.array([unit in tuple(HYPHENS) for unit in self.alphabet], np.bool_)[self.units]
        return hyphen & (self.before > 0) & (self.after > 1)

    def hyphen_cuts(self) -> Bools:
        """The positions on either side of a hyphen inside a word, which are always cuts."""
        hyphen = self.inner_hyphens()
        return hyphen | np.roll(hyphen, 1)

    def cut(self, cuts: Bools, share: bool = False) -> list[tuple[str, ...]]:
        """Each word's morphs, given the positions that are cuts. To `share` equal strings saves memory.

        >>> WordCounts({"cats": 1}).cut(np.array([False, False, False, True]))
        [('cat', 's')]
        """
        codes = code_points("\n".join(self.words))
        places = (self.characters[:-1] + self.owner)[cuts & (self.before > 0)]
        spaced = np.insert(codes, places, ord(" ")).tobytes().decode("utf-32-le", "surrogatepass")
        lines = (line.split(" ") for line in (spaced.split("\n") if self.words else ()))
        shared = dict[str, str]().setdefault
        return [tuple(map(shared, morphs, morphs)) for morphs in lines] if share else list(map(tuple, lines))

    def __getitem__(self, word: str) -> int:
        return int(self.counts[self.index[word]])

    def __iter__(self) -> Iterator[str]:
        return iter(self.words)

    def __len__(self) -> int:
        return len(self.words)

    def __contains__(self, word: object) -> bool:
        return word in self.index

    def __repr__(self) -> str:
        return f"<WordCounts: {len(self):,} words, {int(self.counts.sum()):,} tokens>"


def _spell(words: Sequence[str], rules: TextRules, clusters: Mapping[str, int]) -> tuple[Ints, Longs]:
    """The words' unit codes, end to end, and how many each word has.

    Most words have a unit for each character. Only the others go through `TextRules.split`.
    """
    characters = code_points("".join(words))
    lengths = np.fromiter(map(len, words), np.int64, len(words))
    joins = np.bincount(characters) > 0
    joins[joins] = [rules.may_join(chr(code)) for code in np.flatnonzero(joins).tolist()]
    special = lengths > MAX_UNITS
    special[np.searchsorted(np.cumsum(lengths), np.flatnonzero(joins[characters]), "right")] = True
    if not special.any():
        return characters, lengths
    plain = characters[np.repeat(~special, lengths)]
    split = [rules.split(word) for word in itertools.compress(words, special.tolist())]
    lengths[special] = list(map(len, split))
    in_special = np.repeat(special, lengths)
    codes = np.empty(len(in_special), np.int32)
    codes[~in_special] = plain
    codes[in_special] = np.fromiter(map(clusters.__getitem__, itertools.chain.from_iterable(split)), np.int32)
    return codes, lengths
