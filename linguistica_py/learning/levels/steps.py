"""The steps after the search. Each takes a description, and keeps those proposals that shorten it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.alternations import Allomorph, Change, Morpheme
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.grammar.records import SIDES, Side
from linguistica_py.learning.alternations.changes import Sites, propose_change
from linguistica_py.learning.alternations.conditions import Contexts
from linguistica_py.learning.alternations.morphemes import Uses, learn_allomorphs, propose_morphemes
from linguistica_py.learning.levels.bits import pooled_bits
from linguistica_py.learning.levels.description import Description, Lexemes
from linguistica_py.support.arrays import Longs, ranges

_LEAST_GAIN = 1e-6  # more than rounding errors
_MOST_MORPHEMES, _MOST_CHANGES = 32, 16  # tried on a side, and in all; later ones are too rare to pay


class _Proposal(NamedTuple):
    """A morpheme that is yet to be judged."""

    side: int
    morphs: Longs  # the one that names it is last
    allomorphs: tuple[Allomorph, ...]
    bits: float  # of its conditions, and of the choices that they leave open


def find_morphemes(description: Description, contexts: Contexts) -> tuple[Description, list[Morpheme]]:
    """Morphs that are spellings of one morpheme share their cells, and pay for saying which is used where.

    In vowel harmony no one morpheme makes two lexemes alike, but all together do. So this begins with all,
    and drops those that do not pay until every one does. Each saves what the total would rise by without it.
    """

    def having(proposals: Sequence[_Proposal]) -> Description:
        prefixes, suffixes = names = [own.copy() for own in description.morphemes]
        for proposal in proposals:
            names[proposal.side][proposal.morphs] = proposal.morphs[-1]
        return replace(
            description, morphemes=(prefixes, suffixes), morpheme_bits=sum(p.bits for p in proposals)
        )

    kept = [
        proposal for side in range(len(SIDES)) for proposal in _proposals(description.lexemes, side, contexts)
    ]
    while kept:
        best = having(kept)
        saved = [
            having(kept[:n] + kept[n + 1 :]).cell_bits.total - best.cell_bits.total for n in range(len(kept))
        ]
        if min(saved) > _LEAST_GAIN and best.cell_bits.total < description.cell_bits.total:
            found = [
                Morpheme(SIDES[p.side], p.allomorphs, round(bits, 2))
                for p, bits in zip(kept, saved, strict=True)
            ]
            return best, sorted(found, key=lambda morpheme: -morpheme.bits_saved)
        kept = [p for p, bits in zip(kept, saved, strict=True) if bits > max(_LEAST_GAIN, min(saved))]
    return description, []


def _proposals(lexemes: Lexemes, side: int, contexts: Contexts) -> Iterator[_Proposal]:
    uses = _uses(lexemes, SIDES[side], contexts)
    for morphs in propose_morphemes(uses, contexts.vowels)[:_MOST_MORPHEMES]:
        if len(allomorphs := learn_allomorphs(uses, morphs, contexts)) > 1:
            own = np.array([uses.spellings.index(a.spelling) for a in allomorphs])
            some = uses.of(own)
            seen = uses.contexts.take(some, axis=0)
            pool = np.argmax([contexts.meets(a.condition, seen) for a in allomorphs], axis=0)
            bits = pooled_bits(pool, uses.morph[some]) + sum(contexts.bits(a.condition) for a in allomorphs)
            yield _Proposal(side, own, tuple(allomorphs), bits)


def _uses(lexemes: Lexemes, side: Side, contexts: Contexts) -> Uses:
    affixes = lexemes.sides[SIDES.index(side)]
    lengths = np.array([len(morph) * (morph[0] != "\t") for morph in affixes.spellings], np.int64)
    running, shape = np.append(0, np.cumsum(lengths[affixes.morph])), lexemes.shape
    word, at = ranges(affixes.starts[shape], affixes.sizes[shape])
    word, at = word[lengths[affixes.morph[at]] > 0], at[lengths[affixes.morph[at]] > 0]
    first = affixes.starts[shape[word]]
    if side == "prefix":
        edge = running[at + 1] - running[first]
    else:
        edge = running[at] - running[first + affixes.sizes[shape[word]]]
    seen = contexts.of(lexemes.words, word, edge, side) if len(word) else np.zeros((0, 4), np.int32)
    return Uses(
        side,
        affixes.spellings,
        affixes.morph[at],
        lexemes.lexeme[word],
        np.bincount(lexemes.lexeme, shape == 0) > 0,
        seen,
    )


def find_changes(description: Description, contexts: Contexts) -> tuple[Description, list[Change]]:
    """An edit becomes a rule if saying where it happens is shorter than marking the words that have it."""
    lexemes = description.lexemes
    found: list[Change] = []
    suffixes, words = lexemes.sides[1], lexemes.inflected
    first = np.append(description.morphemes[1][suffixes.morph] + 1, 0)[suffixes.starts] * (suffixes.sizes > 0)
    base, edit = lexemes.lexeme[words], lexemes.edit[words]
    at_end = contexts.of(lexemes.bases, base, np.zeros(len(base), np.int64), "suffix")
    sites = Sites(lexemes.bases, base, at_end, first[lexemes.shape[words]], ["", *suffixes.spellings])
    uses = np.bincount(edit[edit != UNEDITED])
    for number in np.argsort(-uses, kind="stable")[:_MOST_CHANGES].tolist():
        proposal = propose_change(
            lexemes.processes[number], edit == number, description.pool == 0, sites, contexts
        )
        if proposal is None:
            continue
        change, covered = proposal
        bits = contexts.fitting_bits(change.process) + contexts.bits(change.condition)
        bits += (len(change.before) + 1) * float(np.log2(len(sites.names) + 1))
        rival = replace(
            description,
            pool=description.pool + covered * (len(found) + 1),
            change_bits=description.change_bits + bits,
        )
        if (saved := description.edit_bits - rival.edit_bits) > _LEAST_GAIN:
            description = rival
            found.append(replace(change, bits_saved=round(saved, 2)))
    return description, found
