"""Word classes, their paradigms, and the tables of lexemes."""

from collections.abc import Collection, Sequence
from itertools import chain
from typing import Any

from linguistica_py.grammar.paradigms import Paradigm, cell_name
from linguistica_py.model.contents import Contents
from linguistica_py.model.tables import SUBJECTS
from linguistica_py.report.views import Views

MODEL_WORDS = 5
_MOST_LISTED, _MOST_PREDICTED = 200, 5_000  # of a paradigm: more than anyone reads on a page
# Whole tables are worked out for the commonest lexemes until they have this many cells. It bounds the time.
_MOST_CELLS = 10_000


def classes(views: Views) -> list[dict[str, Any]]:
    """As `show classes` lists them. A name is an annotation, so each class and cell has a word to bear it."""
    contents, grammar = views.contents, views.grammar
    if grammar.classes is None:
        return []
    bearers, found = _bearers(views), []
    for name, lexemes, tokens, _, examples, *_ in SUBJECTS["classes"](contents).rows:
        cells = [(cell, bearers.get((str(name), cell), "")) for cell in contents.tables.cells(str(name))]
        shown = str(examples).split()
        found.append(
            {
                "name": name,
                "lexemeCount": lexemes,
                "tokens": tokens,
                "examples": shown,
                "bearer": next(filter(None, [*(word for _, word in cells), *shown]), ""),
                "cells": cells,
            }
        )
    return found


def _bearers(views: Views) -> dict[tuple[str, str], str]:
    """By class and cell, the commonest regular word that fills it, if possible of a model word."""
    grammar, words, found = views.grammar, views.contents.lexicon.words, {}
    models = {paradigm.name for paradigm in views.contents.paradigms}
    for row in sorted(views.in_paradigms, key=lambda row: grammar.lemmas[grammar.lexeme[row]] not in models):
        if (key := (views.classes[row], views.cells[row])) not in found:
            base, cell = grammar.bases[grammar.lexeme[row]], grammar.cells[grammar.shape[row]]
            if grammar.inflector.word(base, cell) == words[row]:
                found[key] = words[row]
    return found


def paradigms(contents: Contents) -> list[dict[str, Any]]:
    """The best first. One of format 1 has stems for its members, and no cells."""
    return [
        {
            "name": paradigm.name,
            "class": paradigm.word_class,
            "cells": _cell_names(contents, paradigm),
            "members": paradigm.stems[:_MOST_LISTED],
            "memberCount": len(paradigm.stems),
            "bits": paradigm.bits_saved,
            "predicted": [
                (p.word, round(100 * p.probability)) for p in paradigm.predictions[:_MOST_PREDICTED]
            ],
            "predictionCount": len(paradigm.predictions),
        }
        for paradigm in contents.paradigms
    ]


def _cell_names(contents: Contents, paradigm: Paradigm) -> Sequence[str]:
    processes = contents.grammar.inflector.processes if contents.grammar else ()
    return paradigm.cell_names or [cell_name(cell, processes) for cell in paradigm.cells]


def model_words(contents: Contents) -> Collection[str]:
    """The lemmas whose tables stand for their paradigms."""
    return dict.fromkeys(lemma for paradigm in contents.paradigms for lemma in paradigm.stems[:MODEL_WORDS])


def tables(views: Views) -> list[tuple[str, list[str], list[str]]]:
    """A lemma with the cells and the forms that `inflect` gives it. A model of format 2 has none."""
    contents, grammar, found, cells = views.contents, views.grammar, [], 0
    if grammar.classes is None:
        return []
    commonest: dict[str, int] = {}
    for row in views.in_paradigms:
        commonest.setdefault(grammar.lemmas[grammar.lexeme[row]], row)
    models = model_words(contents)
    for lemma in filter(commonest.__contains__, dict.fromkeys(chain(models, commonest))):
        if cells > _MOST_CELLS and lemma not in models:
            break
        table = contents.tables.table(contents.analyser.listed(commonest[lemma]))
        found.append((lemma, [row.cell for row in table], [row.form for row in table]))
        cells += len(table)
    return found
