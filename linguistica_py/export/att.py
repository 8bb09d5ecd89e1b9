"""Transducers in AT&T text form, which read a word's characters and write its morphs."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import count

from linguistica_py.export.classes import FOMA_SYMBOL, Parts, boundary_sign, spelled, word_classes
from linguistica_py.grammar.records import Morphs

MOST_BYTES = 8000  # OpenFst reads lines of up to 8,095 bytes, and a morph can be a whole word

_EPSILON, _HFST_EPSILON = "<eps>", "@0@"
_LIKE_EPSILON = re.compile(rf"\\*{_EPSILON}")
_START, _FINAL = 0, 1

Label = tuple[str, str]  # what an arc reads, and what it writes
Arc = tuple[int, int, str, str]


def att(words: Iterable[Parts]) -> tuple[str, str]:
    """For OpenFst: the arcs, and the symbol table of both sides. A morph is written at its last character.

    >>> print(att([((), ("ox",), ("en",))])[0].expandtabs(2), end="")
    0 2 o <eps>
    2 3 x ox
    3 4 e <eps>
    4 1 n en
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
    """One path for each word, the start's arcs first."""
    builder = _Builder()
    after_prefixes: dict[tuple[Morphs, ...], int] = {((),): _START}
    before_suffixes: dict[tuple[Morphs, ...], int] = {((),): _FINAL}
    for prefixes, stems, suffixes in word_classes(words):
        if prefixes not in after_prefixes:
            after_prefixes[prefixes] = builder.connect(_START, map(prefix, prefixes), None)
        known = before_suffixes.get(suffixes)
        before_suffixes[suffixes] = builder.connect(after_prefixes[prefixes], map(stem, stems), known)
        if known is None:
            builder.connect(before_suffixes[suffixes], map(suffix, suffixes), _FINAL)
    return sorted(builder.arcs, key=lambda arc: arc[0])


def _lines(arcs: Iterable[Arc]) -> str:
    return "".join(["\t".join(map(str, arc)) + "\n" for arc in arcs]) + f"{_FINAL}\n"


class _Builder:
    """Paths that leave one state share their beginnings, as in a trie."""

    def __init__(self) -> None:
        self.arcs: list[Arc] = []
        self._states = count(_FINAL + 1)
        self._next: dict[tuple[int, str, str], int] = {}

    def connect(self, source: int, paths: Iterable[list[Label]], target: int | None) -> int:
        """Add the paths. Returns their target, which is a new state if none is given."""
        for labels in paths:
            state = source
            for read, written in labels[:-1]:
                if (state, read, written) not in self._next:
                    self._next[state, read, written] = next(self._states)
                    self.arcs.append((state, self._next[state, read, written], read, written))
                state = self._next[state, read, written]
            target = next(self._states) if target is None else target
            self.arcs.append((state, target, *labels[-1]))
        assert target is not None, "a class has at least one part of each kind"
        return target


def _symbol(morph: str) -> str:
    return "\\" + morph if _LIKE_EPSILON.fullmatch(morph) else morph
