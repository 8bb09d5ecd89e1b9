"""The word list with the indexes that the steps of finding lexemes share."""

from functools import cached_property

import numpy as np

from linguistica_py.support.arrays import Bools, Floats, Hashes, Ints, Longs, group_means
from linguistica_py.words.letters import grams
from linguistica_py.words.spans import Spans, scrambled
from linguistica_py.words.tries import beginnings, endings
from linguistica_py.words.vowels import vowels
from linguistica_py.words.word_counts import WordCounts

# A beginning can be a prefix if the search made it one in this share of the words that have it, and in one
# word of so many in the list.
_AS_PREFIX, WORDS_PER_USE = 0.08, 1000
# Times the mean count: of a closed class's words, and of a word that a list shows to be in one.
_CLOSED, _COMMON = 3, 100
_NONE = np.int32(0)  # appending a plain 0 would double an array's width


class Corpus:
    """`cuts` are the learner's, by position, and `in_prefix` marks those before or at a stem's beginning.

    A text has a `cluster` of like neighbours for each word.
    Arrays over positions have one more entry here, for the end of the last word.
    """

    def __init__(
        self, words: WordCounts, cuts: Bools, in_prefix: Bools, cluster: Longs | None = None
    ) -> None:
        self.words, self._in_prefix, self.cluster = words, in_prefix, cluster
        self.log_counts = np.log(words.counts, dtype=np.float32)
        # For each position's last two units, and then three: a number for them, and each number's uses.
        self.grams = [
            (gram.astype(np.min_scalar_type(gram.max())), np.bincount(gram)) for gram in grams(words)[1:3]
        ]
        self.cuts = np.append(cuts | (words.before == 0), True)
        self.spans = Spans(words)
        self.units = np.append(words.units, _NONE)
        # The trie's node for the text before each position and after it; 0 at a word's edge.
        self.beginning: Ints = np.append(_NONE, beginnings(words).node)
        self.ending: Ints = np.append(endings(words).node, _NONE)
        self.beginning[words.starts] = self.ending[words.starts] = 0
        self.word_of = beginnings(words).word  # by beginning: the listed word that it spells, or -1
        self.with_beginning, self.with_ending = map(np.bincount, (self.beginning, self.ending))
        self.with_beginning[0] = self.with_ending[0] = len(words)
        self.is_vowel = vowels(words)
        self.consonants = np.flatnonzero(consonant := ~self.is_vowel[words.units]).astype(np.int32)
        self.consonants_before = np.append(_NONE, np.cumsum(consonant, dtype=np.int32))

    @cached_property
    def letter_bits(self) -> Floats:
        """The running sum of what each unit costs, by its share of the list."""
        units = self.words.units
        return np.append(0, np.cumsum(np.log2(len(units) / np.bincount(units))[units]))

    @cached_property
    def uninflected(self) -> Bools:
        """The words of closed classes that are short enough to begin or end like others by chance.

        Such a class has few words for its tokens. A list shows only which words are far commoner than most,
        or than the word that they begin with.
        """
        counts, bits = self.words.counts, np.diff(self.letter_bits[self.words.starts])
        shorter = self.word_of[self.beginning[self.words.starts[1:] - 1]]  # *hi*, for *his*
        closed = counts > _COMMON * np.minimum(counts.mean(), np.where(shorter >= 0, counts[shorter], np.inf))
        if self.cluster is not None:
            closed = np.minimum(counts, group_means(self.cluster, 1.0 * counts)) > _CLOSED * counts.mean()
        return np.asarray(closed & (bits < np.log2(len(counts))))

    @cached_property
    def after_prefix(self) -> Bools:
        """The positions after a likely prefix, or one that the search found in this word and another."""
        beginning = self.beginning[:-1]
        uses = np.bincount(beginning[self._in_prefix], minlength=len(self.with_beginning))
        least = np.maximum(_AS_PREFIX * self.with_beginning, max(2, len(self.words) / WORDS_PER_USE))
        return np.asarray(
            ((uses >= least)[beginning] | self._in_prefix & (uses > 1)[beginning]) & (self.words.before > 0)
        )

    @cached_property
    def stem_begin(self) -> Longs:
        """For each word, the position at which the search began its stem."""
        begin, at = self.words.starts[:-1].copy(), np.flatnonzero(self._in_prefix)
        np.maximum.at(begin, self.words.owner[at], at)
        return begin

    @cached_property
    def cuts_before(self) -> Longs:
        """For each ending, the words that the learner cut before it."""
        return np.bincount(self.ending[self.cuts], minlength=len(self.with_ending))


def mixed(*columns: Hashes | Longs | Ints | Bools) -> Hashes:
    """A hash of each row of the columns."""
    keys = columns[0].astype(np.uint64)
    for column in columns[1:]:
        keys = scrambled(keys + np.uint64(1)) + column.astype(np.uint64)
    return keys
