"""Whether morphs spell a word, and cutting the word as it is written."""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise

from linguistica_py.words.alignment import ZEROS
from linguistica_py.words.rules import TextRules

Morphs = tuple[str, ...]

_RULES = TextRules()
_MARK = re.compile("[-=~<>\u2010\u2011\u2013]")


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


def cut_like(word: str, morphemes: Sequence[str]) -> Morphs:
    """The word cut as its morphemes are, if they spell it. A mark that it is written with is a morph."""
    plain = _MARK.sub("", word)
    forms = [form for morpheme in morphemes for form in _MARK.split(morpheme) if form]
    for spelled in forms, [form for form in forms if form not in ZEROS]:  # ø may be a letter
        if letters("".join(spelled)) == letters(plain):
            if plain == word:
                return as_written(word, spelled)
            kept = [place for place, letter in enumerate(word) if not _MARK.match(letter)]
            cuts = {kept[end - 1] + 1 for end in accumulate(map(len, as_written(plain, spelled)))}
            cuts |= {edge for mark in _MARK.finditer(word) for edge in mark.span()}
            return as_written(word, [word[start:end] for start, end in pairwise(sorted({0, *cuts}))])
    return ()
