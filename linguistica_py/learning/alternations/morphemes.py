"""Proposing allomorphs: morphs that look alike, exclude each other and keep the same company."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.alternations import NEAREST_VOWEL, Allomorph
from linguistica_py.grammar.contexts import Contexts, Uses
from linguistica_py.learning.alternations.conditions import learn_condition
from linguistica_py.support.arrays import Bools, Floats, Longs, combined, number, numbered_texts
from linguistica_py.support.tallies import shared_groups, table

_VOWELS, _PADDING, _CONSONANT = range(
    3
)  # how two spellings may differ, in the order in which they are joined
_MOST_MORPHS, _LEAST_USES = 250, 4
_OVERLAP = 0.2  # the share of the rarer spelling's uses that may be where the other is used as often
_BARE = 0.5  # how far the shares of their uses may differ whose lexemes have a bare form
_PREDICTED = 0.7  # the least F1 of a condition
_SYSTEMATIC = 0.25  # the least support for a swap of consonants, as a share of the best supported one's
_COMPANY = 0.7  # the least cosine between the other morphs of the two spellings' lexemes


class _Pair(NamedTuple):
    """Two morphs that look alike, the commoner first."""

    kind: int
    one: int
    other: int
    swaps: set[tuple[str, str]]


def propose_morphemes(uses: Uses, lexeme: Longs, has_bare_form: Bools, vowels: str) -> list[list[int]]:
    """Sets of morphs, those with the most uses first. Within a set the commonest is last.

    `lexeme` and `has_bare_form` speak of each use's lexeme.
    """
    counts = np.bincount(uses.morph, minlength=len(uses.spellings))
    common = np.argsort(-counts, kind="stable")[: min(_MOST_MORPHS, np.count_nonzero(counts >= _LEAST_USES))]
    if len(common) < 2:
        return []
    # A vowel alternates by the nearest vowel, a letter comes or goes by the nearest two (`ch`, but not `th`),
    # and a consonant changes by the nearest one.
    nearest = uses.contexts[:, 1]
    sites = uses.contexts[:, NEAREST_VOWEL], number(combined(nearest, uses.contexts[:, 2])), nearest
    place = np.full(len(counts), -1)
    place[common] = np.arange(len(common))
    some = uses.of(common)
    where = [table(place[uses.morph[some]], site[some], len(common), site.max() + 1) for site in sites]
    company = _company(uses, lexeme, common, place, vowels)
    bare = np.bincount(uses.morph, has_bare_form)[common] / counts[common]
    spellings = [uses.spellings[morph][:: 1 if uses.side == "suffix" else -1] for morph in common]
    pairs = [
        pair
        for pair in _look_alikes(spellings, vowels)
        if abs(bare[pair.one] - bare[pair.other]) < _BARE
        and company[pair.one] @ company[pair.other] >= _COMPANY
        and _exclusive(*where[pair.kind][[pair.one, pair.other]])
    ]
    # Turkish `a` excludes `i` as it does `e`. But `a` and `e` alternate in more morphs, so they join first.
    support: Counter[tuple[str, str]] = Counter()
    for pair in pairs:
        support.update(dict.fromkeys(pair.swaps, int(counts[common[pair.other]])))
    # A language alternates few consonants, and those in many morphs.
    swapped = {swap: support[swap] for pair in pairs if pair.kind == _CONSONANT for swap in pair.swaps}
    least = _SYSTEMATIC * max(swapped.values(), default=0)
    pairs = [pair for pair in pairs if pair.kind != _CONSONANT or swapped[min(pair.swaps)] >= least]
    sets = {a: [a] for a in range(len(common))}
    for kind, a, b, _ in sorted(
        pairs, key=lambda p: (p.kind, -min(map(support.__getitem__, p.swaps)), p.other)
    ):
        seen = where[kind]
        if sets[a] is not sets[b] and _exclusive(seen[sets[a]].sum(axis=0), seen[sets[b]].sum(axis=0)):
            joined = sorted(sets[a] + sets[b], reverse=True)
            sets |= dict.fromkeys(joined, joined)
    found = [common[own].tolist() for a, own in sets.items() if len(own) > 1 and a == own[-1]]
    return sorted(found, key=lambda morphs: -counts[morphs].sum())


def learn_allomorphs(uses: Uses, morphs: list[int], contexts: Contexts) -> list[Allomorph]:
    """Each morph with a condition against the later ones. One that no condition predicts is left out."""
    found = []
    left = uses.of(morphs)
    counts = np.bincount(uses.morph[left])
    for morph in morphs[:-1]:
        own, seen = uses.morph[left] == morph, uses.contexts.take(left, axis=0)
        condition = learn_condition(contexts, seen, own)
        meets = contexts.meets(condition, seen)
        if condition and 2 * np.count_nonzero(own & meets) >= _PREDICTED * (own.sum() + meets.sum()):
            found.append(Allomorph(uses.spellings[morph], condition, int(counts[morph])))
            own |= meets
        left = left[~own]
    return [*found, Allomorph(uses.spellings[morphs[-1]], (), int(counts[morphs[-1]]))]


def _exclusive(one: Longs, other: Longs) -> bool:
    return bool(np.minimum(one, other).sum() <= _OVERLAP * min(one.sum(), other.sum()))


def _company(uses: Uses, lexeme: Longs, morphs: Longs, place: Longs, vowels: str) -> Floats:
    """For each of the morphs, a unit vector of the morphs in its lexemes, known by their consonants alone.

    `place` is each morph's place in `morphs`, or -1.
    """
    without_vowels = dict.fromkeys(map(ord, vowels), " ")
    shape, shapes = numbered_texts([spelling.translate(without_vowels) for spelling in uses.spellings])
    found = shared_groups(lexeme, place[uses.morph], shape[uses.morph], len(morphs), len(shapes))
    # Its own shape says nothing, and stands for the lexeme itself, so that a lone affix has company too.
    own = found[np.arange(len(morphs)), shape[morphs]].copy()
    found[np.arange(len(morphs)), shape[morphs]] = 0
    found = np.column_stack([found, own])
    return np.asarray(found / np.linalg.norm(found, axis=1, keepdims=True))


def _look_alikes(spellings: Sequence[str], vowels: str) -> list[_Pair]:
    """Pairs that differ in their vowels alone, or in their innermost letter alone."""
    without_vowels, found = dict.fromkeys(map(ord, vowels), " "), []
    alike: defaultdict[tuple[int, str], list[int]] = defaultdict(list)
    for place, spelling in enumerate(spellings):
        alike[_VOWELS, spelling.translate(without_vowels)].append(place)
        if spelling[0] not in vowels:
            alike[_CONSONANT, spelling[1:]].append(place)
    for (kind, _), places in alike.items():
        for a, b in combinations(places, 2):
            letters = zip(spellings[a], spellings[b], strict=True)
            found.append(_Pair(kind, a, b, {(min(x, y), max(x, y)) for x, y in letters if x != y}))
    place_of = {spelling: place for place, spelling in enumerate(spellings)}
    for longer, spelling in enumerate(spellings):
        if (shorter := place_of.get(spelling[1:])) is not None:
            found.append(_Pair(_PADDING, min(longer, shorter), max(longer, shorter), {("", spelling[0])}))
    return found
