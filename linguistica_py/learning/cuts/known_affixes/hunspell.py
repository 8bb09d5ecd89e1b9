"""Reading the affix rules of a Hunspell `.aff` file."""

import codecs
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

from linguistica_py.errors import InputError
from linguistica_py.learning.cuts.known_affixes.rules import (
    AffixTable,
    Rule,
    bare_rule,
    edge_change,
    refuse_loops,
)
from linguistica_py.reading.files import read_lines

NO_FLAG = "-"  # the category of a stem that takes no affix
_CODECS = {"microsoft-cp1251": "cp1251", "tis620-2533": "tis-620"}  # Hunspell's own names


def letter_pattern(condition: str) -> str:
    """The regular expression for letters, `.` for any letter, and `[...]` or `[^...]` for a choice.

    >>> letter_pattern("[^aeiou]y")
    '[^aeiou]y'
    """
    parts = re.findall(r"\[\^?[^\[\]]+\]|.", condition)
    if {"[", "]", "[^]"} & set(parts):
        raise ValueError(f"cannot read the brackets of {condition!r}. Write them as in [^aeiou]y.")
    return "".join(part if part == "." else _escaped(part) for part in parts)


def _escaped(part: str) -> str:
    if len(part) == 1:
        return re.escape(part)
    opening = "[^" if part.startswith("[^") else "["
    return opening + re.escape(part[len(opening) : -1]) + "]"


@dataclass
class _Reader:
    """The state of a pass over the file."""

    normalize: Callable[[str], str]
    settings: dict[str, str] = field(default_factory=dict)
    aliases: list[str] = field(default_factory=list)  # the AF lines, their count first
    rules: list[Rule] = field(default_factory=list)
    header: list[str] = field(default_factory=list)
    header_line: int = 0
    owed: int = 0  # rules that the header promised and that have not come yet

    def read(self, cells: list[str], line: int) -> None:
        if self.owed:
            self.rules.append(self._rule(cells, line))
            self.owed -= 1
        elif cells[0] in ("PFX", "SFX"):
            if len(cells) < 4 or cells[2] not in ("Y", "N") or not cells[3].isdecimal():
                raise ValueError(
                    "expected a header such as 'SFX A Y 2'. If this is a rule, correct its header's count."
                )
            self.header, self.header_line, self.owed = cells, line, int(cells[3])
        elif cells[0] == "AF":
            self.aliases.append("".join(cells[1:2]))
        else:
            self.settings[cells[0]] = "".join(cells[1:2])

    def _rule(self, cells: list[str], line: int) -> Rule:
        if cells[:2] != self.header[:2] or len(cells) < 4:
            raise ValueError(
                f"expected '{' '.join(self.header[:2])} STRIP ADD CONDITION', as line {self.header_line} "
                f"promises {self.header[3]} rules. Complete the rule, or correct that count."
            )
        prefix = cells[0] == "PFX"
        added, _, flags = cells[3].partition("/")
        strip, add = ("" if text == "0" else self.normalize(text) for text in (cells[2], added))
        pattern = letter_pattern(self.normalize(cells[4])) if len(cells) > 4 else ""
        condition = f"^{pattern}" if prefix else f"{pattern}$"
        change = edge_change(prefix, strip, add, "FULLSTRIP" in self.settings)
        cross = self.header[2] == "Y"
        return Rule(prefix, add, change, condition, cells[1], self._flags(flags), line, cross)

    def _flags(self, written: str) -> frozenset[str]:
        if written and self.aliases:
            if not written.isdecimal() or not 0 < int(written) < len(self.aliases):
                raise ValueError(f"there is no AF line number {written}. Correct the number after the slash.")
            written = self.aliases[int(written)]
        one_flag = {"long": "..", "num": "[^,]+"}.get(self.settings.get("FLAG", ""), ".")
        return frozenset(re.findall(one_flag, written))


def read_hunspell(name: str, normalize: Callable[[str], str]) -> AffixTable:
    """Read the PFX and SFX rules as inflections, each attaching to its flag."""
    reader = _Reader(normalize)
    for number, line in enumerate(read_lines(name, encoding=_declared_encoding(name)), 1):
        cells = line.split()
        try:
            if cells and not cells[0].startswith("#"):
                reader.read(cells, number)
        except ValueError as fault:
            raise InputError(f"{name}, line {number}: {fault}") from None
    if reader.owed:
        raise InputError(
            f"{name}, line {reader.header_line}: the header promises {reader.header[3]} rules, and the file "
            f"ends {reader.owed} short. Add them, or correct the count."
        )
    if not reader.rules:
        raise InputError(f"{name}: found no PFX or SFX rules. Give a Hunspell affix file that has some.")
    # Hunspell stops after two affixes a side, so only a circle of rules that do nothing is a mistake.
    refuse_loops(
        [rule for rule in reader.rules if rule.change.adds == rule.change.removes and rule.yields], name
    )
    flags = dict.fromkeys(rule.attaches for rule in reader.rules)
    rules = tuple(replace(rule, yields=rule.yields.intersection(flags)) for rule in reader.rules)
    return AffixTable((*flags, NO_FLAG), (bare_rule(NO_FLAG),), rules, (), flags=True)


def _declared_encoding(name: str) -> str | None:
    """The encoding that the SET line names. A byte-order mark overrules it."""
    try:
        data = Path(name).read_bytes()
    except OSError:
        return None  # the shared reader says what is wrong
    found = re.search(rb"(?:^|[\r\n])[ \t]*SET[ \t]+([!-~]+)", data)
    if not found or data.startswith(codecs.BOM_UTF8):
        return None
    declared = found[1].decode("ascii")
    try:
        return codecs.lookup(_CODECS.get(declared.lower(), declared)).name
    except LookupError:
        line = len(data[: found.end()].splitlines())
        raise InputError(
            f"{name}, line {line}: unknown encoding {declared!r}. Save the file as UTF-8 with 'SET UTF-8'."
        ) from None
