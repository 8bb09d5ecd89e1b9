"""Learning the levels above the signatures: lexemes, morphemes, spelling changes and paradigms."""

from collections.abc import Iterable, Iterator
from dataclasses import astuple, replace
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.description import Step
from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.inflector import Inflector
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.paradigms import Paradigm
from linguistica_py.learning.alternations.conditions import Contexts
from linguistica_py.learning.levels.bases import BaseCode
from linguistica_py.learning.levels.description import Description, Lexemes
from linguistica_py.learning.levels.steps import find_changes, find_morphemes
from linguistica_py.learning.lexemes.choosing import margins
from linguistica_py.learning.lexemes.draft import Draft
from linguistica_py.learning.lexemes.rivals import best_rivals
from linguistica_py.learning.paradigms import finding
from linguistica_py.learning.processes.pricing import Code
from linguistica_py.learning.processes.roots import Roots
from linguistica_py.settings import Spelling
from linguistica_py.support.arrays import witnesses
from linguistica_py.words.word_counts import WordCounts


class Levels(NamedTuple):
    """What was accepted, and a row of the table for each level."""

    grammar: Grammar
    paradigms: tuple[Paradigm, ...]
    steps: tuple[Step, ...]


def learn_levels(
    words: WordCounts,
    lexicon: Lexicon,
    roots: Roots,
    draft: Draft,
    spelling: Spelling,
    last: Step,
) -> Levels:
    """Judge the proposed lexemes. `last` is the row that they must beat."""
    code = Code(words, spelling)
    bases = BaseCode(lexicon, tuple(record.process for record in roots.records), code)
    contexts = Contexts(words)
    description, margin = Description.of(Lexemes(draft, bases)), margins(draft, code)
    if (margin < 0).any():
        pruned = draft.without(np.flatnonzero(margin < 0))
        rival = Description.of(Lexemes(pruned, bases))
        if rival.step("").total < description.step("").total:
            draft, description, margin = pruned, rival, margins(pruned, code)
    steps = [description.step("lexemes")]
    description, morphemes = find_morphemes(description, contexts)
    steps.append(description.step("morphemes"))
    description, changes = find_changes(description, contexts)
    steps.append(description.step("spelling changes"))

    lexemes = description.lexemes
    inflector = Inflector(contexts.vowels, lexemes.processes, tuple(morphemes), tuple(changes))
    own = finding.Lexemes(lexemes.lexeme, lexemes.shape, lexemes.bases, lexemes.shapes)
    paradigms, paradigm, lemmas = finding.find_paradigms(words, own, inflector)
    of_kind, sets = paradigm[witnesses(lexemes.kind)], description.sets
    classes = np.where(of_kind < 0, sets, sets.max() + 1 + of_kind).astype(np.int32)
    steps.append(replace(description, classes=classes).step("paradigms"))

    rivals, renumbered = best_rivals(draft), np.zeros(len(draft.bases), np.int64)
    renumbered[draft.lexeme] = lexemes.lexeme
    columns = rivals.word.tolist(), renumbered[rivals.lexeme].tolist(), rivals.bits.tolist()
    order = np.argsort(-np.bincount(lexemes.lexeme, words.counts), kind="stable")
    place = np.argsort(order)
    grammar = Grammar(
        inflector,
        tuple(lexemes.shapes),
        tuple(place[lexemes.lexeme].tolist()),
        tuple(lexemes.shape.tolist()),
        tuple([lemmas[n] for n in order.tolist()]),
        tuple([lexemes.bases[n] for n in order.tolist()]),
        tuple(paradigm[order].tolist()),
        tuple(np.rint(margin).astype(int).tolist()),
        tuple((word, int(place[rival]), round(bits, 1)) for word, rival, bits in zip(*columns, strict=True)),
    )
    return Levels(grammar, paradigms, tuple(_shortest_so_far(last, steps)))


def _shortest_so_far(last: Step, steps: Iterable[Step]) -> Iterator[Step]:
    """The description by signatures stands until the one by lexemes has become shorter."""
    for step in steps:
        shortest = step if step.total < last.total - 1e-3 else last
        last = Step(step.name, *(abs(round(bits, 4)) for bits in astuple(shortest)[1:]))
        yield last
