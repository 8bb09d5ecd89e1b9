"""Collapsing partial signatures into paradigms, where that shortens the description.

The code is that of the signatures themselves. A set of affixes is written out once, each stem points to its
set, and each word chooses among the set's affixes. When a partial set joins a full one, it need not be
written out and its stems' pointers get cheaper. But its words now choose among affixes that their stem was
never seen with, and that is the price of the unseen forms.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import log2

from linguistica_py.grammar.lattice import Holders, ones
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.paradigms.families import Affixes, Families
from linguistica_py.grammar.paradigms.predicting import Predictor
from linguistica_py.grammar.paradigms.records import Paradigm, Prediction
from linguistica_py.grammar.records import Rule, Side, Signature

_SIDES: tuple[Side, Side] = ("prefix", "suffix")
_LEAST_STEMS = 2  # that show a paradigm in full: what one stem takes is a list of words, not a pattern


@dataclass
class _Group:
    """A full set of affixes, and the partial sets that have joined it so far."""

    affixes: Affixes
    full_stems: int
    partial_stems: int = 0
    members: list[tuple[frozenset[str], int]] = field(default_factory=list)  # with their numbers of stems
    bits_saved: float = 0.0


def find_paradigms(
    lexicon: Lexicon, signatures: Sequence[Signature], rules: Sequence[Rule]
) -> tuple[Paradigm, ...]:
    """The paradigms of both sides, those that save the most bits first."""
    families, found = Families(lexicon, signatures, rules), []
    for side in _SIDES:
        stems = families.by_affixes(side)
        joined = collapse({affixes: len(members) for affixes, members in stems.items()})
        predictor = Predictor(side, stems, {affix for full in joined for affix in full})
        for full, (partial, bits) in joined.items():
            partial.sort(key=lambda affixes: (-len(stems[affixes]), affixes))
            members = families.by_frequency(stem for affixes in (full, *partial) for stem in stems[affixes])
            predicted = [
                Prediction(*families.spell(stem, side, affix), probability)
                for stem, affix, probability in predictor.gaps(full, partial)
            ]
            unseen = tuple([prediction for prediction in predicted if prediction.word not in lexicon.index])
            found.append(Paradigm(side, full, tuple(partial), members, round(bits, 2), unseen))
    return _each_word_once(sorted(found, key=lambda p: (-p.bits_saved, p.side, p.affixes)))


def collapse(stem_counts: Mapping[Affixes, int]) -> dict[Affixes, tuple[list[Affixes], float]]:
    """Each full set of affixes, with the partial sets that join it and the bits that this saves.

    Sets are settled from the largest down. Below, three verbs that lack a form join the thirty that have
    all four. The nouns lack two forms, and always both, so they stay apart.

    >>> verbs, partial, nouns = ("", "ed", "ing", "s"), ("", "ed", "ing"), ("", "s")
    >>> {full: joined for full, (joined, _) in collapse({verbs: 30, partial: 3, nouns: 20}).items()}
    {('', 'ed', 'ing', 's'): [('', 'ed', 'ing')]}
    """
    uses = Counter(affix for affixes in stem_counts for affix in affixes)
    everything = uses.total() + len(stem_counts)  # each list has an end mark
    pointer = {affix: log2(everything / count) for affix, count in uses.items()}
    groups: list[_Group] = []
    holders = Holders()
    for affixes in sorted(stem_counts, key=lambda affixes: (-len(affixes), affixes)):
        count, best, best_gain = stem_counts[affixes], None, 0.0
        if supersets := holders.of(affixes):
            listing = sum(map(pointer.__getitem__, affixes)) + log2(everything / len(stem_counts))
            own = frozenset(affixes)
            for number in ones(supersets):
                group = groups[number]
                gain = listing - _absence_bits(count, len(affixes), len(group.affixes))
                if gain + _pooling_bits(count, group.full_stems + group.partial_stems) > best_gain:
                    gain += _pooling_bits(count, _witnesses(group, own))
                    if gain > best_gain:
                        best, best_gain = group, gain
        if best is not None:
            best.bits_saved += (
                listing
                - _absence_bits(count, len(affixes), len(best.affixes))
                + _pooling_bits(count, best.full_stems + best.partial_stems)
            )
            best.members.append((own, count))
            best.partial_stems += count
        elif count >= _LEAST_STEMS:
            holders.add(len(groups), affixes)
            groups.append(_Group(affixes, count))
    return {
        group.affixes: ([tuple(sorted(affixes)) for affixes, _ in group.members], group.bits_saved)
        for group in groups
        if group.members
    }


def _absence_bits(stems: int, seen: int, affixes: int) -> float:
    """What the words of these stems lose by choosing among all the affixes, and not just those seen."""
    return stems * seen * log2(affixes / seen)


def _pooling_bits(stems: int, others: int) -> float:
    """What the pointers of two groups of stems save by having one target."""
    if not others:
        return 0.0
    return stems * log2(1 + others / stems) + others * log2(1 + stems / others)


def _witnesses(group: _Group, affixes: frozenset[str]) -> int:
    """The stems of a paradigm that a partial set must pay its way against.

    Forms that are missing by chance go missing one at a time. So a set with several gaps counts only on
    the stems between it and the full set. Counting on all would let a large paradigm swallow any subset,
    and would make verbs of the nouns.
    """
    if len(affixes) == len(group.affixes) - 1:
        return group.full_stems
    return sum([count for other, count in group.members if affixes < other])


def _each_word_once(paradigms: Sequence[Paradigm]) -> tuple[Paradigm, ...]:
    """Leave a word that is predicted in several ways with the likeliest, and sort each paradigm's words."""
    ranked = sorted(
        (-prediction.probability, prediction.word, number, prediction)
        for number, paradigm in enumerate(paradigms)
        for prediction in paradigm.predictions
    )
    kept: defaultdict[int, list[Prediction]] = defaultdict(list)
    seen = set()
    for _, word, number, prediction in ranked:
        if word not in seen:
            seen.add(word)
            kept[number].append(prediction)
    return tuple(replace(paradigm, predictions=tuple(kept[n])) for n, paradigm in enumerate(paradigms))
