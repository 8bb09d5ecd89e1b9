"""From the user's files to annotations in the learner's spelling."""

from collections.abc import Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path

from linguistica_py.errors import InputError
from linguistica_py.grammar.annotations import Annotation
from linguistica_py.reading.annotations.normalizing import normalized
from linguistica_py.reading.formats.segmentations import read_segmentations
from linguistica_py.reading.options import Reading
from linguistica_py.support.paths import AnyPath, display
from linguistica_py.words.rules import TextRules

Annotations = AnyPath | Sequence[AnyPath] | Mapping[str, Sequence[str]]


def read_annotations(
    given: Annotations | None, rules: TextRules, reading: Reading | None = None
) -> list[Annotation]:
    """What is said in some files, or by a mapping from words to their morphs."""
    found: dict[str, Annotation] = {}
    for written in _as_written(given, reading or Reading()):
        one = normalized(written, rules)
        if found.setdefault(one.word, one).morphs != one.morphs:
            raise InputError(
                f"{one.place}: “{one.word}” is segmented in two ways. Keep one, or use --case keep."
            )
    return list(found.values())


def files_of(given: Annotations | None) -> list[Path]:
    """The files that are given, which no output may overwrite."""
    if given is None or isinstance(given, Mapping):
        return []
    return [Path(given)] if isinstance(given, str | PathLike) else list(map(Path, given))


def _as_written(given: Annotations | None, reading: Reading) -> Iterator[Annotation]:
    if isinstance(given, Mapping):
        for word, morphs in given.items():
            if isinstance(morphs, str) or "".join(morphs) != word or not all(morphs) or not word.strip():
                raise InputError(
                    f"annotations: the morphs {morphs!r} do not spell {word!r}. Give them as a list."
                )
            yield Annotation(word, tuple(morphs), place="annotations")
        return
    for path in files_of(given):
        for word, alternatives in read_segmentations(path, reading.encoding, reading.tier).items():
            yield Annotation(word, alternatives[0], place=display(path))
