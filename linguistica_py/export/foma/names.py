"""The script's names: a tag for each affix and process, and a name for each rule."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from linguistica_py.export.foma.notation import symbol
from linguistica_py.grammar.lexemes import Cell
from linguistica_py.grammar.records import Morphs, Side
from linguistica_py.words.process import Process

_MOST_TAGS = 4000  # on a side; foma numbers all its symbols in 15 bits, and each prefix takes several


class Names:
    """Tags begin with `boundary`: `+ing` is a suffix, `+un-` a prefix, and `+InfixUm` a process."""

    def __init__(self, cells: Iterable[Cell], processes: Sequence[Process], boundary: str) -> None:
        self._taken: set[str] = set()
        self._boundary = boundary
        self.guess, self.other = self._tag("Guess"), self._tag("Other")
        self.cells = list(dict.fromkeys(cells))
        self.longest_front = max(len(cell.prefix) + len(cell.processes) for cell in self.cells)
        self.affixes: dict[Side, dict[str, str]] = {}
        side: Side
        for side, mark in (("suffix", ""), ("prefix", "-")):
            uses = Counter(name for cell in self.cells for name in getattr(cell, side))
            self.affixes[side] = {name: self._tag(name + mark) for name, _ in uses.most_common(_MOST_TAGS)}
        used = sorted({number for cell in self.cells for number in cell.processes})
        self.rules = {number: self.rule(_words(processes[number]), processes[number].kind) for number in used}
        self.processes = {number: self._tag(name) for number, name in self.rules.items()}

    def rule(self, words: str, kind: str) -> str:
        """A new name for a definition: the words, if foma's names can hold them, and else their kind."""
        parts = re.findall("[a-z0-9]+", words.lower())
        name = "".join(map(str.capitalize, parts if words.isascii() and len(parts) > 1 else [kind, "rule"]))
        return self._new(name if name[0].isalpha() else f"Rule{name}")

    def cell(self, name: str) -> str:
        """The tag of a cell. That of one which is named after a single affix is the affix's own."""
        return symbol(self._boundary + name)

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


def _words(process: Process) -> str:
    if process.kind == "infix":
        return f"infix {process.adds}"
    return "copy whole" if process.kind == "reduplication" and len(process.base) == 1 else process.name
