"""Checking the indexes of a saved model."""

from collections.abc import Sequence


def check_range(indexes: Sequence[int], stop: float, least: int = 0, size: int | None = None) -> None:
    """Raise `ValueError` unless all are whole numbers from `least` up to before `stop`, and there are `size`.

    >>> check_range([0, 2], 2)
    Traceback (most recent call last):
    ValueError: an index is out of range
    """
    if size not in (None, len(indexes)) or not set(map(type, indexes)) <= {int}:
        raise ValueError("a column is of the wrong length or kind")
    if indexes and not least <= min(indexes) <= max(indexes) < stop:
        raise ValueError("an index is out of range")
