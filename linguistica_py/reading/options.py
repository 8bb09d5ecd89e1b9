"""The user's choices about how files are read."""

from dataclasses import dataclass
from typing import Literal, get_args

from linguistica_py.errors import InputError, check_choice
from linguistica_py.settings import Case

Format = Literal["text", "words", "count-word", "word-count", "conllu", "dx1"]


@dataclass(frozen=True, kw_only=True)
class Reading:
    """How to read input. The defaults detect the encoding and the format, and lower-case the words.

    `letters` are signs that count as letters in running text, and `units` are letter groups that no cut
    may split. With `phones`, the words of a .dx1 file are its pronunciations. `max_tokens` stops after so
    many tokens of text or entries of a list.

    >>> Reading(letters="+'", units=("ts", "kw")).case
    'lower'
    """

    encoding: str | None = None
    format: Format | None = None
    case: Case = "lower"
    letters: str = ""
    units: tuple[str, ...] = ()
    phones: bool = False
    max_tokens: int | None = None

    def __post_init__(self) -> None:
        check_choice("case", self.case, get_args(Case))
        if self.format is not None:
            check_choice("format", self.format, get_args(Format))
        if isinstance(self.units, str):
            raise InputError(f"units must be a sequence such as ('ch', 'ng'), not the string {self.units!r}.")
        object.__setattr__(self, "units", tuple(self.units))
        if self.max_tokens is not None and self.max_tokens < 1:
            raise InputError(f"max_tokens must be 1 or more, not {self.max_tokens}.")
