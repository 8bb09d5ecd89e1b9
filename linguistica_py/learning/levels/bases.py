"""What the lexemes' bases cost: each is a root of the search's, with the affixes that do not inflect."""

from collections.abc import Mapping, Sequence
from itertools import chain, compress, repeat
from operator import ne, not_
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.records import Morphs
from linguistica_py.learning.levels.bits import class_bits, equal_sets
from linguistica_py.learning.processes.pricing import Code, price
from linguistica_py.support.arrays import Bools, Floats, numbered_texts
from linguistica_py.words.process import Process

_ROUNDS = 3


class BaseBits(NamedTuple):
    """The terms of the signature grammar, over bases in place of words."""

    unanalyzed_stems: float
    analyzed_stems: float
    signatures: float
    affixes: frozenset[str]  # that must be spelled


class BaseCode:
    """The search's code for stems, put to bases. `processes` are those that the roots accepted."""

    def __init__(self, lexicon: Lexicon, processes: Sequence[Process], strings: Code) -> None:
        self.processes, self.strings, self._lexicon = processes, strings, lexicon
        rows = dict(zip(lexicon.stems, range(len(lexicon.stems)), strict=True))
        self._cut = {  # the stems of several morphs
            stem: parts
            for stem, row in rows.items()
            if stem not in lexicon.morphs[row] and len(parts := lexicon.parts(row)[1]) > 1
        }

    def bits(self, bases: Sequence[str], rows: Sequence[int], inflects: Bools) -> BaseBits:
        """`rows` has one of each base's words, whose analysis the base takes as far as it reaches."""
        prefixes, stems, suffixes = self._parts(bases, rows)
        stem, distinct = numbered_texts(stems)
        affixes, pairs = numbered_texts([("", ""), *zip(prefixes, suffixes, strict=True)])
        affixes, derived = affixes[1:], set(compress(bases, affixes[1:].tolist()))
        spelled = _spelled(distinct, self._cut, self.strings)
        is_derived = np.fromiter(map(derived.__contains__, distinct), np.bool_, len(distinct))
        spelled[is_derived] = np.minimum(spelled[is_derived], np.log2(len(bases)))
        prices = price(distinct, self.processes, self.strings, spelled) if self.processes else None
        entries = spelled if prices is None else prices.entries
        analyzed = np.bincount(stem, (affixes > 0) | inflects) > 0
        sets = class_bits(equal_sets(stem, affixes), stem, [affixes])
        # A prefix and a suffix that come together are named by a pointer to each.
        both = sum(1 for prefix, suffix in pairs if prefix and suffix)
        texts = frozenset(text for pair in pairs for text in pair if text)
        return BaseBits(
            float(entries[~analyzed].sum()),
            float(entries[analyzed].sum()) + (prices.shared_roots if prices else 0.0),
            sets.pointers + sets.lists + 2 * both * float(np.log2(max(len(texts), 1))),
            texts,
        )

    def _parts(self, bases: Sequence[str], rows: Sequence[int]) -> tuple[list[str], list[str], list[str]]:
        """Each base's prefix, stem and suffix. Most bases are their words, and have those words' parts."""
        lexicon = self._lexicon
        words, prefixes, stems, suffixes = (
            list(map(column.__getitem__, rows))
            for column in (lexicon.words, lexicon.prefixes, lexicon.stems, lexicon.suffixes)
        )
        for n in compress(range(len(bases)), map(ne, bases, words)):
            base, at = bases[n], words[n].find(bases[n])
            begin, end = max(len(prefixes[n]) - at, 0), len(prefixes[n]) + len(stems[n]) - at
            if at < 0 or begin >= min(end, len(base)):
                begin, end = 0, len(base)
            prefixes[n], stems[n], suffixes[n] = base[:begin], base[begin:end], base[end:]
        return prefixes, stems, suffixes


def _spelled(stems: list[str], cut: Mapping[str, Morphs], code: Code) -> Floats:
    """A stem is spelled out, or points to morphs that are stems too or are spelled once for several.

    Each bears a share of its morphs' spelling, and the mark that says which way it takes.
    """
    spelled, parts = code.texts(stems), list(map(cut.get, stems, repeat(())))
    if not any(parts):
        return spelled
    owner = np.repeat(np.arange(len(stems)), list(map(len, parts)))
    morph, morphs = numbered_texts(list(chain.from_iterable(parts)))
    whole = set(compress(stems, map(not_, parts)))
    new = code.texts(morphs) * np.array([morph not in whole for morph in morphs])
    # A morph that is a stem is named once, by a pointer.
    new[new == 0] = np.log2(len(stems))
    pointing, bits = np.bincount(owner, minlength=len(stems)) > 0, spelled
    for _ in range(_ROUNDS):
        if not pointing.any():
            return spelled
        uses, marks = np.maximum(np.bincount(morph, pointing[owner]), 1), np.count_nonzero(pointing)
        total = np.count_nonzero(pointing[owner]) + marks
        chained = np.bincount(owner, (np.log2(total / uses) + new / uses)[morph], len(stems)) + np.log2(
            total / marks
        )
        ways = np.log2(len(stems) / np.maximum([marks, len(stems) - marks], 1))
        bits = np.where(pointing, chained + ways[0], spelled + ways[1])
        pointing = pointing & (chained + ways[0] < spelled + ways[1])
    return bits if bits.sum() < spelled.sum() else spelled
