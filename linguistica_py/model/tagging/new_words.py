"""The readings of a word that the corpus lacks: those of the words that are spelled like it."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from linguistica_py.grammar.classes import Classes, ClassReading
from linguistica_py.grammar.forms import NEW, Form
from linguistica_py.support.arrays import Floats, Longs, numbered_texts

# A word's last letter, last two and last three, each of which refines the one before; and its first two.
_ENDS = (slice(-1, None), slice(-2, None), slice(-3, None)), (slice(1), slice(2))
_BORROWED = 5.0  # words, as which a shorter end counts beside those that share the longer
_OWN_LEXEME = 20.0  # how many times likelier a form of a known lexeme is in that lexeme's class
_FURTHEST = 4.0  # bits; neighbours seldom make up for more


class NewWords:
    """Its tables are built when they are first needed."""

    def __init__(self, words: Sequence[str], classes: Classes) -> None:
        self._words, self._classes = words, classes
        self._known: dict[tuple[tuple[int, ...], int], list[ClassReading]] = {}

    def readings(self, form: Form) -> list[ClassReading]:
        """The likeliest first, and one for each class."""
        own = NEW if form.lexeme == NEW else self._classes.of_lexeme[form.lexeme]
        rows = tuple([table.get(form.word[end], -1) for end, table, _ in self._ends])
        if (rows, own) not in self._known:
            self._known[rows, own] = self._ranked(rows, own)
        return self._known[rows, own]

    def _ranked(self, rows: tuple[int, ...], own: int) -> list[ClassReading]:
        kind, kinds = self._kinds
        word_class, overall = np.array(kinds)[:, 0], np.bincount(kind) / len(kind)
        counts = (table[row] for row, (_, _, table) in zip(rows, self._ends, strict=True))
        chances = overall * np.where(word_class == own, _OWN_LEXEME, 1)
        for ends in _ENDS:
            refined = overall
            for _ in ends:
                seen = next(counts)
                refined = (seen + _BORROWED * refined) / (seen.sum() + _BORROWED)
            chances *= refined / overall
        of_class = np.bincount(word_class, chances)
        bits = np.log2(of_class.max() / of_class[word_class])
        found: dict[int, ClassReading] = {}
        for n in np.lexsort((-chances, bits))[
            : (bits <= _FURTHEST * bool(self._classes.pairs)).sum()
        ].tolist():
            found.setdefault(kinds[n][0], ClassReading(*kinds[n], float(bits[n])))
        return list(found.values())

    @cached_property
    def _kinds(self) -> tuple[Longs, list[tuple[int, int]]]:
        """Each word's class and cluster, numbered."""
        return numbered_texts(list(zip(self._classes.of_word, self._classes.cluster, strict=True)))

    @cached_property
    def _ends(self) -> list[tuple[slice, dict[str, int], Floats]]:
        """For each end, its spellings as rows of a table of their words by kind. The last row is empty."""
        (kind, kinds), found = self._kinds, []
        for end in (end for ends in _ENDS for end in ends):
            row, spellings = numbered_texts([word[end] for word in self._words])
            counts = np.zeros((len(spellings) + 1, len(kinds)))
            np.add.at(counts, (row, kind), 1)
            found.append((end, dict(zip(spellings, range(len(spellings)), strict=True)), counts))
        return found
