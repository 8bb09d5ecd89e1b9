"""The regular grammar at work: a base and a cell give a word."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from linguistica_py.grammar.alternations import Change, Morpheme, holds
from linguistica_py.grammar.lexemes import Cell, Shape
from linguistica_py.grammar.records import SIDES, Side
from linguistica_py.words.process import Process


@dataclass(frozen=True)
class Inflector:
    """First the first change that fits, then the cell's processes, then suffixes and prefixes outwards."""

    vowels: str  # that conditions look for
    processes: tuple[Process, ...]  # that cells and shapes name by number
    morphemes: tuple[Morpheme, ...]  # those with several spellings; any other is spelled as its name
    changes: tuple[Change, ...]
    neutral: str = ""  # the other vowels, which they look through

    def inflect(self, base: str, cell: Cell) -> tuple[str, str, str] | None:
        """The regular form as prefix, stem and suffix, unless a process of the cell does not fit the base."""
        stem: str | None = base
        for change in self._changes_before.get(cell.suffix[0] if cell.suffix else "", ()):
            if holds(change.condition, base, "suffix", self.vowels) and (
                changed := change.process.apply(base)
            ):
                stem = changed
                break
        for number in cell.processes:
            stem = stem and self.processes[number].apply(stem)
        if not stem:
            return None
        prefix = suffix = ""
        before, after = self._named["prefix"], self._named["suffix"]
        for name in cell.suffix:
            suffix += after[name].beside(stem + suffix, self.vowels) if name in after else name
        for name in cell.prefix[::-1]:
            prefix = (
                before[name].beside(prefix + stem + suffix, self.vowels) if name in before else name
            ) + prefix
        return prefix, stem, suffix

    def word(self, base: str, cell: Cell) -> str:
        """The regular form, or "" if there is none."""
        return "".join(self.inflect(base, cell) or ())

    def cell(self, shape: Shape) -> Cell:
        """A shape's affixes by the names of their morphemes."""
        before, after = self._names["prefix"], self._names["suffix"]
        return Cell(
            tuple(map(before.get, shape.prefix, shape.prefix)),
            shape.processes,
            tuple(map(after.get, shape.suffix, shape.suffix)),
        )

    @cached_property
    def _named(self) -> dict[Side, dict[str, Morpheme]]:
        return {side: {m.name: m for m in self.morphemes if m.side == side} for side in SIDES}

    @cached_property
    def _names(self) -> dict[Side, dict[str, str]]:
        return {
            side: {a.spelling: name for name, morpheme in named.items() for a in morpheme.allomorphs}
            for side, named in self._named.items()
        }

    @cached_property
    def _changes_before(self) -> dict[str, list[Change]]:
        found = defaultdict(list)
        for change in self.changes:
            for name in change.before:
                found[name].append(change)
        return dict(found)
