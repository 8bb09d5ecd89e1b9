"""Matching the words of a text line with the morphs of the line below it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.spelling import Morphs, as_written, letters

# A word as it is written, and its morphs; or None for them if they do not spell it.
Analysis = tuple[str, Morphs | None]
Bundle = tuple[str, str]  # a text line, and its morph line

# The Leipzig marks of an affix, a clitic, a copy and an infix.
_MARK = re.compile(r"([-=~<>\u2010\u2011\u2013])")
_JOINS = tuple("-=~\u2010\u2011\u2013")
_ZERO = ("∅", "Ø", "ø", "0", "^0")
_PUNCTUATION = '.,;!?¿¡"“”„«»‹›()[]{}…—/#।۔،؛؟。，' + "".join(_JOINS)
# Enough to tell the morph line from the glosses.
_SAMPLE = 300


def analyses_of(text: str, morph_line: str) -> Iterator[Analysis]:
    """Each word of `text`, with the morphs that spell it. Columns need not be aligned.

    >>> list(analyses_of("Wasipi, mice tiyan.", "wasi -pi mouse -PL tiya- n -∅"))
    [('Wasipi', ('Wasi', 'pi')), ('mice', None), ('tiyan', ('tiya', 'n'))]
    """
    groups, place = _groups(morph_line), 0
    for token in text.split():
        bare = token.strip(_PUNCTUATION)
        forms = [form for form in dict.fromkeys([bare, bare.strip(_PUNCTUATION + ":'‘’")]) if form]
        if not any(map(str.isalpha, bare)):
            continue
        # Its morphs come next, or after those of a few words that were not spelled.
        starts = range(place, min(place + 30, len(groups)))
        for start, word in ((start, word) for start in starts for word in forms):
            if found := _spelled(word, groups, start):
                morphs, place = found
                yield word, morphs
                break
        else:
            yield bare, None


def _groups(morph_line: str) -> list[list[str]]:
    """The morphs that marks tie together. A compound's stems may be left apart."""
    groups: list[list[str]] = []
    tied = False
    for token in morph_line.split():
        if not groups or not (tied or token.startswith(_JOINS)):
            groups.append([])
        groups[-1] += filter(None, (morph.strip(_PUNCTUATION) for morph in _MARK.split(token)[::2]))
        tied = token.endswith(_JOINS)
    return [group for group in groups if group]


def _spelled(word: str, groups: list[list[str]], start: int) -> tuple[Morphs, int] | None:
    """The word cut as the groups from `start` cut it, and the group after them."""
    parts = _MARK.split(word)
    target = letters("".join(parts[::2]))
    for zero in (_ZERO, ("∅",)):  # ø may be a letter
        morphs: list[str] = []
        for end in range(start, len(groups)):
            morphs += [morph for morph in groups[end] if morph not in zero]
            spelled = letters("".join(morphs))
            if spelled == target:
                return _with_marks(parts, as_written("".join(parts[::2]), morphs)), end + 1
            if not target.startswith(spelled):
                break
    return None


def _with_marks(parts: list[str], morphs: Morphs) -> Morphs:
    """A hyphen that the word itself is written with is a morph of its own, as the learner has it."""
    pending, found = list(morphs), []
    for place, part in enumerate(parts):
        if place % 2:
            found.append(part)
        while part and not place % 2:
            morph = pending.pop(0)
            if len(morph) > len(part):
                pending.insert(0, morph[len(part) :])
            found.append(morph[: len(part)])
            part = part[len(morph) :]
    return tuple(found)


def from_morph_lines(
    document: Document, lines: Mapping[str, Sequence[Bundle]], noun: str
) -> Iterator[Analysis]:
    """The analyses of the one of `lines` that cuts the most words into pieces that spell them."""

    def cut_words(name: str) -> int:
        analyses = chain.from_iterable(analyses_of(*bundle) for bundle in lines[name][:_SAMPLE])
        return sum(
            morphs is not None and len(morphs) > 1 + 2 * len(_MARK.findall(word)) for word, morphs in analyses
        )

    scores = {
        name: (cut_words(name), bool(re.search(r"(?i)\b(m|mb|mph|morph\w*)\b", name))) for name in lines
    }
    best = max(scores, key=scores.__getitem__, default="")
    if best and any(scores[best]):
        document.detail += f", with the morphs of {noun} {best}"
        for bundle in lines[best]:
            yield from analyses_of(*bundle)
