"""From a cut word list to its processes: statistics propose, and description length accepts."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.description import Step
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.roots import Reading
from linguistica_py.learning.processes.choosing import WEIGHTS
from linguistica_py.learning.processes.corpus import Corpus
from linguistica_py.learning.processes.cutting import cutting, recut
from linguistica_py.learning.processes.guide import followed, read_list
from linguistica_py.learning.processes.judging import Judge
from linguistica_py.learning.processes.proposals.chance import LEAST_PAIRS
from linguistica_py.learning.processes.proposals.changes import propose_changes
from linguistica_py.learning.processes.proposals.inner import lone_changes
from linguistica_py.learning.processes.proposals.insertions import propose_insertions
from linguistica_py.learning.processes.proposals.pairs import propose_pairs
from linguistica_py.learning.processes.proposals.patterns import propose_patterns
from linguistica_py.learning.processes.readings import BACK, Means, common, stage
from linguistica_py.words.code import Code
from linguistica_py.words.letters import STEM_BITS, units_for
from linguistica_py.words.process import Process

_LEAST_SHARE = 0.0005  # of the words, which a process must have a part in
Undone = Mapping[str, tuple[str, tuple[Process, ...]]]  # a word without its processes, and those


class Found(NamedTuple):
    """The processes that pay for themselves, and what they do to the words."""

    saved: dict[Process, float]  # the rise in the description length without each
    lone: list[Process]  # the changes inside a root that need no suffix
    lexicon: Lexicon  # cut around infixes and copies
    undone: Undone  # but for patterns, which make a new word of a root
    step: Step | None  # the description length with them, if there are any


def find_processes(code: Code, lexicon: Lexicon, seed: int, fixed: Collection[str] = ()) -> Found:
    """The `fixed` words keep their cuts."""
    words, rng = code.words, np.random.default_rng(seed)
    searched = Corpus.of(words, lexicon)
    insertions = propose_insertions(searched, rng)
    patterns, corpus = propose_patterns(searched, rng)
    lone = [] if patterns else list(lone_changes(corpus))
    sides = common(searched.prefixes), common(searched.suffixes)
    means = Means((), words.rules, corpus.known, units_for(STEM_BITS, words), lone, *sides)

    def read(processes: Sequence[Process], cut: Corpus) -> list[Reading]:
        with_them = means._replace(processes=processes, bases=cut.known)
        return read_list(cut.lexicon.morphs, words.counts, with_them, WEIGHTS) if processes else []

    infixes = [process for process in insertions if process.kind == "infix"]
    if infixes and patterns:  # each can pass for the other, and a language is taken to have only one
        rivals = (patterns, corpus), (infixes, searched)
        one, other = (Judge(code, lexicon, read(own, cut), own).step(own).total for own, cut in rivals)
        if one < other:
            insertions = [process for process in insertions if process not in infixes]
        else:
            patterns, corpus = [], searched

    processes = _with_changes([*patterns, *insertions, *lone], corpus)
    readings = read(processes, corpus)
    # With those undone, the roots show changes that the search's stems hid.
    hiding = any(stage(process) != BACK for process in processes)
    if hiding and (more := _with_changes(processes, corpus, readings)) != processes:
        processes, readings = more, read(more, corpus)

    if not (proposed := [*processes, *propose_pairs(searched)]):
        return Found({}, [], lexicon, {}, None)
    judge = Judge(code, lexicon, readings, proposed)
    saved = judge.accept(max(LEAST_PAIRS, _LEAST_SHARE * len(words)))
    read_so = zip(words.words, readings, strict=False)
    kept = {word: reading for word, reading in read_so if all(map(saved.__contains__, reading.processes))}
    return Found(saved, lone, *_applied(lexicon, kept, saved, fixed), judge.step(saved) if saved else None)


def _with_changes(
    processes: list[Process], corpus: Corpus, readings: Sequence[Reading] = ()
) -> list[Process]:
    named = {process.name for process in processes}
    parts = corpus.parts(readings) if readings else (corpus.prefixes, corpus.stems, corpus.suffixes)
    return [*processes, *(change for change in propose_changes(corpus, *parts) if change.name not in named)]


def _applied(
    lexicon: Lexicon, readings: Mapping[str, Reading], processes: Collection[Process], fixed: Collection[str]
) -> tuple[Lexicon, Undone]:
    deciding = cutting(processes) | {process for process in processes if process.is_pattern}
    morphs, undone = list(lexicon.morphs), {}
    made = {word for word, reading in readings.items() if reading.processes}
    while more := {word for word, reading in readings.items() if reading.base in made} - made:
        made |= more
    for word in sorted(made):
        row, steps = lexicon.index[word], followed(readings, readings[word])
        used = tuple([process for step in steps for process in step.processes])
        if all(process.kind != "pattern" for process in used):
            left, right = "".join([s.left for s in steps[::-1]]), "".join([s.right for s in steps])
            undone[word] = left + steps[0].base + right, used
        if word not in fixed:
            morphs[row] = recut(morphs[row], steps, deciding)
    return replace(lexicon, morphs=tuple(morphs)), undone
