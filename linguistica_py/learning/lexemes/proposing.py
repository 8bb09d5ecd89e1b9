"""Proposing lexemes: generous groups show which suffixes inflect, and the words are then grouped by those."""

from collections.abc import Iterator
from itertools import permutations
from typing import NamedTuple

import numpy as np

from linguistica_py.learning.lexemes.affinity import WEIGHTS, Links, find_links
from linguistica_py.learning.lexemes.corpus import Corpus
from linguistica_py.learning.lexemes.forms import Forms, find_forms
from linguistica_py.learning.lexemes.halves import join_halves
from linguistica_py.learning.lexemes.inflecting import Ladder, find_ladder
from linguistica_py.learning.lexemes.linkage import Graph, average_link
from linguistica_py.learning.lexemes.pairs import prefix_swaps
from linguistica_py.support.arrays import Bools, Longs, Scores, group_sums, number, ordering
from linguistica_py.support.workers import spread
from linguistica_py.words.memo import make_room

THRESHOLD = 0.15  # the mean affinity at which groups join
_SURE = 0.45  # and that for the first grouping
_SAMPLE = 12_000  # words in groups, which are enough to show the suffixes that inflect
_AT_ONCE = 60_000  # words whose forms are found together: enough to count on, and a bound on memory
_INFLECTIONAL = 0.3  # a difference is one if both words are inflected forms in this share of its pairs
_REPULSION = 20.0  # what any other pair counts against joining if the ladder is closed; else it counts 0
_OUTSHINES, _OUTSHONE = 20, 1000  # how much commoner, and rarer, than a short word a form of it may be
_ROUNDING = 1e-4  # bits


class Start(NamedTuple):
    """The links between words, and the groups that the surest of them make."""

    links: list[Links]
    affinities: list[Scores]
    group: Longs


def _start(corpus: Corpus, swaps: float) -> Start:
    links = find_links(corpus, swaps)
    make_room(corpus.words)
    affinities = [batch.affinity(WEIGHTS) for batch in links]
    return Start(links, affinities, average_link(len(corpus.words), _graph(links, affinities), _SURE))


def _graph(links: list[Links], affinities: list[Scores]) -> list[Graph]:
    return [Graph(batch.first, batch.second, own) for batch, own in zip(links, affinities, strict=True)]


def propose_forms(corpus: Corpus) -> Forms | None:
    """The words of the proposed lexemes that have several, if there are any."""
    swaps, size = prefix_swaps(corpus), len(corpus.words)
    links, affinities, group = _start(corpus, swaps)
    stride = np.count_nonzero(group_sums(group) > 1) // _SAMPLE + 1
    sample = forms_of(
        corpus, np.where(group % stride == 0, group, size + np.arange(size)), bool(swaps), word_based=True
    )
    if sample is None:
        return None
    ladder = find_ladder(corpus, sample)
    for affinity, inflectional, outshone in zip(
        affinities, _inflectional(corpus, links, sample, ladder), _outshone(corpus, links), strict=True
    ):
        affinity[~inflectional | outshone] = -_REPULSION * ladder.closed
    graph = _graph(links, affinities)
    del links, affinities
    group = average_link(size, graph, THRESHOLD)
    del graph
    make_room(corpus.words)
    if not ladder.closed:
        return forms_of(corpus, join_halves(corpus, group), bool(swaps), word_based=False)
    forms = forms_of(corpus, group, bool(swaps), word_based=True)
    # `d` parts *hope* from *hoped* as it does *an* from *and*. Only now are the two analyzed differently.
    return forms and forms.where(ladder.has(corpus, forms))


def forms_of(corpus: Corpus, group: Longs, with_prefixes: bool, word_based: bool) -> Forms | None:
    """The forms of those groups that have several words, if there are any."""
    word = np.flatnonzero(group_sums(group) > 1)
    if not len(word):
        return None
    group = number(group[word]).astype(np.int64)
    count = min(len(word) // _AT_ONCE + 1, group.max() + 1)

    def of_part(part: int) -> Forms:
        own = group % count == part
        forms = find_forms(corpus, group[own], word[own], with_prefixes, word_based)
        return forms._replace(group=forms.group * count + part)

    parts = spread(of_part, range(count))
    joined = Forms._make(map(np.concatenate, zip(*parts, strict=True)))
    return joined.where(ordering(joined.group))


def _inflectional(corpus: Corpus, batches: list[Links], forms: Forms, ladder: Ladder) -> Iterator[Bools]:
    """For each pair, whether its difference mostly parts two inflected forms, as `e` and `ing` do."""
    group, is_form = -1 - np.arange(len(corpus.words), dtype=np.int32), np.zeros(len(corpus.words), np.bool_)
    group[forms.word] = forms.group
    is_form[forms.word] = ladder.has(corpus, forms)
    for first, second, difference, *_ in batches:
        together, size = np.flatnonzero(group[first] == group[second]), difference.max(initial=-1) + 1
        both = together[is_form[first[together]] & is_form[second[together]]]
        forms_apart, grouped = (np.bincount(difference[some], minlength=size) for some in (both, together))
        yield ((forms_apart + ladder.endless) / (grouped + 1) > _INFLECTIONAL)[difference]


def _outshone(corpus: Corpus, batches: list[Links]) -> Iterator[Bools]:
    """The pairs of a short word and one that begins with it by chance: *hi* and *his*, *us* and *uss*."""
    counts = corpus.words.counts
    bits = np.diff(corpus.letter_bits[corpus.words.starts]) - np.log2(len(corpus.words))
    for links in batches:
        found, short = np.zeros(len(links.first), np.bool_), np.flatnonzero(links.spare_bits < 0)
        for one, other in permutations([links.first[short], links.second[short]]):
            found[short] |= (np.abs(bits[one] - links.spare_bits[short]) < _ROUNDING) & (
                (counts[other] > _OUTSHINES * counts[one]) | (counts[one] > _OUTSHONE * counts[other])
            )
        yield found
