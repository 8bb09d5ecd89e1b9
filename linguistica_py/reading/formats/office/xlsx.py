"""Excel's workbooks: the values in the sheets that are not hidden."""

import posixpath
import re
from collections.abc import Iterator

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.office.sheets import MAX_COLUMNS, sheet_documents
from linguistica_py.reading.formats.xml_events import member_events

# Excel writes a character that XML forbids as `_x000D_`.
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


def _tags(document: Document, member: str, tag: str) -> list[dict[str, str]]:
    """The attributes of each such tag, without their prefixes."""
    found = (
        event[1]
        for event in member_events(document, member)
        if not isinstance(event, str) and event[0] == tag
    )
    return [{name.rpartition(":")[2]: value for name, value in each.items()} for each in found if each]


def _values(document: Document, member: str, holder: str) -> Iterator[tuple[dict[str, str], str] | None]:
    """The attributes and the text of each cell or shared string, and None at the end of a row."""
    attributes, held, inside, reading_aid, size = dict[str, str](), list[str](), False, False, 0
    for event in member_events(document, member):
        if isinstance(event, str):
            if inside and not reading_aid:
                held.append(event)
                size += len(event)
                document.check_held(size, "the text of its cells")
        elif event[0] in ("t", "v"):
            inside = event[1] is not None
        elif event[0] == "rPh":
            reading_aid = event[1] is not None
        elif event[0] == holder and event[1] is not None:
            attributes, held = event[1], []
        elif event[0] == holder:
            yield attributes, _ESCAPE.sub(lambda found: chr(int(found[1], 16)), "".join(held))
        elif event == ("row", None):
            size = 0
            yield None


def _rows(document: Document, member: str, strings: list[str]) -> Iterator[list[str]]:
    row: list[str] = []
    for cell in _values(document, member, "c"):
        if cell is None:
            yield row
            row = []
            continue
        attributes, value = cell
        column = 0
        for letter in attributes.get("r", "").rstrip("0123456789")[:4]:
            column = 26 * column + ord(letter) - ord("A") + 1
        if attributes.get("t") == "s" and value:
            if not value.strip().isdecimal() or int(value[:18]) >= len(strings):
                raise InputError(f"{document.name} is a damaged workbook. Open it, and save it again.")
            value = strings[int(value)]
        elif attributes.get("t") == "b":  # Excel makes these of the words
            value = "true" if value == "1" else "false"
        elif attributes.get("t") == "e":
            value = ""
        elif attributes.get("t", "n") == "n" and re.fullmatch(r"\d{1,3}\.\d{3}", value):
            value += "0"  # or its point would be read as a mark of thousands
        if value:
            row += [""] * (min(column, MAX_COLUMNS) - 1 - len(row)) + [value]


def parts(document: Document) -> Iterator[Document]:
    """Each sheet, which is then read as any table is."""
    members = {
        link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")
        for link in _tags(document, "xl/_rels/workbook.xml.rels", "Relationship")
    }
    shared = next((name for name in document.archive.members if name.lower() == "xl/sharedstrings.xml"), None)
    strings = [value[1] for value in _values(document, shared, "si") if value] if shared else []
    sheets = {
        sheet.get("name", ""): members.get(sheet.get("id"), "a sheet")
        for sheet in _tags(document, "xl/workbook.xml", "sheet")
        if sheet.get("state", "visible") == "visible"
    }
    rows = ((name, _rows(document, member, strings)) for name, member in sheets.items())
    return sheet_documents(document, list(sheets), rows)
