"""The script's names: a tag for each affix and process, and a name for each rule."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from linguistica_py.export.foma.notation import symbol, text
from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexemes import Cell
from linguistica_py.grammar.paradigms import Paradigm
from linguistica_py.grammar.records import Morphs, Side
from linguistica_py.words.process import Process

_MOST_TAGS = 4000  # on a side; foma numbers all its symbols in 15 bits, and each prefix takes several


class Names:
    """Tags begin with `boundary`: `+ing` is a suffix, `+un-` a prefix, and `+InfixUm` a process."""

    def __init__(self, grammar: Grammar, paradigms: Sequence[Paradigm], boundary: str) -> None:
        processes = grammar.inflector.processes
        self._taken: set[str] = set()
        self._boundary = boundary
        self.guess, self.other = self._tag("Guess"), self._tag("Other")
        self.cells = list(dict.fromkeys([*_cells_of(paradigms), *grammar.cells]))
        self.longest_front = max(len(cell.prefix) + len(cell.processes) for cell in self.cells)
        self.affixes: dict[Side, dict[str, str]] = {}
        side: Side
        for side, mark in (("suffix", ""), ("prefix", "-")):
            uses = Counter(name for cell in self.cells for name in getattr(cell, side))
            self.affixes[side] = {name: self._tag(name + mark) for name, _ in uses.most_common(_MOST_TAGS)}
        used = sorted({number for cell in self.cells for number in cell.processes})
        self.rules = {number: self.rule(_words(processes[number]), processes[number].kind) for number in used}
        self.processes = {number: self._tag(name) for number, name in self.rules.items()}
        spelled = [pair for p in paradigms for pair in zip(p.cell_names, p.cells, strict=False)]
        # The tags that stand before the lemma until the last step.
        self.fronts = [*self.affixes["prefix"].values(), *self.processes.values()]
        named = [self.cell(name) for name, cell in spelled if cell.prefix or cell.processes]
        self.leading = dict.fromkeys([*self.fronts, *named])

    def rule(self, words: str, kind: str) -> str:
        """A new name for a definition: the words, if foma's names can hold them, and else their kind."""
        parts = re.findall("[a-z0-9]+", words.lower())
        name = "".join(map(str.capitalize, parts if words.isascii() and len(parts) > 1 else [kind, "rule"]))
        return self._new(name if name[0].isalpha() else f"Rule{name}")

    def cell(self, name: str) -> str:
        """The tag of a cell. That of one which is named after a single affix is the affix's own."""
        self._taken.add(self._boundary + name)
        return symbol(self._boundary + name)

    def as_read(self, name: str) -> str:
        """A cell's name in the symbols that flookup parts it into: the longest tag so far, then letters."""
        name = self._boundary + name
        size = next((size for size in range(len(name), 1, -1) if name[:size] in self._taken), 1)
        return f"{symbol(name[:size])} {text(name[size:])}"

    def has(self, cell: Cell) -> bool:
        """Whether each of a cell's affixes has a tag."""
        return all(name in tags for side, tags in self.affixes.items() for name in getattr(cell, side))

    def row(self, side: Side, affix: Morphs) -> str:
        """The tags of a row of morphemes."""
        return " ".join([self.affixes[side][name] for name in affix])

    def front(self, cell: Cell) -> str:
        """The tags before the lemma, until the last step: prefixes, then processes, innermost last."""
        tags = [self.row("prefix", cell.prefix), *(self.processes[n] for n in cell.processes[::-1])]
        return " ".join(filter(None, tags))

    def _tag(self, name: str) -> str:
        return symbol(self._new(self._boundary + name))

    def _new(self, name: str) -> str:
        found, number = name, 1
        while found in self._taken:
            number += 1
            found = f"{name}{number}"
        self._taken.add(found)
        return found


def _cells_of(paradigms: Iterable[Paradigm]) -> Iterator[Cell]:
    """Cells in which every affix of the paradigms occurs, and their longest rows of prefixes."""
    for paradigm in paradigms:
        yield from paradigm.cells
        yield Cell(prefix=tuple(name for slot in paradigm.prefix_slots for name in max(slot, key=len)))
        yield from (Cell(prefix=affix) for slot in paradigm.prefix_slots for affix in slot)
        yield from (Cell(suffix=affix) for slot in paradigm.suffix_slots for affix in slot)


def _words(process: Process) -> str:
    if process.kind == "infix":
        return f"infix {process.adds}"
    return "copy whole" if process.kind == "reduplication" and len(process.base) == 1 else process.name
