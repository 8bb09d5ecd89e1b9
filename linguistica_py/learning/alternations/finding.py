"""Keeping the morphemes and the spelling changes that shorten the description."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.alternations import Morpheme
from linguistica_py.grammar.bits import Description, Rows, pointer_bits, row_bits
from linguistica_py.grammar.contexts import Contexts, Sites, Uses
from linguistica_py.grammar.describing import morpheme_bits, with_change
from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.inflector import Inflector
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.grammar.records import SIDES
from linguistica_py.learning.alternations.changes import propose_change
from linguistica_py.learning.alternations.harmony import neutral_vowels
from linguistica_py.learning.alternations.morphemes import learn_allomorphs, propose_morphemes
from linguistica_py.support.arrays import Longs, witnesses
from linguistica_py.words.code import Code

_MOST_TRIED = 32  # morphemes on a side, and changes; later ones are too rare to pay


class _Proposal(NamedTuple):
    """A morpheme that is yet to be judged."""

    morpheme: Morpheme
    morphs: Longs  # the one that names it is last
    bits: float


def find_morphemes(grammar: Grammar, code: Code) -> Grammar:
    """The grammar with those sets of morphs that are spellings of one morpheme."""
    contexts = Contexts(code.words)
    uses = [Uses.on(side, grammar, contexts) for side in SIDES]
    if neutral := neutral_vowels(max(uses, key=lambda own: len(own.word)), contexts):
        contexts = Contexts(code.words, neutral)
        uses = [Uses.on(side, grammar, contexts) for side in SIDES]
    found = [
        morpheme for own in uses if len(own.word) for morpheme in _morphemes(grammar, own, contexts, code)
    ]
    found.sort(key=lambda morpheme: -morpheme.bits_saved)
    vowels = "".join(vowel for vowel in contexts.vowels if vowel not in neutral)
    return replace(
        grammar, inflector=Inflector(vowels, grammar.inflector.processes, tuple(found), (), neutral)
    )


def _morphemes(grammar: Grammar, uses: Uses, contexts: Contexts, code: Code) -> list[Morpheme]:
    """Paradigms are not known yet, so the formula is taken with all lexemes in one.

    In vowel harmony no one morpheme makes two chains of affixes alike, but all together do. So this
    begins with all, and drops those that do not pay until every one does.
    """
    rows = Rows.of([getattr(shape, uses.side) for shape in grammar.shapes], code)
    words = np.bincount(grammar.shape, minlength=len(grammar.shapes))

    def bits(proposals: Sequence[_Proposal]) -> float:
        name = np.arange(len(rows.bits))
        for proposal in proposals:
            name[proposal.morphs] = proposal.morphs[-1]
        named = rows._replace(symbol=name[rows.symbol])
        affix, distinct = named.numbered(), np.zeros(len(words), np.bool_)
        distinct[witnesses(affix)] = True
        choices = pointer_bits(np.bincount(affix, words).astype(np.int64))
        return row_bits(named, distinct, flagged=False).total + choices + sum(p.bits for p in proposals)

    kept = list(_proposals(grammar, uses, contexts, code))
    while kept:
        total = bits(kept)
        saved = [round(bits(kept[:n] + kept[n + 1 :]) - total, 2) for n in range(len(kept))]
        if min(saved) > 0:
            return [replace(p.morpheme, bits_saved=own) for p, own in zip(kept, saved, strict=True)]
        kept = [p for p, own in zip(kept, saved, strict=True) if own > 0]
    return []


def _proposals(grammar: Grammar, uses: Uses, contexts: Contexts, code: Code) -> Iterator[_Proposal]:
    lexeme = np.array(grammar.lexeme)
    has_bare_form = (np.bincount(lexeme, np.array(grammar.shape) == 0) > 0)[lexeme[uses.word]]
    for morphs in propose_morphemes(uses, lexeme[uses.word], has_bare_form, contexts.vowels)[:_MOST_TRIED]:
        # The commonest spelling is used elsewhere. But after neutral vowels alone, another may be.
        harmonic = contexts.neutral and len(uses.spellings[morphs[-1]]) == len(uses.spellings[morphs[-2]])
        orders = [morphs, [*morphs[:-2], morphs[-1], morphs[-2]]][: 2 if harmonic else 1]
        found = []
        for allomorphs in (learn_allomorphs(uses, order, contexts) for order in orders):
            if len(allomorphs) > 1:
                morpheme = Morpheme(uses.side, tuple(allomorphs), 0.0)
                own = np.array([uses.spellings.index(allomorph.spelling) for allomorph in allomorphs])
                found.append(_Proposal(morpheme, own, morpheme_bits(morpheme, uses, contexts, code)))
        if found:
            yield min(found, key=lambda proposal: (-len(proposal.morphs), proposal.bits))


def find_changes(grammar: Grammar, description: Description, code: Code) -> tuple[Grammar, Description]:
    """An edit becomes a rule if saying where it happens is shorter than marking the words that have it."""
    inflector, found = grammar.inflector, []
    contexts = Contexts(code.words, inflector.neutral)
    sites, bits = Sites.of(grammar, contexts), description.edit_bits()
    edit = np.array([shape.edit for shape in grammar.shapes])[np.array(grammar.shape)[sites.word]]
    for number in np.argsort(-np.bincount(edit[edit != UNEDITED]), kind="stable")[:_MOST_TRIED].tolist():
        free = description.expected[sites.word] == 0
        if change := propose_change(inflector.processes[number], edit == number, free, sites, contexts):
            rival = with_change(description, change, sites, contexts)
            if (saved := round(bits - (shorter := rival.edit_bits()), 2)) > 0:
                description, bits = rival, shorter
                found.append(replace(change, bits_saved=saved))
    return replace(grammar, inflector=replace(inflector, changes=tuple(found))), description
