"""The terms of the description length that list and point. docs/grammar.md has the formula."""

from collections.abc import Sequence
from math import lgamma, log
from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Ints, Longs, n_log_n, number
from linguistica_py.support.kernels import kernel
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


def equal_sets(owner: Longs | Ints, member: Longs | Ints, names: Longs | None = None) -> Ints:
    """For each owner, a number that it shares with those that have the same members; 0 for member 0 alone.

    With `names`, a member is known by its entry there.
    """
    keys, names = (
        np.zeros(owner.max() + 1, np.uint64),
        np.arange(member.max() + 1) if names is None else names,
    )
    np.add.at(keys, owner, scrambled(names.astype(np.uint64) + np.uint64(1)).take(member))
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

    Each owner stands for as many as `alike` says, or for one.
    """
    alike = np.ones(len(of_owner), np.int64) if alike is None else alike
    members, holder = np.bincount(of_owner, alike).astype(np.int64), of_owner.astype(np.int64).take(owner)
    lists = choices = 0.0
    listing, times = np.zeros(len(members), np.bool_), alike.take(owner)
    sides = [affix.astype(np.int64) for affix in sides if affix.any()]
    for affix in sides:
        sizes, holders = np.zeros(len(members), np.int64), np.zeros(affix.max() + 1, np.int64)
        chain = _Chain(np.full(len(members), -1), np.empty_like(holder), np.zeros_like(holders))
        choices += _list_affixes(holder, affix, times, chain, sizes, holders)
        listing |= sizes > 0
        sizes = sizes.compress(sizes > 0)
        lists += pointer_bits(np.append(holders, len(sizes))) - _order_bits(sizes)
        if len(sides) > 1:  # which classes have a list on this side
            lists += pointer_bits(np.array([len(sizes), np.count_nonzero(members) - len(sizes)]))
    return ClassBits(
        pointer_bits(members), lists - _order_bits(np.array([np.count_nonzero(listing)])), choices
    )


class _Chain(NamedTuple):
    """Working space that leads from a class through all its uses."""

    last: Longs  # by class; at first -1
    earlier: Longs  # by use
    seen: Longs  # by affix: its uses in the class at hand


@kernel
def _list_affixes(
    holder: Longs, affix: Longs, times: Longs, chain: _Chain, sizes: Longs, holders: Longs
) -> float:
    """The bits of choosing each use's affix. Counts each class's listed affixes, and each affix's classes."""
    last, earlier, seen = chain
    for use in range(len(holder)):
        earlier[use], last[holder[use]] = last[holder[use]], use
    bits = 0.0
    for own in range(len(last)):
        total, use = 0, last[own]
        while use >= 0:
            seen[affix[use]] += times[use]
            total += times[use]
            use = earlier[use]
        log_total = np.log2(total)
        again = last[own] if seen[0] < total else -1  # NULL alone needs no list and no choice
        while again >= 0:
            count = seen[affix[again]]
            if count:
                bits += count * (log_total - np.log2(count) if count > 1 else log_total)
                seen[affix[again]] = 0
                sizes[own] += 1
                holders[affix[again]] += 1
            again = earlier[again]
        seen[0] = 0
    return bits
