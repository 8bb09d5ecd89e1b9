"""Reading gold standards and predictions of cuts."""

from collections import Counter
from collections.abc import Iterator

from linguistica_py.errors import InputError
from linguistica_py.grammar.records import Morphs
from linguistica_py.reading.annotations.files import sources, warn_of_unspelled
from linguistica_py.reading.formats.spelling import as_written, letters
from linguistica_py.support.paths import AnyPath, display


def read_segmentations(
    path: AnyPath, encoding: str | None = None, tier: str | None = None
) -> dict[str, list[Morphs]]:
    """Each word as it is written, with its alternative segmentations, whose morphs spell it exactly."""
    listed: list[tuple[str, Morphs]] = []
    glossed: list[tuple[str, Morphs]] = []
    for name, annotations, kind in sources(path, encoding, tier):
        (glossed if kind == "text" else listed).extend(
            (a.word, a.morphs) for a in annotations if a.word and a.morphs
        )
        if kind != "typed":
            warn_of_unspelled(name, [one for one in annotations if not one.morphs], len(annotations))
    words: dict[str, list[Morphs]] = {}
    for word, morphs in dict.fromkeys([*listed, *_commonest_first(glossed)]):
        words.setdefault(word, []).append(morphs)
    if not words:
        raise InputError(
            f"{display(path)} has no segmented words. Give lines such as “walked<TAB>walk ed”, or an "
            "interlinear text whose morphs spell its words."
        )
    return words


def _commonest_first(analyses: list[tuple[str, Morphs]]) -> Iterator[tuple[str, Morphs]]:
    """A text repeats its words, and capitalizes some. Each keeps one spelling, by choice in lower case."""
    counts = Counter((letters(word), morphs, word) for word, morphs in analyses)
    spellings: dict[str, str] = {}
    for key, _, word in counts:
        spellings[key] = max(word, spellings.get(key, word))
    merged: Counter[tuple[str, Morphs]] = Counter()
    for (key, morphs, _), count in counts.items():
        merged[spellings[key], as_written(spellings[key], morphs)] += count
    return (analysis for analysis, _ in merged.most_common())
