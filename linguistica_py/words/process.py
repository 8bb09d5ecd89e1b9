"""The one type that says how a form is made from a base, where that is no plain joining."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

from linguistica_py.support.ranges import check_range
from linguistica_py.words.rules import MAX_UNITS

Kind = Literal["change", "infix", "reduplication", "pattern"]


class Stretch(NamedTuple):
    """A part of the base that a process keeps or copies. Equal stretches stand for the same text."""

    name: str
    letters: tuple[str, ...] = ()  # the units that it may hold; any character if there are none
    least: int = 1
    most: int | None = None


Part = str | Stretch
REST = Stretch("X")


@dataclass(frozen=True)
class Process:
    """A rewriting: a base with the shape `base` gives a form with the shape `form`.

    A shape is a row of literal strings and stretches, and both shapes have the same stretches.

    >>> onset = Stretch("C", ("b", "s"), most=1)
    >>> um = Process("infix", "<um>", (onset, REST), (onset, "um", REST))
    >>> um.apply("sulat"), um.undo("bumili"), um.undo("sulat")
    ('sumulat', 'bili', None)
    """

    kind: Kind
    name: str
    base: tuple[Part, ...]
    form: tuple[Part, ...]

    def __hash__(self) -> int:
        return hash(self.name)  # which is quicker than hashing each class of letters

    def apply(self, base: str) -> str | None:
        """The form that this base gives, if it has the shape. Earlier stretches take the least."""
        if self._changes_end:
            return _with_end(base, self.removes, self.adds)
        found = self._base_pattern.fullmatch(base)
        return _filled(self.form, found) if found else None

    def undo(self, form: str) -> str | None:
        """A base from which `apply` makes this form, if the form has the shape."""
        if self._changes_end:
            return _with_end(form, self.adds, self.removes)
        found = self._form_pattern.fullmatch(form)
        base = _filled(self.base, found) if found else None
        return base if base is not None and self.apply(base) == form else None

    def stretches(self, base: str) -> dict[str, tuple[int, int]] | None:
        """Where `apply` finds each stretch in a base that has the shape, by the stretch's name."""
        found = self._base_pattern.fullmatch(base)
        return {name: found.span(name) for name in found.groupdict()} if found else None

    def as_json(self) -> list[Any]:
        """The fields in order, as JSON values."""
        return [self.kind, self.name, self.base, self.form]

    @classmethod
    def from_json(cls, value: list[Any]) -> "Process":
        """The inverse of `as_json`."""
        kind, name, base, form = value
        process = cls(kind, name, _shape(base), _shape(form))
        kept, made = (
            {part for part in own if isinstance(part, Stretch)} for own in (process.base, process.form)
        )
        if kept != made or not all(part.name.isidentifier() for part in kept):
            raise ValueError("a process's shapes differ in their stretches")
        check_range([part.least for part in kept] + [part.most or 0 for part in kept], MAX_UNITS)
        return process

    @property
    def is_pair(self) -> bool:
        """Whether it is a prefix and a suffix that come together, which is a pattern around a whole base."""
        return self.kind == "pattern" and len(self.base) == 1

    @property
    def is_pattern(self) -> bool:
        """Whether it puts letters between those of a root."""
        return self.kind == "pattern" and not self.is_pair

    @cached_property
    def removes(self) -> str:
        """The letters that the base's shape spells out: the `y` of *y to i*."""
        return "".join([part for part in self.base if isinstance(part, str)])

    @cached_property
    def adds(self) -> str:
        """The letters that the form's shape spells out: the `i` of *y to i*."""
        return "".join([part for part in self.form if isinstance(part, str)])

    @property
    def doubled(self) -> tuple[str, ...]:
        """The last letters that it doubles, if that is what it does."""
        last = self.base[-1]
        return last.letters if isinstance(last, Stretch) and self == end_doubling(last.letters) else ()

    @cached_property
    def _changes_end(self) -> bool:
        """The commonest kind of process by far, which needs no pattern."""
        return self.base == (REST, self.removes) and self.form == (REST, self.adds)

    @cached_property
    def _base_pattern(self) -> re.Pattern[str]:
        return _pattern(self.base)

    @cached_property
    def _form_pattern(self) -> re.Pattern[str]:
        return _pattern(self.form)


def end_change(old: str, new: str) -> Process:
    """The change of a base's last letters.

    >>> drop = end_change("e", "")
    >>> drop.name, drop.apply("hope"), end_change("y", "i").undo("citi")
    ('drop e', 'hop', 'city')
    """
    name = f"{old} to {new}" if old and new else f"drop {old}" if old else f"add {new}"
    return Process("change", name, (REST, old), (REST, new))


def front_change(old: str, new: str) -> Process:
    """The change of a base's first letters.

    >>> nasal = front_change("t", "n")
    >>> nasal.name, nasal.apply("tulis"), front_change("k", "").name
    ('first t to n', 'nulis', 'drop first k')
    """
    name = f"first {old} to {new}" if new else f"drop first {old}"
    return Process("change", name, (old, REST), (new, REST))


def end_doubling(letters: Iterable[str]) -> Process:
    """The doubling of a base's last letter, if it is one of `letters`.

    >>> end_doubling("pt").apply("stop")
    'stopp'
    """
    last = Stretch("C", tuple(sorted(letters)), most=1)
    return Process("change", "double the last letter", (REST, last), (REST, last, last))


def _with_end(text: str, old: str, new: str) -> str | None:
    return text.removesuffix(old) + new if text.endswith(old) and text != old else None


def _pattern(shape: tuple[Part, ...]) -> re.Pattern[str]:
    pieces, seen = [], set()
    for part in shape:
        if isinstance(part, str):
            pieces.append(re.escape(part))
        elif part.name in seen:
            pieces.append(f"(?P={part.name})")
        else:
            seen.add(part.name)
            escaped = list(map(re.escape, sorted(part.letters, key=len, reverse=True)))
            are_characters = set(map(len, part.letters)) == {1}  # a class is much quicker to compile
            one = f"[{''.join(escaped)}]" if are_characters else "|".join(escaped) or "."
            most = "" if part.most is None else part.most
            pieces.append(f"(?P<{part.name}>(?:{one}){{{part.least},{most}}}?)")
    return re.compile("".join(pieces), re.DOTALL)


def _filled(shape: tuple[Part, ...], found: re.Match[str]) -> str:
    return "".join([part if isinstance(part, str) else found[part.name] for part in shape])


def _shape(parts: list[Any]) -> tuple[Part, ...]:
    return tuple(p if isinstance(p, str) else Stretch(p[0], tuple(p[1]), p[2], p[3]) for p in parts)
