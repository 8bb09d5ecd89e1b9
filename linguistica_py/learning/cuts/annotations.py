"""Words that the user has segmented, as the learner spells them."""

from collections.abc import Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from linguistica_py.errors import InputError
from linguistica_py.support.arrays import Bools
from linguistica_py.words.rules import TextRules
from linguistica_py.words.word_counts import WordCounts


class Annotated(NamedTuple):
    """For each position, whether its word is annotated, and whether the annotation cuts there."""

    given: Bools
    cut: Bools


def normalized(annotations: Mapping[str, Sequence[str]], rules: TextRules, name: str) -> dict[str, set[int]]:
    """Each word as the learner spells it, with the character offsets of its cuts."""
    cuts: dict[str, set[int]] = {}
    for written, morphs in annotations.items():
        if isinstance(morphs, str) or "".join(morphs) != written or not all(morphs) or not written.strip():
            raise InputError(f"{name}: the morphs {morphs!r} do not spell {written!r}. Give them as a list.")
        word = rules.normalize(written)
        offsets = {len(rules.normalize(beginning)) for beginning in accumulate(morphs[:-1])} - {0, len(word)}
        if not offsets <= set(accumulate(map(len, rules.split(word)))):
            raise InputError(
                f"{name}: “{' '.join(morphs)}” cuts inside a unit; the word's units are "
                f"“{' '.join(rules.split(word))}”. Move the cut, or change --units."
            )
        if cuts.setdefault(word, offsets) != offsets:
            raise InputError(f"{name}: “{word}” is segmented in two ways. Keep one, or use --case keep.")
    return cuts


def locate(words: WordCounts, cuts: Mapping[str, set[int]]) -> Annotated:
    """The annotations as arrays over the positions of a list that holds their words."""
    found = Annotated(np.zeros(len(words.units), np.bool_), np.zeros(len(words.units), np.bool_))
    for word, offsets in cuts.items():
        span = slice(*words.starts[words.index[word] : words.index[word] + 2])
        found.given[span] = True
        found.cut[span] = np.isin(words.offsets[span], list(offsets))
    return found
