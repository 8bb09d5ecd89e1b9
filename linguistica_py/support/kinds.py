"""Checking that what was loaded is of the types that its classes declare."""

from collections.abc import Collection, Mapping
from dataclasses import fields, is_dataclass
from itertools import chain
from operator import attrgetter
from types import UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints


def check_kinds(values: Collection[Any], kind: Any) -> None:
    """Raise `TypeError` unless all are of this type, down to their last field. It works a column at a time.

    >>> check_kinds([(("a", 1), ("b", "2"))], tuple[tuple[str, int], ...])
    Traceback (most recent call last):
    TypeError: a value is no int
    """
    outer, inner = _outer(kind), get_args(kind)
    if not values or kind is Any:
        return
    if not all(issubclass(found, outer) for found in set(map(type, values))):
        raise TypeError(f"a value is no {getattr(kind, '__name__', kind)}")
    if get_origin(kind) is Literal:
        if not set(values) <= set(inner):
            raise TypeError(f"a value is none of {inner}")
    elif get_origin(kind) in (Union, UnionType):
        for one in inner:
            check_kinds([value for value in values if isinstance(value, _outer(one))], one)
    elif is_dataclass(kind) or hasattr(kind, "_fields"):
        hints = get_type_hints(kind)
        for name in [f.name for f in fields(kind) if f.compare] if is_dataclass(kind) else hints:
            check_kinds(list(map(attrgetter(name), values)), hints[name])
    elif inner and issubclass(outer[0], Mapping):
        check_kinds([item for value in values for item in value.items()], tuple[inner])  # type: ignore[valid-type]
    elif outer == (tuple,) and inner and inner[-1] is not Ellipsis:
        for column, one in zip(zip(*values, strict=True), inner, strict=True):
            check_kinds(column, one)
    elif inner:
        check_kinds(list(chain.from_iterable(values)), inner[0])


def _outer(kind: Any) -> tuple[type, ...]:
    """The classes that a value of this type may have. JSON writes a whole fraction as it does an int."""
    if get_origin(kind) in (Union, UnionType):
        return tuple(chain.from_iterable(map(_outer, get_args(kind))))
    if get_origin(kind) is Literal:
        return tuple(map(type, get_args(kind)))
    return (int, float) if kind is float else (get_origin(kind) or kind,)
