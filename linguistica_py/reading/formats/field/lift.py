"""LIFT, the lexicons of FLEx, WeSay and Lexique Pro."""

import re
from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.field.headwords import headword_entries, is_bound
from linguistica_py.reading.formats.tiers import choose, named, sizes
from linguistica_py.reading.formats.xml_events import elements, text_of

_FORMS = {"lexical-unit": "lexical-unit/form", "citation": "citation/form", "variant": "variant/form"}
_TEXTS = {"example": ".//example/form", "gloss": ".//gloss", "definition": ".//definition/form"}
_AFFIX = re.compile(r".*fix|(pro|en)clitic")


def read(document: Document) -> Iterator[str | Entries]:
    """The headwords, in the writing system that most of them have. A field is named like `example-qu`."""
    values: dict[str, list[str]] = {}
    affixes = 0
    for entry in elements(document, ("entry",)):
        if entry.get("dateDeleted"):
            continue
        kinds = [trait.get("value", "") for trait in entry.iterfind("trait[@name='morph-type']")]
        is_affix = any(map(_AFFIX.fullmatch, kinds))
        affixes += is_affix
        cited = {form.get("lang"): text_of(form.find("text")) for form in entry.iterfind("citation/form")}
        for field, path in (_TEXTS if is_affix else _FORMS | _TEXTS).items():
            for form in entry.iterfind(path):
                text, language = text_of(form.find("text")), form.get("lang", "")
                if field == "lexical-unit" and (
                    is_bound(text) or any(kind.startswith("bound") for kind in kinds)
                ):
                    text = cited.get(language) or text
                if not language.endswith("-audio"):  # the name of a recording
                    values.setdefault(f"{field}-{language}", []).append(text)
    names = sizes(values)
    headwords = [name for name in names if name.startswith("lexical-unit")] or named("citation-*", names)
    default = sorted(headwords, key=lambda name: -len(values[name]))[:1]
    if document.tier and not named(document.tier, names):
        parts = map(str.strip, document.tier.split(","))
        document.tier = ",".join(f"{part}-*,lexical-unit-{part}" for part in parts)
    chosen = choose(document, names, default, "field")
    if forms := [text for name in chosen if name.startswith(tuple(_FORMS)) for text in values[name]]:
        yield headword_entries(document, forms, affixes)
    yield from (text for name in chosen if name.startswith(tuple(_TEXTS)) for text in values[name])
