"""A lexicon in LIFT 0.13, the version that FieldWorks reads: an entry for each lexeme and each affix."""

import re
import uuid
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from linguistica_py import __version__
from linguistica_py.errors import InputError
from linguistica_py.export.markup import visible
from linguistica_py.grammar.alternations import Condition, described
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.grammar.records import SIDES, Side
from linguistica_py.model.contents import Contents
from linguistica_py.model.lexemes.answers import lexeme_records

UNLISTED = "qaa"  # the tag of a language that has no code of its own

_LANGUAGE = re.compile(r"[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8})*")
_UNCHECKED = "Learned from text by linguistica-py, and unchecked."
_STATUS = "Tentative"
_GUIDS = uuid.uuid5(uuid.NAMESPACE_OID, "linguistica-py")


class _Entry(NamedTuple):
    kind: str  # FieldWorks's morph type
    name: str  # as a dictionary cites it
    form: str  # what is used unless an allomorph's environment holds
    allomorphs: list[tuple[str, list[str]]]  # each with its environments
    about: str


def lift(model: Contents, language: str) -> str:
    """Entries have the same identifiers in every export of a language."""
    if not isinstance(language, str) or not _LANGUAGE.fullmatch(language):
        raise InputError(f"{language!r} is no language tag. Give the project's, such as sw or qaa-x-abc.")
    root = Element("lift", version="0.13", producer=f"linguistica-py {__version__}")
    header = SubElement(root, "header")
    _form(SubElement(header, "description"), "en", _UNCHECKED)
    statuses = SubElement(SubElement(header, "ranges"), "range", id="status")
    _form(SubElement(SubElement(statuses, "range-element", id=_STATUS), "label"), "en", _STATUS)
    for entry in (*_lexemes(model), *_affixes(model)):
        guid = str(uuid.uuid5(_GUIDS, f"{language} {entry.kind} {entry.name!a}"))
        element = SubElement(root, "entry", id=f"{visible(entry.name)}_{guid}", guid=guid)
        _form(SubElement(element, "lexical-unit"), language, entry.form)
        SubElement(element, "trait", name="morph-type", value=entry.kind)
        if entry.name != entry.form:
            _form(SubElement(element, "citation"), language, entry.name)
        for spelling, environments in entry.allomorphs:
            variant = _form(SubElement(element, "variant"), language, spelling)
            for environment in environments:
                SubElement(variant, "trait", name="environment", value=environment)
            SubElement(variant, "trait", name="morph-type", value=entry.kind)
        _form(SubElement(element, "note"), "en", f"{_UNCHECKED} {entry.about}")
        SubElement(SubElement(element, "sense"), "trait", name="status", value=_STATUS)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'


def _form(parent: Element, language: str, text: str) -> Element:
    SubElement(SubElement(parent, "form", lang=language), "text").text = visible(text)
    return parent


def _lexemes(model: Contents) -> Iterator[_Entry]:
    grammar, stems = model.levels()[0], defaultdict(set)
    for number, shape in zip(grammar.lexeme, grammar.shape, strict=True):
        if (edit := grammar.shapes[shape].edit) != UNEDITED:
            stems[number].add(grammar.inflector.processes[edit].apply(grammar.bases[number]) or "")
    for number, lexeme in enumerate(lexeme_records(model)):
        paradigm = f"Paradigm: {lexeme.paradigm}. " * bool(lexeme.paradigm)
        about = f"{paradigm}Tokens: {lexeme.token_count}. Forms: {' '.join(lexeme.forms)}"
        allomorphs = sorted(stems[number] - {"", lexeme.base})
        yield _Entry("stem", lexeme.lemma, lexeme.base, [(stem, []) for stem in allomorphs], about)


def _affixes(model: Contents) -> Iterator[_Entry]:
    """Those that inflect some word, the commonest of each kind first."""
    grammar = model.levels()[0]
    cells = [grammar.cells[shape] for shape in grammar.shape]
    for side in SIDES:
        spellings = {m.name: m.allomorphs for m in grammar.inflector.morphemes if m.side == side}
        uses = Counter(name for cell in cells for name in dict.fromkeys(getattr(cell, side)))
        for name, words in uses.most_common():
            allomorphs = spellings.get(name, ())
            where = "; ".join(f"{a.spelling}: {described(a.condition, side)}" for a in allomorphs)
            others = [(a.spelling, _environments(a.condition, side)) for a in allomorphs[:-1]]
            yield _Entry(side, name, name, others, f"Words: {words}. {where}".strip())
    used = [grammar.inflector.processes[number] for cell in cells for number in cell.processes]
    for infix, words in Counter(process.adds for process in used if process.kind == "infix").most_common():
        yield _Entry("infix", infix, infix, [], f"Words: {words}.")


def _environments(condition: Condition, side: Side) -> list[str]:
    """In FieldWorks's notation, for a condition on the next letter alone. Others would need its classes."""
    if [test.place for test in condition] != [1] or not condition[0].letters.isalpha():
        return []
    return [f"/ {letter} _" if side == "suffix" else f"/ _ {letter}" for letter in condition[0].letters]
