"""`Process.undo` for many strings at once."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Longs, ranges
from linguistica_py.words.process import Part, Process, Stretch
from linguistica_py.words.rules import TextRules
from linguistica_py.words.strings import KeySet, Strings, Text, joined, unit_keys


class Match(NamedTuple):
    """The strings that have a shape, and what each of its stretches holds in them."""

    which: Longs
    stretches: dict[str, Strings]


def undone(
    process: Process, forms: Strings, rules: TextRules, among: KeySet | None = None
) -> Iterator[tuple[Longs, Strings]]:
    """In batches, which forms the process can have made and their bases; with `among`, only those bases.

    >>> from linguistica_py.words.process import end_change
    >>> forms = Strings.of(["yard", "citi"], TextRules())
    >>> [(which, bases)] = undone(end_change("y", "i"), forms, TextRules())
    >>> which.tolist(), bases.spelled()
    ([1], ['city'])
    """
    for which, stretches in _matches(process.form, forms, rules):
        pieces = [rules.split(p) if isinstance(p, str) else stretches[p.name] for p in process.base]
        if among is not None:
            keys = np.zeros(len(which), np.uint64)
            for piece in reversed(pieces):
                if isinstance(piece, Strings):
                    keys = joined(piece.keys, piece.lengths, keys)
                else:
                    for key in unit_keys(reversed(piece))[:, None]:
                        keys = joined(key, 1, keys)
            kept = np.flatnonzero(among.holds(keys))
            which, pieces = which[kept], [p[kept] if isinstance(p, Strings) else p for p in pieces]
        if len(which):
            yield which, _assembled(pieces, len(which), forms.text)


def _matches(shape: tuple[Part, ...], strings: Strings, rules: TextRules) -> Iterator[Match]:
    """One batch for each choice of lengths for the bounded stretches. At most one stretch is unbounded."""
    parts = [p for part in shape for p in (rules.split(part) if isinstance(part, str) else [part])]
    bounded = {p.name: range(p.least, p.most + 1) for p in parts if isinstance(p, Stretch) and p.most}
    for lengths in product(*bounded.values()):
        match = _match(parts, dict(zip(bounded, lengths, strict=True)), strings)
        if len(match.which):
            yield match


def _match(parts: list[Part], lengths: dict[str, int], strings: Strings) -> Match:
    widths = [1 if isinstance(part, str) else lengths.get(part.name, 0) for part in parts]
    free = [part for part in parts if isinstance(part, Stretch) and part.name not in lengths]
    spare = strings.lengths - sum(widths)
    which = np.flatnonzero(spare >= free[0].least * len(free) if free else spare == 0)
    if len(free) > 1:
        which = which[spare[which] % len(free) == 0]
        spare //= len(free)

    def offset(index: int) -> Longs | int:
        before = sum(part in free for part in parts[:index])
        return sum(widths[:index]) + (before * spare[which] if before else 0)

    def piece(index: int) -> Strings:
        return strings[which].part(offset(index), offset(index + 1))

    text = strings.text
    # Literals first, since they turn most strings away.
    for index, part in sorted(enumerate(parts), key=lambda pair: isinstance(pair[1], Stretch)):
        if isinstance(part, Stretch) and parts.index(part) < index:
            which = which[piece(index).keys == piece(parts.index(part)).keys]
        elif letters := {part} if isinstance(part, str) else set(part.letters):
            allowed = np.array([unit in letters for unit in text.alphabet], np.bool_)
            for step in range(widths[index]):
                which = which[allowed[text.units[strings.start[which] + offset(index) + step]]]
    return Match(which, {p.name: piece(index) for index, p in enumerate(parts) if isinstance(p, Stretch)})


def _assembled(pieces: list[Strings | list[str]], size: int, text: Text) -> Strings:
    """Row by row, the pieces end to end, in a text of their own. A list of units is the same in all rows."""
    literal = [text.alphabet.index(unit) for piece in pieces if isinstance(piece, list) for unit in piece]
    source = np.append(text.units, np.array(literal, np.int32))
    starts, lengths = np.empty((2, size, len(pieces)), np.int64)
    at = len(text.units)
    for column, piece in enumerate(pieces):
        if isinstance(piece, Strings):
            starts[:, column], lengths[:, column] = piece.start, piece.lengths
        else:
            starts[:, column], lengths[:, column] = at, len(piece)
            at += len(piece)
    edges = np.append(0, np.cumsum(lengths.sum(axis=1)))
    units = source[ranges(starts.ravel(), lengths.ravel())[1]]
    return Strings(Text(text.alphabet, units), edges[:-1], edges[1:])


def literal_units(processes: Iterable[Process], rules: TextRules) -> list[str]:
    """The units that undoing may put into a string, and that its alphabet must therefore hold."""
    parts = [part for process in processes for part in process.base if isinstance(part, str)]
    return [unit for part in parts for unit in rules.split(part)]
