"""Proposing changes of one unit, at a stem's front or inside it. Those at its end are found with the lexemes.

A changed stem is no word itself, and comes with certain affixes only: `ulis` after `men`, `häus` before `er`.
So among the stems beside one affix, one change must lead to a listed base far more often than any other.
"""

import numpy as np

from linguistica_py.learning.processes.corpus import Corpus
from linguistica_py.learning.processes.proposals.chance import LEAST_BASE, LEAST_PAIRS
from linguistica_py.learning.processes.proposals.inner import inner_changes
from linguistica_py.learning.processes.proposals.rivals import UnitIndex, clear_winners
from linguistica_py.support.arrays import Hashes, Longs
from linguistica_py.words.process import Process, front_change
from linguistica_py.words.strings import KeySet, Strings, joined, numbered

_CONTEXT = 3  # the units of an affix, next to the stem, that may call for a change
_USUAL_PREFIX, _RARE_PREFIX = 0.01, 0.002  # shares of all words
_OF_ALL_WORDS = 0.0002  # a long list has more room for chance
_LEAST_SHARE = 0.15  # of the stems beside an affix


def propose_changes(corpus: Corpus, prefixes: Strings, stems: Strings, suffixes: Strings) -> list[Process]:
    """Changes at the front, then inside, given a reading of each word."""
    free = corpus.rows.holds(stems.keys)
    bases = stems[free].distinct()[0]
    lefts, rests = _with_uncut(prefixes, stems)
    before = lefts.part(np.maximum(lefts.lengths - _CONTEXT, 0))
    after = suffixes.part(0, np.minimum(suffixes.lengths, _CONTEXT))
    fronts, front_contexts = _in_contexts(rests, before, np.flatnonzero(~corpus.rows.holds(rests.keys)))
    ends, end_contexts = _in_contexts(stems, after, np.flatnonzero(~free & (after.lengths > 0)))
    least = max(LEAST_PAIRS, _OF_ALL_WORDS * len(stems))
    at_front = _real_at_front(_front_changes(fronts, front_contexts, bases, least), corpus)
    return [*(front_change(*change) for change in at_front), *inner_changes(ends, end_contexts, bases, least)]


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


def _front_changes(stems: Strings, contexts: Hashes, bases: Strings, least: float) -> list[tuple[str, str]]:
    """The likely (old, new) at the beginning of stems, where the new part has up to two units."""
    bases = bases[bases.lengths >= LEAST_BASE]
    index, found = UnitIndex(bases.part(1).keys, bases.unit(0)), set()
    for length in range(3):
        rows = np.flatnonzero(stems.lengths >= length + LEAST_BASE - 1)
        forms = stems[rows]
        new = forms.part(0, length)
        which, old = index.look_up(forms.part(length).keys)
        # A base that begins as its form does has only lost or gained a unit, which is a matter of affixes.
        differs = np.ones(len(which), np.bool_)
        for at in range(length):
            differs &= old != forms.unit(at)[which]
        for keys in joined(new.keys, length, contexts[rows]), new.keys:  # beside one affix, and beside any
            for row, unit in clear_winners(
                numbered(keys)[1], which[differs], old[differs], _LEAST_SHARE, least
            ):
                found.add((stems.text.alphabet[unit], new[np.array([row])].spelled()[0]))
    return sorted(found)
