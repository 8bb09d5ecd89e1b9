"""The exports that are plain data: CSV, JSON, and Morfessor's list of segmentations."""

import csv
import io
import json
import re
from collections import defaultdict
from dataclasses import asdict

from linguistica_py.grammar.alternations import Allomorph, described
from linguistica_py.grammar.lexemes import Cell
from linguistica_py.grammar.records import Side
from linguistica_py.model import tables
from linguistica_py.model.contents import Contents
from linguistica_py.model.lexemes.answers import lexeme_records
from linguistica_py.support.table import Table

# What a spreadsheet would compute, or turn into another number or a date. A plain integer survives.
# Apostrophes before such a cell get one more, so that the guard can always be undone.
_NOT_TEXT = re.compile(
    r"'*(?:[-=+@＝＋－＠]|(?!(?:0|[1-9][0-9]{0,10})$)[$(.]*[0-9][-+0-9.,:/%)eE]*$)",
)
_WORD_FIELDS = "word", "count", "prefix", "stem", "suffix", "morphs"

Record = dict[str, object]


def table_csv(model: Contents, subject: str) -> str:
    """One of `show`'s tables. The byte-order mark tells Excel that it is UTF-8."""
    table, text = _stems(model) if subject == "stems" else tables.SUBJECTS[subject](model), io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(table.columns)
    writer.writerows(
        [_guarded(cell) if isinstance(cell, str) else cell for cell in row] for row in table.rows
    )
    return "\ufeff" + text.getvalue()


def _stems(model: Contents) -> Table:
    """With the lemmas, paradigms and classes of each stem's words, commonest first, if the model has them."""
    table, grammar = tables.stems(model), model.grammar
    if grammar is None:
        return table
    lexemes, of_stem = lexeme_records(model), defaultdict[object, list[tuple[str, ...]]](list)
    for row in model.lexicon.by_frequency:
        own = lexemes[grammar.lexeme[row]]
        of_stem[model.lexicon.stems[row]].append((own.lemma, own.paradigm, own.word_class))
    rows = [
        (*row, *(" ".join(dict.fromkeys(filter(None, own))) for own in zip(*of_stem[row[0]], strict=True)))
        for row in table.rows
    ]
    return Table((*table.columns, "lemmas", "paradigms", "classes"), rows)


def _guarded(cell: str) -> str:
    """
    >>> print(*map(_guarded, ["=1+1", "+ki", "007", "1/2", "0", "'tis", "'=1"]))
    '=1+1 '+ki '007 '1/2 0 'tis ''=1
    """
    return "'" + cell if _NOT_TEXT.match(cell) else cell


def morfessor(model: Contents) -> str:
    """Lines of `count morph + morph`, most frequent word first."""
    lexicon = model.lexicon
    lines = [f"{lexicon.counts[row]} {' + '.join(lexicon.morphs[row])}\n" for row in lexicon.by_frequency]
    return "# Learned by linguistica-py\n" + "".join(lines)


def grammar_json(model: Contents) -> str:
    """The grammar and the analyses with every field named, one record a line."""
    lexicon = model.lexicon
    columns = lexicon.words, lexicon.counts, lexicon.prefixes, lexicon.stems, lexicon.suffixes, lexicon.morphs
    words = list(zip(*columns, strict=True))
    sections: dict[str, list[Record]] = {
        "description_length": [{"name": s.pop("step")} | s for s in _rows(model, "description-length")],
        "signatures": [{"name": signature.name} | asdict(signature) for signature in model.signatures],
        "rules": list(map(asdict, model.rules)),
        "paradigms": [
            _fields(own, "name side affixes signatures stems bits_saved")
            | {"predictions": [{"word": p.word} | p._asdict() for p in own.predictions]}
            for own in model.paradigms
        ],
        "slots": [{"name": slot.name} | asdict(slot) for slot in model.template.slots],
        "words": [dict(zip(_WORD_FIELDS, words[row], strict=True)) for row in lexicon.by_frequency],
    }
    if model.grammar:
        _add_levels(sections, model)
    encode = json.JSONEncoder(ensure_ascii=False).encode
    lists = [f'"{name}": [\n' + ",\n".join(map(encode, rows)) + "\n]" for name, rows in sections.items()]
    return '{"format": "linguistica-py export", "format_version": 1,\n' + ",\n".join(lists) + "}\n"


def _add_levels(sections: dict[str, list[Record]], model: Contents) -> None:
    """Lexemes, morphemes, processes and classes, and what the other sections have to say of them."""
    inflector = model.levels()[0].inflector

    def cell(cell: Cell) -> Record:
        processes = [inflector.processes[number].name for number in cell.processes]
        return {"prefixes": cell.prefix, "processes": processes, "suffixes": cell.suffix}

    def allomorph(own: Allomorph, side: Side) -> Record:
        condition = described(own.condition, side, inflector.neutral)
        return own._asdict() | {"condition": condition, "tests": [test._asdict() for test in own.condition]}

    for record, paradigm in zip(sections["paradigms"], model.paradigms, strict=True):
        record |= {"cells": list(map(cell, paradigm.cells)), "lemma_cell": cell(paradigm.lemma_cell)}
        record |= _fields(paradigm, "prefix_slots suffix_slots word_class cell_names")
    for record, row in zip(sections["words"], model.lexicon.by_frequency, strict=True):
        form = model.analyser.listed(row)
        record |= {"lemma": form.lemma, "root": form.root, "cell": cell(inflector.cell(form.shape))}
        if not model.legacy:
            _, word_class, name, *_ = model.tables.place(form)
            record |= {"morphemes": form.morphemes, "word_class": word_class, "cell_name": name}
            record |= {"glosses": form.glosses} if form.glosses else {}
    sections["lexemes"] = list(map(asdict, lexeme_records(model)))
    sections["morphemes"] = [
        _fields(own, "name side bits_saved")
        | {"allomorphs": [allomorph(a, own.side) for a in own.allomorphs]}
        for own in inflector.morphemes
    ]
    sections["processes"] = _rows(model, "processes", "examples")
    if not model.legacy:
        sections["classes"] = _rows(model, "classes", "cells", "examples")


def _fields(record: object, names: str) -> Record:
    return {name: getattr(record, name) for name in names.split()}


def _rows(model: Contents, subject: str, *lists: str) -> list[Record]:
    """Those of a table of `show`, with the `lists` parted at their spaces."""
    table = tables.SUBJECTS[subject](model)
    rows = (zip(table.columns, row, strict=True) for row in table.rows)
    return [{name: str(cell).split() if name in lists else cell for name, cell in row} for row in rows]
