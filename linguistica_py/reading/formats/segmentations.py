"""Reading segmented words: annotations, gold standards and predictions."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from linguistica_py.errors import InputError, log
from linguistica_py.reading.decoding import STRAY
from linguistica_py.reading.formats.detection import VOTERS
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.identification import leaves
from linguistica_py.reading.formats.interlinear import Analysis
from linguistica_py.reading.formats.lists.segmented import (
    MARK,
    marked_analyses,
    parse_cells,
    parse_segmentation,
)
from linguistica_py.reading.formats.rows import cells
from linguistica_py.reading.formats.spelling import Morphs as Morphs
from linguistica_py.reading.formats.spelling import as_written, letters
from linguistica_py.reading.formats.table import FileFormat
from linguistica_py.reading.inputs import is_folder, texts_in
from linguistica_py.reading.options import Reading
from linguistica_py.support.paths import AnyPath, display

_HEADER = re.compile(r"(?i)\W*(word|form|token)s?\W+(morph|segment|analys|split|gold)")


def read_segmentations(
    path: AnyPath, encoding: str | None = None, tier: str | None = None
) -> dict[str, list[Morphs]]:
    """Each word as it is written, with its alternative segmentations, whose morphs spell it exactly.

    A line is `word<TAB>morph morph, alternative`, or the same with a space for the tab, as Morfessor has
    it. Empty lines, `#` comments and a header row are passed over. The file may also mark its cuts with @@
    or a plus, or be an interlinear text, whose words are on `tier`; or it may be a folder of such files.
    """
    files = texts_in(Path(path)) if is_folder(Path(path)) else [path]
    reading = Reading(encoding=encoding, tier=tier)
    documents = (Document.open(file, reading).as_companion() for file in files)
    return segmentations_in(
        (leaf for each in documents for leaf in leaves(each, files != [path])), display(path)
    )


def segmentations_in(
    documents: Iterable[tuple[Document, FileFormat | None]], name: str
) -> dict[str, list[Morphs]]:
    """As `read_segmentations`, for documents that are open."""
    listed: list[Analysis] = []
    glossed: list[Analysis] = []
    for document, row in documents:
        if row and hasattr(row.reader, "analyses"):
            glossed += row.reader.analyses(document)
            log.info("%s: read as %s%s.", document.name, row.title, document.detail)
        elif row and row.name not in ("morfessor", "markdown"):
            raise InputError(
                f"{document.name} is {row.title}, which has no morphs. Give lines such as "
                "“walked<TAB>walk ed”, or an interlinear text from Toolbox, FLEx or ELAN."
            )
        else:
            listed += _listed(document, marked=row is not None and row.name == "morfessor")
    words: dict[str, list[Morphs]] = {}
    for word, morphs in dict.fromkeys([*listed, *_commonest_first(glossed)]):
        if morphs:
            words.setdefault(word, []).append(morphs)
    unspelled = [word for word, morphs in [*listed, *glossed] if morphs is None]
    if unspelled:
        log.warning(
            "%s: %s of %s analyses do not spell their word, as that of “%s”, and are passed over.",
            *(name, f"{len(unspelled):,}", f"{len(listed) + len(glossed):,}", unspelled[0][:60]),
        )
    if not words:
        raise InputError(
            f"{name} has no segmented words. Give lines such as “walked<TAB>walk ed”, or an interlinear text "
            "whose morphs spell its words."
        )
    return words


def _commonest_first(analyses: list[Analysis]) -> Iterator[Analysis]:
    """A text repeats its words, and capitalizes some. Each keeps one spelling, by choice in lower case."""
    counts = Counter((letters(word), morphs, word) for word, morphs in analyses if morphs)
    spellings: dict[str, str] = {}
    for key, _, word in counts:
        spellings[key] = max(word, spellings.get(key, word))
    merged: Counter[Analysis] = Counter()
    for (key, morphs, _), count in counts.items():
        merged[spellings[key], as_written(spellings[key], morphs)] += count
    return (analysis for analysis, _ in merged.most_common())


def _as_columns(lines: list[str]) -> list[str] | None:
    """The lines with tabs and without quotes, if most are the two cells of a word and its analysis."""
    for separator in "\t,;":
        rows = [cells(line, separator) for line in lines[:VOTERS] if line.strip()]
        paired = sum(len(row) > 1 and (separator == "\t" or " " not in row[0]) for row in rows)
        if paired > len(rows) / 2 and (
            separator == "\t" or not any(f"{separator} " in line for line in lines[:VOTERS])
        ):
            return ["\t".join(cells(line, separator)) for line in lines]
    return None


def _listed(document: Document, marked: bool) -> Iterator[Analysis]:
    lines = [STRAY.sub("\ufffd", line) for line in document.lines()]
    quoted = sum(line.startswith('"') for line in lines) > sum(map(bool, lines)) / 2
    marked = marked or any(
        MARK.search(line) and line[0] != "#" and not parse_segmentation(line) for line in lines
    )
    columns = _as_columns(lines) if marked else None
    begun = False
    for number, line in enumerate(lines, 1):
        if parsed := (quoted and parse_cells(line)) or parse_segmentation(line):
            yield from ((parsed[0], morphs) for morphs in parsed[1])
        elif (
            not line.strip().strip('\t ,;"')
            or line.lstrip().startswith("#")
            or (not begun and _HEADER.match(line))
        ):
            continue
        elif marked:
            if columns is None or "\t" in columns[number - 1] or MARK.search(line):  # or it is a title
                yield from marked_analyses(line if columns is None else columns[number - 1])
        else:
            word, *rest = line.split(None, 1)
            fault = f"“{rest[0].strip()[:80]}” does not spell" if rest else "there are no morphs after"
            raise InputError(
                f"{document.name}, line {number}: {fault} “{word[:80]}”. A line is a word, a tab, and the "
                "word again with spaces at its cuts; a comma goes between alternatives."
            )
        begun = True
