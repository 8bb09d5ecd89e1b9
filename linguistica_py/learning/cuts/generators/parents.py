"""The `parents` generator: a word is a root, another listed word plus an affix, or two listed words.

Before a suffix the parent's last unit may be dropped, doubled or replaced. Leave-one-out EM learns the
affixes and the changes, and a word inherits its parent's cuts.
"""

from typing import NamedTuple

import numpy as np

from linguistica_py.learning.cuts.generators.links import DROP, PREFIXED, REPLACE, Links
from linguistica_py.learning.cuts.generators.rivals import likely_links
from linguistica_py.support.arrays import Floats, Ints, Scores, ranges
from linguistica_py.words.tries import word_after
from linguistica_py.words.word_counts import WordCounts

_GENERATIONS = 5  # how far back cuts are inherited


class Parents(NamedTuple):
    """What the generator found."""

    cut: Scores  # for each position, the probability of a join there, the word's own or an ancestor's
    plain_join: Scores  # the same for the word's own joins that change nothing


def find_parents(words: WordCounts) -> Parents:
    """Rank every word's possible parents."""
    likely = likely_links(words)
    joins, plain = np.zeros(len(words.units)), np.zeros(len(words.units), np.float32)
    for batch, (links, share) in zip(words.batches, likely, strict=True):
        at, size = links.at - batch.start, batch.stop - batch.start
        joins[batch] = np.bincount(at, share, size)
        plain[batch] = np.bincount(at, share * ((links.kind < DROP) | (links.kind > REPLACE)), size)
    return Parents(_inherit(words, likely, joins), plain)


def _inherit(words: WordCounts, likely: list[tuple[Links, Floats]], joins: Floats) -> Scores:
    """Each word's joins, and those inside its parents, weighted by how likely the parents are."""
    passed_on, cut = [_shared_positions(words, *batch) for batch in likely], joins
    for _ in range(_GENERATIONS):
        inherited = np.zeros(len(cut))
        for target, source, weight in passed_on:
            np.add.at(inherited, target, weight * cut.take(source))
        cut = np.add(inherited, joins, out=inherited)
    return np.minimum(cut, 1).astype(np.float32)


def _shared_positions(words: WordCounts, links: Links, share: Floats) -> tuple[Ints, Ints, Floats]:
    """Each position inside a parent's part of a word, the same in the parent, and the link's probability."""
    left, right = links.kind != PREFIXED, links.kind >= PREFIXED
    at = links.at[left]
    parent = words.starts[np.concatenate([links.parent[left], word_after(words, links.at[right])])]
    begins = np.concatenate([at - words.before[at], links.at[right]])
    kept = np.minimum(words.after[parent], np.concatenate([words.before[at], words.after[links.at[right]]]))
    which, target = ranges(begins + 1, kept - 1)
    source = target + (parent - begins).take(which)
    weight = np.concatenate([share[left], share[right]]).take(which)
    return target.astype(np.int32), source.astype(np.int32), weight
