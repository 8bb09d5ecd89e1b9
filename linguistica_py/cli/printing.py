"""Tables on standard output."""

import sys

from linguistica_py.support.table import Table


def print_table(table: Table, tsv: bool = False) -> None:
    """Print tab-separated values, or columns lined up for reading with numbers to the right."""
    if tsv:
        sys.stdout.write(table.tsv())
        return
    from rich.cells import cell_len

    lines = [list(table.columns), *([table.text(cell) for cell in row] for row in table.rows)]
    for column in range(len(table.columns)):
        numeric = any(not isinstance(row[column], str) for row in table.rows)
        if not numeric and column == len(table.columns) - 1:
            break
        widths = [cell_len(line[column]) for line in lines]
        widest = min(max(widths), 40)  # one very long cell overflows, and does not push every row apart
        for line, width in zip(lines, widths, strict=True):
            padding = " " * (widest - width)
            line[column] = padding + line[column] if numeric else line[column] + padding
    sys.stdout.write("".join("  ".join(line).rstrip(" ") + "\n" for line in lines))


def readable(table: Table, limit: int | None = None) -> Table:
    """The first rows of a table, with long lists of affixes or stems cut short to fit a screen."""
    rows = [[shortened(c) if isinstance(c, str) else c for c in row] for row in table.rows[:limit]]
    return Table(table.columns, rows, table.decimals)


def shortened(cell: str, width: int = 40) -> str:
    """Whole items only, of a list parted by spaces or by dots.

    >>> shortened("NULL.ed.ing.s", 10), shortened("walk jump talk", 10)
    ('NULL.ed…', 'walk jump…')
    """
    end = cell.rfind(" " if " " in cell else ".", 1, width) if len(cell) > width else -1
    return cell[:end] + "…" if end > 0 else cell
