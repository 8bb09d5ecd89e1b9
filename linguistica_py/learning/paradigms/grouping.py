"""Proposing the paradigms of a word class: its lexemes are parted while two affixes exclude each other."""

from collections.abc import Iterator, Sequence

import numpy as np

from linguistica_py.support.arrays import Bools, Floats, Longs, number
from linguistica_py.support.tallies import table

_RIVALS, _TRIALS = 40, 3  # the commonest affixes of a group, and the pairs of them from which it is parted
_LEAST_MISSED = 3.0  # lexemes that chance would give both of two rival affixes, and that have not
_SMALLEST = 0.01  # of the lexemes that inflect, in a part
_ROUNDS = 6  # of EM
_LACKING = 0.15  # a group lacks an affix that is this much rarer in it than in another
_OWN = 0.2  # two groups inflect differently if each lacks this share of the other's forms,
_SYSTEMATIC, _LARGE = 0.45, 0.25  # or if one lacks this share, and each has this share of the lexemes


def propose_groups(lexeme: Longs, sides: Sequence[Longs], inflected: int) -> Longs:
    """Each form's group. `sides` are their prefixes and suffixes. `inflected` counts all such lexemes."""
    affixes = np.array([sides[0], sides[0].max() + 1 + sides[1]])
    group, waiting = np.zeros(len(lexeme), np.int64), [0]
    least = max(2, _SMALLEST * inflected)
    while waiting:
        rows = np.flatnonzero(group == waiting[-1])
        if (half := _halves(*_renumbered(lexeme[rows], affixes[:, rows]), least)) is None:
            waiting.pop()
        else:
            waiting.append(group.max() + 1)
            group[rows[half == 1]] = waiting[-1]
    lexeme, affixes = _renumbered(lexeme, affixes)
    return _settled(lexeme, affixes, group, np.ones(len(group)))


def _renumbered(lexeme: Longs, affixes: Longs) -> tuple[Longs, Longs]:
    return number(lexeme).astype(np.int64), number(affixes.ravel()).astype(np.int64).reshape(2, -1)


def _halves(lexeme: Longs, affixes: Longs, least: float) -> Longs | None:
    """Each form's half, if the lexemes fall into two of `least` or more that inflect differently."""
    for one, other in _beginnings(lexeme, affixes):
        half = _settled(lexeme, affixes, other.astype(np.int64), (one != other).astype(np.float64))
        sizes = np.bincount(np.bincount(lexeme, half) > 0, minlength=2)
        if sizes.min() >= least:
            counts = table(np.tile(half, 2), affixes.ravel(), 2, affixes.max() + 1)
            shares = counts / np.bincount(half)[:, None]
            lacked = (shares * (shares[::-1] < _LACKING * shares)).sum(axis=1)
            if lacked.min() > _OWN or (lacked.max() > _SYSTEMATIC and sizes.min() > _LARGE * sizes.sum()):
                return half
    return None


def _beginnings(lexeme: Longs, affixes: Longs) -> Iterator[tuple[Bools, Bools]]:
    """Two sets of forms to part: by rival affixes, or by one that many lexemes lack, as nouns lack `ed`."""

    def having(affix: int) -> Bools:
        return np.asarray(np.bincount(lexeme, (affixes == affix).any(axis=0))[lexeme] > 0)

    yield from ((having(one), having(other)) for one, other in _rivals(lexeme, affixes))
    share = np.bincount(affixes.ravel()) / (lexeme.max() + 1)
    for affix in np.flatnonzero((share > _LARGE) & (share < 1 - _LARGE))[:_TRIALS].tolist():
        yield ~having(affix), having(affix)


def _rivals(lexeme: Longs, affixes: Longs) -> list[tuple[int, int]]:
    """The pairs of affixes that share the fewest lexemes, for how many they should."""
    common = np.argsort(-np.bincount(affixes.ravel()), kind="stable")[:_RIVALS]
    column = np.full(affixes.max() + 1, len(common))
    column[common] = np.arange(len(common))
    uses = table(np.tile(lexeme, 2), column[affixes.ravel()], lexeme.max() + 1, len(common) + 1)[:, :-1]
    has, forms = (uses > 0).astype(np.float64), np.bincount(lexeme)
    expected = has.T @ -np.expm1(-np.outer(forms - 1, uses.sum(axis=0) / forms.sum()))
    expected, shared = np.minimum(expected, expected.T), has.T @ has
    missed = np.triu(expected - shared / (2 * _LACKING), 1)
    best = np.argsort(-missed.round(6), axis=None, kind="stable")[:_TRIALS]
    pairs = zip(*np.unravel_index(best, missed.shape), strict=True)
    return [(common[a], common[b]) for a, b in pairs if missed[a, b] >= _LEAST_MISSED]


def _settled(lexeme: Longs, affixes: Longs, group: Longs, weight: Floats) -> Longs:
    """Each lexeme goes to the group whose affixes fit its forms best. At first forms count by `weight`."""
    width, forms = affixes.max() + 1, np.bincount(lexeme)[lexeme]
    usual = np.bincount(affixes.ravel()) / len(lexeme)
    for _ in range(_ROUNDS):
        cells = np.bincount((group * width + affixes).ravel(), np.tile(weight, 2), (group.max() + 1) * width)
        counts = cells.reshape(-1, width) + usual
        logs = np.log(counts / counts.sum(axis=1, keepdims=True))
        sizes = np.log(np.bincount(group, weight / forms) + 0.5)
        fits = [
            np.bincount(lexeme, own.take(affixes[0]) + own.take(affixes[1])) + n
            for own, n in zip(logs, sizes, strict=True)
        ]
        before, group = group, number(np.argmax(fits, axis=0)).astype(np.int64)[lexeme]
        if weight.all() and np.array_equal(before, group):
            break
        weight = np.ones(len(lexeme))
    return group
