"""From a grammar to the numbers that the description length counts."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, repeat

import numpy as np

from linguistica_py.grammar.alternations import Change, Morpheme
from linguistica_py.grammar.bits import Description, Rows, Symbol, pooled_bits
from linguistica_py.grammar.class_bits import Counts, endings
from linguistica_py.grammar.classes import Classes
from linguistica_py.grammar.contexts import Contexts, Sites, Uses
from linguistica_py.grammar.description import Step
from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexemes import UNEDITED, Cell, Shape
from linguistica_py.grammar.notation import symbols
from linguistica_py.grammar.records import SIDES
from linguistica_py.support.arrays import Longs, number, numbered_texts
from linguistica_py.words.code import Code
from linguistica_py.words.process import Process

_OFFSET_BITS = 4.0  # name a cut in a stem


def grammar_bits(grammar: Grammar, code: Code) -> Step:
    """The description length of a grammar, with all that it stores."""
    description = of_lexemes(grammar, code)
    for level in with_morphemes, with_changes, with_roots, with_classes:
        description = level(description, grammar, code)
    return with_paradigms(description, grammar).bits()


def of_lexemes(grammar: Grammar, code: Code) -> Description:
    """Of a grammar's lexemes alone."""
    columns = np.array(grammar.lexeme), np.array(grammar.shape)
    return describe(code, *columns, grammar.base_morphs, grammar.shapes, grammar.inflector.processes)


def describe(
    code: Code,
    lexeme: Longs,
    shape: Longs,
    bases: Sequence[Sequence[Symbol]],
    shapes: Sequence[Shape],
    processes: Sequence[Process] = (),
    cells: Sequence[Cell] | None = None,
) -> Description:
    """Word `w` of `code.words` is `shapes[shape[w]]` of `bases[lexeme[w]]`, in no paradigm.

    With `cells`, which are by shape, affixes are known by their morphemes.
    """
    spellings = (row[0] if len(row) == 1 and isinstance(row[0], str) else "" for row in bases)
    # A process says where it cuts. Any other cut that the base lacks is part of an edit.
    spelled = [(own.edit, () if own.processes else own.recut) for own in shapes]
    edit, edits = numbered_texts([(UNEDITED, ()), *spelled])
    of_process = [*map(code.process, processes), 0.0]
    return Description(
        lexeme,
        *_affixes(cells or shapes, shape, processes, code),
        Rows.of(bases, code),
        listed=np.fromiter(map(code.words.index.get, spellings, repeat(-1)), np.int64, len(bases)),
        paradigm=np.full(len(bases), -1),
        edit=edit[1:][shape] - 1,
        edits=np.array([of_process[n] + _OFFSET_BITS * len(recut) for n, recut in edits[1:]]),
        expected=np.zeros(len(lexeme), np.int64),
    )


def _affixes(
    named: Sequence[Cell | Shape], shape: Longs, processes: Sequence[Process], code: Code
) -> tuple[tuple[Longs, Longs], tuple[Rows, Rows]]:
    """A cell's process counts as its innermost prefix."""
    before: list[tuple[Symbol, ...]] = [
        (*own.prefix, *map(processes.__getitem__, own.processes)) for own in named
    ]
    prefix, prefixes = numbered_texts([(), *before])
    suffix, suffixes = numbered_texts([(), *(own.suffix for own in named)])
    return (prefix[1:][shape], suffix[1:][shape]), (Rows.of(prefixes, code), Rows.of(suffixes, code))


def with_roots(description: Description, grammar: Grammar, code: Code) -> Description:
    """A base points to its morphemes as they are underlyingly, and to its infixes, copies and patterns.

    Its spelling changes are chosen among those of the bases whose roots end in the same letter.
    """
    if grammar.roots is None:
        return description
    steps = grammar.roots.steps
    bases = Rows.of(list(map(symbols, steps, grammar.base_morphs)), code)
    rows = np.flatnonzero(np.bincount(description.lexeme)).tolist()
    last = numbered_texts([steps[n][0].base[-1] for n in rows])[0]
    own, changes = numbered_texts(
        [tuple([p for step in steps[n] for p in step.processes if p.kind == "change"]) for n in rows]
    )
    respelling = pooled_bits(last, own) + sum(map(code.process, dict.fromkeys(chain.from_iterable(changes))))
    listed = np.where(bases.sizes == 1, description.listed, -1)
    return replace(description, bases=bases, listed=listed, changes=description.changes + respelling)


