"""Calc's spreadsheets."""

from collections.abc import Iterator
from itertools import repeat

from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.office.sheets import MAX_COLUMNS, sheet_documents
from linguistica_py.reading.formats.xml_events import Event, member_events


def _repeats(attributes: dict[str, str], what: str) -> int:
    number = attributes.get(f"table:number-{what}-repeated", "1")
    return int(number[:9]) if number.isdecimal() else 1


def _rows(document: Document, events: Iterator[Event]) -> Iterator[list[str]]:
    """The rows up to the end of a sheet. Equal cells and rows are saved once, with their number."""
    row, held, cell, rows, unseen, inside = list[str](), list[str](), dict[str, str](), 1, 0, False
    for event in events:
        if isinstance(event, str):
            held += [event] * (inside and not unseen)
            continue
        tag, attributes = event
        if unseen or tag == "annotation":
            unseen += -1 if attributes is None else 1
        elif tag in ("p", "s", "tab", "line-break"):
            held.append(" ")
            inside = attributes is not None if tag == "p" else inside
        elif tag.endswith("table-cell") and attributes is not None:
            held, cell = [], attributes
        elif tag.endswith("table-cell"):
            value = cell.get("office:value") or "".join(held).strip()
            copies = min(_repeats(cell, "columns"), MAX_COLUMNS - len(row))
            document.archive.allowance.take(len(value) * (copies - 1))
            row += [value] * copies
        elif tag == "table-row" and attributes is not None:
            row, rows = [], _repeats(attributes, "rows")
        elif tag == "table-row" and any(row):
            document.archive.allowance.take((sum(map(len, row)) + len(row)) * (rows - 1))
            yield from repeat(row, rows)
        elif event == ("table", None):
            return


def _sheets(document: Document) -> Iterator[tuple[str, Iterator[list[str]]]]:
    events = member_events(document, "content.xml")
    for event in events:
        if not isinstance(event, str) and event[0] == "table" and event[1] is not None:
            yield event[1].get("table:name", ""), _rows(document, events)


def parts(document: Document) -> Iterator[Document]:
    """Each sheet, which is then read as any table is."""
    return sheet_documents(document, [name for name, _ in _sheets(document)], _sheets(document))
