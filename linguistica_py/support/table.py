"""A table of results, as the commands print it and the files hold it."""

from collections.abc import Sequence
from dataclasses import dataclass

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
        columns = [
            map(self.text if set(map(type, c)) - {str, int} else str, c) for c in zip(*self.rows, strict=True)
        ]
        return "\n".join([*lines, *map("\t".join, zip(*columns, strict=True)), ""])
