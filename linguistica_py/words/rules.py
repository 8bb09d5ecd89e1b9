"""What a word is: how its spelling is normalized, and the units that no cut may split."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cache, cached_property
from itertools import accumulate, pairwise
from typing import Any, get_args

import regex

from linguistica_py.errors import InputError, check_choice
from linguistica_py.settings import Case

# Far above the longest words of polysynthetic languages. A longer token is one unit, so it stays whole.
MAX_UNITS = 120

APOSTROPHES = "'\u2019\u2018"
HYPHENS = "-\u05be"  # the second is the Hebrew maqaf

# Marks of layout, not of spelling: the soft hyphen, the Arabic stretching stroke, direction marks, the word
# joiner, and the byte-order mark of a file that was joined to another.
INVISIBLE = "\u00ad\u0640\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\u2066\u2067\u2068\u2069\ufeff"

# Each phone of a pronunciation ends with this, so that N·G· is not NG·, and a stem is spelled as its word is.
PHONE_END = "\u00b7"

# Signs of tone that Unicode does not class as letters: Chao's bars, the corner marks of Chinese dialects,
# and the raised minus, plus, colon and equals sign of African orthographies. As a class of a pattern.
TONE_LETTERS = "\u02d4-\u02d7\u02e5-\u02eb\u02ed\u02ef-\u02ff\ua700-\ua716\ua720\ua721\ua789\ua78a"
TONE_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"

# The rules that new models get. Those of version 1 know nothing of ligatures, tones and markup; those of
# version 2 keep Armenian's marks of intonation, and take the ending of a number for a word.
VERSION = 3

# Shapes of letters: Latin ligatures and digraphs, and Armenian, Hebrew and Arabic presentation forms.
_SHAPES = ((0x132, 0x133), (0x1C4, 0x1CC), (0x1F1, 0x1F3), (0xFB00, 0xFDFF), (0xFE70, 0xFEFC))
_TONES = f"[\u02e5-\u02e9\ua708-\ua716{TONE_DIGITS}\u207b]"  # a contour, such as ˧˥ or ³⁵, is one unit
_TONE = re.compile(_TONES)
_SPACE = re.compile(r"\s+")

# The first character of a unit, or a whole emoji, flag or Hangul syllable of loose letters.
_BASE = r"""
      \p{Logical_Order_Exception} \p{L}      # a Thai or Lao vowel written before its consonant
    | (?= [\p{Extended_Pictographic}\p{GCB=RI}\p{Hangul}\p{GCB=Prepend}] ) \X
    | .
"""
# What stays with it.
_ATTACHED = r"""
      [ [\p{M}\p{GCB=Extend}\u200d] -- \p{InSC=Vowel_Dependent} -- \u200c ]
    | [ \p{InSC=Vowel_Dependent} && [\p{Line_Break=SA}\p{Tibetan}] -- \p{Logical_Order_Exception} ]
    | (?<= [\p{InSC=Vowel_Dependent}\u200d] ) [\p{InSC=Vowel_Dependent}&&\p{M}]   # the rest of a vowel sign
    | (?<= \p{InSC=Virama} ) \u200c                                    # asks for a visible virama
    | \u200c (?= \p{M} )
    # A conjunct. Tamil and Sinhala write a plain virama where a syllable ends, and join only on request.
    | \p{InSC=Consonant} (?<= [\p{InSC=Virama}\p{InSC=Invisible_Stacker}--\p{Tamil}--\p{Sinhala}] . )
    | \p{InSC=Consonant} (?<= \p{InSC=Virama} \u200d . | \u200d \p{InSC=Virama} . )
    | \u0bb7 (?<= \u0b95\u0bcd . )                                     # Tamil's ksha
