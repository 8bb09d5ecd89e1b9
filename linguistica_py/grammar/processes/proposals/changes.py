"""Proposing changes of one unit, at a stem's front, inside it or at its end.

A changed stem is no word itself, and comes with certain affixes only: `ulis` after `men`, `häus` before `er`.
So among the stems beside one affix, one change must lead to a listed base far more often than any other.
"""

from collections.abc import Iterator

import numpy as np

from linguistica_py.grammar.processes.corpus import Corpus
from linguistica_py.grammar.processes.proposals.chance import LEAST_BASE, LEAST_PAIRS, letters_at
from linguistica_py.grammar.processes.strings import KeySet, Strings, joined, numbered, sorting
from linguistica_py.support.arrays import Hashes, Ints, Longs, combined, ranges
from linguistica_py.words.process import REST, Process, Stretch, end_change, end_doubling, front_change

_CONTEXT = 3  # the units of an affix, next to the stem, that may call for a change
_DEPTH = 4  # a change inside a stem has at most so many units after it
_USUAL_PREFIX, _RARE_PREFIX = 0.01, 0.002  # shares of all words
_OVER_RIVAL = 3.0
# The least share of an affix's stems that have the change. Inside a stem there is more room for chance.
_EDGE_SHARE, _INNER_SHARE = 0.15, 0.25


def propose_changes(corpus: Corpus, prefixes: Strings, stems: Strings, suffixes: Strings) -> list[Process]:
    """Changes at the front, then inside, then at the end, given a reading of each word."""
    free = corpus.rows.holds(stems.keys)
    bases = stems[free].distinct()[0]
    lefts, rests = _with_uncut(prefixes, stems)
    before = lefts.part(np.maximum(lefts.lengths - _CONTEXT, 0))
    after = suffixes.part(0, np.minimum(suffixes.lengths, _CONTEXT))
    fronts, front_contexts = _in_contexts(rests, before, np.flatnonzero(~corpus.rows.holds(rests.keys)))
    ends, end_contexts = _in_contexts(stems, after, np.flatnonzero(~free & (after.lengths > 0)))
    at_front = _edge_changes(fronts, front_contexts, bases, range(3))
    at_end = _edge_changes(ends.backwards(), end_contexts, bases.backwards(), range(2))
    return [
        *(front_change(old, new) for old, new in _real_at_front(at_front, corpus)),
        *_inner_changes(ends, end_contexts, bases),
        *(end_change(old, new) for old, new in at_end),
        *_doubling(ends, corpus),
    ]


def _real_at_front(changes: list[tuple[str, str]], corpus: Corpus) -> list[tuple[str, str]]:
    """A prefix that gives way to another is not dropped, and `me-(p→m)ilih` is `mem-(p)ilih` over again."""
    alphabet, single = corpus.listed.alphabet, corpus.prefixes[corpus.prefixes.lengths == 1]
    as_prefix = dict(zip(alphabet, np.bincount(single.unit(0), minlength=len(alphabet)), strict=True))
    dropped = {old for old, new in changes if not new and as_prefix[old] < _RARE_PREFIX * len(corpus.words)}
    return [(old, new) for old, new in changes if (old in dropped) != bool(new)]


def _with_uncut(prefixes: Strings, stems: Strings) -> tuple[Strings, Strings]:
    """The prefixes with their stems, and those that the search left on a stem which they had changed."""
    prefixed = prefixes.lengths > 0
    found = [(prefixes[prefixed], stems[prefixed])]
    first, number = numbered(found[0][0].keys)
    usual = found[0][0][first[np.bincount(number) >= _USUAL_PREFIX * len(stems)]]
    for length in set(usual.lengths.tolist()):
        long = stems[~prefixed & (stems.lengths > length)]
        long = long[KeySet(usual.keys).holds(long.part(0, length).keys)]
        found.append((long.part(0, length), long.part(length)))
    return Strings.together([left for left, _ in found]), Strings.together([rest for _, rest in found])


def _in_contexts(stems: Strings, contexts: Strings, rows: Longs) -> tuple[Strings, Hashes]:
    """The distinct pairs of a stem and its context, among some rows."""
    stems, contexts = stems[rows], contexts[rows]
    first = numbered(joined(stems.keys, stems.lengths + 1, contexts.keys))[0]
    return stems[first], contexts.keys[first]


