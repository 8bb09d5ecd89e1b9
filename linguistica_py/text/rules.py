"""What a word is: how its spelling is normalized, and the units that no cut may split."""

import unicodedata
from dataclasses import dataclass
from typing import Literal

import regex

Case = Literal["lower", "keep", "turkish"]

# Far above the longest words of polysynthetic languages. A longer token is one unit, so it stays whole.
MAX_UNITS = 120


@dataclass(frozen=True)
class TextRules:
    """The tokenizer's rules. A model stores them, so that new text is read as its corpus was."""

    case: Case = "lower"
    letters: str = ""
    units: tuple[str, ...] = ()

    def normalize(self, word: str) -> str:
        """The spelling under which a word is counted."""
        return unicodedata.normalize("NFC", word if self.case == "keep" else word.lower())

    def split(self, word: str) -> list[str]:
        """The units of a normalized word, at most `MAX_UNITS` of them. Joined, they spell it."""
        units: list[str] = regex.findall(r"\X", word)
        return units if len(units) <= MAX_UNITS else [word]
