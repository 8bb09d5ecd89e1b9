"""Excel's and Calc's sheets, each as the table of tab-separated values that it would be saved as."""

import posixpath
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import chain, repeat, takewhile
from xml.etree.ElementTree import Element

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.tiers import named
from linguistica_py.reading.formats.xml_events import elements, member_events, text_of

# As many as Excel has.
MAX_COLUMNS = 16_384

_Sheets = Iterator[tuple[str, Iterable[list[str]]]]  # each one's name, and its rows


def parts(document: Document) -> Iterator[Document]:
    """Every sheet that is not hidden, or those that `--tier` names. What else it names is a column."""
    sheets = _of_excel if document.archive.has(r"xl/workbook\.xml") else _of_calc
    names, tier = [name for name, _ in sheets(document)], document.tier or ""
    if wanted := named(tier, names):
        rest = [part for part in tier.split(",") if tier not in names and not named(part, names)]
        document.reading = replace(document.reading, tier=",".join(rest) or None)
    for name, rows in sheets(document):
        if name in wanted or not wanted:
            title = f"{document.name}, sheet {name}" if len(names) > 1 else document.name
            sheet = document.inner_text(title, "a spreadsheet", _lines(document, rows))
            sheet.has_tiers = bool(wanted)
            yield sheet


def _lines(document: Document, rows: Iterable[list[str]]) -> Iterator[str]:
    """A row ends at its last filled cell, and so is filled up to the widest one before it."""
    width = 0
    for row in rows:
        line = "\t".join([" ".join(cell.split()) for cell in row]).rstrip("\t")
        width = max(width, tabs := line.count("\t"))
        document.archive.allowance.take(len(line) + width - tabs)  # one saved string may fill any cells
        yield line and line + "\t" * (width - tabs)


def _of_excel(document: Document) -> _Sheets:
    def each(member: str, tag: str) -> Iterator[Element]:
        return elements(document, (tag,), member_events(document, member))

    links = each("xl/_rels/workbook.xml.rels", "Relationship")
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    shared = [name for name in document.archive.members if name.lower() == "xl/sharedstrings.xml"]
    strings = cache(lambda: [_string(item) for name in shared for item in each(name, "si")])
    for sheet in each("xl/workbook.xml", "sheet"):
        if sheet.get("state", "visible") == "visible":
            target = "".join(targets.get(value, "") for key, value in sheet.items() if key.endswith(":id"))
            rows = each(posixpath.normpath(posixpath.join("/xl", target)).lstrip("/"), "row")
            yield sheet.get("name", ""), (_excel_row(document.name, row, strings()) for row in rows)


def _string(holder: Element) -> str:
    """Its text, less any aid to reading. Excel writes a character that XML forbids as `_x000D_`."""
    aids = [part for aid in holder.iter("rPh") for part in aid]
    text = "".join([part.text or "" for part in holder.iter() if part.tag in ("t", "v") and part not in aids])
    return re.sub(r"_x([0-9A-Fa-f]{4})_", lambda found: chr(int(found[1], 16)), text) if "_" in text else text


def _excel_row(name: str, cells: Element, strings: list[str]) -> list[str]:
    row: list[str] = []
    for cell in cells:
        value, kind, column = _string(cell), cell.get("t", "n"), 0
        for letter in cell.get("r", "").rstrip("0123456789")[:4]:
            column = 26 * column + ord(letter) - ord("A") + 1
        if kind == "s" and value:
            if not value.strip().isdecimal() or int(value.strip()[:18]) >= len(strings):
                raise InputError(f"{name} is a damaged workbook. Open it, and save it again.")
            value = strings[int(value.strip()[:18])]
        elif kind == "b":  # Excel makes these of the words
            value = "true" if value == "1" else "false"
        elif kind == "n" and re.fullmatch(r"\d{1,3}\.\d{3}", value):
            value += "0"  # or its point would be read as a mark of thousands
        if value and kind != "e":
            row += [""] * (min(column, MAX_COLUMNS) - 1 - len(row)) + [value]
    return row


def _of_calc(document: Document) -> _Sheets:
    events = member_events(document, "content.xml")
    for event in events:
        if not isinstance(event, str) and event[0] == "table" and event[1] is not None:
            rows = elements(document, ("table-row",), takewhile(lambda e: e != ("table", None), events))
            yield event[1].get("table:name", ""), chain.from_iterable(_calc_rows(document, r) for r in rows)


def _calc_rows(document: Document, cells: Element) -> Iterable[list[str]]:
    """Equal cells and rows are saved once, with their number."""
    row: list[str] = []
    for cell in cells:
        for space in (part for part in cell.iter() if part.tag in ("s", "tab", "line-break")):
            space.text = " "
        value = cell.get("office:value") or " ".join(map(text_of, cell.iterfind("p"))).strip()
        copies = min(_repeats(cell, "columns"), MAX_COLUMNS - len(row))
        document.archive.allowance.take(len(value) * (copies - 1))
        row += [value] * copies
    copies = _repeats(cells, "rows") * any(row)
    document.archive.allowance.take(len(row) * max(copies - 1, 0))
    return repeat(row, copies)


def _repeats(element: Element, what: str) -> int:
    number = element.get(f"table:number-{what}-repeated", "1")
    return int(number[:9]) if number.isdecimal() else 1
