"""Reading the editable affix table. Its format is in docs/stems.md."""

import os
import re
import unicodedata
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from linguistica_py.errors import InputError, log
from linguistica_py.learning.cuts.known_affixes.hunspell import letter_pattern, read_hunspell
from linguistica_py.learning.cuts.known_affixes.rules import (
    AffixTable,
    Rule,
    bare_rule,
    edge_change,
    refuse_loops,
)
from linguistica_py.reading.files import read_lines

SHIPPED = {"pt": Path(__file__).parents[3] / "data" / "pt.affixes"}
KINDS = ("citation", "inflection", "derivation")
NEEDED = ("kind", "affixes", "attaches", "yields")


class Row(NamedTuple):
    """The cells of one line; an empty cell is the empty string."""

    kind: str
    affixes: str
    attaches: str
    yields: str
    removes: str = ""
    context: str = ""
    changes: str = ""


def read_table(table: str | os.PathLike[str], normalize: Callable[[str], str]) -> AffixTable:
    """Read a shipped table, a table file or a Hunspell `.aff` file, spelled as `normalize` spells words."""
    name = os.fspath(table)
    if isinstance(table, str) and table in SHIPPED:
        name = str(SHIPPED[table])
    elif name != "-" and not Path(name).exists():
        raise InputError(
            f"{name}: no such affix table. Give the path of a table or of a Hunspell .aff file, "
            f"or the name of a shipped table: {', '.join(SHIPPED)}."
        )
    if name.lower().endswith(".aff"):
        return read_hunspell(name, normalize)
    rules: dict[str, list[Rule]] = {kind: [] for kind in KINDS}
    columns: list[str] = list(Row._fields)
    for number, line in enumerate(read_lines(name), 1):
        try:
            if header := _header(line):
                columns = header
            elif any(cells := _cells(line, columns)):
                row = _row(cells, columns)
                rules[row.kind] += _rules(row, number, normalize)
        except ValueError as fault:
            raise InputError(f"{name}, line {number}: {fault}") from None
    return _table(name, *rules.values())


def _cells(line: str, columns: list[str]) -> list[str]:
    line = re.sub(r'(^"?|\s)#.*', "", unicodedata.normalize("NFC", line))
    if not line.strip():
        return []
    if "\0" in line:
        raise ValueError("found a NUL character. Save the table as plain text.")
    # A spreadsheet writes one tab a cell, so there a cell may be empty or hold spaces.
    cells = line.rstrip().split("\t")
    named = dict(zip(columns, cells, strict=False))
    if not all(named.get(column) for column in NEEDED) or len(cells) > len(columns):
        cells = re.sub(r",\s+", ",", line).split()
    cells = [re.sub(r'^"(.*)"$', r"\1", cell.strip()) for cell in cells]
    return ["" if cell == "." else cell for cell in cells]


def _header(line: str) -> list[str] | None:
    """The column names, if this line gives them. They may come in any order, among others."""
    for cells in (line.split("\t"), line.split()):
        names = [cell.strip(' "').lower() for cell in cells]
        if set(NEEDED) <= set(names) and not names[0].startswith("#"):
            if others := [name for name in names if name and name not in Row._fields]:
                log.warning("The affix table's column %s is not read.", ", ".join(others))
            return names
    return None


def _row(cells: list[str], columns: list[str]) -> Row:
    named = dict(zip(columns, cells, strict=False))
    row = Row(*(named.get(column, "") for column in Row._fields))
    if row.kind.lower() not in KINDS:
        raise ValueError(
            f"a row begins with {', '.join(KINDS[:-1])} or {KINDS[-1]}, not {row.kind[:40]!r}. Separate "
            "cells by tabs or spaces, begin a comment with #, and end a Hunspell file's name in .aff."
        )
    if len(cells) > len(columns) or not all(row[: len(NEEDED)]):
        raise ValueError(
            f"found {sum(map(bool, cells))} cells. Write kind, affixes, attaches and yields, as in "
            "'inflection -s NOUN NOUN', and then at most removes, context and changes."
        )
    return row._replace(kind=row.kind.lower())


