"""A table of results, as the commands print it and the files hold it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import Any

Cell = str | int | float


@dataclass(frozen=True)
class Table:
    """Named columns over rows of cells.

    >>> Table(("word", "bits"), [("walk", 12.5)]).tsv()
    'word\\tbits\\nwalk\\t12.50\\n'
    """

    columns: tuple[str, ...]
    rows: Sequence[Sequence[Cell]]
    decimals: int = 2

    def text(self, cell: Cell) -> str:
        """One cell as it is printed."""
        return f"{cell:z.{self.decimals}f}" if isinstance(cell, float) else str(cell)

    def tsv(self, header: bool = True) -> str:
        """Tab-separated lines. Cells are never quoted or escaped."""
        lines = ["\t".join(self.columns)] if header else []
        columns = map(self._texts, zip(*self.rows, strict=True))
        return "\n".join([*lines, *map("\t".join, zip(*columns, strict=True)), ""])

    def _texts(self, column: Sequence[Any]) -> Iterable[str]:
        kinds = set(map(type, column))
        if kinds == {float}:
            return map(format, column, repeat(f"z.{self.decimals}f"))
        return column if kinds == {str} else numerals(column) if kinds == {int} else map(self.text, column)


def numerals(numbers: Sequence[int]) -> Iterator[str]:
    """Each as text. In a long column few are distinct, and looking one up is quicker than spelling it.

    >>> list(numerals([10, 2, 10]))
    ['10', '2', '10']
    """
    return map({number: str(number) for number in set(numbers)}.__getitem__, numbers)
