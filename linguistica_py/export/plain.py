"""The exports that are plain data: CSV, JSON, and Morfessor's list of segmentations."""

import csv
import io
import json
import re
from dataclasses import asdict

from linguistica_py.grammar.paradigms.records import Paradigm
from linguistica_py.model import tables
from linguistica_py.model.contents import Contents

# What a spreadsheet would compute, or turn into another number or a date. A plain integer survives.
# Apostrophes before such a cell get one more, so that the guard can always be undone.
_NOT_TEXT = re.compile(
    r"'*(?:[-=+@＝＋－＠]|(?!(?:0|[1-9][0-9]{0,10})$)[$(.]*[0-9][-+0-9.,:/%)eE]*$)",
)


def stems_csv(model: Contents) -> str:
    """The table of stems. The byte-order mark tells Excel that it is UTF-8."""
    table, text = tables.stems(model), io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(table.columns)
    writer.writerows(
        [_guarded(cell) if isinstance(cell, str) else cell for cell in row] for row in table.rows
    )
    return "\ufeff" + text.getvalue()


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
    sections: dict[str, list[dict[str, object]]] = {
        "description_length": [asdict(s) | {"grammar": s.grammar, "total": s.total} for s in model.steps],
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
    encode = json.JSONEncoder(ensure_ascii=False).encode
    lists = [f'"{name}": [\n' + ",\n".join(map(encode, rows)) + "\n]" for name, rows in sections.items()]
    return '{"format": "linguistica-py export", "format_version": 1,\n' + ",\n".join(lists) + "}\n"


def _paradigm(paradigm: Paradigm) -> dict[str, object]:
    predictions = [{"word": p.word} | p._asdict() for p in paradigm.predictions]
    return {"name": paradigm.name} | asdict(paradigm) | {"predictions": predictions}