def _edge_changes(stems: Strings, contexts: Hashes, bases: Strings, lengths: range) -> list[tuple[str, str]]:
    """The likely (old, new) at the beginning of stems, for each length that the new part may have."""
    bases = bases[bases.lengths >= LEAST_BASE]
    index, found = _Index(bases.part(1).keys, bases.unit(0)), set()
    for length in lengths:
        rows = np.flatnonzero(stems.lengths >= length + LEAST_BASE - 1)
        forms = stems[rows]
        new = forms.part(0, length)
        which, old = index.look_up(forms.part(length).keys)
        # A base that begins as its form does has only lost or gained a unit, which is a matter of affixes.
        differs = (old != forms.unit(0)[which]) & (old != forms.unit(max(length - 1, 0))[which]) | (
            length == 0
        )
        groups = numbered(joined(new.keys, length, contexts[rows]))[1]
        for row, unit in _clear_winners(groups, which[differs], old[differs], _EDGE_SHARE):
            found.add((stems.text.alphabet[unit], new[np.array([row])].spelled()[0]))
    return sorted(found)


def _inner_changes(stems: Strings, contexts: Hashes, bases: Strings) -> Iterator[Process]:
    alphabet = stems.text.alphabet
    long = stems.lengths >= LEAST_BASE
    stems, contexts = stems[long], contexts[long]
    bases = bases[bases.lengths >= LEAST_BASE]
    depths: dict[tuple[str, str], list[int]] = {}
    for depth in range(1, _DEPTH + 1):
        rows = np.flatnonzero(stems.lengths > depth + 1)
        keys, new = _without(stems[rows], depth)
        which, old = _Index(*_without(bases[bases.lengths > depth + 1], depth)).look_up(keys)
        differs = old != new[which]
        groups = combined(numbered(contexts[rows])[1], new)
        for row, unit in _clear_winners(numbered(groups)[1], which[differs], old[differs], _INNER_SHARE):
            depths.setdefault((alphabet[unit], alphabet[new[row]]), []).append(depth)
    for (was, becomes), found in sorted(depths.items()):
        others = tuple(unit for unit in alphabet if unit not in (was, becomes))
        tail = Stretch("Y", others, most=min(max(found) + 1, _DEPTH) if max(found) > 1 else 1)
        yield Process("change", f"inner {was} to {becomes}", (REST, was, tail), (REST, becomes, tail))


def _without(strings: Strings, depth: int) -> tuple[Hashes, Ints]:
    """The strings without the unit that has `depth` units after it, and that unit."""
    at = strings.lengths - depth - 1
    return joined(strings.part(0, at).keys, at, strings.part(at + 1).keys), strings.unit(at)


def _doubling(stems: Strings, corpus: Corpus) -> Iterator[Process]:
    stems = stems[stems.lengths >= LEAST_BASE].distinct()[0]
    doubled = stems[stems.unit(stems.lengths - 1) == stems.unit(stems.lengths - 2)]
    based = doubled[corpus.rows.holds(doubled.part(0, doubled.lengths - 1).keys)]
    if len(based) >= max(LEAST_PAIRS, len(doubled) / 2):
        yield end_doubling(letters_at(based.backwards(), 0, 1))


def _clear_winners(groups: Longs, which: Longs, old: Ints, share: float) -> Iterator[tuple[int, int]]:
    """A form and the old unit, for each group of forms in which one old unit is far ahead of the rest.

    Form `which[i]` has a listed base with the unit `old[i]`.
    """
    first, number = numbered(combined(groups[which], old))
    pairs = np.bincount(number)
    order = np.lexsort((-pairs, groups[which[first]]))
    first, pairs = first[order], pairs[order]
    group = groups[which[first]]
    leads = np.diff(group, prepend=-1) != 0
    rival = np.where(np.roll(leads, -1), 0, np.roll(pairs, -1))
    margin = np.maximum(LEAST_PAIRS, share * np.bincount(groups)[group])
    won = first[leads & (pairs >= _OVER_RIVAL * rival) & (pairs - rival >= margin)]
    return zip(which[won].tolist(), old[won].tolist(), strict=True)


class _Index:
    """For each key, the units that were entered with it."""

    def __init__(self, keys: Hashes, units: Ints) -> None:
        first, number = numbered(keys)
        self._keys, self._sizes = KeySet(keys[first]), np.bincount(number)
        self._starts, self._units = np.cumsum(self._sizes) - self._sizes, units[sorting(number)]

    def look_up(self, keys: Hashes) -> tuple[Longs, Ints]:
        """Every pair of a key's place among `keys` and one of its units."""
        places = self._keys.find(keys)
        rows = np.flatnonzero(places >= 0)
        which, at = ranges(self._starts[places[rows]], self._sizes[places[rows]])
        return rows[which], self._units[at]
