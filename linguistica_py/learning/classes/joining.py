"""Merging clusters, and joining them into classes, for as long as that shortens the description.

The gains are those of the formula in `class_bits`, for every two at once. Only `[a, b]` with `a < b` counts.
"""

from collections.abc import Callable

import numpy as np

from linguistica_py.grammar.class_bits import BY_CLASS, JOIN_BITS, Counts, lexeme_saving
from linguistica_py.support.arrays import Floats, Longs, n_log_n, number


def merge(counts: Counts) -> Longs:
    """A new number for each cluster, which those share that do not pay for being apart."""
    return _greedily(counts, merging_gains)


def join(counts: Counts) -> Longs:
    """The class of each cluster: those that lexemes share are one."""
    return _greedily(counts, joining_gains)


def _greedily(counts: Counts, gains_of: Callable[[Counts], Floats]) -> Longs:
    group = np.arange(len(counts.endings))
    while (gains := np.triu(gains_of(counts), 1)).max() > 0:
        kept, gone = np.unravel_index(gains.argmax(), gains.shape)
        new = number(np.where(np.arange(len(gains)) == gone, kept, np.arange(len(gains)))).astype(np.int64)
        counts, group = counts.merged(new), new[group]
    return group


def merging_gains(counts: Counts) -> Floats:
    """The bits that it saves to make one cluster of two, while every cluster is a class."""
    size = len(counts.endings)
    table = counts.table_bits(size) - counts.table_bits(size - 1)
    return _pooled(counts.endings) + _by_lexemes(counts) + _by_neighbours(counts) + table


def joining_gains(classes: Counts) -> Floats:
    """The bits that it saves to make one class of two."""
    return _by_lexemes(classes) + BY_CLASS * _by_neighbours(classes) - JOIN_BITS


def _by_lexemes(counts: Counts) -> Floats:
    within, shares = np.diag(counts.fellows), counts.shares
    together = lexeme_saving(_sums(within) + 2 * counts.fellows, _sums(shares))
    return together - _sums(lexeme_saving(within, shares))


def _by_neighbours(counts: Counts) -> Floats:
    size, pairs = len(counts.endings), counts.pairs
    rows, columns, inner = pairs[:size], pairs.T[:size], pairs[:size, :size]
    margins = np.column_stack([rows.sum(1), columns.sum(1)])
    # The four counts among the two themselves become one, and not two rows and two columns.
    own = np.diag(inner)[:, None]
    half = n_log_n(own) + n_log_n(inner) - n_log_n(own + inner) - n_log_n(own + inner.T)
    corner = n_log_n(own + own.T + inner + inner.T) + half + half.T
    return np.asarray(_pooled(np.hstack([rows, columns])) - _pooled(margins) + corner)


def _pooled(counts: Floats) -> Floats:
    """By how much the sum of n log n grows if two rows are added up."""
    sums = np.zeros((len(counts), len(counts)))
    for place, row in enumerate(counts):
        used = np.flatnonzero(row)
        later = counts[place + 1 :, used]
        sums[place, place + 1 :] = (n_log_n(later + row[used]) - n_log_n(later)).sum(1) - n_log_n(row).sum()
    return sums


def _sums(values: Floats) -> Floats:
    return values[:, None] + values
