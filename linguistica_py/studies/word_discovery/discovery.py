"""Putting spaces into text that has none."""

from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from os import PathLike
from pathlib import Path

import numpy as np

from linguistica_py.errors import InputError, log
from linguistica_py.reading.files import read_lines
from linguistica_py.reading.inputs import files_in, is_folder
from linguistica_py.reading.markup import ADDRESS
from linguistica_py.reading.options import Reading
from linguistica_py.reading.text.hints import warn_of_unused_units
from linguistica_py.reading.tokens import DAMAGED, tokenizer
from linguistica_py.settings import Case
from linguistica_py.studies.word_discovery.parsing import MAX_KINDS
from linguistica_py.studies.word_discovery.search import Text, search, without_phrases
from linguistica_py.support.arrays import Bools, Longs
from linguistica_py.support.paths import AnyPath, display
from linguistica_py.words.rules import MAX_UNITS, TextRules

# From English text of this many letters, about a third of the spaces put in are wrong.
FEW_UNITS = 50_000


@dataclass(frozen=True)
class Discovery:
    """The text with spaces put in, and how the description length fell on the way."""

    lines: tuple[str, ...]
    bits: tuple[float, ...]  # with letters for words, and then after each round


def discover_words(
    source: AnyPath | Iterable[AnyPath],
    *,
    encoding: str | None = None,
    case: Case = "lower",
    letters: str = "",
    units: tuple[str, ...] = (),
) -> Discovery:
    """Find the words of unspaced text. Nothing in it changes but for the new spaces.

    One string or `Path` names a file, a folder or "-" for standard input. In an iterable a string is a line
    and a `Path` is such a name. The options are those of `Reading`.

    >>> nouns, verbs = ["dogs", "cats", "birds", "mice"], ["chase", "watch", "like"]
    >>> discover_words([a + verb + b for a in nouns for verb in verbs for b in nouns]).lines[1]
    'dogs chase cats'
    """
    rules = TextRules(case, letters, Reading(units=units).units)
    if source == "":
        raise InputError("The input's name is empty. Give a file, or - for standard input.")
    items = [Path(source)] if isinstance(source, str | PathLike) else list(source)
    lines = list(_lines(items, encoding))
    whole = "\n".join(lines)
    name = ", ".join([display(item) for item in items if not isinstance(item, str)][:3]) or "The text"
    text, offsets, free = _spell(whole, rules, name)
    warn_of_unused_units(rules, [rules.fold(whole)])
    parse, history = search(text)
    if len(text.units) < FEW_UNITS:
        log.warning("%s has only %s letters, so many words will stay in pieces.", name, f"{len(offsets):,}")
    cuts = offsets[(without_phrases(text, parse) >= 0) & text.inside & free].tolist()
    spaced = " ".join(whole[start:end] for start, end in pairwise([0, *cuts, len(whole)]))
    return Discovery(tuple(spaced.split("\n")), tuple(history))


def _lines(items: Iterable[AnyPath], encoding: str | None) -> Iterator[str]:
    for item in items:
        if isinstance(item, str):
            yield item.rstrip("\r\n")
        elif isinstance(item, PathLike):
            for path in files_in(Path(item)) if is_folder(Path(item)) else [item]:
                yield from read_lines(path, encoding)
        else:
            raise InputError(f"{item!r:.60} is no text. Give lines as strings and files as Path objects.")


def _spell(whole: str, rules: TextRules, name: str) -> tuple[Text, Longs, Bools]:
    """The runs of letters as units; where each unit is in `whole`; and whether a space may go before it."""
    fold, as_written = cache(rules.fold), replace(rules, case="keep")
    token = tokenizer(rules).token
    numbers: dict[str, int] = {}
    units, offsets, starts = array("i"), array("q"), array("q", [0])
    for run in token.finditer(ADDRESS.sub(lambda address: " " * len(address[0]), whole)):
        at = run.start()
        for unit in _split(run[0], as_written):
            if folded := fold(unit):  # a soft hyphen or other mark of layout folds to nothing
                units.append(numbers.setdefault(folded, len(numbers)))
                offsets.append(at)
            at += len(unit)
        if len(units) > starts[-1]:
            starts.append(len(units))
    if not units:
        raise InputError(f"{name} has no letters. Give a text; name signs that are letters with --letters.")
    if len(numbers) > MAX_KINDS:
        raise InputError(f"{name} has over {MAX_KINDS:,} different letters. Check that it is text.")
    # Units are renumbered in sorted order, so that ties do not depend on the order of the lines.
    ranks = np.argsort([numbers[unit] for unit in sorted(numbers)]).astype(np.int32)
    # A hyphen, an apostrophe or an undecoded byte holds on to both its neighbours.
    is_letter = np.array([bool(token.match(unit)) and not DAMAGED.match(unit) for unit in numbers])[units]
    return Text(ranks[units], np.array(starts)), np.array(offsets), is_letter & np.roll(is_letter, 1)


def _split(run: str, rules: TextRules) -> Iterator[str]:
    """The units of a run of any length. `TextRules.split` takes no more than a word, so it gets windows."""
    at = 0
    while at < len(run):
        window = rules.split(run[at : at + MAX_UNITS])
        if at + MAX_UNITS < len(run):  # the last units may go on beyond the window
            window = window[: max(1, len(window) * 3 // 4)]
        yield from window
        at += sum(map(len, window))
