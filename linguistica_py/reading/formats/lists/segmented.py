"""A line that gives a word's morphs: with spaces between them, with @@, or with Morfessor's plus."""

import re
from collections.abc import Iterator

from linguistica_py.reading.formats.rows import cells
from linguistica_py.reading.formats.spelling import Morphs, as_written, letters

# `walk@@ ed` as subword-nmt and `segment` write it, SIGMORPHON's `walk @@ed`, and Morfessor's `walk + ed`.
MARK = re.compile(r"(?<=\S)(?:@@ +(?:@@)?| +@@| \+ )(?=\S)")
# What people type at a cut: the Leipzig marks, a word processor's hyphens, and others.
CUT = re.compile(r"(@@|[-=~\u2010\u2011\u2013+|·∅])")
CATEGORY = re.compile(r"/(?:PRE|STM|SUF|ZZZ)(?=[\s,]|$)")  # of Morfessor FlatCat
_AROUND = '.,;:!?¿¡"“”„«»()[]…'


def marked_analyses(line: str) -> Iterator[tuple[str, Morphs | None]]:
    """The words of a line that marks its cuts, each with its morphs, or with None if they do not spell it.

    The words may stand in a column of their own before the analysis.

    >>> list(marked_analyses("Cats ran\\tcat @@s run @@ed")), list(marked_analyses("4 walk + ed"))
    ([('Cats', ('Cat', 's')), ('ran', None)], [('walked', ('walk', 'ed'))])
    """
    line = CATEGORY.sub("", line.strip())
    written, analysis = line.split("\t")[:2] if "\t" in line else ("", line)
    if written and (parsed := _parse(written.strip(), MARK.sub(" ", analysis))) and " " not in written:
        yield from ((parsed[0], morphs) for morphs in parsed[1])
        return
    words = [word.split("\0") for word in MARK.sub("\0", analysis).split()]
    spellings = written.split() if not written.isdecimal() else []
    if not spellings:
        if len(words) == 2 and letters(words[0][0]) == letters("".join(words[1])):
            spellings, words = words[0], words[1:]
        else:
            spellings = ["".join(morphs) for morphs in words]
    if len(spellings) != len(words):
        yield written, None
        return
    for spelling, morphs in zip(spellings, words, strict=True):
        if letters(spelling) != letters("".join(morphs)):
            yield spelling, None
            continue
        cut = list(as_written(spelling, morphs))
        cut[0] = cut[0].lstrip(_AROUND)
        cut[-1] = cut[-1].rstrip(_AROUND)
        if any(map(str.isalpha, spelling)):
            yield "".join(cut), tuple(filter(None, cut))


def parse_segmentation(line: str) -> tuple[str, list[Morphs]] | None:
    """A line's word and alternatives, or None if its morphs do not spell its word.

    A comma parts alternatives only once the word is spelled out, so words may hold commas themselves.

    >>> parse_segmentation("1,000s\\t1,000 s, 1 , 000s")
    ('1,000s', [('1,000', 's'), ('1', ',', '000s')])
    """
    line = line.strip()
    columns = line.split("\t" if "\t" in line else None, 1)
    return (len(columns) == 2 and _parse(columns[0].strip(), columns[1])) or parse_cells(line)


def alternatives(word: str, typed: str) -> tuple[str, list[Morphs]] | None:
    """A word and the ways in which a cell cuts it, with spaces or marks. None if they do not spell it.

    >>> alternatives("parlé", "parl-é"), alternatives("re-used", "re-us-ed, re-used")[1]
    (('parlé', [('parl', 'é')]), [('re', '-', 'us', 'ed'), ('re', '-', 'used')])
    """
    ways = [typed] if "," in word else typed.split(",")
    return parse_segmentation(f"{word}\t{typed}") or parse_segmentation(
        word + "\t" + ",".join(_with_spaces(letters(word), way) for way in ways)
    )


def _with_spaces(word: str, marked: str) -> str:
    """A mark that the word itself is written with is a morph of its own."""
    kept, spelled = [], 0
    for piece in CUT.split(marked):
        if not CUT.fullmatch(piece) or word.startswith(letters(piece), spelled):
            kept.append(piece)
            spelled += len(letters(piece))
    return " ".join(kept)


def parse_cells(line: str) -> tuple[str, list[Morphs]] | None:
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
    target = letters(written)
    analyses = analyses.strip()
    while analyses and target:
        # The word's own commas come first.
        pieces = analyses.split(",", target.count(",") + 1)
        analyses = pieces.pop() if len(pieces) > target.count(",") + 1 else ""
        morphs = ",".join(pieces).split()
        if letters("".join(morphs)) != target or len(morphs) < len(written.split()):
            return None
        alternatives.append(as_written(written, morphs))
    return (word, alternatives) if alternatives else None
