"""Which capitals an export must read as which small letters."""

from collections.abc import Iterable

from linguistica_py.words.rules import TextRules


def capitals(alphabet: Iterable[str], rules: TextRules) -> dict[str, str]:
    """Each capital with its small letter, where the reader takes the one for the other.

    >>> capitals("iıß", TextRules()), capitals("iı", TextRules(case="turkish"))
    ({'İ': 'i', 'I': 'i'}, {'İ': 'i', 'I': 'ı'})
    """
    letters = sorted(alphabet)
    lower = rules if rules.case == "turkish" else TextRules()
    pairs = ((big, lower.fold(big)) for big in ["İ", *map(str.title, letters)] if len(big) == 1)
    return {
        big: letter
        for big, letter in pairs
        if letter in letters and big in ("İ", letter.title()) and big != letter
    }
