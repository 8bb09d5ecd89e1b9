"""Counting the words that each process makes, and choosing its examples."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from linguistica_py.learning.processes.proposals.chance import LEAST_BASE
from linguistica_py.learning.processes.readings import is_pair
from linguistica_py.learning.processes.roots import ProcessRecord, Roots
from linguistica_py.words.process import Process

_EXAMPLES = 5
_LOOKED_AT = 100  # the commonest words of a process, among which the plainest are its examples


def with_records(roots: Roots, saved: Mapping[Process, float]) -> Roots:
    """The roots with a record of each process that saves bits."""
    order = sorted(saved, key=lambda process: (-saved[process], process.name))
    roots = replace(roots, records=tuple(ProcessRecord(process, 0, saved[process], ()) for process in order))
    records = []
    for process in order:
        rows = _rows_with_pair(roots, process) if is_pair(process) else roots.rows_with([process])
        records.append(ProcessRecord(process, len(rows), saved[process], _examples(roots, rows)))
    return replace(roots, records=tuple(records))


def _rows_with_pair(roots: Roots, pair: Process) -> list[int]:
    left, right = str(pair.form[0]), str(pair.form[-1])
    likely = ((row, word) for row, word in enumerate(roots.choices.words) if left in word and right in word)
    return [row for row, word in likely if (r := roots.reading(word)) and roots.pair(roots.steps(r)) is pair]


def _examples(roots: Roots, rows: Sequence[int]) -> tuple[str, ...]:
    """Of different roots: first those with the fewest steps and processes, and whose root is a sure word."""
    commonest = sorted(rows, key=lambda row: -roots.counts[row])[:_LOOKED_AT]
    ranked = []
    for reading in filter(None, (roots.reading(roots.choices.words[row]) for row in commonest)):
        steps, root = roots.steps(reading), roots.root(reading)
        intricacy = sum(1 + len(step.processes) for step in steps) + (
            root not in roots.roots or len(root) < LEAST_BASE
        )
        ranked.append((intricacy, root, roots.written(reading)))
    examples: dict[str, str] = {}
    for _, root, written in sorted(ranked, key=lambda example: example[0]):
        examples.setdefault(root, written)
    return tuple(examples.values())[:_EXAMPLES]
