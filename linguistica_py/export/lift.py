"""A lexicon in LIFT 0.13, the version that FieldWorks reads: an entry for each lexeme and each affix."""

import re
import uuid
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from linguistica_py import __version__
from linguistica_py.errors import InputError
from linguistica_py.grammar.alternations import Condition, Morpheme, described
from linguistica_py.grammar.glossary import UNKNOWN
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.grammar.records import Side
from linguistica_py.model.contents import Contents
from linguistica_py.model.lexemes.answers import lexeme_records
from linguistica_py.support.markup import visible

_LANGUAGE = re.compile(r"[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8})*")
_UNCHECKED = "Learned from text by linguistica-py, and unchecked."
_STATUS = "Tentative"
_GUIDS = uuid.uuid5(uuid.NAMESPACE_OID, "linguistica-py")


class _Entry(NamedTuple):
    kind: str  # FieldWorks's morph type
    name: str  # as a dictionary cites it
    form: str  # what is used unless an allomorph's environment holds
    allomorphs: list[tuple[str, str, list[str]]]  # each with its kind and its environments
    about: str
    word_class: str


def lift(model: Contents, language: str | None) -> str:
    """Entries have the same identifiers in every export of a language."""
    language = "qaa" if language is None else language  # the tag of one that has no code of its own
    if not isinstance(language, str) or not _LANGUAGE.fullmatch(language):
        raise InputError(f"{language!r} is no language tag. Give the project's, such as sw or qaa-x-abc.")
    root = Element("lift", version="0.13", producer=f"linguistica-py {__version__}")
    header = SubElement(root, "header")
    _form(SubElement(header, "description"), "en", _UNCHECKED)
    entries, ranges = [*_lexemes(model), *_affixes(model)], SubElement(header, "ranges")
    classes = {visible(entry.word_class) for entry in entries} - {""}
    for name, values in ("status", [_STATUS]), ("grammatical-info", sorted(classes)):
        known = SubElement(ranges, "range", id=name)
        for value in values:
            _form(SubElement(SubElement(known, "range-element", id=value), "label"), "en", value)
    for entry in entries:
        guid = str(uuid.uuid5(_GUIDS, f"{language} {entry.kind.removeprefix('bound ')} {entry.name!a}"))
        element = SubElement(root, "entry", id=f"{visible(entry.name)}_{guid}", guid=guid)
        _form(SubElement(element, "lexical-unit"), language, entry.form)
        SubElement(element, "trait", name="morph-type", value=entry.kind)
        if entry.name != entry.form:
            _form(SubElement(element, "citation"), language, entry.name)
        for kind, spelling, environments in entry.allomorphs:
            variant = _form(SubElement(element, "variant"), language, spelling)
            for environment in environments:
                SubElement(variant, "trait", name="environment", value=environment)
            SubElement(variant, "trait", name="morph-type", value=kind)
        _form(SubElement(element, "note"), "en", f"{_UNCHECKED} {entry.about}")
        for gloss in _glosses(model, entry) or [""]:
            sense = SubElement(element, "sense")
            if entry.word_class:
                SubElement(sense, "grammatical-info", value=visible(entry.word_class))
            if gloss:
                SubElement(SubElement(sense, "gloss", lang="en"), "text").text = visible(gloss)
            SubElement(sense, "trait", name="status", value=_STATUS)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'


def _glosses(model: Contents, entry: _Entry) -> list[str]:
    """Those of its morpheme. A base of several has theirs in a row, if all are known."""
    if not (glossary := model.levels()[0].glossary):
        return []
    side = "stem" if "stem" in entry.kind else entry.kind
    found = glossary.glosses_of(entry.form, side) or glossary.glosses_of(entry.name, side)
    if found or side != "stem":
        return found
    glosses = model.analyser.forms([entry.form])[0].glosses
    return [] if UNKNOWN in glosses else ["-".join(glosses)]


def _form(parent: Element, language: str, text: str) -> Element:
    SubElement(SubElement(parent, "form", lang=language), "text").text = visible(text)
    return parent


def _lexemes(model: Contents) -> Iterator[_Entry]:
    """A spelling that is no word by itself is bound."""
    grammar, stems, index = model.levels()[0], defaultdict(set), model.lexicon.index
    for number, shape in zip(grammar.lexeme, grammar.shape, strict=True):
        if (edit := grammar.shapes[shape].edit) != UNEDITED:
            stems[number].add(grammar.inflector.processes[edit].apply(grammar.bases[number]) or "")
    cells = [f" ({name})" for name in model.tables.word_cells] if grammar.classes else [""] * len(index)
    for number, own in enumerate(lexeme_records(model)):
        paradigm = f"Paradigm: {own.paradigm}. " * bool(own.paradigm)
        forms = " ".join(form + cells[index[form]] for form in own.forms)
        (kind, _, _), *allomorphs = (
            ("stem" if stem in (own.lemma, *own.forms) else "bound stem", stem, list[str]())
            for stem in (own.base, *sorted(stems[number] - {"", own.base}))
        )
        about = f"{paradigm}Tokens: {own.token_count}. Forms: {forms}"
        yield _Entry(kind, own.lemma, own.base, allomorphs, about, own.word_class)


def _affixes(model: Contents) -> Iterator[_Entry]:
    """Those that inflect some word, the commonest first, each in the class of most of its words."""
    grammar, uses = model.levels()[0], defaultdict[tuple[str, str], Counter[str]](Counter)
    inflector, classes = grammar.inflector, grammar.classes
    for row, cell in enumerate(map(grammar.cells.__getitem__, grammar.shape)):
        infixes = [p.adds for p in map(inflector.processes.__getitem__, cell.processes) if p.kind == "infix"]
        for kind, names in ("prefix", cell.prefix), ("suffix", cell.suffix), ("infix", infixes):
            for name in dict.fromkeys(names):
                uses[kind, name][classes.names[classes.of_word[row]] if classes else ""] += 1
    morphemes: dict[tuple[str, str], Morpheme] = {(own.side, own.name): own for own in inflector.morphemes}
    for (kind, name), words in sorted(uses.items(), key=lambda use: -use[1].total()):
        others, about = [], f"Words: {words.total()}."
        if own := morphemes.get((kind, name)):
            others = [(kind, a.spelling, _environments(a.condition, own.side)) for a in own.allomorphs[:-1]]
            for spelling, condition, _ in own.allomorphs:
                about += f" {spelling}: {described(condition, own.side, inflector.neutral)}."
        yield _Entry(kind, name, name, others, about, words.most_common(1)[0][0])


def _environments(condition: Condition, side: Side) -> list[str]:
    """In FieldWorks's notation, for a condition on the next letter alone. Others would need its classes."""
    if [test.place for test in condition] != [1] or not condition[0].letters.isalpha():
        return []
    return [f"/ {letter} _" if side == "suffix" else f"/ _ {letter}" for letter in condition[0].letters]
