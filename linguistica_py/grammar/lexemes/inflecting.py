"""Which suffixes inflect.

A lexeme has an inflected form as soon as it is used often enough. So a language's inflections make a ladder:
each is found in many of the lexemes that have a slightly commoner one. Derivation is a matter of the single
word, and lies beyond a missing rung.
"""

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components

from linguistica_py.grammar.lexemes.corpus import Corpus, mixed
from linguistica_py.grammar.lexemes.forms import PLAIN, Forms
from linguistica_py.support.arrays import Bools, Floats, group_sums, number

# The ladder reaches at least as far as this share of the suffixed forms. From there it ends where the tie to
# the next suffix is weaker than the last by the first factor, or than the tie at that point by the second.
_LEAST_SHARE, _GAP, _DEPTH = 0.25, 1.5, 3.0
_OWN_LADDER = 0.12  # of the suffixed forms
_PADDED = 0.02  # of the groups with the shorter suffix
_LEAST_GROUPS = 5  # a rarer suffix or edit cannot be judged
_COMMON_EDIT = 0.005  # of the suffixed forms


def inflected(corpus: Corpus, forms: Forms) -> tuple[Bools, bool]:
    """For each form of some generous groups, whether it is its bare base or an inflection of it.

    Also says whether the ladder is open-ended, so that what is too rare to judge is taken to inflect.
    """
    ending, plain = corpus.ending[forms.end], forms.kind == PLAIN
    suffix = number(np.append(0, ending))[1:]
    has = csr_array((np.ones(len(suffix), np.int32), (suffix, forms.group))).sign()
    groups = np.diff(has.indptr) * (np.arange(has.shape[0]) > 0)
    judged = np.flatnonzero(groups >= _LEAST_GROUPS)
    if not len(judged):
        return np.ones(len(suffix), np.bool_), True
    both = (has[judged] @ has[judged].T).tocoo()
    both.data = both.data / np.maximum(groups[judged[both.row]], groups[judged[both.col]])
    tie = _ties(both, int(groups[judged].argmax()))
    order = np.argsort(-tie, kind="stable")
    tie, reached = tie[order], np.cumsum(groups[judged[order]]) >= _LEAST_SHARE * groups[judged].sum()
    following = np.append(tie[1:], 0)
    last = np.argmax(reached & ((following * _GAP <= tie) | (following * _DEPTH < tie[reached][0])))
    inflects = np.zeros(len(groups), np.bool_)
    # Another part of speech may have a ladder of its own.
    ladder = connected_components(both >= max(tie[last], 1e-9))[1]
    inflects[judged] = group_sums(ladder, groups[judged]) >= _OWN_LADDER * groups[judged].sum()
    inflects[judged[order[: last + 1]]] = True
    # Where the ladder comes down to the suffixes that are too rare to judge, whatever is rare continues it.
    open_ended = bool(groups[inflects].min() <= 2 * _LEAST_GROUPS)
    inflects[groups < _LEAST_GROUPS] = open_ended
    by_ending = np.zeros(len(corpus.with_ending))
    by_ending[ending] = (inflects * groups)[suffix]
    # One more letter before a suffix is how languages keep it apart from the stem: `es` is as good as `s`.
    unpadded = by_ending[corpus.ending[np.minimum(forms.end + 1, len(corpus.words.units))]]
    padded = (unpadded > 0) & (groups[suffix] >= _PADDED * unpadded)
    common_edit = group_sums(number(mixed(forms.edit)), ending > 0) >= _COMMON_EDIT * groups.sum()
    return np.where(
        ending > 0, (inflects[suffix] | padded) & (open_ended | common_edit), plain | open_ended
    ), open_ended


def _ties(steps: coo_array, commonest: int) -> Floats:
    """For each suffix, the weakest step on its strongest path from the commonest, which is as its neighbour.

    A step between two suffixes is as strong as the share of the commoner one's groups that have both.
    """
    tie, before = np.zeros((2, steps.shape[0]))
    tie[commonest] = steps.data[(steps.row == commonest) & (steps.col != commonest)].max(initial=1e-9)
    while (tie > before).any():
        before = tie.copy()
        np.maximum.at(tie, steps.col, np.minimum(tie[steps.row], steps.data))
    return np.asarray(tie)
