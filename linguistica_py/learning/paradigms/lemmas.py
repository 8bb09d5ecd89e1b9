"""Choosing the cell that names a paradigm's lexemes, and the form that names each lexeme."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexemes import Cell
from linguistica_py.learning.paradigms.cells import Spellings
from linguistica_py.learning.paradigms.members import Members
from linguistica_py.support.arrays import best_in_groups, numbered_texts, runs

_LETTER = 0.9  # what each letter of its affixes leaves of a cell's claim to be the lemma's
_COMMONER = 0.25  # and the power of its count that each of its words adds
# In doublings of a form's count: what each of its letters costs it, and what the lemma's cell is worth.
_LONGER, _IN_CELL = 1.4, 2.0
_WORDLIKE = 0.5  # the share of the bases with its last letters that must be words, for a base to pass as one


class Cited(NamedTuple):
    """The cell of a paradigm's lemmas."""

    cell: Cell
    taught: bool  # by given lemmas


def lemma_cells(
    paradigms: Sequence[Members], tables: Sequence[Spellings], grammar: Grammar, given: Mapping[int, str]
) -> list[Cited]:
    """Of one class: the cell that spells most of a paradigm's given lemmas, or else of its class's.

    Without any it is a short one that many lexemes of the largest paradigm show. `given` is by lexeme.
    """
    votes = [
        Counter(
            name
            for n in given.keys() & members.lexeme.tolist()
            for name, cell in ({"": Cell()} | table).items()  # a bare base may be cited and never used
            if grammar.inflector.word(grammar.bases[n], cell) == given[n]
        )
        for members, table in zip(paradigms, tables, strict=True)
    ]
    weight, claims = np.array(grammar.counts) ** _COMMONER, []
    for members, table in zip(paradigms, tables, strict=True):
        uses = np.bincount(members.cell, weight[members.word]).round(6).tolist()
        shown = zip(members.cells, members.shapes, uses, strict=True)
        by_cell = {cell: n * _LETTER ** len("".join(shape.prefix + shape.suffix)) for cell, shape, n in shown}
        claims.append({name: by_cell.get(cell, 0) for name, cell in table.items()})
    largest = claims[int(np.argmax([len(members.word) for members in paradigms]))]
    every, usual, found = sum(votes, Counter[str]()), max(largest, key=largest.__getitem__), []
    for table, own, claim in zip(tables, votes, claims, strict=True):
        choices = table | ({"": Cell()} if own[""] and Cell() not in table.values() else {})
        best = max(choices, key=lambda name: (own[name], every[name], name == usual, claim.get(name, 0)))
        found.append(Cited(choices[best], every[best] > 0))
    return found


def choose_lemmas(grammar: Grammar, cited: Sequence[Cited], given: Mapping[int, str]) -> list[str]:
    """By lexeme: the given lemma, or else a short and common form, as a rule that in the lemma's cell."""
    lexeme, paradigm, words = np.array(grammar.lexeme), np.array(grammar.paradigm), grammar.words
    of_shape, cells = numbered_texts([Cell(), *(own.cell for own in cited), *grammar.cells])
    wanted = np.append(of_shape[1 : len(cited) + 1], -1)[paradigm]
    in_cell = of_shape[len(cited) + 1 :][np.array(grammar.shape)] == wanted[lexeme]
    merit = np.log2(grammar.counts) - _LONGER * np.fromiter(map(len, words), np.int64) + _IN_CELL * in_cell
    order = np.argsort(lexeme, kind="stable")
    lemmas = [words[row] for row in order[best_in_groups(runs(lexeme[order]), merit[order])].tolist()]

    shown, taught = (
        np.bincount(lexeme, in_cell) > 0,
        np.array([*(own.taught for own in cited), False])[paradigm],
    )
    lacking, attested = (np.flatnonzero((wanted == 0) & own).tolist() for own in (~shown, shown))
    owner = dict(zip(words, grammar.lexeme, strict=True)) | {lemma: n for n, lemma in given.items()}
    for n in sorted({*np.flatnonzero(taught).tolist(), *_wordlike(grammar.bases, lacking, attested)}):
        lemma = grammar.inflector.word(grammar.bases[n], cells[wanted[n]])
        if lemma and owner.setdefault(lemma, n) == n:
            lemmas[n] = lemma
    return [given.get(n, lemma) for n, lemma in enumerate(lemmas)]


def _wordlike(bases: Sequence[str], lacking: Sequence[int], attested: Sequence[int]) -> list[int]:
    """Of the lexemes whose lemma is a bare base that the corpus is `lacking`, those that can be trusted.

    *abound* can, since bases in *-und* are mostly words. *reduc* cannot, and takes an attested form.
    """
    words, others = (Counter([bases[n][-3:] for n in some]) for some in (attested, lacking))
    return [n for n in lacking if words[end := bases[n][-3:]] >= _WORDLIKE * (words[end] + others[end])]
