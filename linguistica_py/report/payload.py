"""What the page's scripts know of a model, as plain values. They work nothing out that the model can."""

from collections.abc import Sequence
from itertools import chain, islice, pairwise
from typing import Any
from zlib import crc32

import numpy as np

from linguistica_py.grammar.template import Slot
from linguistica_py.model.contents import Contents
from linguistica_py.model.suggesting import suggest, suggest_lemmas
from linguistica_py.model.tables import description_length
from linguistica_py.report import alternations, classes
from linguistica_py.report.overview import direction, figures
from linguistica_py.report.packing import pack_words
from linguistica_py.report.views import Views
from linguistica_py.settings import SUGGESTIONS
from linguistica_py.support.arrays import Bools
from linguistica_py.words.rules import PHONE_END

_EXAMPLES, _EXAMPLES_AMONG = 30, 5_000


def payload(contents: Contents, most_words: int) -> tuple[dict[str, Any], list[str]]:
    """The `most_words` commonest words with their grammar, as values for JSON and as packed columns."""
    lexicon, rules = contents.lexicon, contents.text_rules
    suggested, annotations = [word for word, _ in suggest(contents, SUGGESTIONS)], _annotations(contents)
    asked = [] if contents.legacy else [word for word, _ in suggest_lemmas(contents, SUGGESTIONS)]
    kept = _kept(contents, most_words, [*suggested, *asked, *(one["word"] for one in annotations)])
    rows = lexicon.by_frequency if kept.all() else [row for row in lexicon.by_frequency if kept[row]]
    views = Views(contents, rows) if contents.grammar else None
    tables = classes.tables(views) if views else []
    words, packed = pack_words(contents, kept, views.numbers() if views else {})
    return {
        "direction": direction(contents),
        "wordCount": len(lexicon.words),
        "complete": bool(kept.all()),
        "text": {
            "case": rules.case,
            "phoneEnd": PHONE_END if rules.phones else "",
            "respellings": dict(rules.respellings),
        },
        "fingerprint": crc32("\n".join(lexicon.words).encode("utf-8", "surrogatepass")),
        "figures": figures(contents),
        "words": words
        | {"suggested": suggested, "suggestedLemmas": asked, "examples": _examples(contents, rows)},
        "annotations": annotations,
        "views": views and views.texts(np.flatnonzero(kept).tolist()),
        "glossed": bool(contents.grammar and contents.grammar.glossary),
        "classes": classes.classes(views) if views else [],
        "paradigms": classes.paradigms(contents),
        "modelWords": classes.MODEL_WORDS,
        "tables": tables,
        "offPage": [
            w for _, _, forms in tables for w in forms if w in lexicon.index and not kept[lexicon.index[w]]
        ],
        "morphemes": alternations.morphemes(views) if views else [],
        "processes": alternations.processes(views) if views else alternations.rules(contents, rows),
        "signatures": _signatures(contents, None if kept.all() else {lexicon.stems[row] for row in rows}),
        "slots": list(map(_slot, (*contents.class_slots, *contents.template.slots))),
        "length": _length(contents),
    }, packed


def _kept(contents: Contents, most_words: int, wanted: Sequence[str]) -> Bools:
    """By row. The `wanted` words and the forms of model words are kept however rare they are."""
    lexicon, grammar = contents.lexicon, contents.grammar
    rows = [*lexicon.by_frequency[:most_words], *(lexicon.index[w] for w in wanted if w in lexicon.index)]
    kept = np.bincount(rows, minlength=len(lexicon.words)) > 0
    if grammar and not kept.all():
        models = classes.model_words(contents)
        kept |= np.array([lemma in models for lemma in grammar.lemmas])[np.array(grammar.lexeme)]
    return kept


def _examples(contents: Contents, rows: Sequence[int]) -> list[str]:
    """Common words to begin with: first those with affixes, no two with the same stem or affixes."""
    lexicon, found = contents.lexicon, []
    seen: set[object] = {("", "")}
    for row in rows[:_EXAMPLES_AMONG]:
        keys = lexicon.stems[row], (lexicon.prefixes[row], lexicon.suffixes[row])
        if len(keys[0]) > 2 and seen.isdisjoint(keys):
            seen.update(keys)
            found.append(row)
    return [lexicon.words[row] for row in islice(dict.fromkeys(chain(found, rows[:_EXAMPLES])), _EXAMPLES)]


def _annotations(contents: Contents) -> list[dict[str, str]]:
    """What the model was told, by the columns of a table for `--annotations`. Empty cells are left out."""
    lexicon = contents.lexicon
    rows = [
        {
            "word": one.word,
            "morphs": " ".join(one.morphs),
            "morphemes": " ".join(one.morphemes),
            "gloss": _gloss_line(one.glosses),
            "lemma": one.lemma,
            "root": one.root,
            "class": one.word_class,
            "cell": one.cell,
        }
        for one in contents.annotations
        if one.word
    ]
    firsts = {row["word"]: row for row in reversed(rows)}
    for word in sorted(contents.trace.annotated):  # cuts may also have come from a glossed text
        if word not in firsts:
            rows.append(firsts.setdefault(word, {"word": word}))
        firsts[word]["morphs"] = " ".join(lexicon.morphs[lexicon.index[word]])
    return [{column: text for column, text in row.items() if text} for row in rows]


def _gloss_line(glosses: Sequence[str]) -> str:
    """As a table for `--annotations` has them.

    >>> _gloss_line(["go out", "PST"]), _gloss_line(["mother-in-law", "PL"])
    ('go out-PST', 'mother-in-law PL')
    """
    return (" " if any(mark in gloss for gloss in glosses for mark in "-=~") else "-").join(glosses)


def _signatures(contents: Contents, stems: set[str] | None) -> list[dict[str, Any]]:
    return [
        {
            "side": signature.side,
            "affixes": signature.affixes,
            "stems": shown,
            "stemCount": len(signature.stems),
            "tokens": signature.token_count,
            "bits": signature.bits_saved,
        }
        for signature in contents.signatures
        if (shown := signature.stems if stems is None else [s for s in signature.stems if s in stems])
    ]


def _slot(slot: Slot) -> dict[str, Any]:
    return {
        "name": slot.name,
        "class": slot.word_class,
        "role": slot.role,
        "morphs": slot.morphs,
        "counts": slot.word_counts,
        "words": slot.words,
        "size": slot.size,
        "wordCount": slot.word_count,
    }


def _length(contents: Contents) -> dict[str, Any]:
    """The table of `show description-length` in whole bits, with what each step saves."""
    table = description_length(contents)
    steps = [dict(zip(table.columns, row, strict=True)) for row in table.rows]
    totals = [round(float(step["total"])) for step in steps]
    saved = [None, *(before - after for before, after in pairwise(totals))]
    terms = [name for name in table.columns if name not in ("step", "grammar", "total")]
    terms = sorted((term for term in terms if any(step[term] for step in steps)), key="corpus".__eq__)
    return {
        "terms": terms,
        "steps": [
            {"name": step["step"], "bits": [step[term] for term in terms], "total": total, "saved": less}
            for step, total, less in zip(steps, totals, saved, strict=True)
        ],
    }
