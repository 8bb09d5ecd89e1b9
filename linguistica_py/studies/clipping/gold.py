"""Reading attested clippings: words with a mark where the stem ends, such as `cerv|$ej#a`."""

import re
from itertools import accumulate
from typing import NamedTuple

from linguistica_py.errors import InputError, log
from linguistica_py.reading.files import read_lines
from linguistica_py.reading.formats.rows import MAX_PREAMBLE, is_comment, is_empty
from linguistica_py.support.paths import AnyPath, display
from linguistica_py.words.rules import TextRules

STEM = "|"
FEET = {"$": "foot_left_to_right", "#": "foot_right_to_left"}

_UNMARKED = str.maketrans("", "", STEM + "".join(FEET))
_FORM = "Write each word with one | after its stem, as in “cerv|eja”."


class Attested(NamedTuple):
    """A normalized word, and the lengths in units that are marked in it."""

    word: str
    stem: int
    feet: dict[str, int]


def read_attested(path: AnyPath, rules: TextRules, encoding: str | None = None) -> list[Attested]:
    """One marked word a line. Other cells, empty lines, comments and a heading are passed over."""
    name = display(path)
    rows: list[Attested] = []
    for number, line in enumerate(read_lines(path, encoding, companion=True), 1):
        if is_empty(line) or is_comment(line):
            continue
        place = f"{name}, line {number}"
        if STEM in line:
            cells = [cell.strip(' \u00a0"') for cell in re.split(r"[\t,;]", line) if STEM in cell]
            if len(cells) == 1 and not rules.phones:  # a space, too, may come before the clipped form
                cells = [cell for cell in cells[0].split() if STEM in cell]
            rows.append(_attested(" ".join(cells), rules, place))
        elif not rows and number <= MAX_PREAMBLE and not any(mark in line for mark in FEET):
            log.warning("%s: “%s” has no |, and is taken for a heading.", place, line.strip()[:60])
        else:
            raise InputError(f"{place}: “{line.strip():.60}” has no |. {_FORM}")
    if not rows:
        raise InputError(f"{name} has no marked words. {_FORM}")
    return rows


def _attested(marked: str, rules: TextRules, place: str) -> Attested:
    """
    >>> _attested("Cerv|$ej#a", TextRules(), "toy, line 1")
    Attested(word='cerveja', stem=4, feet={'foot_left_to_right': 4, 'foot_right_to_left': 6})
    """
    word = rules.normalize(marked.translate(_UNMARKED))
    ends = list(accumulate(map(len, rules.split(word))))
    lengths = {}
    for mark in (STEM, *FEET):
        if marked.count(mark) > 1:
            raise InputError(f"{place}: “{marked:.60}” has {mark} more than once. Keep one.")
        if mark in marked:
            end = len(rules.normalize(marked.partition(mark)[0].translate(_UNMARKED)))
            if end not in (ends[:-1] if mark == STEM else ends):
                raise InputError(
                    f"{place}: the {mark} of “{marked:.60}” is not between two letters. Move it."
                )
            lengths[mark] = ends.index(end) + 1
    return Attested(word, lengths.pop(STEM), {FEET[mark]: length for mark, length in lengths.items()})
