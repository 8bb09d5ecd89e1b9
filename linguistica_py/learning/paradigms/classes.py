"""Proposing inflection classes: a mixture of distributions over affixes, fitted to the lexemes' sets."""

from collections.abc import Sequence

import numpy as np

from linguistica_py.support.arrays import Floats, Ints, Longs, group_sums, n_log_n, number
from linguistica_py.support.kernels import kernel
from linguistica_py.support.tallies import pair_counts

_SEEDS, _ROUNDS = 24, 5  # the sets with the most words each begin a class
_MOST_AFFIXES = 600  # on a side; rarer ones count as one
# The share of the pointers' bits that counts for joining two classes. At 1, nouns and verbs that
# have two cells in common are a close call.
_POINTERS = 0.75
# A class joins no other if it has this share of that one's lexemes, and yet lacks this share of its forms.
_LARGE, _SYSTEMATIC = 0.4, 0.35
_ABSENT = 0.05  # an affix is lacking if it is this much rarer
_LISTING = 8.0  # about the bits that a class pays to list an affix


def propose_classes(lexeme: Longs, sides: Sequence[Ints], sets: Ints) -> list[Longs]:
    """The lexemes of each class of two or more, largest first. Those with equal sets stay together."""
    words = np.flatnonzero((group_sums(lexeme) > 1) & (group_sums(lexeme, np.any(sides, axis=0)) > 0))
    if not len(words):
        return []
    lexemes = np.bincount(sets[np.flatnonzero(np.bincount(lexeme[words]))]).astype(np.float64)
    live, columns, width = np.flatnonzero(lexemes), [], 0
    for affix in sides:
        rank = np.argsort(np.argsort(-np.bincount(affix[words]), kind="stable"))
        columns.append(width + np.minimum(rank[affix[words]], _MOST_AFFIXES))
        width = columns[-1].max() + 1
    row, column, uses = pair_counts(np.tile(number(sets[lexeme[words]]), len(sides)), np.concatenate(columns))
    lexemes = lexemes[live]

    def counted(of_row: Longs | Ints) -> Floats:
        """The uses of each affix in each class."""
        found = np.bincount(of_row[row] * width + column, uses, (of_row.max() + 1) * width)
        return found.astype(np.float64, copy=False).reshape(-1, width)

    seeds = np.argsort(-np.bincount(row, uses) * (lexemes - 0.5) / lexemes, kind="stable")[:_SEEDS]
    seeded = np.full(len(live), len(seeds))
    seeded[seeds] = np.arange(len(seeds))
    counts, sizes = counted(seeded)[: len(seeds)], lexemes[seeds]
    for merging in False, True, True:
        if merging:
            counts, sizes = _merged(counts, sizes)
        for _ in range(_ROUNDS):
            usual = counts.sum(axis=0) / counts.sum() + 1e-9
            shares = (counts + 2 * usual) / (counts.sum(axis=1, keepdims=True) + 2)
            fit = np.outer(lexemes, np.log2(sizes))
            _add_uses(fit, row, column, uses, np.ascontiguousarray(np.log2(shares).T))
            best = number(fit.argmax(axis=1))
            before, counts, sizes = counts, counted(best), np.bincount(best, lexemes).astype(np.float64)
            if np.array_equal(before, counts):
                break
    of_set = np.full(sets.max() + 1, -1)
    of_set[live] = best
    return [np.flatnonzero(of_set[sets] == n) for n in np.argsort(-sizes, kind="stable") if sizes[n] > 1]


@kernel
def _add_uses(fit: Floats, row: Longs, column: Longs, uses: Longs, logs: Floats) -> None:
    """Add to `fit` the product of a sparse table of `uses` and the dense `logs`."""
    for n in range(len(row)):
        for own in range(logs.shape[1]):
            fit[row[n], own] += uses[n] * logs[column[n], own]


def _merged(counts: Floats, sizes: Floats) -> tuple[Floats, Floats]:
    """Join the two classes that gain most by it, while any do."""

    def bits(counts: Floats, sizes: Floats) -> Floats:
        choices = 2 * n_log_n(counts.sum(axis=-1) / 2) - n_log_n(counts).sum(
            axis=-1
        )  # each word has two sides
        return np.asarray(choices + _LISTING * np.count_nonzero(counts, axis=-1) - _POINTERS * n_log_n(sizes))

    def gains(one: int) -> Floats:
        own = bits(counts, sizes)
        found = own + own[one] - bits(counts + counts[one], sizes + sizes[one])
        # Forms that are missing by chance are missing in the fewer lexemes. So nouns do not become verbs.
        shares = 2 * counts / np.maximum(counts.sum(axis=1, keepdims=True), 1)
        absent = shares < _ABSENT * shares[one], shares[one] < _ABSENT * shares
        systematic = ((shares[one] * absent[0]).sum(axis=1) > _SYSTEMATIC) & (sizes > _LARGE * sizes[one])
        systematic |= ((shares * absent[1]).sum(axis=1) > _SYSTEMATIC) & (sizes[one] > _LARGE * sizes)
        return np.where(~systematic & (sizes > 0) & (np.arange(len(sizes)) != one), found, -np.inf)

    gain = np.array([gains(one) for one in range(len(sizes))])
    while gain.max() > 0:
        one, other = map(int, np.unravel_index(gain.argmax(), gain.shape))
        counts[one], sizes[one] = counts[one] + counts[other], sizes[one] + sizes[other]
        counts[other] = sizes[other] = 0
        gain[other] = gain[:, other] = -np.inf
        gain[one] = gain[:, one] = gains(one)
    return counts[sizes > 0], sizes[sizes > 0]
