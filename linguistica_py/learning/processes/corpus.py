"""A cut word list as arrays: its words, their stems and their cuts, all in one text."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.records import Morphs
from linguistica_py.support.arrays import Bools, Longs
from linguistica_py.words.strings import KeySet, Strings
from linguistica_py.words.word_counts import WordCounts


def cut_positions(words: WordCounts, morphs: Sequence[Morphs]) -> Bools:
    """For each position, and the end of the last word, whether a morph begins there."""
    ends = np.zeros(words.characters[-1] + 1, np.bool_)
    ends[np.cumsum(np.fromiter(map(len, chain([""], chain.from_iterable(morphs))), np.int64))] = True
    return ends[words.characters]


def positions(words: WordCounts, offsets: Longs) -> Longs:
    """The position in each word that comes after so many of its characters."""
    if words.characters[-1] == len(words.units):
        return words.starts[:-1] + offsets
    return np.searchsorted(words.characters, words.characters[words.starts[:-1]] + offsets)


@dataclass(frozen=True, eq=False)
class Corpus:
    """Row `i` of the words and of their parts speaks of word `i` of the list."""

    listed: WordCounts
    words: Strings
    prefixes: Strings
    stems: Strings
    suffixes: Strings
    cuts: Bools
    inventory: Strings  # the distinct stems
    stem_numbers: Longs  # into `inventory`

    @classmethod
    def of(cls, listed: WordCounts, lexicon: Lexicon) -> "Corpus":
        """From a list and its analyses."""
        words = Strings.of_words(listed)
        before, within = (np.fromiter(map(len, part), np.int64) for part in (lexicon.prefixes, lexicon.stems))
        edges = [words.start, positions(listed, before), positions(listed, before + within), words.stop]
        prefixes, stems, suffixes = (Strings(words.text, edges[n], edges[n + 1]) for n in range(3))
        return cls(
            listed, words, prefixes, stems, suffixes, cut_positions(listed, lexicon.morphs), *stems.distinct()
        )

    def cut_around(self, stems: Strings) -> "Corpus":
        """The same list with other stems, and no cuts but at their edges."""
        words, cuts = self.words, np.zeros_like(self.cuts)
        cuts[np.concatenate([words.start, stems.start, stems.stop, words.stop])] = True
        prefixes, suffixes = (
            Strings(words.text, words.start, stems.start),
            Strings(words.text, stems.stop, words.stop),
        )
        return Corpus(self.listed, words, prefixes, stems, suffixes, cuts, *stems.distinct())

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