"""
# A word with none of these, and no declared unit, has one unit for each character.
_JOINING = regex.compile(
    r"[\p{M}\p{GCB=Extend}\u200d\p{InSC=Vowel_Dependent}\p{GCB=RI}\p{GCB=L}\p{GCB=V}\p{GCB=T}\p{GCB=Prepend}"
    r"\p{GCB=SpacingMark}]"
)


@cache
def _respellings(version: int) -> tuple[dict[str, str], re.Pattern[str]]:
    table = {"\u2019": "'", "\u2018": "'", "\u2010": "-", "\u2011": "-", "\u200b": "", "\0": ""}
    table |= dict.fromkeys(INVISIBLE, "")
    if version > 2:  # Armenian writes stress, exclamation and question above a vowel inside the word
        table |= dict.fromkeys("\u055b\u055c\u055e", "")
    shapes = (chr(code) for first, last in _SHAPES for code in range(first, last + 1) if version > 1)
    for shape in filter(str.isalpha, shapes):
        # A vowel mark's own form stands on a space or a stroke. A sign for a whole phrase is left as it is.
        letters = unicodedata.normalize("NFKC", shape).lstrip(" \u0640")
        if letters != shape and " " not in letters:
            table[shape] = letters
    return table, re.compile(f"[{''.join(table)}]")


@dataclass(frozen=True)
class TextRules:
    """The tokenizer's rules. A model stores them, so that new text is read as its corpus was.

    >>> rules = TextRules(units=("ch", "tl"))
    >>> rules.split(rules.normalize("Xochitl"))
    ['x', 'o', 'ch', 'i', 'tl']
    """

    case: Case = "lower"
    letters: str = ""
    units: tuple[str, ...] = ()
    phones: bool = False
    version: int = VERSION

    def __post_init__(self) -> None:
        check_choice("case", self.case, get_args(Case))
        object.__setattr__(self, "units", tuple(self.units))  # JSON gives a list
        if self.version not in range(1, VERSION + 1):
            raise InputError(
                f"The model reads text by rules of version {self.version}. Upgrade linguistica-py."
            )

    def as_json(self) -> dict[str, Any]:
        """For `model.json`."""
        return {key: value for key, value in asdict(self).items() if (key, value) != ("version", 1)}

    @classmethod
    def from_json(cls, value: dict[str, Any]) -> "TextRules":
        """The rules of a saved model, of any format."""
        return cls(**{"version": 1, **value})

    @property
    def respellings(self) -> Mapping[str, str]:
        """Each character that `fold` replaces before it composes and lower-cases, with what it puts there.

        >>> TextRules().respellings["ﬁ"], TextRules().respellings["’"]
        ('fi', "'")
        """
        return _respellings(self.version)[0]

    def fold(self, text: str) -> str:
        """Text with one spelling for each letter: composed, lower-cased, without marks of layout."""
        if not text.isascii() or "\0" in text:
            table, pattern = _respellings(self.version)
            text = unicodedata.normalize("NFC", pattern.sub(lambda found: table[found[0]], text))
        if self.case == "keep" or self.phones:  # in SAMPA, s and S are different phones
            return text
        if self.case == "turkish":
            text = text.replace("I", "ı")
        return unicodedata.normalize("NFC", text.replace("İ", "i").lower())

    def normalize(self, word: str) -> str:
        """The spelling under which a word is counted. Outputs part words by spaces, so it holds none.

        >>> [TextRules().normalize(word) for word in ("İstanbul’da", "New York")]
        ["istanbul'da", 'new_york']
        >>> TextRules(phones=True).normalize("S IH1 NG")
        'S·IH1·NG·'
        """
        parts = self.fold(word).split()
        if not parts:
            return "".join(word.split())  # an entry that is all layout is still an entry
        if self.phones:
            return PHONE_END.join(parts).removesuffix(PHONE_END) + PHONE_END
        return "_".join(parts)

    def normalize_all(self, words: Sequence[str]) -> list[str]:
        """`normalize` for many words, several times as fast."""
        folded = self.fold("\n".join(words))
        plain = folded.split()
        if len(plain) == len(words) and not self.phones and "\n".join(plain) == folded:
            return plain
        return list(map(self.normalize, words))

    def split(self, word: str) -> list[str]:
        """The units of a normalized word, at most `MAX_UNITS` of them. Joined, they spell it.

        A unit is a letter with its marks. A conjunct is one unit, but a dependent vowel sign is its own,
        since most suffixes in Indic scripts begin with one.

        >>> TextRules().split("लड़कियों") == ["ल", "ड़", "क", "ि", "य", "ों"]
        True
        """
        if len(word) > 20 * MAX_UNITS:  # no need to look
            return [word]
        if self.units or self.phones or (not word.isascii() and self._joins(word)):
            units: list[str] = self._unit.findall(word)
        else:
            units = list(word)
        return units if len(units) <= MAX_UNITS else [word]

    def may_join(self, character: str) -> bool:
        """Whether a word that holds this character may have a unit of several characters."""
        declared = any(unit.endswith(character) for unit in self.declared)
        return self.phones or declared or self._joins(character)

    def _joins(self, text: str) -> bool:
        return bool(_JOINING.search(text) or (self.version > 1 and _TONE.search(text)))

    def respell(self, written: str, morphs: Sequence[str]) -> tuple[str, ...]:
        """Cut a word as it was written where `morphs` cut its normalized form.

        >>> TextRules().respell("İstanbul’da", ("istanbul", "'", "da"))
        ('İstanbul', '’', 'da')
        """
        if len(morphs) < 2:
            return (written,)
        if "".join(morphs) == written and all(morphs):
            return tuple(morphs)
        *cuts, length = accumulate(map(len, morphs))
        if not (length == len(written) and (written.isalpha() or written.isascii()) and self._plain(written)):
            # The longest written beginning that gives each normalized one: marks stay with their base.
            ends = range(len(written) + 1)
            found = [bisect_right(ends, cut, key=lambda end: self._length(written[:end])) - 1 for cut in cuts]
            cuts = [  # less those that fall inside a ligature
                end
                for end, cut in zip(found, cuts, strict=True)
                if len(self.respellings.get(written[end : end + 1], "")) < 2
                or self._length(written[:end]) == cut
            ]
        return tuple([written[start:end] for start, end in pairwise([0, *cuts, len(written)]) if start < end])

    def _plain(self, written: str) -> bool:
        return " " not in written and "\u0640" not in written and unicodedata.is_normalized("NFC", written)

    def _length(self, beginning: str) -> int:
        return len(_SPACE.sub("_", self.fold(beginning).lstrip()))

    @cached_property
    def declared(self) -> tuple[str, ...]:
        """The declared units as they are spelled in normalized words, longest first."""
        units = {self.fold(unit) for unit in self.units}
        if self.case == "keep":
            units |= {variant for unit in units for variant in (unit.capitalize(), unit.upper())}
        return tuple(sorted(filter(None, units), key=lambda unit: (-len(unit), unit)))

    @cached_property
    def _unit(self) -> "regex.Pattern[str]":
        if self.phones:
            return regex.compile(f"[^{PHONE_END}]*{PHONE_END}|.+", regex.DOTALL)
        declared = "".join(f"{regex.escape(unit)} | " for unit in self.declared)
        tones = f"{_TONES}++ | " if self.version > 1 else ""
        pattern = f"(?: {declared} {tones} {_BASE} ) (?: (?= [^\\x00-\\u02ff] ) (?: {_ATTACHED} ) )*+"
        return regex.compile(pattern, regex.V1 | regex.VERBOSE | regex.DOTALL)
