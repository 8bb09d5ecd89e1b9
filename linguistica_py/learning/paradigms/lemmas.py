"""Choosing the form that names each lexeme."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexemes import Cell
from linguistica_py.learning.paradigms.members import Members
from linguistica_py.support.arrays import best_in_groups, runs

_LETTER = 0.75  # what each letter of its affixes leaves of a cell's claim to be the lemma's
_WORDLIKE = 0.5  # the share of the bases with its last letters that must be words, for a base to pass as one


def lemma_cell(members: Members, table: Iterable[Cell], grammar: Grammar, given: Mapping[int, str]) -> Cell:
    """The cell that spells the most given lemmas. Without any it is a short one that many lexemes show."""
    claims = dict(zip(members.cells, _claims(members), strict=True))
    cells = sorted(dict.fromkeys(table), key=lambda cell: -claims.get(cell, 0))
    cited = [(grammar.bases[n], given[n]) for n in np.unique(members.lexeme).tolist() if n in given]
    return max(
        [*cells, Cell()], key=lambda cell: sum(grammar.inflector.word(b, cell) == lemma for b, lemma in cited)
    )


def _claims(members: Members) -> list[float]:
    shown = np.bincount(members.cell).tolist()
    return [
        n * _LETTER ** len("".join(cell.prefix + cell.suffix))
        for cell, n in zip(members.shapes, shown, strict=True)
    ]


def choose_lemmas(
    grammar: Grammar, paradigms: Sequence[Members], cells: Sequence[Cell], given: Mapping[int, str]
) -> list[str]:
    """By lexeme: the given lemma, or its form in its paradigm's lemma cell, or else its likeliest form."""
    lexeme, counts, words = np.array(grammar.lexeme), np.array(grammar.counts), grammar.words
    merit = np.log2(counts) / np.log2(2 * counts.max()) - np.fromiter(map(len, words), np.int64)
    wanted, attested = [], []
    for members, cell in zip(paradigms, cells, strict=True):
        claims = np.array(_claims(members))
        claims[[own == cell for own in members.cells]] = claims.max() + 1
        merit[members.word] = claims[members.cell]
        if cell == Cell():
            attested += members.lexeme[claims[members.cell] == claims.max()].tolist()
            wanted += sorted(set(members.lexeme.tolist()) - set(attested))
    order = np.argsort(lexeme, kind="stable")
    lemmas = [words[row] for row in order[best_in_groups(runs(lexeme[order]), merit[order])].tolist()]
    taken = {*words, *given.values()}
    for n in _wordlike(grammar.bases, wanted, attested):
        if grammar.bases[n] not in taken:
            lemmas[n] = grammar.bases[n]
            taken.add(lemmas[n])
    return [given.get(n, lemma) for n, lemma in enumerate(lemmas)]


def _wordlike(bases: Sequence[str], wanted: Sequence[int], attested: Sequence[int]) -> list[int]:
    """Of the `wanted` lexemes, whose lemma is a bare base that the corpus lacks, those that can be trusted.

    *abound* can, since bases in *-und* are mostly words. *reduc* cannot, and takes an attested form.
    """
    words, lacking = (Counter([bases[n][-3:] for n in some]) for some in (attested, wanted))
    return [n for n in wanted if words[end := bases[n][-3:]] >= _WORDLIKE * (words[end] + lacking[end])]
