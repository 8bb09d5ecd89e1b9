"""A cut word list as arrays: its words, their stems and their affixes, all in one text."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.roots import Reading
from linguistica_py.support.arrays import Bools, Longs
from linguistica_py.words.batch import Batch
from linguistica_py.words.strings import KeySet, Strings
from linguistica_py.words.word_counts import WordCounts


def cut_positions(words: WordCounts, morphs: Sequence[Morphs]) -> Bools:
    """For each position, and the end of the last word, whether a morph begins there."""
    ends = np.zeros(words.characters[-1] + 1, np.bool_)
    ends[np.cumsum(np.fromiter(map(len, chain([""], chain.from_iterable(morphs))), np.int64))] = True
    return ends[words.characters]


def _positions(words: WordCounts, offsets: Longs) -> Longs:
    """The position in each word that comes after so many of its characters."""
    if words.characters[-1] == len(words.units):
        return words.starts[:-1] + offsets
    return np.searchsorted(words.characters, words.characters[words.starts[:-1]] + offsets)


def parted(
    listed: WordCounts, lefts: Sequence[str], rights: Sequence[str]
) -> tuple[Strings, Strings, Strings]:
    """Each word in three parts, given the first and the last."""
    words = Strings.of_words(listed)
    left, whole, right = (np.fromiter(map(len, texts), np.int64) for texts in (lefts, listed.words, rights))
    edges = words.start, _positions(listed, left), _positions(listed, whole - right), words.stop
    first, middle, last = (Strings(words.text, start, stop) for start, stop in pairwise(edges))
    return first, middle, last


@dataclass(frozen=True, eq=False)
class Corpus:
    """Row `i` of the words and of their parts speaks of word `i` of the list."""

    listed: WordCounts
    lexicon: Lexicon
    words: Strings
    prefixes: Strings
    stems: Strings
    suffixes: Strings
    inventory: Strings  # the distinct stems
    stem_numbers: Longs  # into `inventory`

    @classmethod
    def of(cls, listed: WordCounts, lexicon: Lexicon) -> "Corpus":
        """From a list and its analyses."""
        prefixes, stems, suffixes = parted(listed, lexicon.prefixes, lexicon.suffixes)
        words = Strings(stems.text, prefixes.start, suffixes.stop)
        return cls(listed, lexicon, words, prefixes, stems, suffixes, *stems.distinct())

    def cut_around(self, stems: Strings) -> "Corpus":
        """The same list with other stems, and no cuts but at their edges."""
        words, counts = self.lexicon.words, self.lexicon.counts
        begins, ends = (column.tolist() for column in self.listed.span_offsets(stems.start, stems.stop))
        parts = ((word[:a], word[a:b], word[b:]) for word, a, b in zip(words, begins, ends, strict=True))
        morphs = [tuple(filter(None, own)) for own in parts]
        return Corpus.of(self.listed, Lexicon.from_edges(words, counts, begins, ends, morphs))

    def parts(self, readings: Sequence[Reading]) -> tuple[Strings, Strings, Strings]:
        """What stands left of each reading's base, the base, and what stands right of it."""
        plain = Batch([left + base + right for left, base, _, right in readings], self.listed.rules)
        return parted(plain, [reading.left for reading in readings], [reading.right for reading in readings])

    @cached_property
    def forms(self) -> Strings:
        """The distinct stems and words."""
        return Strings.together([self.inventory, self.words]).distinct()[0]

    @cached_property
    def rows(self) -> KeySet:
        """The keys of the words."""
        return KeySet(self.words.keys)

    @cached_property
    def known(self) -> KeySet:
        """The keys of `forms`."""
        return KeySet(self.forms.keys)
