"""Running text as sentences of tokens, punctuation included."""

import re
from collections.abc import Callable, Sequence
from itertools import chain
from typing import TypeVar

import numpy as np
import regex

from linguistica_py.reading.markup import ENTITY, TAG, decoded
from linguistica_py.reading.tokens import tokenizer
from linguistica_py.support.arrays import Longs, numbered_texts, ranges
from linguistica_py.words.neighbours import EDGE
from linguistica_py.words.rules import TextRules

Token = tuple[str, bool]  # as it is written, and whether it is a word
Run = TypeVar("Run", str, bytes)
LINE_END = "\n"  # a run of its own, whose token is `EDGE`
# A full stop or the like, with any closing marks; but not that of an initial, or before a small letter.
_SENTENCE_END = regex.compile(r"""(\p{STerm}(?<!\b\p{Lu}\p{Ll}?\.)[\p{Pe}\p{Pf}"']*+) ++(?![\p{Ll}\d])""")


def sentence_runs(lines: list[str], rules: TextRules) -> list[str]:
    """The runs between spaces, less tags, with `LINE_END` around each sentence. A line's end ends one."""
    text, markup = "\n".join(lines), tokenizer(rules).markup
    text = re.sub(TAG, " ", text) if markup.tags and "<" in text else text
    text = ENTITY.sub(decoded, text) if markup.entities and "&" in text else text
    sentences = filter(None, map(str.split, _SENTENCE_END.sub("\\1\n", text).split("\n")))
    return [LINE_END, *chain.from_iterable([*runs, LINE_END] for runs in sentences)]


def tokens_of(run: str, rules: TextRules) -> list[Token]:
    """The words, numbers, addresses and marks of text without spaces."""
    patterns = tokenizer(rules)
    if not patterns.markup.may_hold(run):
        return patterns.words_and_signs(run)
    pieces = enumerate(patterns.markup.whole.split(run))
    return [
        t
        for place, piece in pieces
        for t in ([(piece, False)] if place % 2 else patterns.words_and_signs(piece))
    ]


def tokens_of_runs(
    runs: Sequence[Run], part: Callable[[Run], list[Token]]
) -> tuple[list[Token], Longs, Longs]:
    """The distinct tokens, the text as places among them, and the run that each token is in.

    The first run is a line's end, so the first of the distinct tokens is `EDGE`.
    """
    distinct: list[Run]
    numbers, distinct = numbered_texts(runs)
    parted = [[(EDGE, False)], *map(part, distinct[1:])]
    sizes = np.array(list(map(len, parted)))
    places, tokens = numbered_texts(list(chain.from_iterable(parted)))
    run, spelled = ranges((np.cumsum(sizes) - sizes)[numbers], sizes[numbers])
    return tokens, places[spelled], run
