"""What the page's scripts know of a model, as plain values."""

from dataclasses import fields
from typing import Any
from zlib import crc32

import numpy as np

from linguistica_py.grammar.description import Step
from linguistica_py.grammar.paradigms import Paradigm
from linguistica_py.grammar.records import Rule
from linguistica_py.grammar.template import Slot
from linguistica_py.model.contents import Contents
from linguistica_py.model.suggesting import suggest
from linguistica_py.model.tables import rule_name
from linguistica_py.report.levels import pack_levels
from linguistica_py.report.overview import figures
from linguistica_py.report.packing import pack_words
from linguistica_py.settings import SUGGESTIONS
from linguistica_py.words.rules import HYPHENS, PHONE_END

# Of a paradigm's or a rule's stems: more than anyone reads on a page. Predictions fill the tables of forms.
_MOST_LISTED, _MOST_PREDICTED = 200, 20_000
_PARTS = sorted((field.name for field in fields(Step)[1:]), key="corpus".__eq__)


def payload(contents: Contents, most_words: int) -> tuple[dict[str, Any], str]:
    """The `most_words` commonest words with their grammar, as values for JSON and as packed columns.

    Annotated and suggested words are there however rare they are.
    """
    lexicon, rules = contents.lexicon, contents.text_rules
    suggested = [word for word, _ in suggest(contents, SUGGESTIONS)]
    kept, stems = np.ones(len(lexicon.words), np.bool_), None
    if len(kept) > most_words:
        rows = lexicon.by_frequency[:most_words]
        rows += [lexicon.index[word] for word in (*suggested, *contents.trace.annotated)]
        kept, stems = np.bincount(rows, minlength=len(kept)) > 0, {lexicon.stems[row] for row in rows}
    signatures = []
    for s in contents.signatures:
        if shown := s.stems if stems is None else [stem for stem in s.stems if stem in stems]:
            signatures.append((s.side, s.affixes, " ".join(shown), len(s.stems), s.token_count, s.bits_saved))
    levels, columns = pack_levels(contents, kept) if contents.grammar else (None, {})
    words, packed = pack_words(contents, kept, columns)
    return {
        "wordCount": len(lexicon.words),
        "complete": stems is None,
        "text": {
            "case": rules.case,
            "phoneEnd": PHONE_END if rules.phones else "",
            "hyphens": HYPHENS,
            "respellings": dict(rules.respellings),
        },
        "fingerprint": crc32("\n".join(lexicon.words).encode("utf-8", "surrogatepass")),
        "words": words | {"suggested": suggested},
        "figures": figures(contents),
        "length": {
            "parts": _PARTS,
            "steps": [(s.name, s.total, [getattr(s, part) for part in _PARTS]) for s in contents.steps],
        },
        "signatures": signatures,
        "paradigms": list(map(_paradigm, contents.paradigms)),
        "slots": list(map(_slot, contents.template.slots)),
        "levels": levels,
        "rules": [] if levels else list(map(_rule, contents.rules)),  # the processes include them
    }, packed


def _paradigm(paradigm: Paradigm) -> dict[str, Any]:
    predictions = paradigm.predictions[:_MOST_PREDICTED]
    return {
        "name": paradigm.name,
        "side": paradigm.side,
        "affixes": paradigm.affixes,
        "cells": paradigm.cells,
        "prefixSlots": paradigm.prefix_slots,
        "suffixSlots": paradigm.suffix_slots,
        "joined": paradigm.signatures,
        "stems": paradigm.stems[:_MOST_LISTED],
        "stemCount": len(paradigm.stems),
        "bits": round(paradigm.bits_saved),
        "predicted": " ".join([prediction.word for prediction in predictions]),
        "percents": [round(100 * prediction.probability) for prediction in predictions],
        "predictionCount": len(paradigm.predictions),
    }


def _slot(slot: Slot) -> dict[str, Any]:
    return {
        "name": slot.name,
        "role": slot.role,
        "morphs": slot.morphs,
        "counts": slot.word_counts,
        "size": slot.size,
        "wordCount": slot.word_count,
        "examples": slot.examples,
    }


def _rule(rule: Rule) -> dict[str, Any]:
    return {
        "name": rule_name(rule),
        "suffixes": rule.suffixes,
        "stems": rule.stems[:_MOST_LISTED],
        "stemCount": len(rule.stems),
        "wordCount": rule.word_count,
    }
