"""The word template: one automaton over morphs for the whole language, its slots, and each word class's."""

from dataclasses import astuple, dataclass
from math import inf
from typing import TYPE_CHECKING, Any, Literal

from linguistica_py.support.ranges import check_range
from linguistica_py.support.table import Table

if TYPE_CHECKING:
    import networkx as nx

Role = Literal["prefix", "stem", "suffix"]

STEM_LABEL = "STEM"


def _role(position: int) -> Role:
    return "prefix" if position < 0 else "suffix" if position else "stem"


@dataclass(frozen=True, slots=True)
class Arc:
    """A step between two states that fills one slot, with a morph or with nothing (`""`, shown as NULL).

    In the stem's slot an arc stands for a class: it has no morph, and reads any one of its `stems`.
    """

    source: int
    target: int
    position: int  # of its slot
    morph: str
    word_count: int  # the distinct words that take this arc
    stems: tuple[str, ...] = ()  # each as its morphs parted by spaces, those with the most words first

    @property
    def role(self) -> Role:
        """Whether it reads a prefix, a stem or a suffix."""
        return _role(self.position)


@dataclass(frozen=True, slots=True)
class Slot:
    """A position class: morphs that take one place in the word, and so exclude each other."""

    position: int  # 0 is the stem, -1 the prefix next to it, 1 the first suffix
    morphs: tuple[str, ...]  # commonest first; "" if the slot may stay empty; of the stems, only a few
    word_counts: tuple[int, ...]  # for each of `morphs`
    size: int  # how many different morphs or stems fill it
    word_count: int  # the words in which it is filled
    examples: tuple[str, ...]  # words with their morphs parted by hyphens, and this slot's in brackets
    words: tuple[tuple[str, ...], ...] = ()  # for each of `morphs`, the commonest that have it here
    word_class: str = ""  # whose template it belongs to; empty for that of all words

    @property
    def role(self) -> Role:
        """Whether it holds prefixes, stems or suffixes."""
        return _role(self.position)

    @property
    def name(self) -> str:
        """Such as `prefix 2`, `stem` or `suffix 1`: affix slots are numbered outwards from the stem."""
        return f"{self.role} {abs(self.position)}" if self.position else self.role

    @classmethod
    def from_json(cls, value: list[Any]) -> "Slot":
        """From its fields in order. Formats 1 and 2 lack the last two."""
        position, morphs, counts, size, filled, examples, *more = value
        words, word_class = more or [(), ""]
        check_range(counts, inf, size=len(morphs))
        if not morphs or len(words) not in (0, len(morphs)):
            raise ValueError("a slot's columns differ in length")
        shown = tuple(examples), tuple(map(tuple, words))
        return cls(position, tuple(morphs), tuple(counts), size, filled, *shown, word_class)


@dataclass(frozen=True)
class Template:
    """An automaton without cycles. Every path from `start` to one of `finals` takes one arc in each slot.

    Arcs and slots are in the order of the word, and an arc's source is below its target.
    """

    arcs: tuple[Arc, ...]
    start: int
    finals: tuple[int, ...]
    bits: float  # of the automaton and of the words' paths through it; docs/slots.md has the terms
    slots: tuple[Slot, ...]
    class_slots: tuple[Slot, ...] = ()  # of each word class that inflects, one class after another

    def graph(self) -> "nx.MultiDiGraph":
        """The automaton, with `start` on the graph and `final` on each state.

        An edge has `label` (its morph, `""` for NULL), `role`, `slot` (the position) and `word_count`.
        An edge whose role is `stem` is labelled `STEM`, and lists what it reads in `stems`.
        """
        import networkx as nx

        graph = nx.MultiDiGraph(name="template", start=self.start)
        states = {self.start, *self.finals, *(arc.target for arc in self.arcs)}
        graph.add_nodes_from((state, {"final": state in self.finals}) for state in sorted(states))
        for arc in self.arcs:
            reads = {"label": arc.morph} if arc.position else {"label": STEM_LABEL, "stems": arc.stems}
            graph.add_edge(
                arc.source, arc.target, role=arc.role, slot=arc.position, word_count=arc.word_count, **reads
            )
        return graph

    def as_json(self) -> dict[str, Any]:
        """Plain values for `model.json`. An arc and a slot are lists of their fields, in order."""
        return {
            "start": self.start,
            "finals": list(self.finals),
            "bits": self.bits,
            "arcs": [[a.source, a.target, a.position, a.morph, a.word_count, [*a.stems]] for a in self.arcs],
            "slots": list(map(astuple, self.slots)),
            "class_slots": list(map(astuple, self.class_slots)),
        }

    @classmethod
    def from_json(cls, value: Any) -> "Template":
        """The reverse of `as_json`. Values of another shape raise ValueError, TypeError or LookupError."""
        found = cls(
            arcs=tuple(
                Arc(source, target, position, morph, words, tuple(stems))
                for source, target, position, morph, words, stems in value["arcs"]
            ),
            start=value["start"],
            finals=tuple(value["finals"]),
            bits=value["bits"],
            slots=tuple(map(Slot.from_json, value["slots"])),
            class_slots=tuple(map(Slot.from_json, value.get("class_slots", ()))),
        )
        states, positions = {found.start}, {slot.position for slot in found.slots}
        for arc in found.arcs:
            if arc.source not in states or arc.target <= arc.source or arc.position not in positions:
                raise ValueError("an arc leads from nowhere, or backwards")
            states.add(arc.target)
        if 0 not in positions or not found.finals or not states.issuperset(found.finals):
            raise ValueError("the automaton lacks its stems or its end")
        return found


def slots_table(template: Template) -> Table:
    """One slot a row, from the word's beginning to its end: those of each class, then those of all words."""
    return Table(
        ("slot", "morph_count", "word_count", "morphs", "examples", "class"),
        [
            (
                slot.name,
                slot.size,
                slot.word_count,
                " ".join(morph or "NULL" for morph in slot.morphs),
                " ".join(slot.examples),
                slot.word_class,
            )
            for slot in (*template.class_slots, *template.slots)
        ],
    )
