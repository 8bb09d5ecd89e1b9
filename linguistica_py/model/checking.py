"""Whether the parts of a loaded model fit together. A right checksum does not show that."""

from math import prod

import numpy as np

from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.model.contents import Contents
from linguistica_py.model.explanation import DECIDERS
from linguistica_py.model.guessing.known import TABLES
from linguistica_py.model.trace import RIVAL, Trace
from linguistica_py.support.kinds import check_kinds
from linguistica_py.support.ranges import check_range
from linguistica_py.words.rules import MAX_UNITS


def check_contents(contents: Contents) -> None:
    """Raise `TypeError` or `ValueError` if they do not."""
    check_kinds([contents], Contents)
    words, guesser = contents.lexicon.words, contents.guesser
    _check_trace(contents.trace, words)
    if grammar := contents.grammar:
        check_range(grammar.paradigm, len(contents.paradigms), least=NO_PARADIGM)
        check_range([roots.shortest for roots in (contents.word_roots, grammar.roots) if roots], MAX_UNITS)
        if not {change.process for change in grammar.inflector.changes} <= set(grammar.inflector.processes):
            raise ValueError("a spelling change lacks its process")
        _check_paradigms(contents, grammar)
    if not contents.steps or not contents.trace.annotated <= set(words):
        raise ValueError("a part is missing")
    if len(guesser.weights).bit_count() != 1 or list(map(len, guesser.tables)) not in (
        [],
        list(map(prod, TABLES)),
    ):
        raise ValueError("the guesser's tables are of the wrong size")


def _check_paradigms(contents: Contents, grammar: Grammar) -> None:
    cells = [cell for paradigm in contents.paradigms for cell in (*paradigm.cells, paradigm.lemma_cell)]
    check_range([number for cell in cells for number in cell.processes], len(grammar.inflector.processes))
    classes = {part.word_class for part in contents.paradigms} | {
        slot.word_class for slot in contents.class_slots
    }
    if not classes <= set(grammar.classes.names if grammar.classes else [""]):
        raise ValueError("a paradigm or a template lacks its class")
    if grammar.classes and not all(paradigm.cell_names for paradigm in contents.paradigms):
        raise ValueError("a paradigm lacks its cells")


def _check_trace(trace: Trace, words: tuple[str, ...]) -> None:
    lengths, rivals = np.array(list(map(len, words))), np.frombuffer(trace.rivals, RIVAL)
    columns = [*trace.scores.values(), trace.pooled if trace.deciders is None else trace.deciders]
    if set(map(len, columns)) != {lengths.sum()}:
        raise ValueError("the scores do not match the words")
    if trace.deciders and np.frombuffer(trace.deciders, np.uint8).max() >= len(DECIDERS):
        raise ValueError("a cut has no decider")
    steps = np.diff(rivals["word"].astype(np.int64), prepend=-1, append=len(words))
    if not np.isin(steps, (0, 1)).all() or not steps[0] == steps[-1] == 1:
        raise ValueError("a word lacks its rivals")
    if ((rivals["begin"] >= rivals["end"]) | (rivals["end"] > lengths[rivals["word"]])).any():
        raise ValueError("a rival stem lies outside its word")
