"""Lexemes while they are being learned: for each word its lexeme and its shape."""

from collections.abc import Sequence
from functools import cached_property
from itertools import groupby

import numpy as np

from linguistica_py.grammar.lexemes import UNEDITED, Shape
from linguistica_py.grammar.records import Morphs
from linguistica_py.learning.lexemes.corpus import Corpus
from linguistica_py.learning.lexemes.forms import DOUBLED, INNER, PLAIN, Forms
from linguistica_py.support.arrays import (
    Bools,
    Ints,
    Longs,
    combined,
    group_sums,
    laid_out,
    number,
    witnesses,
)
from linguistica_py.words.process import Part, Process, Stretch, end_change, end_doubling

_SCANT = 20  # cells
BARE = 0  # the number of the shape that adds nothing


class Draft:
    """At first each word is a lexeme of its own, with the word's number. Others are added after those."""

    def __init__(self, words: Sequence[str], counts: Longs, uninflected: Bools) -> None:
        self.words, self.counts, self.uninflected = words, counts, uninflected
        self.bases = list(words)
        self.lexeme, self.shape = np.arange(len(words)), np.full(len(words), BARE)
        self.shapes, self._shape_numbers = [Shape()], {Shape(): BARE}
        self.processes: list[Process] = []
        self._process_numbers: dict[Process, int] = {}

    @cached_property
    def endings(self) -> list[Ints]:
        """By lexeme a number for its base's last letter, two and three."""
        (codes, starts), found = laid_out(self.bases), [np.zeros(len(self.bases), np.int32)]
        for back in 1, 2, 3:
            letter = (codes.take(starts[1:] - back, mode="clip") + 1) * (np.diff(starts) >= back)
            found.append(number(combined(found[-1], number(letter))))
        return found[1:]

    @property
    def scant(self) -> bool:
        """Whether inflection is a few affixes on words, as in English."""
        return len({shape[:3] for shape in self.shapes}) < _SCANT

    def add_base(self, base: str) -> int:
        """The number of a new lexeme, which has no words yet."""
        vars(self).pop("endings", None)
        self.bases.append(base)
        return len(self.bases) - 1

    def shape_number(self, shape: Shape) -> int:
        """Adds the shape if it is new."""
        if (found := self._shape_numbers.setdefault(shape, len(self.shapes))) == len(self.shapes):
            self.shapes.append(shape)
        return found

    def process_number(self, process: Process) -> int:
        """Adds the process if it is new."""
        if (found := self._process_numbers.setdefault(process, len(self.processes))) == len(self.processes):
            self.processes.append(process)
        return found

    def set_apart(self, words: Longs | list[int]) -> None:
        """Make each of these words a lexeme of its own, and so any word that they leave alone."""
        self.lexeme[words], self.shape[words] = words, BARE
        alone = np.flatnonzero(group_sums(self.lexeme) == 1)
        self.lexeme[alone], self.shape[alone] = alone, BARE

    def add(self, corpus: Corpus, forms: Forms) -> None:
        """Take over the forms of a list with the same words."""
        starts, spell = corpus.words.starts, _Speller(corpus)
        forms = forms._replace(group=number(forms.group).astype(np.int64))
        first = witnesses(forms.group)
        self.lexeme[forms.word] = len(self.bases) + forms.group
        bases = spell(forms.base_begin[first], forms.base_end[first])
        self.bases += bases
        prefix, prefixes = spell.affixes(corpus.beginning[forms.begin], starts[forms.word], forms.begin)
        suffix, suffixes = spell.affixes(corpus.ending[forms.end], forms.end, starts[forms.word + 1])
        edit = np.full(len(prefix), UNEDITED)
        edited = forms.where(forms.kind != PLAIN)
        edit[forms.kind != PLAIN] = self._edits(
            corpus, edited, [bases[g] for g in edited.group.tolist()], spell
        )
        shape = number(combined(prefix, suffix, edit - UNEDITED))
        columns = zip(*(column[witnesses(shape)].tolist() for column in (prefix, suffix, edit)), strict=True)
        numbers = [self.shape_number(Shape(prefixes[p], (), suffixes[s], e)) for p, s, e in columns]
        self.shape[forms.word] = np.array(numbers)[shape]
        self.set_apart([])

    def _edits(self, corpus: Corpus, forms: Forms, bases: list[str], spell: "_Speller") -> list[int]:
        """The process that makes each form's stem from its base."""
        alphabet, found = corpus.words.alphabet, []
        consonants = tuple(unit for unit, vowel in zip(alphabet, corpus.is_vowel, strict=True) if not vowel)
        doubling = end_doubling(
            {alphabet[u] for u in corpus.units[forms.kept[forms.kind == DOUBLED]].tolist()}
        )
        columns = forms.edit.tolist(), forms.kind.tolist(), bases, spell(forms.begin, forms.end)
        known: dict[object, int] = {}
        for key, kind, base, stem, kept in zip(
            *columns, map(len, spell(forms.begin, forms.kept)), strict=True
        ):
            old, new = base[kept:], stem[kept:]
            if kind in (DOUBLED, INNER) and key not in known:
                split = corpus.words.rules.split
                general = doubling if kind == DOUBLED else _inner_change(split(old), split(new), consonants)
                known[key] = self.process_number(general)
            if kind not in (DOUBLED, INNER) or self.processes[known[key]].apply(base) != stem:
                key = old, new, bool(kept)
                if key not in known:
                    whole = Process("change", f"{old} to {new}", (old,), (new,))
                    known[key] = self.process_number(end_change(old, new) if kept else whole)
            found.append(known[key])
        return found


class _Speller:
    """The text between positions."""

    def __init__(self, corpus: Corpus) -> None:
        self.text, self.characters = "".join(corpus.words.words), corpus.words.characters

    def __call__(self, begin: Longs, end: Longs) -> list[str]:
        spans = zip(self.characters[begin].tolist(), self.characters[end].tolist(), strict=True)
        return [self.text[a:b] for a, b in spans]

    def affixes(self, key: Ints, begin: Longs, end: Longs) -> tuple[Ints, list[Morphs]]:
        """A number for each, and by number the affix, which is yet to be cut."""
        first = witnesses(affix := number(key))
        return affix, [(text,) if text else () for text in self(begin[first], end[first])]


def _inner_change(old: list[str], new: list[str], consonants: tuple[str, ...]) -> Process:
    """The change of the vowels among a base's last consonants, whichever those are.

    >>> change = _inner_change(list("ok"), list("k"), ("k", "s", "t"))
    >>> change.name, change.apply("rot")
    ('oC to C', 'rt')
    """
    shapes, names = [], []
    for units in old, new:
        parts: list[Part] = [Stretch("X", least=0)]
        for is_consonant, run in groupby(units, consonants.__contains__):
            if is_consonant:
                seen = sum(isinstance(part, Stretch) for part in parts)
                parts += [Stretch(f"C{seen + n}", consonants, most=1) for n, _ in enumerate(run)]
            else:
                parts.append("".join(run))
        shapes.append(tuple(parts))
        names.append("".join(part if isinstance(part, str) else "C" for part in parts[1:]))
    return Process("change", " to ".join(names), *shapes)
