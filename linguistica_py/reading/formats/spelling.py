"""Whether morphs spell a word, and cutting the word as it is written."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from linguistica_py.words.rules import TextRules

Morphs = tuple[str, ...]

_RULES = TextRules()


def letters(text: str) -> str:
    """What must agree between a word and its morphs: not case, spaces or the form of an accent."""
    return "".join(_RULES.fold(text).replace("ς", "σ").replace("ı", "i").split())


def as_written(written: str, morphs: Sequence[str]) -> Morphs:
    """The morphs in the word's own spelling. A space in it is a cut, and is spelled `_`."""
    word = "".join(written.split())
    if "".join(morphs) != word:
        morphs = _RULES.respell(word, [_RULES.fold(morph) for morph in morphs])
    if word == written:
        return tuple(morphs)
    spaces = set(accumulate(map(len, written.split()[:-1])))
    parts: list[str] = []
    for start, end in pairwise(sorted({0, *spaces, *accumulate(map(len, morphs))})):
        parts += [word[start:end], "_"] if end in spaces else [word[start:end]]
    return tuple(parts)
