"""Words and their evidence as columns of compressed bytes. `assets/data.js` unpacks them."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from linguistica_py.model.contents import Contents
from linguistica_py.model.explanation import DECIDERS
from linguistica_py.model.packing import pack
from linguistica_py.model.trace import RIVAL
from linguistica_py.support.arrays import Bools, Ints
from linguistica_py.words.rules import MAX_UNITS, TextRules

Item = TypeVar("Item")
Column = NDArray[np.integer[Any]]

_MOST_BITS = 1e8  # in tenths, this still fits four bytes


def pack_columns(columns: Iterable[Column]) -> tuple[list[tuple[int, int]], list[str]]:
    """Each column's bytes a number and what they count from, and the compressed columns.

    A column gives all its lowest bytes, then all the next, and so on, which packs well.

    >>> from linguistica_py.model.packing import unpack
    >>> shapes, packed = pack_columns([np.array([1, 258]), np.array([-1, 6])])
    >>> shapes, [list(unpack(line)) for line in packed]
    ([(2, 0), (1, -1)], [[1, 2, 0, 1], [0, 7]])
    """
    shapes, packed = [], list[str]()
    for column in columns:
        lowest = int(column.min(initial=0))
        values = column - lowest
        width = max(1, (int(values.max(initial=0)).bit_length() + 7) // 8)
        shapes.append((width, lowest))
        packed.append(pack(b"".join([(values >> 8 * n).astype(np.uint8).tobytes() for n in range(width)])))
    return shapes, packed


def pack_words(
    contents: Contents, kept: Bools, more: Mapping[str, Column]
) -> tuple[dict[str, Any], list[str]]:
    """The words whose rows are `kept`, in the lexicon's order, and their packed columns.

    The columns hold all that `explain` knows of the words: the scores, the named ones, and `more`.
    """
    lexicon, trace = contents.lexicon, contents.trace
    rows = None if kept.all() else np.flatnonzero(kept).tolist()

    def chosen(column: Sequence[Item]) -> Sequence[Item]:
        return column if rows is None else [column[row] for row in rows]

    lengths = _lengths(lexicon.words)
    characters = slice(None) if rows is None else np.repeat(kept, lengths)
    rivals = np.frombuffer(trace.rivals, RIVAL)
    if rows is not None:
        rivals = rivals.compress(kept[rivals["word"]])
    scores = (
        trace.packed_scores.values()
        if rows is None
        else [pack(np.frombuffer(s, np.uint8)[characters].tobytes()) for s in trace.scores.values()]
    )
    columns: dict[str, Column] = {
        "decider": np.frombuffer(contents.deciders, np.uint8)[characters],
        "count": np.array(chosen(lexicon.counts), np.int64),
        "prefixLength": _lengths(chosen(lexicon.prefixes)),
        "stemLength": _lengths(chosen(lexicon.stems)),
        "joined": _joined(chosen(lexicon.words), lengths[kept], contents.text_rules).view(np.uint8),
        "rivalCount": np.bincount(rivals["word"], minlength=len(kept))[kept],
        "rivalBegin": rivals["begin"],
        "rivalEnd": rivals["end"],
        "rivalPercent": np.rint(rivals["probability"] * 100).astype(np.uint8),
        "rivalTenths": np.rint(np.minimum(rivals["bits"], _MOST_BITS) * 10).astype(np.int64),
        **{name: column[kept] for name, column in more.items()},
    }
    shapes, packed = pack_columns(columns.values())
    return {
        "morphs": "\n".join(chosen(contents.spaced_morphs)),
        "columns": list(columns),
        "scores": list(trace.scores),
        "deciders": DECIDERS,
        "shapes": [(1, 0)] * len(scores) + shapes,
    }, [*scores, *packed]


def _lengths(texts: Sequence[str]) -> Ints:
    return np.fromiter(map(len, texts), np.int64, len(texts))


def _joined(words: Sequence[str], lengths: Ints, rules: TextRules) -> Bools:
    """For each character of the words, whether it belongs to the unit before it.

    >>> _joined(["ache", "to"], np.array([4, 2]), TextRules(units=("ch",))).astype(int).tolist()
    [0, 0, 1, 0, 0, 0]
    """
    codes = np.frombuffer("".join(words).encode("utf-32-le", "surrogatepass"), "<u4")
    doubtful = lengths > MAX_UNITS
    if joining := [code for code in np.flatnonzero(np.bincount(codes)).tolist() if rules.may_join(chr(code))]:
        doubtful |= np.logical_or.reduceat(np.isin(codes, joining), np.cumsum(lengths) - lengths)
    units = chain.from_iterable(rules.split(words[row]) for row in np.flatnonzero(doubtful).tolist())
    sizes = np.fromiter(map(len, units), np.int64)
    joined = np.repeat(doubtful, lengths)
    joined[np.flatnonzero(joined)[np.cumsum(sizes) - sizes]] = False
    return joined
