"""Paradigms as a model holds them. docs/paradigms.md says how they are found."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, NamedTuple

from linguistica_py.grammar.lexemes import Cell, Shape
from linguistica_py.grammar.records import Morphs, Side, signature_name
from linguistica_py.support.ranges import check_range
from linguistica_py.support.table import Table
from linguistica_py.words.process import Process

# From the beginning of a word to its end. A slot lists what may fill it, each a row of morphemes or none.
Slots = tuple[tuple[Morphs, ...], ...]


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


class InflectedForm(NamedTuple):
    """A row of a lexeme's table."""

    lemma: str
    word_class: str
    cell: str
    form: str
    attested: bool  # whether the corpus has this word; otherwise it is a guess


def cell_name(cell: Cell | Shape, processes: Sequence[Process]) -> str:
    """A cell's name after its affixes. A prefix ends in a hyphen.

    >>> [cell_name(cell, ()) for cell in (Cell(), Cell(suffix=("a", "mos")), Cell(("a", "li"), (), ("a",)))]
    ['NULL', 'amos', 'ali-a']
    """
    inner = "".join([f"({processes[number].name})" for number in cell.processes]).replace(" ", "_")
    return "".join([*cell.prefix, "-" * bool(cell.prefix), inner, *cell.suffix]) or "NULL"


@dataclass(frozen=True, slots=True)
class Paradigm:
    """An inflection class: lexemes that take the same affixes, though few are seen with all.

    Affixes are named by their morphemes, so `s` stands for `es` too. `affixes` and `signatures` speak of the
    side that has more of them. A model of format 1 has paradigms of stems, and no field from `cells` on.
    One of format 2 lacks the last three.

    >>> verbs = Paradigm("suffix", ("", "ed", "s"), (("", "ed"),), ("walk", "jump"), 9.5, ())
    >>> verbs.name, verbs.as_json()[2], Paradigm.from_json(verbs.as_json()) == verbs
    ('NULL.ed.s', [[0, 1]], True)
    """

    side: Side
    affixes: tuple[str, ...]  # sorted; the empty affix is ""
    signatures: tuple[tuple[str, ...], ...]  # the partial sets that joined, those with the most stems first
    stems: tuple[str, ...]  # of the full set and the partial ones, best attested first; each is a lemma
    bits_saved: float  # its share of what the paradigms save, against signatures
    predictions: tuple[Prediction, ...]  # likeliest first
    cells: tuple[Cell, ...] = ()  # those that a fair share of its lexemes show, commonest first
    lemma_cell: Cell = Cell()  # noqa: RUF009 (it is immutable)
    prefix_slots: Slots = ()
    suffix_slots: Slots = ()
    model_word: str = ""  # the lemma of a typical lexeme
    word_class: str = ""
    cell_names: tuple[str, ...] = ()  # for each of `cells`, the cell of the class that it spells

    @property
    def name(self) -> str:
        """Its model word, such as `falar`. Without one it is its `pattern`."""
        return self.model_word or self.pattern

    @property
    def pattern(self) -> str:
        """Such as `NULL.ed.ing.s`, or for several slots `NULL.lar+NULL.da.dan` and `a.wa+STEM+a.e`."""
        if not self.cells:
            return signature_name(self.affixes)
        before, after = (
            [signature_name(list(map("".join, slot))) for slot in slots]
            for slots in (self.prefix_slots, self.suffix_slots)
        )
        return "+".join([*before, "STEM", *after] if before and after else before or after or ["NULL"])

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
            *([self.cells, self.lemma_cell, self.prefix_slots, self.suffix_slots] if self.cells else ()),
            *([self.model_word, self.word_class, self.cell_names] if self.model_word else ()),
        ]

    @classmethod
    def from_json(cls, value: list[Any]) -> "Paradigm":
        """The inverse of `as_json`."""
        side, affixes, signatures, stems, bits_saved, predictions, *more = value
        cells, lemma_cell, *slots = more[:4] or [(), Cell(), (), ()]
        model_word, word_class, cell_names = more[4:] or ["", "", ()]
        check_range([place for places in signatures for place in places], len(affixes))
        if model_word and not len(cells) == len(cell_names) == len(set(cell_names)):
            raise ValueError("a paradigm must give each of its cells a name of its own")
        if not all(chain(*slots)) or not all(0 <= chance <= 1 for *_, chance in predictions):
            raise ValueError("a slot is empty, or a probability is none")
        prefix_slots, suffix_slots = (tuple(tuple(map(tuple, slot)) for slot in side) for side in slots)
        return cls(
            side,
            tuple(affixes),
            tuple(tuple([affixes[place] for place in places]) for places in signatures),
            tuple(stems),
            float(bits_saved),
            tuple([Prediction(p, stem, s, float(chance)) for p, stem, s, chance in predictions]),
            tuple(map(Cell.from_json, cells)),
            Cell.from_json(lemma_cell),
            prefix_slots,
            suffix_slots,
            model_word,
            word_class,
            tuple(cell_names),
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
        (
            *("side", "paradigm", "stem_count", "bits_saved", "signatures", "stems"),
            *("predicted", "probabilities", "class", "affixes"),
        ),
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
                paradigm.word_class,
                paradigm.pattern,
            )
            for paradigm in paradigms
        ],
    )
