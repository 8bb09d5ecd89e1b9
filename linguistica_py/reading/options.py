"""The user's choices about how files are read."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from linguistica_py.errors import InputError, check_choice
from linguistica_py.reading.files import read_lines
from linguistica_py.reading.formats.table import NAMES
from linguistica_py.settings import Case


def _units(given: str) -> list[str]:
    """The units of a list such as `ch,ng` or `ch; ng`, or of the file that it names."""
    if re.search(r"(?i)\.(txt|[ct]sv)$", given := str(given)) or (
        4 < len(given) < 200 and Path(given).is_file()
    ):
        given = " ".join(line for line in read_lines(given) if not line.startswith("# "))
    return [unit.strip('"') or unit for unit in re.findall(r"[^\s,;،؛，；、]+", given)]


@dataclass(frozen=True, kw_only=True)
class Reading:
    """How to read input. The defaults detect the encoding and the format, and lower-case the words.

    `tier` names the tiers, fields or columns to read, with commas between, where a file has several.
    `letters` are signs that count as letters in running text, and `units` are letter groups that no cut
    may split, or files of them. With `phones`, the words of a .dx1 file are its pronunciations.
    `max_tokens` stops after so many tokens of text or entries of a list.

    >>> Reading(letters="+'", units=("ts", "kw")).case
    'lower'
    """

    encoding: str | None = None
    format: str | None = None
    tier: str | None = None
    case: Case = "lower"
    letters: str = ""
    units: tuple[str, ...] = ()
    phones: bool = False
    max_tokens: int | None = None

    def __post_init__(self) -> None:
        check_choice("case", self.case, get_args(Case))
        if self.format is not None:
            check_choice("format", self.format, NAMES)
        if self.tier is not None and not (isinstance(self.tier, str) and self.tier.strip(", ")):
            raise InputError(
                f"tier must be a name such as 'tx', or several such as 'tx,lx', not {self.tier!r}."
            )
        if isinstance(self.units, str):
            raise InputError(f"units must be a sequence such as ('ch', 'ng'), not the string {self.units!r}.")
        object.__setattr__(self, "units", tuple(unit for given in self.units for unit in _units(given)))
        if self.max_tokens is not None and self.max_tokens < 1:
            raise InputError(f"max_tokens must be 1 or more, not {self.max_tokens}.")
