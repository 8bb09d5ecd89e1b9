"""The terms of the description length that list and point. docs/grammar.md has the formula."""

from collections.abc import Sequence
from math import lgamma, log
from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Ints, Longs, n_log_n, number
from linguistica_py.support.tallies import pair_counts
from linguistica_py.words.spans import scrambled


def pointer_bits(counts: Longs | Ints) -> float:
    """Of a list of pointers, of which so many go to each target.

    >>> pointer_bits(np.array([2, 2]))
    4.0
    """
    return float(n_log_n(counts.sum()) - n_log_n(counts.astype(np.int64)).sum())


def pooled_bits(pool: Longs | Ints, target: Longs | Ints) -> float:
    """Of a list of pointers for each pool."""
    return float(n_log_n(np.bincount(pool)).sum() - n_log_n(pair_counts(pool, target)[2]).sum())


def _order_bits(sizes: Longs) -> float:
    """What the order of lists of these sizes would carry."""
    lists = np.bincount(sizes)
    return sum(int(lists[size]) * lgamma(size + 1) for size in np.flatnonzero(lists).tolist()) / log(2)


def equal_sets(owner: Longs | Ints, member: Longs | Ints) -> Ints:
    """For each owner, a number that it shares with those that have the same members; 0 for member 0 alone."""
    keys = np.zeros(owner.max() + 1, np.uint64)
    np.add.at(keys, owner, scrambled(member.astype(np.uint64) + np.uint64(1)))
    numbers, more = np.zeros(len(keys), np.int32), np.flatnonzero(keys != scrambled(np.ones(1, np.uint64)))
    numbers[more] = number(keys[more]) + 1
    return numbers


class ClassBits(NamedTuple):
    """What it costs to put owners of affixes in classes."""

    pointers: float  # from each owner to its class
    lists: float  # of each class's affixes
    choices: float  # of each use, among its class's affixes


def class_bits(
    of_owner: Longs | Ints, owner: Longs | Ints, sides: Sequence[Longs | Ints], alike: Longs | None = None
) -> ClassBits:
    """`owner` and each of `sides` have an entry for each use. Affix 0 is NULL, and is not listed alone.

    Where the members of each class have the same uses, one owner may stand for as many as `alike` says.
    """
    given = np.bincount(of_owner)
    members = given if alike is None else np.bincount(of_owner, alike).astype(np.int64)
    lists = choices = 0.0
    listing = np.zeros(len(members), np.bool_)
    sides = [affix for affix in sides if affix.any()]
    for affix in sides:
        holder, held, uses = pair_counts(of_owner.take(owner), affix)
        uses = uses if alike is None else uses * members[holder] / given[holder]
        choices += float(n_log_n(np.bincount(holder, uses)).sum() - n_log_n(uses).sum())
        has_list = np.bincount(holder, held, len(members)) > 0
        sizes = np.bincount(holder)[has_list[: holder.max() + 1]]
        lists += pointer_bits(np.append(np.bincount(held[has_list[holder]]), len(sizes))) - _order_bits(sizes)
        listing |= has_list
        if len(sides) > 1:  # which classes have a list on this side
            lists += pointer_bits(np.array([len(sizes), np.count_nonzero(members) - len(sizes)]))
    return ClassBits(
        pointer_bits(members), lists - _order_bits(np.array([np.count_nonzero(listing)])), choices
    )
