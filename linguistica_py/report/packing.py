"""Words and their evidence as columns of compressed bytes. `assets/data.js` unpacks them."""

import zlib
from base64 import b64encode
from collections.abc import Sequence
from itertools import chain
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from linguistica_py.arrays import Bools, Ints
from linguistica_py.model.contents import Contents
from linguistica_py.model.trace import RIVAL
from linguistica_py.text.rules import MAX_UNITS, TextRules

Item = TypeVar("Item")


def pack(numbers: ArrayLike) -> dict[str, Any]:
    """Whole numbers from 0 up: all their lowest bytes, then all the next, and so on, which packs well.

    >>> column = pack([1, 258])
    >>> from base64 import b64decode
    >>> column["width"], list(zlib.decompress(b64decode(column["bytes"])))
    (2, [1, 2, 0, 1])
    """
    values = np.asarray(numbers)
    width = max(1, (int(values.max(initial=0)).bit_length() + 7) // 8)
    packer = zlib.compressobj(1, strategy=zlib.Z_RLE)
    planes = [packer.compress((values >> 8 * byte).astype(np.uint8).tobytes()) for byte in range(width)]
    return {"width": width, "bytes": b64encode(b"".join(planes) + packer.flush()).decode("ascii")}


def pack_words(contents: Contents, kept: Bools) -> dict[str, Any]:
    """The words whose rows are `kept`, in the lexicon's order, with all that `explain` knows of them."""
    lexicon, trace = contents.lexicon, contents.trace
    rows = None if kept.all() else np.flatnonzero(kept).tolist()

    def chosen(column: Sequence[Item]) -> Sequence[Item]:
        return column if rows is None else [column[row] for row in rows]

    characters = np.repeat(kept, _lengths(lexicon.words))
    rivals = np.frombuffer(trace.rivals, RIVAL)
    if rows is not None:
        rivals = rivals[kept[rivals["word"]]]
    scores = [*trace.generators.items(), ("pooled", trace.pooled), ("shared", trace.shared)]
    return {
        "morphs": "\n".join(map(" ".join, chosen(lexicon.morphs))),
        "annotated": sorted(trace.annotated),
        "scores": [(name, pack(np.frombuffer(column, np.uint8)[characters])) for name, column in scores],
        "columns": {
            "count": pack(np.array(chosen(lexicon.counts), np.int64)),
            "prefixLength": pack(_lengths(chosen(lexicon.prefixes))),
            "stemLength": pack(_lengths(chosen(lexicon.stems))),
            "joined": pack(_joined(chosen(lexicon.words), contents.text_rules)),
            "rivalCount": pack(np.bincount(rivals["word"], minlength=len(kept))[kept]),
            "rivalBegin": pack(rivals["begin"]),
            "rivalEnd": pack(rivals["end"]),
            "rivalPercent": pack(np.rint(rivals["probability"] * 100).astype(np.uint8)),
            "rivalTenths": pack(np.rint(np.minimum(rivals["bits"], 1e8) * 10).astype(np.uint32)),
        },
    }


def _lengths(texts: Sequence[str]) -> Ints:
    return np.fromiter(map(len, texts), np.int64, len(texts))


def _joined(words: Sequence[str], rules: TextRules) -> Ints:
    """For each character of the words, 1 if it belongs to the unit before it.

    >>> _joined(["ache", "to"], TextRules(units=("ch",))).tolist()
    [0, 0, 1, 0, 0, 0]
    """
    lengths, text = _lengths(words), "".join(words)
    starts, joined = np.cumsum(lengths) - lengths, np.zeros(len(text), np.int64)
    joining = [ord(character) for character in set(text) if rules.may_join(character)]
    doubtful = lengths > MAX_UNITS
    if joining:
        codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")
        doubtful |= np.logical_or.reduceat(np.isin(codes, joining), starts)
    units = chain.from_iterable(rules.split(words[row]) for row in np.flatnonzero(doubtful).tolist())
    sizes = np.fromiter(map(len, units), np.int64)
    inside = np.ones(sizes.sum(), np.int64)
    inside[np.cumsum(sizes) - sizes] = 0
    joined[np.repeat(doubtful, lengths)] = inside
    return joined
