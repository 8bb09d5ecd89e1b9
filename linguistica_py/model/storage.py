"""`model.json`: writing it, and reading it back without trusting it. docs/files.md describes the format."""

import json
import zlib
from collections.abc import Sequence
from dataclasses import asdict, astuple
from math import inf
from operator import lt
from pathlib import Path
from typing import Any

from linguistica_py.errors import InputError
from linguistica_py.grammar.annotations import Annotation
from linguistica_py.grammar.description import Step
from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.paradigms import Paradigm
from linguistica_py.grammar.records import Morphs, Rule, Signature
from linguistica_py.grammar.template import Template
from linguistica_py.model.checking import check_contents
from linguistica_py.model.checksums import checksum, compact, is_whole
from linguistica_py.model.contents import Contents, Origin
from linguistica_py.model.guesser import Guesser
from linguistica_py.model.legacy.lexemes import grammar_of
from linguistica_py.model.legacy.roots import WordRoots
from linguistica_py.model.trace import Trace
from linguistica_py.settings import Settings
from linguistica_py.support.paths import AnyPath, on_disk
from linguistica_py.support.ranges import check_range
from linguistica_py.words.rules import TextRules

FILE_NAME = "model.json"
FORMAT = "linguistica-py model"
# A change of format raises this, and adds to `_contents` a way to read every earlier version.
VERSION = 3


def model_path(path: AnyPath) -> Path:
    """The model's file, given it or its folder."""
    path = on_disk(path)
    return path / FILE_NAME if path.is_dir() else path


def dumps(contents: Contents) -> bytes:
    """The whole of `model.json`."""
    if contents.legacy:
        return contents.legacy
    lexicon = contents.lexicon
    model = {
        "origin": contents.origin._asdict(),
        "settings": asdict(contents.settings),
        "text_rules": contents.text_rules.as_json(),
        "description_length": [astuple(step) for step in contents.steps],
        "signatures": [
            (s.side, s.affixes, s.stems, s.token_count, s.bits_saved) for s in contents.signatures
        ],
        "rules": [(r.kind, r.old, r.new, r.suffixes, r.word_count, r.stems) for r in contents.rules],
        "paradigms": [paradigm.as_json() for paradigm in contents.paradigms],
        "template": contents.template.as_json(),
        "prefix_lengths": list(map(len, lexicon.prefixes)),
        "suffix_lengths": list(map(len, lexicon.suffixes)),
        **contents.trace.as_json(),
        "annotations": [one.reading for one in contents.annotations],
        "guesser": contents.guesser.as_json(),
        "grammar": contents.levels()[0].as_json(),
    }
    body = list(compact(model))
    head = {"format": FORMAT, "format_version": VERSION, "checksum": checksum(body, VERSION)}
    return b"".join([f'{json.dumps(head)[:-1]},\n"model": '.encode(), *body, b"}\n"])


def read(path: AnyPath) -> Contents:
    """Parse a model, or raise `InputError` if the file is none, is damaged or is of a later format."""
    file = model_path(path)
    cure = "Give the folder that `linguistica-py learn` wrote, or the model.json in it."
    damaged = InputError(f"{file} is damaged: it is not as it was saved. Restore a copy, or learn again.")
    try:
        with file.open("rb") as stream:
            head = stream.read(4096)
            if not head.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{"):
                raise InputError(f"{file} is not a linguistica-py model. {cure}")
            data = head + stream.read()
    except OSError as error:
        raise InputError(
            f"{file}: cannot open the model: {(error.strerror or str(error)).lower()}. {cure}"
        ) from None
    try:
        saved = json.loads(data)
    except (ValueError, RecursionError):
        if FORMAT.encode() in head:
            raise damaged from None
        saved = {}
    if saved.get("format") != FORMAT:
        raise InputError(f"{file} is not a linguistica-py model. {cure}")
    version = saved.get("format_version")
    if isinstance(version, int) and version > VERSION:
        raise InputError(
            f"{file} has format {version}, from a newer release; this one reads up to format {VERSION}. "
            "Upgrade linguistica-py."
        )
    try:
        if version not in range(1, VERSION + 1) or not is_whole(saved, data):
            raise damaged
        contents = _contents(saved["model"], data if version < VERSION else b"")
        check_contents(contents)
    except (LookupError, TypeError, ValueError, AttributeError, zlib.error):
        raise damaged from None
    return contents


def _contents(model: dict[str, Any], legacy: bytes) -> Contents:
    grammar: Grammar | None
    if legacy:
        lexicon = _lexicon(model, [tuple(line.split(" ")) for line in model["morphs"]], model["counts"])
        grammar = (saved := model.get("inflection")) and grammar_of(saved, lexicon)
    else:
        grammar = Grammar.from_json(model["grammar"])
        lexicon = _lexicon(model, grammar.morphs, grammar.counts)
        if grammar.roots is None:
            raise ValueError("the lexemes lack their roots")
    # Whatever order the file has them in, the generators are in that of the settings.
    scores = model["generators"]
    model["generators"] = {
        name: scores[name] for name in model["settings"]["generators"] if name in scores
    } | scores
    text_rules = TextRules.from_json(model["text_rules"])
    return Contents(
        settings=Settings(**model["settings"]),
        text_rules=text_rules,
        lexicon=lexicon,
        signatures=tuple(
            Signature(side, tuple(affixes), tuple(stems), tokens, float(bits))
            for side, affixes, stems, tokens, bits in model["signatures"]
        ),
        steps=tuple(Step(name, *map(float, bits)) for name, *bits in model["description_length"]),
        rules=tuple(
            Rule(kind, old, new, tuple(suffixes), count, tuple((base, stem) for base, stem in stems))
            for kind, old, new, suffixes, count, stems in model["rules"]
        ),
        paradigms=tuple(map(Paradigm.from_json, model["paradigms"])),
        template=Template.from_json(model["template"]),
        trace=Trace.from_json(model),
        guesser=Guesser.from_json(model["guesser"], lexicon, text_rules),
        grammar=grammar,
        annotations=() if legacy else tuple(map(Annotation.from_reading, model["annotations"])),
        legacy=legacy,
        word_roots=(saved := model.get("roots")) and WordRoots.from_json(saved, lexicon.words),
        origin=Origin(*(str(model.get("origin", {}).get(key, "")) for key in Origin._fields)),
    )


def _lexicon(model: dict[str, Any], morphs: Sequence[Morphs], counts: Sequence[int]) -> Lexicon:
    words, begins = list(map("".join, morphs)), model["prefix_lengths"]
    ends = [len(word) - length for word, length in zip(words, model["suffix_lengths"], strict=True)]
    check_range(counts, inf, least=1, size=len(words))
    check_range([*begins, *model["suffix_lengths"]], inf)
    if not words or not all(map(lt, begins, ends)) or not all(map(lt, words, words[1:])):
        raise ValueError("the words are out of order, or lack their stems")
    return Lexicon.from_edges(words, counts, begins, ends, morphs)
