"""Proposing infixes and reduplication: forms that are a listed base with something put in.

Any list has such pairs by chance (`band`, `brand`) and through rival affixes (Czech `po-dat`, `pro-dat`).
A process must be far commoner than in a shuffled list, and spread over all kinds of base.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from linguistica_py.learning.processes.corpus import Corpus
from linguistica_py.learning.processes.matching import undone
from linguistica_py.learning.processes.proposals.chance import (
    LEAST_BASE,
    LEAST_PAIRS,
    letters_at,
    shuffled_within,
)
from linguistica_py.support.arrays import Bools, Hashes, Longs, group_sums
from linguistica_py.words.process import REST, Part, Process, Stretch
from linguistica_py.words.rules import HYPHENS
from linguistica_py.words.strings import KeySet, Strings, joined, numbered

_SITES = (1, 2)  # how many units stand between an infix and the base's edge
_INFIX_LENGTHS = (1, 2, 3)
_LEAST_BEGINNINGS = 4
_SAMPLE = 6000
_COPY_LENGTHS = (1, 2, 3, 4)
# Tagalog's infixes and copies are 4 to 8 times as common as in the shuffled list.
_OVER_CHANCE = 3.0
# Of the forms that look as if they had the process, at least this share must have a listed base.
_LEAST_SHARE = 0.25
_OF_ALL_FORMS = 0.0003  # any long text has a few `Pago-Pago`, so whole copies must be commoner


def propose_insertions(corpus: Corpus, rng: np.random.Generator) -> list[Process]:
    """Infixes, then copies. A long list is searched only for what a sample of it shows."""
    forms, words = corpus.forms, corpus.words
    edges = [
        _Edge(forms, corpus.known, corpus.rows, False),
        _Edge(mirrored := forms.backwards(), KeySet(mirrored.keys), KeySet(words.backwards().keys), True),
    ]
    samples = edges
    if len(forms) > 2 * _SAMPLE:
        rows = np.sort(rng.choice(len(forms), _SAMPLE, replace=False))
        samples = [replace(edge, forms=edge.forms[rows]) for edge in edges]
    infixes, copies = [], []
    for edge, sample in zip(edges, samples, strict=True):
        if sample is edge or any(sample.infixes(rng)):
            infixes += list(edge.infixes(rng))
        if sample is edge or any(sample.copies()):
            copies += list(edge.copies())
    return [*infixes, *_whole_copies(corpus), *copies]


def _whole_copies(corpus: Corpus) -> Iterator[Process]:
    whole = Stretch("X", least=2)
    for link in ["", *(hyphen for hyphen in HYPHENS if hyphen in corpus.listed.alphabet)]:
        process = Process("reduplication", f"X{link or '~'}X", (whole,), (whole, link, whole))
        found = undone(process, corpus.forms, corpus.listed.rules, corpus.known)
        least = max(LEAST_PAIRS, _OF_ALL_FORMS * len(corpus.forms))
        if sum(int((bases.lengths >= LEAST_BASE).sum()) for _, bases in found) >= least:
            yield process


@dataclass(frozen=True, eq=False)
class _Edge:
    """The search at the beginning of the forms, which is their end if all strings are given backwards."""

    forms: Strings
    known: KeySet  # the words and the stems
    words: KeySet
    backwards: bool

    def infixes(self, rng: np.random.Generator) -> Iterator[Process]:
        """An infix is told from a prefix by this: what stands before it belongs with what follows."""
        found = [
            (site, length, rows)
            for site in _SITES
            for length in _INFIX_LENGTHS
            for rows in self._infixed(site, length, rng)
        ]
        explained = np.zeros(len(self.forms), np.bool_)
        for site, length, rows in sorted(found, key=lambda infix: -len(infix[2])):
            if explained[rows].mean() < 0.5:  # `bi<ni>bili` is `b<in>ibili` over again
                explained[rows] = True
                forms = self.forms[rows]
                infix = forms[np.arange(1)].part(site, site + length)
                (text,) = (infix.backwards() if self.backwards else infix).spelled()
                outer = Stretch("C", letters_at(forms, 0, site), site, site)
                name = f"X<{text}>{'_' * site}" if self.backwards else f"{'_' * site}<{text}>X"
                yield Process("infix", name, self._shape(outer, REST), self._shape(outer, text, REST))

    def _infixed(self, site: int, length: int, rng: np.random.Generator) -> Iterator[Longs]:
        """For each likely infix of this site and length, the forms that have it and a listed base."""
        rows = np.flatnonzero(self.forms.lengths >= length + LEAST_BASE)
        forms = self.forms[rows]
        heads, tails = forms.part(0, site).keys, forms.part(site + length).keys
        paired = self.known.holds(joined(heads, site, tails))
        inner = forms.part(site, site + length).keys
        first, infix = numbered(inner[paired])
        common = KeySet(inner[paired][first[np.bincount(infix) >= LEAST_PAIRS]]).find(inner)
        at = np.flatnonzero(common >= 0)
        at = at[~self.words.holds(tails[at])]  # before a word, all that stands there may well be prefixes
        infix, paired = common[at], paired[at]
        others = heads[at][shuffled_within(infix, rng)]
        swapped = others != heads[at]
        control = swapped & self.known.holds(joined(others, site, tails[at]))
        pairs, tries = np.bincount(infix, paired), np.bincount(infix)
        chance = tries * (np.bincount(infix, control) + 1) / (np.bincount(infix, swapped) + 1)
        likely = (pairs >= _OVER_CHANCE * chance) & (pairs - chance >= _LEAST_SHARE * (tries - chance))
        for number in np.flatnonzero(likely).tolist():
            found = at[paired & (infix == number)]
            if _is_general(heads[found], heads, chance[number]):
                yield rows[found]

    def copies(self) -> Iterator[Process]:
        """Syllables differ in length, so one sure length lets in the others that have their bases."""
        found = [(length, *self._copied(length)) for length in _COPY_LENGTHS]
        if any(sure for _, _, sure in found):
            for length, forms, _ in found:
                if len(forms) >= LEAST_PAIRS:
                    copy = [Stretch(f"U{n}", letters_at(forms, n, n + 1), most=1) for n in range(length)]
                    name = f"copy the {'last' if self.backwards else 'first'} " + (
                        f"{length} letters" if length > 1 else "letter"
                    )
                    yield Process(
                        "reduplication", name, self._shape(*copy, REST), self._shape(*copy, *copy, REST)
                    )

    def _copied(self, length: int) -> tuple[Strings, bool]:
        """The forms that are a copy of so many units and a listed base, and whether that is no chance."""
        forms = self.forms[self.forms.lengths >= length + max(length + 1, LEAST_BASE)]
        heads, nexts = forms.part(0, length).keys, forms.part(length, 2 * length).keys
        based, alike = self.known.holds(forms.part(length).keys), heads == nexts
        copied: Bools = based & alike
        if copied.sum() < max(LEAST_PAIRS, _LEAST_SHARE * alike.sum()):
            return forms[np.arange(0)], False
        # How often a prefix of this length would be like its base's beginning, were the two unrelated.
        number = numbered(np.append(heads[based], nexts[based]))[1].reshape(2, -1)
        chance = np.bincount(number[0], minlength=number.max() + 1)[number[1]].mean()
        sure = _is_general(heads[copied], forms.part(0, length).keys, chance)
        usual = group_sums(numbered(heads[alike])[1], based[alike]) > 1
        return forms[np.flatnonzero(alike)[based[alike] & (usual | sure)]], sure

    def _shape(self, *parts: Part) -> tuple[Part, ...]:
        return parts[::-1] if self.backwards else parts


def _is_general(found: Hashes, everywhere: Hashes, chance: float) -> bool:
    """Whether the pairs beat chance even if no beginning counts for much more than its share of all forms."""
    first, number = numbered(found)
    place = KeySet(found[first]).find(everywhere)
    share = np.bincount(place[place >= 0], minlength=len(first)) / len(everywhere)
    spread = np.minimum(np.bincount(number), 1 + 2 * len(found) * share).sum()
    return len(first) >= _LEAST_BEGINNINGS and bool(
        spread >= max(len(found) / 2, _OVER_CHANCE * chance, chance + LEAST_PAIRS)
    )
