"""Running the generators, and what they hand to the grammar."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from linguistica_py.errors import InputError
from linguistica_py.learning.cuts.annotations import Annotated
from linguistica_py.learning.cuts.copying import copied
from linguistica_py.learning.cuts.cues import Findings, cues
from linguistica_py.learning.cuts.generators.layers import find_layers
from linguistica_py.learning.cuts.generators.parents import find_parents
from linguistica_py.learning.cuts.generators.sampler import STEM_UNIT
from linguistica_py.learning.cuts.generators.truncation import truncation
from linguistica_py.learning.cuts.generators.variety import variety, variety_peaks
from linguistica_py.learning.cuts.hyphens import Unhyphenated, unhyphenate
from linguistica_py.learning.cuts.pooling import GRAIN, chance, pool
from linguistica_py.learning.cuts.teaching import taught
from linguistica_py.settings import Settings
from linguistica_py.support.arrays import Bools, Scores
from linguistica_py.words.memo import make_room
from linguistica_py.words.word_counts import WordCounts

# A generator gives a score in [0, 1] for each position of the list: an array as long as `words.units`.
Generator = Callable[[WordCounts], ArrayLike]


@dataclass(frozen=True)
class Evidence:
    """Arrays over all positions of a `WordCounts`."""

    scores: dict[str, Scores]  # each generator's, by its name
    pooled: Scores  # all of them as one score; above 0.5 is a cut
    proposals: dict[str, Bools]  # the cuts that each generator puts before the search, whatever the pool says
    in_stem: Scores | None  # how likely the unit after the position is part of the stem, if `layers` ran
    forced: Bools  # the cuts that a hyphen or an annotation demands
    annotated: Bools  # all positions of annotated words, where only a forced position is a cut
    copied: Bools  # where `pooled` is taken from an annotated word with the same affixes


def gather_evidence(
    words: WordCounts, settings: Settings, own: Mapping[str, Generator], annotated: Annotated
) -> Evidence:
    """Run the generators that `settings` names, the user's `own` among them, and pool their scores."""
    split = unhyphenate(words)
    found = run_generators(split.parts, settings, own)
    return pooled_evidence(words, split, found, annotated, settings.granularity)


def run_generators(words: WordCounts, settings: Settings, own: Mapping[str, Generator]) -> Findings:
    """The words must have no hyphens."""
    chosen = settings.generators
    layers = find_layers(words, settings.seed) if "layers" in chosen else None
    make_room(words)
    parents = find_parents(words) if "parents" in chosen else None
    simple: dict[str, Generator] = {"variety": variety, "truncation": truncation, **own}
    scores = {name: _checked(name, simple[name](words), words) for name in chosen if name in simple}
    peaks = variety_peaks(words) if "variety" in chosen else None
    scores |= {name: found.cut for name, found in (("layers", layers), ("parents", parents)) if found}
    proposals = {name: scores[name] > 0.5 for name in chosen} | ({} if peaks is None else {"variety": peaks})
    return Findings({name: scores[name] for name in chosen}, proposals, layers, parents)


def pooled_evidence(
    words: WordCounts, split: Unhyphenated, found: Findings, annotated: Annotated, granularity: float
) -> Evidence:
    """From what the generators found in the parts of the words."""
    parts, hyphens = split.parts, words.hyphen_cuts()
    all_cues = cues(parts, found)
    odds = pool(parts, all_cues, found.scores)
    known = annotated.given & (words.before > 0) & ~hyphens
    at, cut = split.source[known].astype(np.int64), annotated.cut[known]
    if len(at):
        odds = taught(parts, all_cues, odds, at, cut)
    pooled = chance(odds + np.float32(GRAIN * granularity)) * (parts.before > 0)
    was_copied = np.zeros(len(pooled), np.bool_)
    if cut.any():
        places, cuts = copied(parts, odds, at, cut)
        pooled[places], was_copied[places] = cuts, True
    return Evidence(
        scores={name: split.carry(scores, 0) for name, scores in found.scores.items()},
        pooled=split.carry(pooled, 0),
        proposals={name: split.carry(cuts, 0) > 0 for name, cuts in found.proposals.items()},
        in_stem=split.carry(found.layers.share(STEM_UNIT), 1) if found.layers else None,
        forced=np.where(annotated.given, annotated.cut, hyphens),
        annotated=annotated.given,
        copied=split.carry(was_copied, 0) > 0,
    )


def _checked(name: str, result: ArrayLike, words: WordCounts) -> Scores:
    try:
        scores = np.asarray(result, np.float32)
        if scores.shape == words.units.shape and ((scores >= 0) & (scores <= 1)).all():
            return np.asarray(scores * (words.before > 0))
    except (TypeError, ValueError):
        pass
    raise InputError(
        f"The generator {name} must return {len(words.units):,} scores from 0 to 1, "
        "one for each entry of `words.units`."
    )
