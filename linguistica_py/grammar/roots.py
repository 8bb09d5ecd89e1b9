"""Each lexeme's root, and how its base is made from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from linguistica_py.grammar.lexemes import UNEDITED, Shape
from linguistica_py.words.process import Process


class Reading(NamedTuple):
    """`left`, then what `processes` make of `base` one after the other, then `right`."""

    left: str
    base: str
    processes: tuple[Process, ...]
    right: str


# From the root outwards. The first one's base is the root, and each later one's is what the one before makes.
Steps = tuple[Reading, ...]


def as_root(text: str) -> Steps:
    """The steps of what is made from nothing else."""
    return (Reading("", text, (), ""),)


def built_on(inner: Steps, outer: Reading) -> Steps:
    """One more step. Steps that add nothing are left out."""
    if not (outer.left or outer.processes or outer.right):
        return inner
    first = inner[0]
    return (*inner, outer) if first.left or first.processes or first.right else (outer,)


def respelled(root: str, spelling: str) -> Steps:
    """A root in a spelling that no process makes, as Arabic `قول` is in `قال`."""
    return (Reading("", root, (Process("change", "weak root", (root,), (spelling,)),), ""),)


def inflected(steps: Steps, base: str, shape: Shape, processes: Sequence[Process]) -> Steps:
    """A word's steps, from those of its base. `processes` are the inflector's."""
    numbers = shape.processes if shape.edit == UNEDITED else (shape.edit, *shape.processes)
    used = tuple([processes[number] for number in numbers])
    return built_on(steps, Reading("".join(shape.prefix), base, used, "".join(shape.suffix)))


class ProcessRecord(NamedTuple):
    """A process that shortens the description."""

    process: Process
    word_count: int  # the listed words that it has a part in
    bits_saved: float  # the rise in the total description length without it
    examples: tuple[str, ...]  # such as `s<um>ulat`, the plainest first

    def as_json(self) -> list[Any]:
        """The fields in order, as JSON values."""
        return [self.process.as_json(), *self[1:]]

    @classmethod
    def from_json(cls, value: list[Any]) -> "ProcessRecord":
        """The inverse of `as_json`."""
        process, words, bits, examples = value
        return cls(Process.from_json(process), words, bits, tuple(examples))


@dataclass(frozen=True)
class Roots:
    """The root of lexeme `n` is `steps[n][0].base`."""

    steps: tuple[Steps, ...]
    records: tuple[ProcessRecord, ...]  # most bits saved first
    shortest: int  # the fewest units of a root that is not a whole base

    def as_json(self) -> dict[str, Any]:
        """Its entry of `model.json`. A base that is its own root has no steps there."""
        numbers: dict[Process, int] = {}
        steps = [
            [
                (left, base, [numbers.setdefault(process, len(numbers)) for process in used], right)
                for left, base, used, right in own
                if left or used or right
            ]
            for own in self.steps
        ]
        return {
            "records": [record.as_json() for record in self.records],
            "shortest": self.shortest,
            "processes": [process.as_json() for process in numbers],
            "steps": steps,
        }

    @classmethod
    def from_json(cls, value: dict[str, Any], bases: Sequence[str]) -> "Roots":
        """The inverse of `as_json`."""
        processes = dict(enumerate(map(Process.from_json, value["processes"])))
        if not all(n in processes for own in value["steps"] for step in own for n in step[2]):
            raise ValueError("a root's process is out of range")
        steps = [
            tuple([Reading(a, b, tuple(map(processes.__getitem__, used)), c) for a, b, used, c in own])
            or as_root(base)
            for own, base in zip(value["steps"], bases, strict=True)
        ]
        return cls(tuple(steps), tuple(map(ProcessRecord.from_json, value["records"])), value["shortest"])