def _items(cell: str) -> list[str]:
    items = [item.strip() for item in cell.split(",")]
    if cell and not all(item and len(item.split()) == 1 for item in items):
        raise ValueError(f"cannot read the list {cell!r}. Put one comma between each two items.")
    return list(dict.fromkeys(items))


def _affix(written: str) -> tuple[bool, str]:
    """Whether an affix is a prefix, and its letters."""
    if written == "0":
        return False, ""
    prefix = written.endswith("-")
    if prefix == written.startswith("-") and not (written.endswith("--") or written.startswith("--")):
        raise ValueError(f"cannot tell the side of {written!r}. Write a suffix as -s and a prefix as re-.")
    letters = written[:-1] if prefix else written[1:]
    return prefix, "" if letters == "0" else letters


def _changes(cell: str) -> dict[str, str]:
    changes = {}
    for item in filter(None, _items(cell)):
        old, arrow, new = item.partition(">")
        if not (old and arrow) or ">" in new or old in changes:
            raise ValueError(f"cannot use the change {item!r}. Write each once, as old>new: y>i.")
        changes[old] = "" if new == "0" else new
    return changes


def _condition(prefix: bool, removes: str, contexts: list[str], old: str, changed: list[str]) -> str:
    """The bases that take one variant of a row. Of several changes that fit, the longest applies."""
    rivals = [other for other in changed if len(other) > len(old)]
    look = "(?" if prefix else "(?<"
    checks = [f"{look}={re.escape(old)})"] if old else []
    checks += [f"{look}!{re.escape(rival)})" for rival in rivals]
    anchored = "{}$" if prefix else "^{}"
    context = "|".join(
        anchored.format(letter_pattern(c[1:])) if c.startswith("^") else letter_pattern(c) for c in contexts
    )
    parts = [f"(?:{context})", "".join(checks), re.escape(removes)]
    return "^" + "".join(reversed(parts)) if prefix else "".join(parts) + "$"


def _rules(row: Row, line: int, normalize: Callable[[str], str]) -> Iterator[Rule]:
    changes = _changes(normalize(row.changes))
    contexts = _items(normalize(row.context))
    removed = ["" if item == "0" else item for item in _items(normalize(row.removes))]
    if any(">" in item for item in removed + contexts):
        raise ValueError("a change belongs in the seventh cell. Write . in each empty cell before it.")
    if row.kind == "citation" and (row.removes or changes):
        raise ValueError("a citation row removes and changes nothing. Write . in those cells.")
    for attaches in _items(row.attaches):
        yields = frozenset(attaches if item == "=" else item for item in _items(row.yields))
        if row.kind != "derivation":
            yields -= {attaches}  # an inflection that keeps the category closes its edge of the word
        for prefix, affix in map(_affix, _items(normalize(row.affixes))):
            for removes in [affix] if row.kind == "citation" else removed:
                for old, new in {"": "", **changes}.items():
                    strip, add = (removes + old, affix + new) if prefix else (old + removes, new + affix)
                    condition = _condition(prefix, removes, contexts, old, list(changes))
                    change = edge_change(prefix, strip, add, "^" in contexts)
                    yield Rule(prefix, affix, change, condition, attaches, yields, line)


def _table(name: str, citations: list[Rule], inflections: list[Rule], derivations: list[Rule]) -> AffixTable:
    if not inflections and not derivations:
        raise InputError(f"{name}: the table has no affixes. Add rows such as 'inflection -s NOUN NOUN'.")
    refuse_loops(derivations, name)
    refuse_loops([rule for rule in inflections if rule.yields], name)
    rules = sorted(citations + inflections + derivations, key=lambda rule: rule.line)
    cited = {rule.attaches for rule in citations}
    inflected = {category for rule in inflections for category in rule.yields} - cited
    categories = [c for c in dict.fromkeys(rule.attaches for rule in rules) if c not in inflected]
    if not categories:
        raise InputError(
            f"{name}, line {rules[0].line}: these affix rules loop: every category is yielded by an "
            "inflection, so none is left for stems. Add a citation row for the category that stems have."
        )
    citations += [bare_rule(c) for c in categories if c not in cited]
    return AffixTable(tuple(categories), tuple(citations), tuple(inflections), tuple(derivations))
