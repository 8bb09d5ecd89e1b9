"""Joining what several rows say of a word, unless they contradict each other."""

from collections.abc import Iterable, Sequence

from linguistica_py.errors import InputError
from linguistica_py.grammar.annotations import Annotation

_PARTS = "morphs", "morphemes", "lemma", "root"
_LABELS = "word_class", "cell", "glosses"  # which tell homographs apart


def agreed(typed: Iterable[Annotation]) -> list[Annotation]:
    """One annotation for each reading of a word: *saw* as a noun and as a verb are two."""
    readings: dict[object, list[list[Annotation]]] = {}  # each is the rows that speak of it
    for one in {one.reading: one for one in typed}.values():  # a table of tokens repeats itself
        known = readings.setdefault(one.word or one.reading, [])
        same = next((rows for rows in known if not any(_differing(one, row, _LABELS) for row in rows)), None)
        if same is None:
            known.append(same := [])
        for row in same:
            for part in _differing(one, row, _PARTS):
                raise _contradiction(row, one, part)
        same.append(one)
    joined = [_joined(rows) for known in readings.values() for rows in known]
    rooted: dict[tuple[str, str], Annotation] = {}
    for one in joined:
        if (
            one.lemma
            and one.root
            and (first := rooted.setdefault((one.lemma, one.word_class), one)).root != one.root
        ):
            raise InputError(
                f"The forms of “{one.lemma}” are given two roots: “{first.root}” ({first.place}) and "
                f"“{one.root}” ({one.place}). A lexeme has one: correct the other, or leave it empty."
            )
    return joined


def _differing(one: Annotation, other: Annotation, fields: Sequence[str]) -> list[str]:
    return [name for name in fields if len({getattr(one, name), getattr(other, name)} - {"", ()}) > 1]


def _contradiction(first: Annotation, second: Annotation, part: str) -> InputError:
    values = [getattr(one, part) for one in (first, second)]
    shown = [value if isinstance(value, str) else " ".join(value) for value in values]
    fault = f"is given two {part}s" if part in ("lemma", "root") else "is segmented in two ways"
    return InputError(
        f"“{first.word}” {fault}: “{shown[0]}” ({first.place}) and “{shown[1]}” ({second.place}). Keep one; "
        "if they are two words, give each its class, or use --case keep."
    )


def _joined(rows: Sequence[Annotation]) -> Annotation:
    return Annotation(*(next(filter(None, values), values[0]) for values in zip(*rows, strict=True)))
