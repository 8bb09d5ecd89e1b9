"""Reading segmented words: annotations, gold standards and predictions."""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise

from linguistica_py.errors import InputError
from linguistica_py.reading.files import read_companion
from linguistica_py.reading.formats.rows import cells
from linguistica_py.support.paths import AnyPath, display
from linguistica_py.words.rules import TextRules

Morphs = tuple[str, ...]

_RULES = TextRules()


def read_segmentations(path: AnyPath, encoding: str | None = None) -> dict[str, list[Morphs]]:
    """Each word as it is written, with its alternative segmentations, whose morphs spell it exactly.

    A line is `word<TAB>morph morph, alternative`, or the same with a space for the tab, as Morfessor has
    it. Empty lines, `#` comments and a header row are passed over.
    """
    name = display(path)
    words: dict[str, list[Morphs]] = {}
    lines = list(read_companion(path, encoding))
    quoted = sum(line.startswith('"') for line in lines) > sum(map(bool, lines)) / 2
    for number, line in enumerate(lines, 1):
        if parsed := (quoted and _parse_cells(line)) or parse_segmentation(line):
            known = words.setdefault(parsed[0], [])
            known += [morphs for morphs in dict.fromkeys(parsed[1]) if morphs not in known]
        elif not line.strip().strip('\t ,;"') or line.lstrip().startswith("#"):
            continue
        elif words or not re.match(r"(?i)\W*(word|form|token)s?\W+(morph|segment|analys|split|gold)", line):
            word, *rest = line.split(None, 1)
            fault = f"“{rest[0].strip()[:80]}” does not spell" if rest else "there are no morphs after"
            raise InputError(
                f"{name}, line {number}: {fault} “{word[:80]}”. A line is a word, a tab, and the word again "
                "with spaces at its cuts; a comma goes between alternatives."
            )
    if not words:
        raise InputError(f"{name} has no segmented words. Give lines such as “walked<TAB>walk ed”.")
    return words


def parse_segmentation(line: str) -> tuple[str, list[Morphs]] | None:
    """A line's word and alternatives, or None if its morphs do not spell its word.

    A comma parts alternatives only once the word is spelled out, so words may hold commas themselves.

    >>> parse_segmentation("1,000s\\t1,000 s, 1 , 000s")
    ('1,000s', [('1,000', 's'), ('1', ',', '000s')])
    """
    line = line.strip()
    columns = line.split("\t" if "\t" in line else None, 1)
    return (len(columns) == 2 and _parse(columns[0].strip(), columns[1])) or _parse_cells(line)


def _parse_cells(line: str) -> tuple[str, list[Morphs]] | None:
    """A row as a spreadsheet saves it, perhaps with each alternative in a cell of its own."""
    for separator in "\t,;":
        word, *alternatives = cells(line, separator) or [""]
        if parsed := _parse(word, ", ".join(filter(None, alternatives))):
            return parsed
    return None


def _parse(written: str, analyses: str) -> tuple[str, list[Morphs]] | None:
    # A space in a word is always a cut, and is spelled `_`, as in every word list.
    word = "_".join(written.split())
    morphs = analyses.split()
    if word and "".join(morphs) == word:
        return word, [tuple(morphs)]
    alternatives = []
    target = _letters(written)
    analyses = analyses.strip()
    while analyses and target:
        # The word's own commas come first.
        pieces = analyses.split(",", target.count(",") + 1)
        analyses = pieces.pop() if len(pieces) > target.count(",") + 1 else ""
        morphs = ",".join(pieces).split()
        if _letters("".join(morphs)) != target or len(morphs) < len(written.split()):
            return None
        alternatives.append(_as_written(written, morphs))
    return (word, alternatives) if alternatives else None


def _letters(text: str) -> str:
    """What must agree between a word and its morphs: not case, spaces or the form of an accent."""
    return "".join(_RULES.fold(text).replace("ς", "σ").replace("ı", "i").split())


def _as_written(written: str, morphs: Sequence[str]) -> Morphs:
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
