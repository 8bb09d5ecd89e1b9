"""One root for each lexeme: a run of its base's morphs, with processes and spelling changes undone."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import compress

import numpy as np

from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.inflector import Inflector
from linguistica_py.grammar.lexemes import UNEDITED, Shape
from linguistica_py.grammar.notation import keeps_morphs_whole, used_in, written
from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.roots import (
    ProcessRecord,
    Roots,
    Steps,
    as_root,
    inflected,
    respelled,
)
from linguistica_py.learning.processes.annotated import holding, with_annotated
from linguistica_py.learning.processes.choosing import WEIGHTS, Weights
from linguistica_py.learning.processes.finding import Found
from linguistica_py.learning.processes.guide import followed, read_list
from linguistica_py.learning.processes.proposals.chance import LEAST_BASE
from linguistica_py.learning.processes.readings import BACK, Means, stage
from linguistica_py.support.arrays import numbered_texts
from linguistica_py.words.batch import Batch
from linguistica_py.words.letters import STEM_BITS, units_for
from linguistica_py.words.process import Process
from linguistica_py.words.strings import KeySet, Strings
from linguistica_py.words.word_counts import WordCounts

_EXAMPLES = 5


def find_roots(
    words: WordCounts, grammar: Grammar, found: Found, said: Mapping[str, str], weights: Weights = WEIGHTS
) -> Roots:
    """`said` has the annotated roots, by word."""
    ranked = sorted(found.saved, key=lambda process: (-found.saved[process], process.name))
    processes, shortest = undoable(ranked, grammar.inflector), units_for(STEM_BITS, words)
    if found.made:
        made = _as_their_words(words, grammar, found.made, processes)
    else:
        known = KeySet(Strings.of_words(Batch(grammar.bases, words.rules)).keys)
        made = _by_one_another(grammar, Means(processes, words.rules, known, shortest, found.lone), weights)
    made = with_annotated(made, words, grammar, said, processes)
    return Roots(tuple(made), _records(words, grammar, made, ranked, found.saved) if ranked else (), shortest)


def _by_one_another(grammar: Grammar, means: Means, weights: Weights) -> list[Steps]:
    entry, morphs = numbered_texts(grammar.base_morphs)
    counts = np.bincount(entry.take(grammar.lexeme), grammar.counts).astype(np.int64)
    readings = read_list(morphs, counts, means, weights)
    inner = dict(zip(map("".join, morphs[::-1]), readings[::-1], strict=True))  # of equal bases, the first
    made: list[Steps] = list(zip(readings))
    for n, reading in enumerate(readings):
        if reading.processes or ((reading.left or reading.right) and reading.base in inner):
            made[n] = in_whole_morphs(followed(inner, reading), morphs[n])
    return list(map(made.__getitem__, entry.tolist()))


def _as_their_words(
    words: WordCounts, grammar: Grammar, made: Sequence[Steps], processes: Sequence[Process]
) -> list[Steps]:
    """Each lexeme takes the root that most of its words were read with."""
    roots, _ = _shared_roots(made, grammar.lexeme, [grammar.shapes[n] for n in grammar.shape])
    found, patterned = [], any(process.is_pattern for process in processes)
    for lexeme, (base, morphs) in enumerate(zip(grammar.bases, grammar.base_morphs, strict=True)):
        root, row = roots[lexeme], words.index.get(base)
        own = made[row] if row is not None and made[row][0].base == root else holding(base, root, processes)
        if not (own and keeps_morphs_whole(own, morphs)):
            own = respelled(root, base) if patterned else in_whole_morphs(own, morphs)
        found.append(own)
    return found


def strays(made: Sequence[Steps], lexeme: Sequence[int], shapes: Sequence[Shape]) -> list[int]:
    """The words whose stem does not hold their lexeme's root. All three arguments are by word.

    The roots of patterns are too unsure to part lexemes.
    """
    if any(process.is_pattern for steps in made for process in steps[0].processes):
        return []
    shared, inside = _shared_roots(made, lexeme, shapes)
    held = zip(made, lexeme, inside, strict=True)
    return [row for row, (steps, n, own) in enumerate(held) if not own or steps[0].base != shared[n]]


def _shared_roots(
    made: Sequence[Steps], lexeme: Sequence[int], shapes: Sequence[Shape]
) -> tuple[dict[int, str], list[bool]]:
    """Each lexeme's commonest root, and the words that count twice: those with theirs in a plain stem."""
    inside = [
        shape.edit == UNEDITED
        and len("".join(shape.prefix)) <= sum([len(step.left) for step in steps])
        and len("".join(shape.suffix)) <= sum([len(step.right) for step in steps])
        for steps, shape in zip(made, shapes, strict=True)
    ]
    pairs = list(zip(lexeme, (steps[0].base for steps in made), strict=True))
    ranked = Counter([*compress(pairs, inside), *pairs]).most_common()
    return dict(pair for pair, _ in reversed(ranked)), inside


def undoable(processes: Collection[Process], inflector: Inflector) -> list[Process]:
    """What may be undone in a base: all processes but pairs, and the spelling changes of the lexemes."""
    changes = (change.process for change in inflector.changes if stage(change.process) == BACK)
    return list(dict.fromkeys([*(process for process in processes if not process.is_pair), *changes]))


def in_whole_morphs(steps: Steps, morphs: Morphs) -> Steps:
    """As many of the outer steps as leave a root that is a run of whole morphs."""
    while steps and not keeps_morphs_whole(steps, morphs):
        steps = steps[1:]
    return steps or as_root("".join(morphs))


def _records(
    words: WordCounts,
    grammar: Grammar,
    by_lexeme: Sequence[Steps],
    ranked: Sequence[Process],
    saved: Mapping[Process, float],
) -> tuple[ProcessRecord, ...]:
    uses, pairs = defaultdict(list), [process.form for process in ranked if process.is_pair]
    own = np.array([any(step.processes for step in steps) for steps in by_lexeme])[np.array(grammar.lexeme)]
    own |= np.array([bool(s.processes) or s.edit != UNEDITED for s in grammar.shapes])[
        np.array(grammar.shape)
    ]
    for left, _, right in pairs:
        own |= np.array([str(right) in word.partition(str(left))[2] for word in words.words])
    order = np.argsort(-words.counts, kind="stable")
    for row in order[own[order]].tolist():
        lexeme, shape = grammar.lexeme[row], grammar.shapes[grammar.shape[row]]
        steps = inflected(by_lexeme[lexeme], grammar.bases[lexeme], shape, grammar.inflector.processes)
        for process in set(used_in(steps, ranked)):
            uses[process].append(steps)

    def intricacy(steps: Steps) -> int:
        unsure = steps[0].base not in words or len(steps[0].base) < LEAST_BASE
        return sum(1 + len(step.processes) for step in steps) + unsure

    def examples(process: Process) -> tuple[str, ...]:
        """Of different roots, and as plain as can be."""
        plainest: dict[str, Steps] = {}
        for steps in sorted(uses[process], key=intricacy):
            plainest.setdefault(steps[0].base, steps)
        return tuple(written(steps, ranked) for steps in list(plainest.values())[:_EXAMPLES])

    return tuple(ProcessRecord(p, len(uses[p]), round(saved[p], 2), examples(p)) for p in ranked if uses[p])
