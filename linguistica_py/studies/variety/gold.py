"""Gold segmentations, laid over the gaps of their words."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from linguistica_py.errors import InputError
from linguistica_py.evaluation import boundary_scores
from linguistica_py.grammar.records import Morphs, cut_at, cut_offsets
from linguistica_py.reading.annotations.segmentations import read_segmentations
from linguistica_py.studies.chosen_words import with_gold_words
from linguistica_py.studies.variety.criteria import Labels
from linguistica_py.studies.variety.measures import Gaps, measure
from linguistica_py.support.arrays import Bools
from linguistica_py.support.paths import AnyPath, display
from linguistica_py.words.word_counts import WordCounts


class Gold(NamedTuple):
    """Normalized gold words with their alternatives, and their gaps in a list that holds them."""

    lexicon: WordCounts
    words: dict[str, list[Morphs]]
    gaps: Gaps
    labels: Labels

    def score(self, cuts: Bools) -> tuple[float, float, float]:
        """Boundary precision, recall and F1 in percent, each word against its nearest alternative."""
        score = boundary_scores(self.words, dict(zip(self.words, self.gaps.morphs(cuts), strict=True)))
        return score.precision, score.recall, score.f1


def read_gold(path: AnyPath, lexicon: WordCounts, encoding: str | None = None) -> Gold:
    """Read `word<TAB>morph morph, alternative`, and add to the list the words that it lacks."""
    words: dict[str, list[Morphs]] = {}
    for written, alternatives in read_segmentations(path, encoding).items():
        word = lexicon.rules.normalize(written)
        for morphs in alternatives:
            ends = [len(lexicon.rules.fold(beginning)) for beginning in accumulate(morphs[:-1])]
            words.setdefault(word, []).append(cut_at(word, ends))
    if not any(len(morphs) > 1 for alternatives in words.values() for morphs in alternatives):
        raise InputError(f"{display(path)} cuts no word. Add lines such as “walked<TAB>walk ed”.")
    lexicon = with_gold_words(lexicon, words, display(path))
    gaps = measure(lexicon, list(words))
    shares = np.concatenate([_shares(*pair) for pair in zip(gaps.units, words.values(), strict=True)])
    return Gold(lexicon, words, gaps, Labels(gaps.inside & (shares == 1), gaps.inside & (shares == 0)))


def _shares(units: Sequence[str], alternatives: Sequence[Morphs]) -> list[float]:
    """For each gap, the share of the alternatives that cut there."""
    cuts = list(map(cut_offsets, alternatives))
    return [sum(gap in some for some in cuts) / len(cuts) for gap in accumulate(map(len, units), initial=0)]
