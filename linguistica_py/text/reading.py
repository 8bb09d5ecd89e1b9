"""The user's choices about how files are read."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class Reading:
    """How to read input. The defaults detect the encoding and the format, and lower-case the words."""

    encoding: str | None = None
    format: str | None = None
    case: Literal["lower", "keep", "turkish"] = "lower"
    letters: str = ""
    units: tuple[str, ...] = ()
    max_tokens: int | None = None
