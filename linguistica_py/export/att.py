"""Transducers in AT&T text form, which read a word's characters and write its morphs."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import count

from linguistica_py.export.classes import FOMA_SYMBOL, Parts, boundary_sign, spelled, word_classes
from linguistica_py.grammar.records import Morphs

_EPSILON, _HFST_EPSILON = "<eps>", "@0@"
_LIKE_EPSILON = re.compile(rf"\\*{_EPSILON}")
_START, _FINAL = 0, 1

Label = tuple[str, str]  # what an arc reads, and what it writes
Arc = tuple[int, int, str, str]


def att(words: Iterable[Parts]) -> tuple[str, str]:
    """For OpenFst: the arcs, and the symbol table of both sides. A morph is written at its last character.

    >>> print(att([((), ("ox",), ("en",))])[0].expandtabs(2), end="")
    0 4 o <eps>
    2 3 e <eps>
    3 1 n en
    4 2 x ox
    1
    """

    def labels(morphs: Morphs) -> list[Label]:
        return [
            (character, _symbol(morph) if place == len(morph) else _EPSILON)
            for morph in morphs
            for place, character in enumerate(morph, 1)
        ] or [(_EPSILON, _EPSILON)]

    arcs = _arcs(words, labels, labels, labels)
    symbols = [_EPSILON, *sorted({symbol for arc in arcs for symbol in arc[2:]} - {_EPSILON})]
    return _lines(arcs), "".join(f"{symbol}\t{n}\n" for n, symbol in enumerate(symbols))


def att_hfst(words: Sequence[Parts]) -> str:
    """For HFST and foma, which print symbols end to end: the word is copied, with a sign between its morphs.

    >>> print(att_hfst([((), ("a",), ("s",))]).expandtabs(2), end="")
    0 2 a a
    2 3 @0@ +
    3 1 s s
    1
    """
    boundary = boundary_sign("".join(map(spelled, words)))

    def labels(morphs: Morphs) -> list[Label]:
        symbols = [symbol for morph in morphs for symbol in (boundary, *FOMA_SYMBOL.findall(morph))][1:]
        copied = [(_HFST_EPSILON if symbol == boundary else symbol, symbol) for symbol in symbols]
        return copied or [(_HFST_EPSILON, _HFST_EPSILON)]

    return _lines(
        _arcs(words, lambda prefix: labels((*prefix, "")), labels, lambda suffix: labels(("", *suffix)))
    )


Speller = Callable[[Morphs], list[Label]]


def _arcs(words: Iterable[Parts], prefix: Speller, stem: Speller, suffix: Speller) -> list[Arc]:
    """One path for each word, the start's arcs first. Paths from one state share their beginnings."""
    arcs: list[Arc] = []
    states, inner = count(_FINAL + 1), dict[tuple[int, Label], int]()

    def connect(source: int, paths: Iterable[list[Label]], target: int) -> None:
        for *labels, last in paths:
            state = source
            for label in labels:
                if (state, label) not in inner:
                    inner[state, label] = next(states)
                    arcs.append((state, inner[state, label], *label))
                state = inner[state, label]
            arcs.append((state, target, *last))

    after: dict[tuple[Morphs, ...], int] = {((),): _START}
    before: dict[tuple[Morphs, ...], int] = {((),): _FINAL}
    for prefixes, stems, suffixes in word_classes(words):
        if prefixes not in after:
            connect(_START, map(prefix, prefixes), after.setdefault(prefixes, next(states)))
        if suffixes not in before:
            connect(before.setdefault(suffixes, next(states)), map(suffix, suffixes), _FINAL)
        connect(after[prefixes], map(stem, stems), before[suffixes])
    return sorted(arcs, key=lambda arc: arc[0])


def _lines(arcs: Iterable[Arc]) -> str:
    return "".join(["\t".join(map(str, arc)) + "\n" for arc in arcs]) + f"{_FINAL}\n"


def _symbol(morph: str) -> str:
    return "\\" + morph if _LIKE_EPSILON.fullmatch(morph) else morph