def with_classes(description: Description, grammar: Grammar, code: Code) -> Description:
    """The words of a text say their clusters, and its tokens are coded by the cluster before them."""
    if not (classes := grammar.classes) or not classes.pairs:
        return description
    counts, of_cluster = _counts(classes, description, code), number(classes.of_cluster).astype(np.int64)
    neighbours = counts.neighbour_bits(of_cluster, classes.token_bits)
    return replace(description, classes=counts.class_bits(of_cluster), neighbours=neighbours)


def with_neighbours(
    steps: Sequence[Step], grammar: Grammar, description: Description, code: Code
) -> list[Step]:
    """The steps before the classes, with what the same tokens cost if all words are of one class."""
    if not (classes := grammar.classes) or not classes.pairs:
        return list(steps)
    one = _counts(classes, description, code).merged(0 * classes.of_cluster)
    bits = one.neighbour_bits(np.zeros(1, np.int64), classes.token_bits)
    return [replace(step, corpus=round(step.corpus + bits, 4)) for step in steps]


def _counts(classes: Classes, description: Description, code: Code) -> Counts:
    ending = endings(code.words.words, np.array(classes.capitals))
    return Counts.of(np.array(classes.cluster), ending, description.lexeme, np.array(classes.pairs))


def with_paradigms(description: Description, grammar: Grammar) -> Description:
    """A lexeme points to one of its class's. In a word list, whose classes are unpaid, to any."""
    classes = grammar.classes
    word_class = np.array(classes.of_lexeme) if classes and classes.pairs else None
    return replace(description, paradigm=np.array(grammar.paradigm), word_class=word_class)


def with_morphemes(description: Description, grammar: Grammar, code: Code) -> Description:
    """Allomorphs share their cells, and pay for saying which is used where."""
    inflector, bits = grammar.inflector, 0.0
    contexts = Contexts(code.words, inflector.neutral)
    for side in SIDES:
        if morphemes := [morpheme for morpheme in inflector.morphemes if morpheme.side == side]:
            uses = Uses.on(side, grammar, contexts)
            bits += sum(morpheme_bits(morpheme, uses, contexts, code) for morpheme in morphemes)
    affix, affixes = _affixes(grammar.cells, np.array(grammar.shape), inflector.processes, code)
    return replace(description, affix=affix, affixes=affixes, morphemes=bits)


def morpheme_bits(morpheme: Morpheme, uses: Uses, contexts: Contexts, code: Code) -> float:
    """Of its other spellings, their conditions, and the choice of a spelling under each condition."""
    spellings, conditions, _ = zip(*morpheme.allomorphs, strict=True)
    some = uses.of(np.flatnonzero([spelling in spellings for spelling in uses.spellings]))
    seen = uses.contexts.take(some, axis=0)
    pool = np.argmax([contexts.meets(condition, seen) for condition in conditions], axis=0)
    written = sum(map(code.text, spellings[:-1])) + sum(map(contexts.bits, conditions))
    return written + pooled_bits(pool, uses.morph[some])


def with_changes(description: Description, grammar: Grammar, code: Code) -> Description:
    """The words that a spelling change covers choose their edits apart from the rest."""
    contexts = Contexts(code.words, grammar.inflector.neutral)
    sites = Sites.of(grammar, contexts)
    for change in grammar.inflector.changes:
        description = with_change(description, change, sites, contexts)
    return description


def with_change(description: Description, change: Change, sites: Sites, contexts: Contexts) -> Description:
    """One more, for the words that no earlier one covers."""
    before = np.array([name in change.before for name in sites.names])[sites.following]
    free = before & (description.expected[sites.word] == 0) & contexts.meets(change.condition, sites.contexts)
    expected = description.expected.copy()
    expected[sites.word[sites.fit(change.process, free)]] = expected.max() + 1
    bits = contexts.fitting_bits(change.process) + contexts.bits(change.condition)
    bits += (len(change.before) + 1) * float(np.log2(len(sites.names) + 1))
    return replace(description, expected=expected, changes=description.changes + bits)
