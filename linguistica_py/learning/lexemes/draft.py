"""Lexemes while they are being learned: for each word its lexeme and its shape."""

from collections.abc import Sequence
from copy import copy
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np

from linguistica_py.grammar.lexemes import UNEDITED, Shape
from linguistica_py.grammar.records import Morphs
from linguistica_py.learning.lexemes.corpus import Corpus
from linguistica_py.learning.lexemes.forms import DOUBLED, INNER, PLAIN, Forms
from linguistica_py.support.arrays import (
    Ints,
    Longs,
    combined,
    group_means,
    group_sums,
    laid_out,
    number,
    ranges,
    runs,
    witnesses,
)
from linguistica_py.words.process import Part, Process, Stretch, end_change, end_doubling

# Where this many affixes make this share of the forms, each is one morph, unless a few morphs spell them all.
_FEW_AFFIXES, _FUSIONAL, _CHAINS_A_MORPH, _FEW_MORPHS = 100, 0.52, 4.5, 24
BARE = 0  # the number of the shape that adds nothing


class Draft:
    """At first each word is a lexeme of its own, with the word's number. Others are added after those."""

    def __init__(self, words: Sequence[str], counts: Longs) -> None:
        self.words, self.counts = words, counts
        self.bases = list(words)
        self.lexeme, self.shape = np.arange(len(words)), np.full(len(words), BARE)
        self.shapes, self._shape_numbers = [Shape()], {Shape(): BARE}
        self.processes: list[Process] = []
        self._process_numbers: dict[Process, int] = {}

    @cached_property
    def endings(self) -> list[Ints]:
        """By lexeme a number for its base's last letter, two and three. No base may be added after this."""
        (codes, starts), found = laid_out(self.bases), [np.zeros(len(self.bases), np.int32)]
        for back in 1, 2, 3:
            letter = (codes.take(starts[1:] - back, mode="clip") + 1) * (np.diff(starts) >= back)
            found.append(number(combined(found[-1], number(letter))))
        return found[1:]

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

    def without(self, words: Longs) -> "Draft":
        """A copy in which these words are set apart."""
        other = copy(self)
        other.lexeme, other.shape = self.lexeme.copy(), self.shape.copy()
        other.set_apart(words)
        return other

    def add(self, corpus: Corpus, forms: Forms) -> None:
        """Take over the forms of a list with the same words."""
        starts, spell = corpus.words.starts, _Speller(corpus)
        forms = forms._replace(group=number(forms.group).astype(np.int64))
        first = witnesses(forms.group)
        self.lexeme[forms.word] = len(self.bases) + forms.group
        bases = spell(forms.base_begin[first], forms.base_end[first])
        self.bases += bases
        prefix, prefixes = _morphs(
            corpus, spell, corpus.beginning[forms.begin], starts[forms.word], forms.begin
        )
        suffix, suffixes = _morphs(
            corpus, spell, corpus.ending[forms.end], forms.end, starts[forms.word + 1], stepwise=True
        )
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


def _morphs(
    corpus: Corpus, spell: _Speller, key: Ints, begin: Longs, end: Longs, stepwise: bool = False
) -> tuple[Ints, list[Morphs]]:
    """A number for each affix, and by number its morphs: it is cut where the learner cut most of its words.

    If `stepwise`, what comes before a cut must be a whole affix too, not much rarer: `es` is no `e` + `s`.
    """
    affix = number(key)
    use, at = ranges(begin, end - begin)
    cut = (at == begin[use]) | (
        group_means(number(combined(affix[use], at - begin[use])), corpus.cuts[at]) > 0.5
    )
    first = witnesses(affix)
    if stepwise:
        uses = group_sums(affix)
        keys = number(np.append(corpus.spans.hashes(begin, end), corpus.spans.hashes(begin[use], at)))
        alone = np.bincount(keys[: len(affix)], minlength=len(keys))[keys[len(affix) :]]
        cut &= (at == begin[use]) | (2 * alone >= uses[use])
    cut &= first[affix[use]] == use
    use, at = use[cut], at[cut]
    morphs = spell(at, np.where(np.diff(use, append=-1) == 0, np.roll(at, -1), end[use]))
    found: list[Morphs] = [()] * len(first)
    bounds = runs(use).tolist()
    for (a, b), own in zip(pairwise(bounds), affix[use[bounds[:-1]]].tolist(), strict=True):
        found[own] = tuple(morphs[a:b])
    forms = np.bincount(affix, end > begin)
    common = np.argsort(-forms, kind="stable")[:_FEW_AFFIXES]
    different = {morph for n in common.tolist() for morph in found[n]}
    if (
        stepwise
        and forms[common].sum() >= _FUSIONAL * forms.sum()
        and len(common) < _CHAINS_A_MORPH * len(different)
    ):
        # Even so, in a small system a chain of morphs that are each as common alone is no single morph.
        small = len(different) <= _FEW_MORPHS
        whole = dict(zip(map("".join, found), forms.tolist(), strict=True))
        found = [
            own if all(small and 2 * whole.get(m, 0) >= whole["".join(own)] for m in own) else ("".join(own),)
            for own in found
        ]
    return affix, found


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
