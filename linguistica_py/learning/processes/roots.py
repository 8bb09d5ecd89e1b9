"""One root for each lexeme: a run of its base's morphs, with processes and spelling changes undone."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.inflector import Inflector
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.grammar.notation import keeps_morphs_whole, used_in, written
from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.roots import (
    ProcessRecord,
    Roots,
    Steps,
    as_root,
    built_on,
    inflected,
    respelled,
)
from linguistica_py.learning.processes.annotated import with_annotated
from linguistica_py.learning.processes.choosing import WEIGHTS, Weights
from linguistica_py.learning.processes.finding import Found
from linguistica_py.learning.processes.guide import followed, read_list
from linguistica_py.learning.processes.proposals.chance import LEAST_BASE
from linguistica_py.learning.processes.readings import BACK, Means, stage
from linguistica_py.learning.processes.weak import weak_roots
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
    """The bases are read by one another. `said` has the annotated roots, by word."""
    entry, morphs = numbered_texts(grammar.base_morphs)
    bases, counts = list(map("".join, morphs)), np.bincount(entry.take(grammar.lexeme), words.counts)
    ranked = sorted(found.saved, key=lambda process: (-found.saved[process], process.name))
    processes = undoable(ranked, grammar.inflector)
    known = KeySet(Strings.of_words(Batch(bases, words.rules)).keys)
    means = Means(processes, words.rules, known, units_for(STEM_BITS, words), found.lone)
    readings = read_list(morphs, counts.astype(np.int64), means, weights)
    by_base = dict(
        zip(bases[::-1], readings[::-1], strict=True)
    )  # of equal bases, the first is the inner one
    made = [in_whole_morphs(followed(by_base, one), cut) for one, cut in zip(readings, morphs, strict=True)]
    if patterns := {p: bits for p, bits in found.saved.items() if p.is_pattern}:
        weak = weak_roots((made[n][0].base for n in entry.take(grammar.lexeme)), patterns, words.rules)
        made = [with_weak_root(steps, weak) for steps in made]
    by_lexeme = with_annotated([made[n] for n in entry.tolist()], words, grammar, said, processes)
    return Roots(tuple(by_lexeme), _records(words, grammar, by_lexeme, ranked, found.saved) if ranked else (), means.shortest)


def undoable(processes: Collection[Process], inflector: Inflector) -> list[Process]:
    """What may be undone in a base: all processes but pairs, and the spelling changes of the lexemes."""
    changes = (change.process for change in inflector.changes if stage(change.process) == BACK)
    return list(dict.fromkeys([*(process for process in processes if not process.is_pair), *changes]))


def in_whole_morphs(steps: Steps, morphs: Morphs) -> Steps:
    """As many of the outer steps as leave a root that is a run of whole morphs."""
    while steps and not keeps_morphs_whole(steps, morphs):
        steps = steps[1:]
    return steps or as_root("".join(morphs))


def with_weak_root(steps: Steps, weak: Mapping[str, str]) -> Steps:
    """`weak` has the rarer spellings of roots, each with the commonest."""
    if (root := weak.get(steps[0].base)) is None:
        return steps
    return (*built_on(respelled(root, steps[0].base), steps[0]), *steps[1:])


def _records(
    words: WordCounts,
    grammar: Grammar,
    by_lexeme: Sequence[Steps],
    ranked: Sequence[Process],
    saved: Mapping[Process, float],
) -> tuple[ProcessRecord, ...]:
    uses, pairs = defaultdict(list), [process.form for process in ranked if process.is_pair]
    own = np.array([any(step.processes for step in steps) for steps in by_lexeme])[np.array(grammar.lexeme)]
    own |= np.array([bool(s.processes) or s.edit != UNEDITED for s in grammar.shapes])[np.array(grammar.shape)]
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
