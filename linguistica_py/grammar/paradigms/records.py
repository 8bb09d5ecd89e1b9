"""Paradigms as a model holds them. `collapsing.find_paradigms` finds them; docs/paradigms.md says how."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from linguistica_py.grammar.records import Side, signature_name
from linguistica_py.support.table import Table


class Prediction(NamedTuple):
    """A word that a paradigm expects and the corpus lacks. Its stem is spelled as the word needs it."""

    prefix: str
    stem: str
    suffix: str
    probability: float

    @property
    def word(self) -> str:
        """The three parts, joined."""
        return self.prefix + self.stem + self.suffix


@dataclass(frozen=True, slots=True)
class Paradigm:
    """A set of affixes, with the stems that show all of it and those that merely lack some by chance.

    A stem stands for its family here: `love` has the affixes of `lov` too.

    >>> verbs = Paradigm("suffix", ("", "ed", "s"), (("", "ed"),), ("walk", "jump"), 9.5, ())
    >>> verbs.name, verbs.as_json()[2], Paradigm.from_json(verbs.as_json()) == verbs
    ('NULL.ed.s', [[0, 1]], True)
    """

    side: Side
    affixes: tuple[str, ...]  # sorted; the empty affix is ""
    signatures: tuple[tuple[str, ...], ...]  # the partial sets that joined, those with the most stems first
    stems: tuple[str, ...]  # of the full set and the partial ones, most frequent first
    bits_saved: float  # against keeping all those sets apart
    predictions: tuple[Prediction, ...]  # likeliest first

    @property
    def name(self) -> str:
        """Such as `NULL.ed.ing.s`."""
        return signature_name(self.affixes)

    def as_json(self) -> list[Any]:
        """The fields in order, as JSON values. A partial set is a list of places in `affixes`."""
        place = {affix: number for number, affix in enumerate(self.affixes)}
        return [
            self.side,
            list(self.affixes),
            [[place[affix] for affix in affixes] for affixes in self.signatures],
            list(self.stems),
            self.bits_saved,
            list(map(list, self.predictions)),
        ]

    @classmethod
    def from_json(cls, value: list[Any]) -> "Paradigm":
        """The inverse of `as_json`."""
        side, affixes, signatures, stems, bits_saved, predictions = value
        return cls(
            side,
            tuple(affixes),
            tuple(tuple([affixes[place] for place in places]) for places in signatures),
            tuple(stems),
            bits_saved,
            tuple(map(Prediction._make, predictions)),
        )


def predictions(paradigms: Iterable[Paradigm]) -> list[Prediction]:
    """All predicted words, likeliest first. No word is predicted twice."""
    return sorted(
        (prediction for paradigm in paradigms for prediction in paradigm.predictions),
        key=lambda prediction: -prediction.probability,
    )


def paradigms_table(paradigms: Iterable[Paradigm]) -> Table:
    """A row a paradigm, best first. `probabilities` has one number for each word in `predicted`."""
    return Table(
        ("side", "paradigm", "stem_count", "bits_saved", "signatures", "stems", "predicted", "probabilities"),
        [
            (
                paradigm.side,
                paradigm.name,
                len(paradigm.stems),
                paradigm.bits_saved,
                " ".join(map(signature_name, paradigm.signatures)),
                " ".join(paradigm.stems),
                " ".join([prediction.word for prediction in paradigm.predictions]),
                " ".join([f"{prediction.probability:.2f}" for prediction in paradigm.predictions]),
            )
            for paradigm in paradigms
        ],
    )
