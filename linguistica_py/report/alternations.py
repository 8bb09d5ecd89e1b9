"""Morphemes and processes, each with its whole condition and the commonest words that show it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from linguistica_py.grammar.alternations import Change, described, holds
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.grammar.records import SIDES
from linguistica_py.model.contents import Contents
from linguistica_py.model.lexemes.tables import where
from linguistica_py.model.tables import rule_name
from linguistica_py.report.views import Views
from linguistica_py.words.process import Part, Process

_EXAMPLES, _ALLOMORPH_EXAMPLES = 60, 6

Pair = tuple[str, str]  # a root or a base, and a word that is made from it


def morphemes(views: Views) -> list[dict[str, Any]]:
    """Those with several spellings, the best first."""
    grammar, words = views.grammar, views.contents.lexicon.words
    by_shape: defaultdict[int, list[int]] = defaultdict(list)
    for rank, row in enumerate(views.rows):
        by_shape[grammar.shape[row]].append(rank)
    ranks: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    for shape, own in by_shape.items():
        for side in SIDES:
            for spelling in getattr(grammar.shapes[shape], side):
                ranks[side, spelling] += own[:_ALLOMORPH_EXAMPLES]
    return [
        {
            "side": morpheme.side,
            "bits": morpheme.bits_saved,
            "allomorphs": [
                {
                    "spelling": spelling,
                    "condition": described(condition, morpheme.side, grammar.inflector.neutral),
                    "wordCount": count,
                    "words": [
                        words[views.rows[rank]]
                        for rank in sorted({*ranks[morpheme.side, spelling]})[:_ALLOMORPH_EXAMPLES]
                    ],
                }
                for spelling, condition, count in morpheme.allomorphs
            ],
        }
        for morpheme in sorted(grammar.inflector.morphemes, key=lambda morpheme: -morpheme.bits_saved)
    ]


def processes(views: Views) -> list[dict[str, Any]]:
    """Those that make bases from roots, and the changes of spelling, the best first."""
    grammar, words, roots = views.grammar, views.contents.lexicon.words, views.roots.of_words
    made: defaultdict[Process, list[Pair]] = defaultdict(list)
    for row, used in views.used.items():
        for process in used:
            made[process].append((roots[row], words[row]))
    edited: defaultdict[Process, list[int]] = defaultdict(list)
    for row in views.rows:
        if (edit := grammar.shapes[grammar.shape[row]].edit) != UNEDITED:
            edited[grammar.inflector.processes[edit]].append(row)
    found = [
        _record(one.kind, one.name, _shapes(one), count, bits, made[one])
        for one, count, bits, _ in views.roots.records
    ]
    for change in grammar.inflector.changes:
        one, pairs = change.process, _regular(views, change, edited[change.process])
        found.append(_record(one.kind, one.name, where(change), change.word_count, change.bits_saved, pairs))
    return sorted(found, key=lambda record: -record["bits"])


def rules(contents: Contents, rows: Iterable[int]) -> list[dict[str, Any]]:
    """The spelling rules of a model of format 1, as `processes` gives its own. They have no bits."""
    lexicon, found = contents.lexicon, []
    for rule in contents.rules:
        bases = {stem: base for base, stem in rule.stems}
        pairs = (
            (bases[lexicon.stems[row]], lexicon.words[row])
            for row in rows
            if lexicon.stems[row] in bases and lexicon.suffixes[row] in rule.suffixes
        )
        condition = "before " + " ".join(suffix or "NULL" for suffix in rule.suffixes)
        found.append(_record("change", rule_name(rule), condition, rule.word_count, None, pairs))
    return found


def _record(
    kind: str, name: str, condition: str, words: int, bits: float | None, pairs: Iterable[Pair]
) -> dict[str, Any]:
    """Each root or base is shown once, with its commonest word."""
    first: dict[str, str] = {}
    for source, word in pairs:
        first.setdefault(source, word)
    examples = list(islice(first.items(), _EXAMPLES))
    return {
        "kind": kind,
        "name": name,
        "condition": condition,
        "wordCount": words,
        "bits": bits,
        "examples": examples,
    }


def _regular(views: Views, change: Change, rows: Iterable[int]) -> Iterator[Pair]:
    """Of the words with this edit, those that meet its condition."""
    grammar = views.grammar
    for row in rows:
        base, suffix = grammar.bases[grammar.lexeme[row]], grammar.cells[grammar.shape[row]].suffix
        before = suffix[0] if suffix else ""
        if before in change.before and holds(change.condition, base, "suffix", grammar.inflector.vowels):
            yield base, views.contents.lexicon.words[row]


def _shapes(process: Process) -> str:
    """Which bases it fits, and what it makes of them.

    >>> from linguistica_py.words.process import REST, Stretch
    >>> onset = Stretch("C", ("b", "ng"), most=1)
    >>> _shapes(Process("infix", "<um>", (onset, REST), (onset, "um", REST)))
    'C + X becomes C + um + X; C is one of b ng'
    """

    def spelled(shape: Iterable[Part]) -> str:
        return " + ".join([part if isinstance(part, str) else part.name for part in shape if part])

    said = [f"{spelled(process.base)} becomes {spelled(process.form)}"]
    for name, letters, least, most in dict.fromkeys(p for p in process.base if not isinstance(p, str)):
        size = f"{least} or more" if most is None else f"{least} to {most}" if least < most else f"{most}"
        if letters:
            said.append(f"{name} is {'one' if size == '1' else size} of {' '.join(letters)}")
        elif (least, most) != (1, None):
            said.append(f"{name} is {'any letter' if size == '1' else f'{size} letters'}")
    return "; ".join(said)
