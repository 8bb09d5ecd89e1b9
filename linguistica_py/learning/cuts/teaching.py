"""What a few annotated words teach about all the others.

A second logistic model is fitted to the annotated positions and added to the pooled log-odds. It weighs the
cues anew, which sets the grain, and gives a weight to every string and morph seen beside such a position,
which carries a corrected affix to the other words that have it.
"""

from collections.abc import Iterator

import numpy as np

from linguistica_py.learning.cuts.contexts import alike
from linguistica_py.learning.cuts.cues import Cues
from linguistica_py.learning.cuts.pooling import chance, weighed
from linguistica_py.support.arrays import Bools, Hashes, Longs, Scores
from linguistica_py.support.regression import likeliest_weights
from linguistica_py.words.spans import Spans
from linguistica_py.words.word_counts import WordCounts

# How far each weight is expected to stray from 0, in log-odds. A morph's strays further than a window's,
# so that a correction reaches the other words with that morph. A cue's is for one standard deviation.
_SPREAD, _MORPH_SPREAD, _CUE_SPREAD = 0.6, 1.6, 0.2
# A missed cut costs more than a wrong one, so the pooled log-odds are this much above the true ones.
_EAGERNESS = 0.4
_WIDEST = 4  # the units in a window around a position


def taught(words: WordCounts, cues: Cues, pooled: Scores, known: Longs, cut: Bools) -> Scores:
    """The log-odds `pooled`, corrected by the positions `known`, of which those in `cut` are cuts."""
    from scipy import sparse  # slow to import, and only annotations need it

    cues = {**cues, "pooled": pooled.view}
    doubt = chance(pooled) * chance(-pooled) * (words.before > 0) + np.float32(1e-9)
    means, scales, columns = [], [], []
    for cue in cues.values():
        own = np.asarray(cue(), np.float32)
        for values in own, alike(words, own):
            means.append(np.average(values, weights=doubt))
            spread = np.sqrt(np.average((values - means[-1]) ** 2, weights=doubt))
            scales.append(_CUE_SPREAD / spread if spread > 1e-3 else 0.0)
            columns.append((values[known] - means[-1]) * scales[-1])

    spans, cuts = Spans(words), (pooled > 0) | (words.before == 0)
    seen = [
        (*np.unique(keys, return_inverse=True), spread)
        for keys, spread in _surroundings(words, spans, cuts, known)
    ]
    rows = np.arange(len(known))
    strings = [sparse.csr_array((np.full(len(known), spread), (rows, which))) for _, which, spread in seen]
    design = sparse.hstack([sparse.csr_array(np.stack(columns, axis=1)), *strings], format="csr")
    weights = likeliest_weights(design, cut, pooled[known].astype(np.float64) - _EAGERNESS)
    of_cues, *of_strings = np.split(
        weights, np.cumsum([len(columns), *(len(keys) for keys, *_ in seen[:-1])])
    )

    of_cues = of_cues * scales
    own_weights, like_weights = (dict(zip(cues, of_cues[n::2], strict=True)) for n in range(2))
    result = pooled + weighed(words, cues, own_weights, like_weights) - np.float32(of_cues @ means)
    everywhere = _surroundings(words, spans, cuts, np.arange(len(pooled)))
    for (keys, spread), (found, *_), weight in zip(everywhere, seen, of_strings, strict=True):
        place = np.minimum(np.searchsorted(found, keys), len(found) - 1)
        result += (weight * spread).astype(np.float32)[place] * (found[place] == keys)
    return np.asarray(result)


def _surroundings(words: WordCounts, spans: Spans, cuts: Bools, at: Longs) -> Iterator[tuple[Hashes, float]]:
    """For each way to describe a position, a key for each of `at`, and the spread of the keys' weights."""
    before, after = words.before[at], words.after[at]
    for back in range(_WIDEST + 1):
        for ahead in range(_WIDEST + 1 - back):  # the empty window is the same everywhere: the threshold
            left = np.minimum(before, back)
            yield spans.hashes(at - left, at + np.minimum(after, ahead)) + left.astype(np.uint64), _SPREAD
    yield before.astype(np.uint64), _SPREAD
    yield after.astype(np.uint64), _SPREAD
    edges = np.append(np.flatnonzero(cuts), len(cuts))
    yield spans.hashes(edges[np.maximum(np.searchsorted(edges, at) - 1, 0)], at), _MORPH_SPREAD
    yield spans.hashes(at, edges[np.searchsorted(edges, at, "right")]), _MORPH_SPREAD
    yield spans.hashes(at - before, at), _MORPH_SPREAD
    yield spans.hashes(at, at + after), _MORPH_SPREAD
