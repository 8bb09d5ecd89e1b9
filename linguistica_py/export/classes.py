"""The words as classes of stems that combine alike: what lexicons, transducers and dictionaries list."""

import re
from bisect import bisect, bisect_left
from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate, chain, count
from typing import NamedTuple

from linguistica_py.errors import log
from linguistica_py.grammar.paradigms import predictions
from linguistica_py.grammar.records import Morphs
from linguistica_py.model.contents import Contents

Parts = tuple[Morphs, Morphs, Morphs]  # of prefix, stem and suffix

# A character with the marks that foma's lookup reads as one symbol with it.
FOMA_SYMBOL = re.compile(".[\u0300-\u036f\u1ab0-\u1abe\u1dc0-\u1dff\u20d0-\u20f0\ufe20-\ufe2d]*")


class WordClass(NamedTuple):
    """Each of these prefixes with each stem and each suffix is a word. The empty affix has no morphs."""

    prefixes: tuple[Morphs, ...]
    stems: tuple[Morphs, ...]
    suffixes: tuple[Morphs, ...]


def word_parts(model: Contents, generalize: bool, most_bytes: int) -> list[Parts]:
    """The corpus's words, and with `generalize` the predicted ones, that are short enough for the reader."""
    words = list(map(model.lexicon.parts, range(len(model.lexicon.words))))
    predicted = predictions(model.paradigms) if generalize else []
    for own, spaced in zip(predicted, model.cut([own.word for own in predicted]), strict=True):
        morphs = tuple(spaced.split(" "))  # as `segment` cuts it. An affix that is not cut off joins the stem
        ends = [0, *accumulate(map(len, morphs))]
        left, right = bisect(ends, len(own.prefix)) - 1, bisect_left(ends, len(own.prefix + own.stem))
        words.append((morphs[:left], morphs[left:right], morphs[right:]))
    fitting = [parts for parts in words if len(spelled(parts).encode("utf-8", "replace")) <= most_bytes]
    if len(fitting) < len(words):
        log.warning(
            "Left out %d of the words, such as %s…: this format's readers take at most %d bytes a word.",
            len(words) - len(fitting),
            max(map(spelled, words), key=len)[:30],
            most_bytes,
        )
    return fitting


def spelled(parts: Parts) -> str:
    """The word itself."""
    return "".join(parts[0] + parts[1] + parts[2])


def boundary_sign(text: str) -> str:
    """What parts morphs in a transducer's output: +, unless the words' text holds one."""
    boundary = next(sign for sign in chain("+|^~", map(chr, count(0x2500))) if sign not in text)
    if boundary != "+":
        log.warning("Some words hold a +, so morphs are parted by %s.", boundary)
    return boundary


def word_classes(words: Iterable[Parts]) -> list[WordClass]:
    """Classes that spell each of the words once and nothing else, those with the most stems first.

    A stem with affixes on one side only is classed by its signature. One with affixes on both is in several
    classes if not all combinations occur, as here, where there is no *unkinds*.

    >>> words = [((), ("kind",), ()), ((), ("kind",), ("s",)), (("un",), ("kind",), ())]
    >>> [(group.prefixes, group.suffixes) for group in word_classes(words)]
    [(((),), ((), ('s',))), ((('un',),), ((),))]
    """
    endings = defaultdict(list)
    for prefix, stem, suffix in sorted(words):
        endings[stem, prefix].append(suffix)
    beginnings = defaultdict(list)
    for (stem, prefix), suffixes in endings.items():
        beginnings[stem, tuple(suffixes)].append(prefix)
    stems = defaultdict(list)
    for (stem, taken), prefixes in beginnings.items():
        stems[tuple(prefixes), taken].append(stem)
    classes = [WordClass(before, tuple(sorted(members)), after) for (before, after), members in stems.items()]
    return sorted(classes, key=lambda group: (-len(group.stems), group))
