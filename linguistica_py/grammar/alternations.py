"""Conditions, morphemes and spelling changes, as a model holds them."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from linguistica_py.grammar.records import Side
from linguistica_py.support.ranges import check_range
from linguistica_py.words.process import Process

# What a condition may look at in the text beside an affix: the nearest vowel, or a character by its distance.
NEAREST_VOWEL = 0
PLACES = (1, NEAREST_VOWEL, 2, 3)
_NAMES = {
    "suffix": ("last vowel", "last letter", "second last letter", "third last letter"),
    "prefix": ("first vowel", "first letter", "second letter", "third letter"),
}


class Test(NamedTuple):
    """The character at a place is one of `letters`, a class that was learned from the list."""

    place: int
    letters: str


Condition = tuple[Test, ...]  # all must hold, so the empty one always does


def holds(condition: Condition, text: str, side: Side, vowels: str) -> bool:
    """Whether the text that stands before a suffix, or after a prefix, meets a condition.

    >>> holds((Test(NEAREST_VOWEL, "ei"), Test(1, "kpt")), "sepet", "suffix", "aei")
    True
    """
    outward = text[::-1] if side == "suffix" else text
    for place, letters in condition:
        found = outward[place - 1 : place] if place else next(filter(vowels.__contains__, outward), "")
        if not found or found not in letters:
            return False
    return True


def described(condition: Condition, side: Side, neutral: str = "") -> str:
    """A condition in words. `neutral` are the vowels that it looks through.

    >>> described((Test(1, "hsx"),), "suffix"), described((), "suffix")
    ('last letter [hsx]', 'elsewhere')
    """
    names = [_NAMES[side][0] + f" other than [{neutral}] is" * bool(neutral), *_NAMES[side][1:]]
    return " and ".join(f"{names[place]} [{letters}]" for place, letters in condition) or "elsewhere"


class Allomorph(NamedTuple):
    """One spelling of a morpheme, and where it is used."""

    spelling: str
    condition: Condition
    word_count: int


@dataclass(frozen=True, slots=True)
class Morpheme:
    """One affix in its spellings. The first whose condition holds is used, and the last has none."""

    side: Side
    allomorphs: tuple[Allomorph, ...]
    bits_saved: float

    @property
    def name(self) -> str:
        """Its spelling elsewhere, as a rule the commonest, by which paradigms know it."""
        return self.allomorphs[-1].spelling

    def beside(self, text: str, vowels: str) -> str:
        """Its spelling beside the rest of a word."""
        for spelling, condition, _ in self.allomorphs:
            if not condition or holds(condition, text, self.side, vowels):
                return spelling
        return self.name

    def as_json(self) -> list[Any]:
        """The fields in order, as JSON values."""
        return [self.side, self.allomorphs, self.bits_saved]

    @classmethod
    def from_json(cls, value: list[Any]) -> "Morpheme":
        """The inverse of `as_json`."""
        side, allomorphs, bits_saved = value
        if len(allomorphs) < 2 or allomorphs[-1][1]:
            raise ValueError("a morpheme lacks its spelling elsewhere")
        return cls(side, tuple(Allomorph(s, _condition(c), n) for s, c, n in allomorphs), float(bits_saved))


@dataclass(frozen=True, slots=True)
class Change:
    """A process that respells a base if it meets `condition`, and the suffix begins with one of `before`."""

    process: Process
    condition: Condition
    before: tuple[str, ...]  # names of morphemes, commonest first; "" is the word's end
    word_count: int
    bits_saved: float

    def as_json(self) -> list[Any]:
        """The fields in order, as JSON values."""
        return [self.process.as_json(), self.condition, self.before, self.word_count, self.bits_saved]

    @classmethod
    def from_json(cls, value: list[Any]) -> "Change":
        """The inverse of `as_json`."""
        process, condition, before, words, bits_saved = value
        return cls(Process.from_json(process), _condition(condition), tuple(before), words, float(bits_saved))


def _condition(tests: list[Any]) -> Condition:
    check_range([place for place, _ in tests], len(PLACES))
    return tuple(map(Test._make, tests))
