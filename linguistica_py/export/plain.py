"""The exports that are plain data: CSV, JSON, and Morfessor's list of segmentations."""

import csv
import io
import json
import re
from collections import defaultdict
from dataclasses import asdict

from linguistica_py.grammar.alternations import Condition, described
from linguistica_py.grammar.lexemes import Cell
from linguistica_py.grammar.paradigms import Paradigm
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
_STEP_FIELDS = (
    "name",
    "unanalyzed_stems",
    "analyzed_stems",
    "affixes",
    "signatures",
    "corpus",
    "grammar",
    "total",
)
_LEVEL_FIELDS = ("processes", "lexemes", "morphemes", "paradigms")
_PARADIGM_FIELDS = ("name", "side", "affixes", "signatures", "stems", "bits_saved")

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
    """With the lemmas and paradigms of each stem's words, commonest first, if the model has them."""
    table, grammar = tables.stems(model), model.grammar
    if grammar is None:
        return table
    lexemes, of_stem = lexeme_records(model), defaultdict(list)
    for row in model.lexicon.by_frequency:
        of_stem[model.lexicon.stems[row]].append(lexemes[grammar.lexeme[row]])

    def listed(stem: object, field: str) -> str:
        return " ".join(dict.fromkeys(filter(None, (getattr(x, field) for x in of_stem[str(stem)]))))

    rows = [(*row, listed(row[0], "lemma"), listed(row[0], "paradigm")) for row in table.rows]
    return Table((*table.columns, "lemmas", "paradigms"), rows)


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
    sections: dict[str, list[Record]] = {
        "description_length": [_fields(step, _STEP_FIELDS) for step in model.steps],
        "signatures": [{"name": signature.name} | asdict(signature) for signature in model.signatures],
        "rules": list(map(asdict, model.rules)),
        "paradigms": list(map(_paradigm, model.paradigms)),
        "slots": [{"name": slot.name} | asdict(slot) for slot in model.template.slots],
        "words": [
            {
                "word": lexicon.words[row],
                "count": lexicon.counts[row],
                "prefix": lexicon.prefixes[row],
                "stem": lexicon.stems[row],
                "suffix": lexicon.suffixes[row],
                "morphs": lexicon.morphs[row],
            }
            for row in lexicon.by_frequency
        ],
    }
    if model.grammar:
        _add_levels(sections, model)
    encode = json.JSONEncoder(ensure_ascii=False).encode
    lists = [f'"{name}": [\n' + ",\n".join(map(encode, rows)) + "\n]" for name, rows in sections.items()]
    return '{"format": "linguistica-py export", "format_version": 1,\n' + ",\n".join(lists) + "}\n"


def _fields(record: object, names: tuple[str, ...]) -> Record:
    return {name: getattr(record, name) for name in names}


def _paradigm(paradigm: Paradigm) -> Record:
    predictions = [{"word": p.word} | p._asdict() for p in paradigm.predictions]
    return _fields(paradigm, _PARADIGM_FIELDS) | {"predictions": predictions}


def _add_levels(sections: dict[str, list[Record]], model: Contents) -> None:
    """Lexemes, morphemes and processes, and what the other sections have to say of them."""
    (grammar, roots), index = model.levels(), model.lexicon.index
    inflector = grammar.inflector

    def cell(cell: Cell) -> Record:
        processes = [inflector.processes[number].name for number in cell.processes]
        return {"prefixes": cell.prefix, "processes": processes, "suffixes": cell.suffix}

    for record, step in zip(sections["description_length"], model.steps, strict=True):
        record |= _fields(step, _LEVEL_FIELDS)
    for record, paradigm in zip(sections["paradigms"], model.paradigms, strict=True):
        record |= {"cells": list(map(cell, paradigm.cells)), "lemma_cell": cell(paradigm.lemma_cell)}
        record |= _fields(paradigm, ("prefix_slots", "suffix_slots"))
    for record in sections["words"]:
        row = index[str(record["word"])]
        record["lemma"], record["root"] = grammar.lemmas[grammar.lexeme[row]], roots.of_words[row]
        record["cell"] = cell(grammar.cells[grammar.shape[row]])
    sections["lexemes"] = list(map(asdict, lexeme_records(model)))
    sections["morphemes"] = [
        _fields(morpheme, ("name", "side", "bits_saved"))
        | {"allomorphs": [a._asdict() | _condition(a.condition, morpheme.side) for a in morpheme.allomorphs]}
        for morpheme in inflector.morphemes
    ]
    processes = tables.SUBJECTS["processes"](model)
    sections["processes"] = [
        dict(zip(processes.columns, row, strict=True))
        | {"examples": str(row[processes.columns.index("examples")]).split()}
        for row in processes.rows
    ]


def _condition(condition: Condition, side: Side) -> Record:
    return {"condition": described(condition, side), "tests": [test._asdict() for test in condition]}
