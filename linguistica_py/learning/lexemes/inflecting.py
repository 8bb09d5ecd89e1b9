"""Which suffixes inflect.

A lexeme has an inflected form as soon as it is used often enough. So a language's inflections make a ladder:
each is found in many of the lexemes that have a slightly commoner one. Derivation is a matter of the single
word. In most languages the ladder goes down to the rarest forms, and tells nothing. Where inflection is as
scant as in English, it is closed: it is built on words, and ends at a missing rung with no paradigm below.
"""

from typing import NamedTuple

import numpy as np

from linguistica_py.learning.lexemes.corpus import Corpus, mixed
from linguistica_py.learning.lexemes.forms import PLAIN, Forms
from linguistica_py.support.arrays import Bools, Floats, Longs, group_sums, number, witnesses
from linguistica_py.support.tallies import shared_groups

_LEAST_GROUPS = 5  # a rarer suffix cannot be judged
# A closed ladder has this share of the suffixed forms, and ends where the next tie is so many times weaker.
_CLOSED_SHARE, _GAP = 0.42, 1.5
_WORD_BASED = 0.3  # and this share of the groups are a word with plain suffixes
_RUNG, _WEAKEST = 0.3, 0.06  # a tie this strong is never a missing rung, and one this weak is no rung
_CLOSED_SIZES = range(3, 9)  # two suffixes may be the top of any ladder, and many are no scant inflection
# Two suffixes are of one paradigm if the step between them is this strong, and each has this share of forms.
_TIGHT, _TIGHT_SHARE = 0.42, 0.005
_PADDED = 0.02  # of the groups with the shorter suffix
_COMMON_EDIT = 0.005  # of the suffixed forms


class Ladder(NamedTuple):
    """A closed ladder."""

    inflects: Bools  # by a suffix's node in the trie of endings

    def has(self, corpus: Corpus, forms: Forms) -> Bools:
        """For each form, whether it is its bare base or an inflection of it."""
        ending = corpus.ending[forms.end]
        edited = group_sums(number(mixed(forms.edit)), ending > 0)
        common_edit = edited >= _COMMON_EDIT * np.count_nonzero(ending)
        return np.where(ending > 0, self.inflects[ending] & common_edit, forms.kind == PLAIN)


class _Steps(NamedTuple):
    """Each two suffixes that a group has, both ways round."""

    one: Longs
    other: Longs
    strength: Floats  # the share of the commoner suffix's groups that have both


def find_ladder(corpus: Corpus, forms: Forms) -> Ladder | None:
    """From the forms of groups that were made without regard to inflection. None if it is not closed."""
    bare, edited = (
        np.bincount(forms.group, has) > 0 for has in (corpus.ending[forms.end] == 0, forms.kind != PLAIN)
    )
    forms = forms.where(corpus.ending[forms.end] > 0)
    suffix = number(corpus.ending[forms.end])
    if (bare & ~edited).mean() < _WORD_BASED or not (np.bincount(suffix) >= _LEAST_GROUPS).any():
        return None
    judged = np.flatnonzero(is_judged := np.bincount(suffix) >= _LEAST_GROUPS)
    place = np.where(is_judged, np.cumsum(is_judged) - 1, -1)[suffix]
    both = shared_groups(forms.group, place, place, len(judged), len(judged))
    groups, (a, b) = both.diagonal(), np.nonzero(both * ~np.eye(len(judged), dtype=np.bool_))
    steps = _Steps(a, b, both[a, b] / np.maximum(groups[a], groups[b]))
    one = forms.where(witnesses(suffix)[judged])
    spans = zip(one.end.tolist(), corpus.words.starts[one.word + 1].tolist(), strict=True)
    texts = ["".join([corpus.words.alphabet[unit] for unit in corpus.units[a:b].tolist()]) for a, b in spans]

    closed = _closed(_ties(steps, np.arange(len(groups)) == groups.argmax()), groups, texts)
    if closed is None or (_paradigmatic(steps, groups, texts) & ~closed).any():
        return None
    inflects = np.zeros(len(corpus.with_ending), np.bool_)
    inflects[corpus.ending[one.end]] = closed
    return Ladder(inflects)


def _ties(steps: _Steps, top: Bools) -> Floats:
    """For each suffix, the weakest step on its strongest path from one at the top, and for that its best."""
    tie, before = np.zeros((2, len(top)))
    np.maximum.at(tie, steps.one, steps.strength * top[steps.one])
    while (tie > before).any():
        before = tie.copy()
        np.maximum.at(tie, steps.other, np.minimum(tie[steps.one], steps.strength))
    return np.asarray(tie)


def _paradigmatic(steps: _Steps, groups: Longs, texts: list[str]) -> Bools:
    """The suffixes that nearly always come with another. `er` and `ers` are one derivation, inflected."""
    common, found = groups >= _TIGHT_SHARE * groups.sum(), np.zeros(len(groups), np.bool_)
    tight = (steps.strength >= _TIGHT) & common[steps.one] & common[steps.other]
    for a, b in zip(steps.one[tight].tolist(), steps.other[tight].tolist(), strict=True):
        found[a] |= not any(
            texts[long].startswith(texts[short][: max(len(texts[short]) - 1, 2)])
            for long, short in ((a, b), (b, a))
        )
    return found


def _closed(tie: Floats, groups: Longs, texts: list[str]) -> Bools | None:
    """The suffixes above the first missing rung, if there is one."""
    order = np.argsort(-tie, kind="stable")
    reached = np.cumsum(groups[order]) >= _CLOSED_SHARE * groups.sum()
    gaps = np.flatnonzero(
        reached
        & (np.append(tie[order][1:], 0) < np.minimum(tie[order] / _GAP, _RUNG))
        & (tie[order] > _WEAKEST)
    )
    if not len(gaps) or gaps[0] + 1 not in _CLOSED_SIZES:
        return None
    above = {texts[n]: groups[n] for n in order[: gaps[0] + 1].tolist()}
    # A suffix that takes the commonest one after it makes a new word.
    last = texts[groups.argmax()]
    above = {
        text: n
        for text, n in above.items()
        if text + last not in above and text.removesuffix(last) not in above.keys() - {text}
    }
    # One more letter before a suffix is how languages keep it apart from the stem: `es` is as good as `s`.
    return np.array(
        [
            text in above or n >= _PADDED * above.get(text[1:], np.inf)
            for text, n in zip(texts, groups.tolist(), strict=True)
        ]
    )
