"""The morphemes of a lexicon, with their glosses and allomorphs."""

from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from linguistica_py.grammar.annotations import Annotation
from linguistica_py.grammar.glossary import bare
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.xml_events import elements, text_of
from linguistica_py.reading.interlinear.flextext import TYPES
from linguistica_py.reading.interlinear.toolbox import Toolbox

_GLOSSES = ("ge", "gl", "g", "gn", "gr")  # a lexicon's glosses are in the first of these that it has


def of_toolbox(lexicon: Toolbox) -> Iterator[Annotation]:
    """A subentry is a word with glosses of its own. A semicolon parts the senses of one field."""
    markers = {field.marker for field in lexicon.fields}
    glosses = next(filter(markers.__contains__, _GLOSSES), "")
    records: list[tuple[str, list[str], list[str]]] = []
    for marker, value, *_ in lexicon.fields:
        value = " ".join(value.split())
        if marker in (*lexicon.chosen, "se"):
            records.append((value, [], []))
        elif records and marker == glosses:
            records[-1][1].extend(value.split(";"))
        elif records and marker in ("a", "va"):
            records[-1][2].append(value)
    for record in records:
        yield from _senses(lexicon.name, *record)


def of_lift(document: Document) -> Iterator[Annotation]:
    """In the writing system of the first headword, and the language of the first gloss."""
    languages: dict[str, str] = {}

    def texts(found: Iterable[Element], kind: str) -> list[str]:
        own = (e for e in found if languages.setdefault(kind, e.get("lang", "")) == e.get("lang", ""))
        return [text_of(each.find("text")).strip() for each in own]

    for entry in elements(document, ("entry",)):
        trait = entry.find("trait[@name='morph-type']")
        written = TYPES.get("" if trait is None else trait.get("value", ""), "{}")
        for form in () if entry.get("dateDeleted") else texts(entry.iterfind("lexical-unit/form"), "form"):
            yield from _senses(
                document.name,
                form if form != bare(form) else written.format(form),
                texts(entry.iterfind(".//gloss"), "gloss"),
                texts(entry.iterfind("variant/form"), "form"),
            )


def _senses(name: str, form: str, glosses: list[str], allomorphs: list[str]) -> Iterator[Annotation]:
    spellings = tuple(filter(None, (bare(each.lstrip("*")) for each in (form, *allomorphs))))
    for gloss in filter(None, map(str.strip, glosses)) if bare(form.lstrip("*")) else ():
        yield Annotation("", spellings, spellings[:1], (gloss,), place=name, marked=(form.lstrip("*"),))
