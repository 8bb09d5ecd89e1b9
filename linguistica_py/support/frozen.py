"""A mapping that can be pickled, and cannot be changed."""

from collections.abc import Iterator, Mapping


class FrozenCounts(Mapping[str, int]):
    """Counts with the read-only methods of a `dict`."""

    def __init__(self, counts: dict[str, int]) -> None:
        self._counts = counts

    def __getitem__(self, word: str) -> int:
        return self._counts[word]

    def __contains__(self, word: object) -> bool:
        return word in self._counts

    def __iter__(self) -> Iterator[str]:
        return iter(self._counts)

    def __reversed__(self) -> Iterator[str]:
        return reversed(self._counts)

    def __len__(self) -> int:
        return len(self._counts)

    def __or__(self, other: Mapping[str, int]) -> dict[str, int]:
        return {**self._counts, **other}

    def __ror__(self, other: Mapping[str, int]) -> dict[str, int]:
        return {**other, **self._counts}

    def __repr__(self) -> str:
        return repr(self._counts)

    def copy(self) -> dict[str, int]:
        """A `dict` that may be changed."""
        return self._counts.copy()
