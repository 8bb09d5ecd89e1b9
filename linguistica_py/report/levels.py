"""Lexemes, morphemes, processes and roots, for the page. Its scripts spell out the forms on request."""

from itertools import compress
from typing import Any

import numpy as np

from linguistica_py.grammar.alternations import Change, Morpheme, described
from linguistica_py.grammar.roots import ProcessRecord, Roots
from linguistica_py.model.contents import Contents
from linguistica_py.model.lexemes.tables import where
from linguistica_py.report.packing import Column
from linguistica_py.support.arrays import Bools
from linguistica_py.words.process import Process


def pack_levels(contents: Contents, kept: Bools) -> tuple[dict[str, Any], dict[str, Column]]:
    """Values for JSON, and columns by word or by lexeme. Only the lexemes that are named are numbered."""
    grammar, roots = contents.levels()
    inflector, chosen = grammar.inflector, kept.tolist()
    lexeme, rivals = np.array(grammar.lexeme)[kept], [r for r in grammar.rivals if chosen[r[0]]]
    named = np.zeros(len(grammar.lemmas), np.bool_)
    named[lexeme] = named[[other for _, other, _ in rivals]] = True
    place, number = np.cumsum(kept) - 1, np.cumsum(named) - 1
    lemmas, bases = (list(compress(texts, named.tolist())) for texts in (grammar.lemmas, grammar.bases))
    by_word = grammar.roots is None
    steps = map(
        roots.of_word if by_word else roots.of_lexeme, np.flatnonzero(kept if by_word else named).tolist()
    )
    values = {
        "lemmas": "\n".join(lemmas),
        "bases": "\n".join(
            ["" if base == lemma else base for base, lemma in zip(bases, lemmas, strict=True)]
        ),
        "rivals": [(int(place[row]), int(number[other]), bits) for row, other, bits in rivals],
        "shapes": grammar.shapes,
        "vowels": inflector.vowels,
        "processes": [process.as_json() for process in inflector.processes],
        "changes": [change.as_json() for change in inflector.changes],
        "morphemes": list(map(_morpheme, inflector.morphemes)),
        "processTable": [
            *(_process(record.process, record, examples=record.examples) for record in roots.records),
            *(
                _process(c.process, c, where=where(c), edit=inflector.processes.index(c.process))
                for c in inflector.changes
            ),
        ],
        "roots": Roots(tuple(steps), roots.records, 0).as_json() | {"byWord": by_word},
    }
    return values, {
        "lexeme": number[lexeme],
        "shape": np.array(grammar.shape)[kept],
        "margin": np.array(grammar.margins)[kept],
        "paradigm": np.array(grammar.paradigm)[named],
    }


def _process(process: Process, use: ProcessRecord | Change, **more: object) -> dict[str, Any]:
    return {
        "kind": process.kind,
        "name": process.name,
        "wordCount": use.word_count,
        "bits": use.bits_saved,
        **more,
    }


def _morpheme(morpheme: Morpheme) -> dict[str, Any]:
    return {
        "side": morpheme.side,
        "name": morpheme.name,
        "bits": morpheme.bits_saved,
        "allomorphs": [
            {
                "spelling": allomorph.spelling,
                "condition": allomorph.condition,
                "where": described(allomorph.condition, morpheme.side),
                "wordCount": allomorph.word_count,
            }
            for allomorph in morpheme.allomorphs
        ],
    }
