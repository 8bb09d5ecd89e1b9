"""Many strings at once, as stretches of one array of units, and sets of them by their hashes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import cast
from weakref import WeakValueDictionary
from zlib import crc32

import numpy as np

from linguistica_py.support.arrays import Bools, Floats, Hashes, Ints, Longs, ordering, ranges
from linguistica_py.words.rules import TextRules
from linguistica_py.words.spans import BASE, scrambled
from linguistica_py.words.word_counts import WordCounts

_SPELLED = 1 << 14  # strings at once, whose units each take a pointer
_BITS = 10  # a table of powers has more entries than a word has units


def _powers(base: int, size: int) -> Hashes:
    return np.cumprod(np.append(np.uint64(1), np.full(size - 1, base, np.uint64)), dtype=np.uint64)


_POWERS, _INVERSES = _powers(BASE, 1 << _BITS), _powers(pow(BASE, -1, 2**64), 1 << _BITS)


def unit_keys(units: Iterable[str]) -> Hashes:
    """The key of each string of one unit."""
    names = [unit.encode("utf-8", "surrogatepass") for unit in units]
    return scrambled(np.array([1 + (crc32(name) | crc32(name[::-1], 1) << 31) for name in names], np.uint64))


def joined(head: Hashes, length: Longs | int, tail: Hashes) -> Hashes:
    """The keys of heads of so many units, each followed by its tail."""
    return head + _POWERS.take(length) * tail


@dataclass(frozen=True, eq=False)
class Text:
    """Units end to end, as numbers into `alphabet`."""

    alphabet: tuple[str, ...]
    units: Ints

    def keys(self, start: Longs, stop: Longs) -> Hashes:
        """A hash of each `units[start:stop]` that is the same in any text; 0 for the empty string."""
        sums, inverses = self._sums
        keys = sums.take(stop)
        keys -= sums.take(start)
        keys *= inverses.take(start >> _BITS)
        keys *= _INVERSES.take(start & (1 << _BITS) - 1)
        return keys

    @cached_property
    def _sums(self) -> tuple[Hashes, Hashes]:
        """Running sums of each unit's key times its power, and the inverse of each row's first power."""
        size, rows = len(self.units), (len(self.units) >> _BITS) + 1
        sums = np.zeros((rows << _BITS) + 1, np.uint64)
        sums[1 : size + 1] = unit_keys(self.alphabet)[self.units]
        terms = sums[1:].reshape(rows, -1)
        terms *= _POWERS
        terms *= _powers(pow(BASE, 1 << _BITS, 2**64), rows)[:, None]
        return np.cumsum(sums, out=sums), _powers(pow(BASE, -1 << _BITS, 2**64), rows)

    def mirror(self) -> "Text":
        """The same units backwards. It is shared by all who use it, and kept no longer."""
        return self._made.get("mirror") or self._made.setdefault(
            "mirror", Text(self.alphabet, self.units[::-1].copy())
        )

    @cached_property
    def _made(self) -> WeakValueDictionary[str, "Text"]:
        return WeakValueDictionary()


@dataclass(frozen=True, eq=False)
class Strings:
    """String `i` is `text.units[start[i]:stop[i]]`.

    >>> strings = Strings.of(["sulat", "bili"], TextRules())
    >>> strings.part(1, 3).spelled(), strings.backwards().spelled()
    (['ul', 'il'], ['talus', 'ilib'])
    """

    text: Text
    start: Longs
    stop: Longs

    @classmethod
    def of_words(cls, words: WordCounts, more: Iterable[str] = ()) -> "Strings":
        """The words of a list, at the list's own positions, with `more` units in the alphabet."""
        alphabet = tuple(dict.fromkeys([*words.alphabet, *more]))
        return cls(Text(alphabet, words.units), words.starts[:-1], words.starts[1:])

    @classmethod
    def of(cls, strings: Sequence[str], rules: TextRules, more: Iterable[str] = ()) -> "Strings":
        """Any strings, in their order."""
        words = WordCounts(dict.fromkeys(strings, 1), rules)
        rows = np.fromiter(map(words.index.__getitem__, strings), np.int64, len(strings))
        return cls.of_words(words, more)[rows]

    @classmethod
    def together(cls, parts: Sequence["Strings"]) -> "Strings":
        """The strings of one or more parts that have the same alphabet."""
        texts = list(dict.fromkeys(part.text for part in parts))
        shift = dict(zip(texts, accumulate((len(text.units) for text in texts), initial=0), strict=False))
        text = texts[0]
        if len(texts) > 1:
            text = Text(text.alphabet, np.concatenate([text.units for text in texts]))
        start = np.concatenate([part.start + shift[part.text] for part in parts])
        return cls(text, start, np.concatenate([part.stop + shift[part.text] for part in parts]))

    def __len__(self) -> int:
        return len(self.start)

    def __getitem__(self, which: Longs | Ints | Bools) -> "Strings":
        rows = places(which)
        return Strings(self.text, self.start.take(rows), self.stop.take(rows))

    @cached_property
    def lengths(self) -> Longs:
        """How many units each has."""
        return self.stop - self.start

    @cached_property
    def keys(self) -> Hashes:
        """Equal for equal strings."""
        return self.text.keys(self.start, self.stop)

    def unit(self, offset: int | Longs) -> Ints:
        """Each string's unit at an offset that it has."""
        return self.text.units.take(self.start + offset)

    def part(self, begin: int | Longs, end: int | Longs | None = None) -> "Strings":
        """Each string between two offsets that it has."""
        return Strings(self.text, self.start + begin, self.stop if end is None else self.start + end)

    def copied(self) -> "Strings":
        """The same strings, end to end in a text of their own."""
        text = Text(self.text.alphabet, self.text.units[ranges(self.start, self.lengths)[1]])
        stop = np.cumsum(self.lengths)
        return Strings(text, stop - self.lengths, stop)

    def backwards(self) -> "Strings":
        """Each string with its units in the opposite order."""
        size = len(self.text.units)
        return Strings(self.text.mirror(), size - self.stop, size - self.start)

    def distinct(self) -> tuple["Strings", Longs]:
        """Each string once, and for each of the given ones its number among those."""
        first, numbers = numbered(self.keys)
        return self[first], numbers

    def sums(self, of_unit: Floats) -> Floats:
        """For each string, the sum of a value that each unit of the alphabet has."""
        running = np.zeros(len(self.text.units) + 1)
        running[1:] = of_unit[self.text.units]
        np.cumsum(running, out=running)
        return np.asarray(running.take(self.stop) - running.take(self.start))

    def spelled(self) -> list[str]:
        """As Python strings."""
        letters, found = np.array([*self.text.alphabet, "\n"], object), list[str]()
        for first in range(0, len(self), _SPELLED):
            start, lengths = self.start[first : first + _SPELLED], self.lengths[first : first + _SPELLED]
            ended = np.insert(
                self.text.units[ranges(start, lengths)[1]], np.cumsum(lengths), len(letters) - 1
            )
            found += "".join(letters[ended].tolist()).split("\n")[:-1]
        return found


