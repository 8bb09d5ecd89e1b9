"""A transducer in AT&T text form, for OpenFst: it reads a word's characters and writes its morphs."""

import re
from collections.abc import Iterable
from itertools import count

from linguistica_py.export.classes import Parts, word_classes
from linguistica_py.grammar.records import Morphs

MOST_BYTES = 8000  # OpenFst reads lines of up to 8,095 bytes, and a morph can be a whole word

_EPSILON = "<eps>"
_LIKE_EPSILON = re.compile(rf"\\*{_EPSILON}")
_START, _FINAL = 0, 1


def att(words: Iterable[Parts]) -> tuple[str, str]:
    """The arcs, and the one symbol table of both their sides. A morph is written at its last character.

    >>> print(att([((), ("ox",), ("en",))])[0].expandtabs(2), end="")
    0 2 o <eps>
    2 3 x ox
    3 4 e <eps>
    4 1 n en
    1
    """
    builder = _Builder()
    after_prefixes: dict[tuple[Morphs, ...], int] = {((),): _START}
    before_suffixes: dict[tuple[Morphs, ...], int] = {((),): _FINAL}
    for prefixes, stems, suffixes in word_classes(words):
        if prefixes not in after_prefixes:
            after_prefixes[prefixes] = builder.connect(_START, prefixes, None)
        known = before_suffixes.get(suffixes)
        before_suffixes[suffixes] = builder.connect(after_prefixes[prefixes], stems, known)
        if known is None:
            builder.connect(before_suffixes[suffixes], suffixes, _FINAL)

    arcs = sorted(builder.arcs, key=lambda arc: arc[0])  # the first line's state is the start
    symbols = [_EPSILON, *sorted({symbol for arc in arcs for symbol in arc[2:]} - {_EPSILON})]
    lines = [f"{source}\t{target}\t{read}\t{written}\n" for source, target, read, written in arcs]
    return f"{''.join(lines)}{_FINAL}\n", "".join(f"{symbol}\t{n}\n" for n, symbol in enumerate(symbols))


class _Builder:
    """Paths that leave one state share their beginnings, as in a trie."""

    def __init__(self) -> None:
        self.arcs: list[tuple[int, int, str, str]] = []
        self._states = count(_FINAL + 1)
        self._next: dict[tuple[int, str, str], int] = {}

    def connect(self, source: int, parts: Iterable[Morphs], target: int | None) -> int:
        """Add a path for each part. Returns their target, which is a new state if none is given."""
        for morphs in parts:
            labels = [
                (character, _symbol(morph) if place == len(morph) else _EPSILON)
                for morph in morphs
                for place, character in enumerate(morph, 1)
            ] or [(_EPSILON, _EPSILON)]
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
