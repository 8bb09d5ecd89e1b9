"""From the user's files to annotations in the learner's spelling."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path

from linguistica_py.errors import InputError
from linguistica_py.grammar.annotations import Annotation, Use
from linguistica_py.reading.annotations.agreeing import agreed
from linguistica_py.reading.annotations.files import Source, sources, warn_of_unspelled
from linguistica_py.reading.annotations.normalizing import normalized, with_cuts
from linguistica_py.reading.options import Reading
from linguistica_py.support.paths import AnyPath, display
from linguistica_py.words.rules import TextRules

Annotations = AnyPath | Sequence[AnyPath] | Mapping[str, Sequence[str]]


def read_annotations(
    given: Annotations | None, rules: TextRules, reading: Reading | None = None
) -> list[Annotation]:
    """What is said in some files, or by a mapping from words to their morphs.

    A word may have several annotations. Those that were typed come first, and then those of texts and
    dictionaries, the commonest first. Typed ones that contradict each other raise `InputError`.
    """
    typed: list[Annotation] = []
    tokens: list[Annotation] = []
    for name, annotations, kind in _sources(given, reading or Reading()):
        if kind == "typed":
            firsts = {
                (one.place, one.word or one.glosses): one for one in reversed(annotations)
            }  # of alternatives
            typed += [normalized(one, rules) for one in reversed(firsts.values()) if _says_something(one)]
        else:
            warn_of_unspelled(name, [a for a in annotations if not _says_something(a)], len(annotations))
            tokens += filter(_says_something, annotations)
    # A dictionary's tables also hold phrases, such as `will have walked`.
    words = (one for one in _counted(tokens) if one.morphs or one.morphemes or " " not in one.word)
    readings = _counted(normalized(one, rules) for one in words)
    uses: Counter[object] = Counter()
    for one in readings:
        uses[one.reading] += one.tokens
    typed = [one._replace(typed=True) for one in agreed(typed)]
    return with_cuts([*typed, *sorted(readings, key=lambda one: -uses[one.reading])], rules)


def files_of(given: Annotations | None) -> list[Path]:
    """The files that are given, which no output may overwrite."""
    if given is None or isinstance(given, Mapping):
        return []
    paths = [given] if isinstance(given, str | PathLike) else list(given)
    if not all(isinstance(path, str | PathLike) for path in paths):
        raise InputError("Annotations are a path, a list of paths, or a mapping from words to their morphs.")
    return list(map(Path, paths))


def _sources(given: Annotations | None, reading: Reading) -> Iterator[Source]:
    if isinstance(given, Mapping):
        yield Source("annotations", [_of_mapping(word, morphs) for word, morphs in given.items()], "typed")
    for path in dict.fromkeys(files_of(given)):
        found = list(sources(path, reading.encoding, reading.tier))
        if not any(_says_something(one) for source in found for one in source.annotations):
            raise InputError(
                f"{display(path)} has no segmented words, lemmas or glosses, or only guesses. Give lines "
                "such as “walked<TAB>walk ed”, a table with a header such as “word<TAB>lemma”, or a text "
                "whose analyses you have approved."
            )
        yield from found


def _of_mapping(word: str, morphs: Sequence[str]) -> Annotation:
    if isinstance(morphs, str) or "".join(morphs) != word or not all(morphs) or not word.strip():
        raise InputError(f"annotations: the morphs {morphs!r} do not spell {word!r}. Give them as a list.")
    return Annotation(word, tuple(morphs), place=f"annotations[{word!r}]")


def _says_something(one: Annotation) -> bool:
    return any(one.reading[1:])


def _counted(annotations: Iterable[Annotation]) -> list[Annotation]:
    """Equal ones as one, at the place of the first."""
    tokens: Counter[Annotation] = Counter()
    places: dict[Annotation, str] = {}
    uses: dict[Annotation, list[Use]] = {}
    for one in annotations:
        anywhere = one._replace(place="", tokens=1, uses=())
        uses.setdefault(anywhere, []).extend(one.uses)
        tokens[anywhere] += one.tokens
        places.setdefault(anywhere, one.place)
    return [
        one._replace(place=places[one], tokens=count, uses=tuple(uses[one])) for one, count in tokens.items()
    ]
