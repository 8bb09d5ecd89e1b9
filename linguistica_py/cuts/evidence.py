"""Running the generators, and what they hand to the grammar."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from linguistica_py.cuts.annotations import Annotated, tuned
from linguistica_py.cuts.generators.layers import start_layers
from linguistica_py.cuts.generators.parents import Change, find_parents
from linguistica_py.cuts.generators.truncation import truncation
from linguistica_py.cuts.generators.variety import variety, variety_peaks
from linguistica_py.cuts.hyphens import unhyphenate
from linguistica_py.cuts.pooling import contexts, pool, regrained
from linguistica_py.errors import InputError
from linguistica_py.settings import Settings
from linguistica_py.support.arrays import Bools, Scores
from linguistica_py.support.workers import Workers
from linguistica_py.words.word_counts import WordCounts

# A generator gives a score in [0, 1] for each position of the list: an array as long as `words.units`.
Generator = Callable[[WordCounts], ArrayLike]

# In a list of more units `parents` runs alone, so that the peaks of memory do not add up.
_ONE_AT_A_TIME = 7_000_000


@dataclass(frozen=True)
class Evidence:
    """Arrays over all positions of a `WordCounts`, and the spelling changes."""

    scores: dict[str, Scores]  # each generator's, by its name
    pooled: Scores  # all of them as one score; above 0.5 is a cut
    peaks: Bools  # the bootstrap's first cuts
    in_stem: Scores | None  # how likely the unit after the position is part of the stem, if `layers` ran
    forced: Bools  # the cuts that a hyphen or an annotation demands
    annotated: Bools  # all positions of annotated words, where only a forced position is a cut
    changes: list[Change]


def gather_evidence(
    words: WordCounts,
    settings: Settings,
    own: Mapping[str, Generator],
    annotated: Annotated,
    workers: Workers,
) -> Evidence:
    """Run the generators that `settings` names, the user's `own` among them, and pool their scores."""
    split = unhyphenate(words)
    parts, chosen = split.parts, settings.generators
    wait_for_parents = workers.start(partial(find_parents, parts)) if "parents" in chosen else None
    if wait_for_parents and len(parts.units) > _ONE_AT_A_TIME:
        wait_for_parents()
    wait_for_layers = start_layers(parts, settings.seed, workers) if "layers" in chosen else None
    contexts(parts)  # remembered for pooling; this thread would only wait
    simple: dict[str, Generator] = {"variety": variety, "truncation": truncation, **own}
    scores = {name: _checked(name, simple[name](parts), parts) for name in chosen if name in simple}
    peaks = variety_peaks(parts) if "variety" in chosen else np.ones(len(parts.units), np.bool_)
    layers = wait_for_layers() if wait_for_layers else None
    parents = wait_for_parents() if wait_for_parents else None
    scores |= {name: found.cut for name, found in (("layers", layers), ("parents", parents)) if found}

    pooled = split.carry(pool(parts, scores, parents.plain_join if parents else None), 0).astype(np.float64)
    if annotated.given.any():
        pooled = tuned(words, pooled, annotated)
    return Evidence(
        scores={name: split.carry(scores[name], 0) for name in chosen},
        pooled=regrained(pooled, settings.granularity).astype(np.float32),
        peaks=split.carry(peaks.astype(np.float32), 0) > 0,
        in_stem=split.carry(layers.in_stem, 1) if layers else None,
        forced=np.where(annotated.given, annotated.cut, words.hyphen_cuts()),
        annotated=annotated.given,
        changes=parents.changes if parents else [],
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