def places(which: Longs | Ints | Bools) -> Longs | Ints:
    """An index as numbers, by which NumPy picks several times as fast as by an irregular mask."""
    return np.flatnonzero(which) if which.dtype == np.bool_ else cast("Longs | Ints", which)


def numbered(keys: Hashes | Longs) -> tuple[Longs, Longs]:
    """The first place of each distinct key, in the keys' order, and for each key its number among those."""
    order = ordering(keys)
    ordered = keys.take(order)
    new = np.ones(len(keys), np.bool_)
    new[1:] = ordered[1:] != ordered[:-1]
    numbers = np.empty(len(keys), np.int64)
    numbers[order] = np.cumsum(new) - 1
    return order.compress(new), numbers


def slot_starts(keys: Hashes) -> tuple[Ints, np.uint64]:
    """For sorted keys: where those with the same first bits begin, and the shift that leaves those bits."""
    bits = len(keys).bit_length() + 1
    shift = np.uint64(64 - bits)
    sizes = np.bincount((keys >> shift).view(np.int64), minlength=1 << bits)
    return (np.cumsum(sizes) - sizes).astype(np.int32), shift


class KeySet:
    """Distinct keys, for looking many up at once.

    >>> KeySet(unit_keys("ab")).holds(unit_keys("bc")).tolist()
    [True, False]
    """

    def __init__(self, keys: Hashes) -> None:
        self.firsts = numbered(keys)[0]  # where each of the sorted `keys` first stood
        self.keys = keys[self.firsts]
        # A sparse table by the keys' first bits. It names a slot's last key, and seldom are there more.
        bits = len(self.keys).bit_length() + 2
        self._shift = np.uint64(64 - bits)
        self._table = np.full(1 << bits, -1, np.int32)
        slots = self._slots(self.keys)
        last = np.flatnonzero(np.diff(slots, append=-1))
        self._table[slots[last]] = last

    def find(self, keys: Hashes) -> Longs:
        """Where each key first stood among the set's own; -1 if it did not."""
        firsts = np.full(len(keys), -1)
        at = self._table.take(self._slots(keys))
        which = np.flatnonzero(at >= 0)
        at, keys = at.take(which).astype(np.int64), keys.take(which)
        while len(which):
            met = self.keys.take(at)
            found = np.flatnonzero(met == keys)
            firsts[which.take(found)] = self.firsts.take(at.take(found))
            earlier = np.flatnonzero((met > keys) & (at > 0))
            which, at, keys = which.take(earlier), at.take(earlier) - 1, keys.take(earlier)
        return firsts

    def holds(self, keys: Hashes) -> Bools:
        """Whether each key is in the set."""
        return self.find(keys) >= 0

    def _slots(self, keys: Hashes) -> Longs:
        return (keys >> self._shift).view(np.int64)
