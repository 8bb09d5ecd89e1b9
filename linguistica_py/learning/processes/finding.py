"""From a cut word list to its processes: statistics propose, and description length accepts."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.description import Step
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.notation import root_span
from linguistica_py.grammar.records import cut_at, cut_offsets
from linguistica_py.grammar.roots import Reading, Steps, as_root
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
from linguistica_py.learning.processes.weak import weak_roots, with_weak_root
from linguistica_py.words.code import Code
from linguistica_py.words.letters import STEM_BITS, units_for
from linguistica_py.words.process import Process
from linguistica_py.words.word_counts import WordCounts

_LEAST_SHARE = 0.0005  # of the words, which a process must have a part in
Undone = Mapping[str, tuple[str, tuple[Process, ...]]]  # a word without its processes, and those


class Found(NamedTuple):
    """The processes that pay for themselves, and what they do to the words."""

    saved: dict[Process, float]  # the rise in the description length without each
    lone: list[Process]  # the changes inside a root that need no suffix
    lexicon: Lexicon  # cut around infixes and copies
    undone: Undone  # but for patterns, which make a new word of a root
    step: Step | None  # the description length with them, if there are any
    made: Sequence[Steps]  # by word, if processes hide roots from the search: how it is made from its root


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

    processes = _with_changes([*patterns, *insertions, *lone], corpus)
    readings = read(processes, corpus)
    # With those undone, the roots show changes that the search's stems hid.
    if (
        any(map(_hides_roots, processes))
        and (more := _with_changes(processes, corpus, readings)) != processes
    ):
        processes, readings = more, read(more, corpus)

    if not (proposed := [*processes, *propose_pairs(searched)]):
        return Found({}, [], lexicon, {}, None, ())
    judge = Judge(code, lexicon, readings, proposed)
    saved = judge.accept(max(LEAST_PAIRS, _LEAST_SHARE * len(words)))
    read_so = zip(words.words, readings, strict=False)
    kept = {word: reading for word, reading in read_so if all(map(saved.__contains__, reading.processes))}
    made = _made(words, kept, saved)
    step, hiding = judge.step(saved) if saved else None, any(map(_hides_roots, saved))
    recut_lexicon, undone = _applied(lexicon, made, saved, fixed)
    if weak := weak_roots((steps[0].base for steps in made), saved, words.rules):
        made = [with_weak_root(steps, weak) for steps in made]
    return Found(saved, lone, recut_lexicon, undone, step, made if hiding else ())


def _with_changes(
    processes: list[Process], corpus: Corpus, readings: Sequence[Reading] = ()
) -> list[Process]:
    named = {process.name for process in processes}
    parts = corpus.parts(readings) if readings else (corpus.prefixes, corpus.stems, corpus.suffixes)
    return [*processes, *(change for change in propose_changes(corpus, *parts) if change.name not in named)]


def _hides_roots(process: Process) -> bool:
    """A whole copy, a pair and a change inside leave the search's stems in place."""
    return stage(process) != BACK and len(process.base) > 1


def _made(words: WordCounts, readings: Mapping[str, Reading], saved: Collection[Process]) -> list[Steps]:
    if not any(reading.processes for reading in readings.values()):
        return []
    return [followed(readings, readings[word]) if word in readings else as_root(word) for word in words]


def _applied(
    lexicon: Lexicon, made: Sequence[Steps], processes: Collection[Process], fixed: Collection[str]
) -> tuple[Lexicon, Undone]:
    deciding = cutting(processes) | {process for process in processes if process.is_pattern}
    morphs, undone, hiding = list(lexicon.morphs), {}, any(map(_hides_roots, processes))
    for row, (word, steps) in enumerate(zip(lexicon.words, made, strict=False)):
        used = tuple([process for step in steps for process in step.processes])
        if used and all(process.kind != "pattern" for process in used):
            left, right = "".join([s.left for s in steps[::-1]]), "".join([s.right for s in steps])
            undone[word] = left + steps[0].base + right, used
        if used and word not in fixed:
            morphs[row] = recut(morphs[row], steps, deciding)
        elif hiding and word not in fixed:
            morphs[row] = cut_at(word, [*root_span(steps), *cut_offsets(morphs[row])])
    return replace(lexicon, morphs=tuple(morphs)), undone
