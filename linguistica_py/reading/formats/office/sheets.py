"""A spreadsheet's sheets, each as the table of tab-separated values that it would be saved as."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.tiers import named

# As many as Excel has.
MAX_COLUMNS = 16_384


def sheet_documents(
    document: Document, names: list[str], sheets: Iterable[tuple[str, Iterable[list[str]]]]
) -> Iterator[Document]:
    """Every sheet, or those that `--tier` names. What else it names is a column."""
    wanted = named(document.tier, names) if document.tier else []
    if wanted and document.tier:
        rest = [
            part for part in document.tier.split(",") if document.tier not in names and not named(part, names)
        ]
        document.reading = replace(document.reading, tier=",".join(rest) or None)
    for name, rows in sheets:
        if name in wanted or not wanted:
            title = f"{document.name}, sheet {name}" if len(names) > 1 else document.name
            sheet = document.inner_text(title, "a spreadsheet", _lines(document, rows))
            sheet.has_tiers = bool(wanted)
            yield sheet


def _lines(document: Document, rows: Iterable[list[str]]) -> Iterator[str]:
    """A row ends at its last filled cell, and so is filled up to the widest one before it."""
    width = 0
    for row in rows:
        cells = [" ".join(cell.split()) for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        width = max(width, len(cells))
        line = "\t".join(cells + [""] * (width - len(cells))) if cells else ""
        document.archive.allowance.take(len(line))  # one saved string may fill any number of cells
        yield line
