"""Names for the array types that cross module borders, and a few operations on groups of entries."""

from collections.abc import Hashable, Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Bools = NDArray[np.bool_]
Ints = NDArray[np.int32]
Longs = NDArray[np.int64]
Floats = NDArray[np.float64]
Scores = NDArray[np.float32]
Hashes = NDArray[np.uint64]
Bytes = NDArray[np.uint8]
Counts = NDArray[np.uint32]
Text = TypeVar("Text", bound=Hashable)


def ranges(first: Longs | Ints, size: Longs | Ints) -> tuple[Longs, Longs]:
    """All of `range(first[i], first[i] + size[i])` end to end, as (which `i`, value).

    >>> [column.tolist() for column in ranges(np.array([5, 9]), np.array([2, 1]))]
    [[0, 0, 1], [5, 6, 9]]
    """
    values = np.repeat(first + size - np.cumsum(size, dtype=np.int64), size)
    values += np.arange(len(values))
    return np.repeat(np.arange(len(size)), size), values


def number(keys: Longs | Ints | Hashes) -> Ints:
    """Equal keys get equal numbers, from 0 up in the keys' order.

    >>> number(np.array([70, 10, 70])).tolist()
    [1, 0, 1]
    """
    size, numbers = len(keys), np.zeros(len(keys), np.int32)
    span = int(keys.max()) + 1 if size and keys.min() >= 0 else 1 << 64
    if span <= 8 * size:  # no need to sort
        present = np.zeros(span, np.bool_)
        present[keys] = True
        return (np.cumsum(present, dtype=np.int32) - 1).take(keys.astype(np.intp, copy=False))
    if (span << size.bit_length()) < 1 << 63:  # sorting keys that carry their places beats `argsort`
        ordered = keys.astype(np.int64)
        ordered <<= size.bit_length()
        ordered |= np.arange(size)
        ordered.sort()
        order = ordered & (1 << size.bit_length()) - 1
        ordered >>= size.bit_length()
    else:
        order = ordering(keys) if keys.dtype == np.uint64 else np.argsort(keys)
        ordered = keys[order].view(np.int64) if keys.itemsize == 8 else keys[order].astype(np.int64)
    numbers[order[1:]] = np.cumsum(ordered[1:] != ordered[:-1], dtype=np.int32)
    return numbers


def ordering(keys: Hashes | Longs | Ints) -> Longs:
    """A stable argsort of keys that are not negative.

    NumPy sorts values several times as fast as indices, so each index takes the place of a key's last bits.

    >>> ordering(np.array([7, 3, 7, 0])).tolist()
    [3, 1, 0, 2]
    """
    bits = len(keys).bit_length()
    spare = 64 - int(keys.max(initial=1)).bit_length()
    packed = keys.astype(np.uint64)
    packed <<= np.uint64(min(spare, bits))
    if spare < bits:
        packed &= ~np.uint64((1 << bits) - 1)
    packed |= np.arange(len(keys), dtype=np.uint64)
    packed.sort()
    packed &= np.uint64((1 << bits) - 1)
    order = packed.view(np.int64)
    if spare < bits and ((ordered := keys[order])[1:] < ordered[:-1]).any():
        return order[np.argsort(ordered, kind="stable")]
    return order


def combined(*columns: Longs | Ints | Bools | Bytes) -> Longs:
    """One key for each row of the columns, which are not negative. Keys sort as the rows do.

    >>> combined(np.array([1, 0, 1]), np.array([2, 2, 0])).tolist()
    [5, 2, 3]
    """
    keys = columns[0].astype(np.int64)
    for column in columns[1:]:
        keys *= int(column.max(initial=0)) + 1
        keys += column
    return keys


def group_sums(groups: Longs | Ints, values: Floats | Scores | Bools | None = None) -> Floats:
    """For each entry, the sum of `values` over its group, or the size of the group."""
    return np.bincount(groups, values).astype(np.float64, copy=False).take(groups)


def group_means(groups: Longs | Ints, values: Floats | Scores | Bools) -> Floats:
    """For each entry, the mean of `values` over its group.

    >>> group_means(np.array([0, 1, 0]), np.array([1.0, 5.0, 2.0])).tolist()
    [1.5, 5.0, 1.5]
    """
    return (np.bincount(groups, values) / np.maximum(np.bincount(groups), 1)).take(groups)


def best_in_groups(starts: Longs, values: Floats) -> Longs:
    """The index of the first largest value in each of the runs `starts[i]:starts[i + 1]`, none empty."""
    group, largest = np.repeat(np.arange(len(starts) - 1), np.diff(starts)), values[starts[:-1]]
    np.maximum.at(largest, group, values)  # several times as fast as `reduceat` on short runs
    found = np.flatnonzero(values == largest[group])
    return found[runs(group[found])[:-1]]


def n_log_n(counts: Floats | Longs) -> Floats:
    """Each count times its logarithm to base 2; 0 for 0."""
    return np.asarray(counts * np.log2(np.maximum(counts, 1)))


def runs(ascending: Longs | Ints) -> Longs:
    """Where each run of equal values begins, and then the total length.

    >>> runs(np.array([3, 3, 7])).tolist()
    [0, 2, 3]
    """
    differs = np.full(len(ascending) + 1, len(ascending) > 0)
    np.not_equal(ascending[1:], ascending[:-1], out=differs[1:-1])
    return np.flatnonzero(differs)


def witnesses(numbers: Longs | Ints) -> Longs:
    """For each number from 0 up, the place of one entry that has it; 0 if none has."""
    found = np.zeros(numbers.max(initial=-1) + 1, np.int64)
    found[numbers] = np.arange(len(numbers))
    return found


def numbered_texts(texts: Sequence[Text]) -> tuple[Longs, list[Text]]:
    """A number for each text, in the order of their first uses, and the distinct texts.

    >>> numbers, distinct = numbered_texts(["b", "a", "b"])
    >>> numbers.tolist(), distinct
    ([0, 1, 0], ['b', 'a'])
    """
    distinct = list(dict.fromkeys(texts))
    numbers = dict(zip(distinct, range(len(distinct)), strict=True))
    return np.fromiter(map(numbers.__getitem__, texts), np.int64, len(texts)), distinct


def code_points(text: str) -> Ints:
    """Each character's number, in an array that is read-only. A lone surrogate is a character too.

    >>> code_points("aé").tolist()
    [97, 233]
    """
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<i4")


def laid_out(texts: Sequence[str]) -> tuple[Ints, Longs]:
    """The texts' code points end to end, and where each text begins, and then the total length.

    >>> [column.tolist() for column in laid_out(["ab", "c"])]
    [[97, 98, 99], [0, 2, 3]]
    """
    starts = np.zeros(len(texts) + 1, np.int64)
    np.cumsum(np.fromiter(map(len, texts), np.int64, len(texts)), out=starts[1:])
    return code_points("".join(texts)), starts
