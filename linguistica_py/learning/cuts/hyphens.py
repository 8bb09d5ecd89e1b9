"""The generators see a hyphenated word as its parts, which are often words of the list themselves."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Bools, Ints, Scores
from linguistica_py.words.word_counts import WordCounts


class Unhyphenated(NamedTuple):
    """A list with every word split at its inner hyphens, and the way back."""

    parts: WordCounts
    source: Ints  # for each position of the whole words, its position in `parts`; -1 for a hyphen's

    def carry(self, values: Scores | Bools, at_hyphens: float) -> Scores:
        """Values for the positions of the parts, as values for the positions of the whole words."""
        scores = values.astype(np.float32, copy=False)
        if len(scores) == len(self.source):  # no word was split
            return scores
        return np.append(scores, np.float32(at_hyphens)).take(self.source)


def unhyphenate(words: WordCounts) -> Unhyphenated:
    """Split the words of a list.

    >>> found = unhyphenate(WordCounts({"be": 1, "to-be": 2}))
    >>> dict(found.parts), found.source.tolist()
    ({'be': 3, 'to': 2}, [0, 1, 2, 3, -1, 0, 1])
    """
    hyphen = words.inner_hyphens()
    if not hyphen.any():
        return Unhyphenated(words, np.arange(len(hyphen), dtype=np.int32))
    begins = ~hyphen & ((words.before == 0) | np.roll(hyphen, 1))
    first, last = np.flatnonzero(begins), np.flatnonzero(~hyphen & ((words.after == 1) | np.roll(hyphen, -1)))
    owners = words.owner[first]
    spans = zip(*(column.tolist() for column in (owners, *words.span_offsets(first, last + 1))), strict=True)
    texts = [words.words[owner][start:end] for owner, start, end in spans]
    counts: Counter[str] = Counter()
    for text, count in zip(texts, words.counts[owners].tolist(), strict=True):
        counts[text] += count
    parts = WordCounts(counts, words.rules)
    part, run = np.array([parts.index[text] for text in texts]), np.cumsum(begins) - 1
    # A part alone could have fewer units than within its word, if a unit looked back across the hyphen.
    source = np.minimum(
        parts.starts[part][run] + np.arange(len(run)) - first[run], parts.starts[part + 1][run] - 1
    )
    return Unhyphenated(parts, np.where(hyphen, -1, source).astype(np.int32))
