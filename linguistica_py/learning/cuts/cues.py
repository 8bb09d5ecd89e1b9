"""What can be said of a position in any language: the generators' findings, and a few facts of the list."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from linguistica_py.learning.cuts.contexts import alike
from linguistica_py.learning.cuts.generators import sampler
from linguistica_py.learning.cuts.generators.layers import Layers
from linguistica_py.learning.cuts.generators.parents import Parents
from linguistica_py.learning.cuts.generators.variety import entropies
from linguistica_py.settings import GENERATORS
from linguistica_py.support.arrays import Bools, Scores, group_means
from linguistica_py.words.letters import letter_probabilities
from linguistica_py.words.tries import word_after, word_before
from linguistica_py.words.word_counts import WordCounts

# Each cue by its name. It is worked out when it is asked for, since a long list has no room for all at once.
Cues = Mapping[str, Callable[[], ArrayLike]]

_DOUBT = 0.02  # a share of 0 or 1 of a few samples is no certainty
# The share of a list's cuts that join a listed word to an affix. No list that the weights were fitted on has
# more, so they say nothing of what lies beyond.
_FREEST = 0.25


class Findings(NamedTuple):
    """All that the generators found in a list."""

    scores: Mapping[str, Scores]  # each generator's, by its name
    proposals: Mapping[str, Bools]  # the cuts that it would make by itself
    layers: Layers | None
    parents: Parents | None


def cues(words: WordCounts, found: Findings) -> Cues:
    """The cues that these generators give. Each has a value for every position.

    The lead is the score of `layers`, averaged with the user's own generators. Without any of those it is
    the mean of the generators that are left.
    """
    scores, _, layers, parents = found
    leaders = [name for name in scores if name == "layers" or name not in GENERATORS] or list(scores)
    lead = np.mean([scores[name] for name in leaders], axis=0)
    lead_alike = alike(words, lead)
    letters = letter_probabilities(words)
    all_cues: dict[str, Callable[[], ArrayLike]] = {
        "lead": lambda: log_odds(lead),
        "lead alike": lambda: log_odds(lead_alike),
        "lead next": lambda: np.roll(lead_alike, -1),
        "lead previous": lambda: np.roll(lead_alike, 1),
        "lead in word": lambda: group_means(words.owner, lead_alike),
        "word before": lambda: word_before(words) >= 0,
        "word after": lambda: word_after(words) >= 0,
        "units before": lambda: np.log1p(words.before),
        "units after": lambda: np.log1p(words.after),
        "word's bits": lambda: _word_bits(words),
        "surprise": lambda: np.log(letters[:, 0] / letters[:, 1]),
        "rare next": lambda: -np.log(letters[:, 0]),
        "rare previous": lambda: -np.log(np.roll(letters[:, 0], 1)),
    }
    all_cues |= {name: score.view for name, score in scores.items()}
    if layers is not None:
        all_cues |= {
            "in prefix": lambda: layers.share(sampler.IN_PREFIX),
            "stem begins": lambda: layers.share(sampler.STEM_BEGINS),
            "in stem": lambda: layers.share(sampler.IN_STEM),
            "stem ends": lambda: layers.share(sampler.STEM_ENDS),
            "in suffix": lambda: layers.share(sampler.IN_SUFFIX),
            "stem unit": lambda: layers.share(sampler.STEM_UNIT),
        }
    if parents is not None:
        plain_joins = parents.plain_join
        free = float(np.sum(plain_joins * lead, dtype=np.float64) / (1 + lead.sum(dtype=np.float64)))
        all_cues |= {
            "plain join": plain_joins.view,
            "free stems": lambda: np.full(len(lead), min(free, _FREEST)),
        }
    if "variety" in scores:
        both = cache(lambda: entropies(words))
        all_cues |= {
            "successor entropy": lambda: both()[0],
            "predecessor entropy": lambda: both()[1],
            "least entropy": lambda: np.minimum(*both()),
        }
    return all_cues


def _word_bits(words: WordCounts) -> Scores:
    bits = np.bincount(words.owner, -np.log2(letter_probabilities(words)[:, 0]))
    return np.repeat(np.log1p(bits).astype(np.float32), np.diff(words.starts))


def log_odds(shares: Scores) -> Scores:
    """Kept finite.

    >>> log_odds(np.array([0, 0.5, 1])).round(1).tolist()
    [-3.9, 0.0, 3.9]
    """
    return np.asarray(np.log((shares + _DOUBT) / (1 - shares + _DOUBT)))
