"""Proposing lexemes: generous groups show which suffixes inflect, and the words are then grouped by those."""

from collections.abc import Iterator

import numpy as np

from linguistica_py.learning.lexemes.affinity import Links, find_links
from linguistica_py.learning.lexemes.corpus import Corpus, mixed
from linguistica_py.learning.lexemes.forms import LONGEST_EDIT, Forms, find_forms
from linguistica_py.learning.lexemes.halves import join_halves
from linguistica_py.learning.lexemes.inflecting import Ladder, find_ladder
from linguistica_py.learning.lexemes.linkage import Graph, average_link
from linguistica_py.learning.lexemes.pairs import prefix_swaps
from linguistica_py.support.arrays import Bools, Longs, group_sums, number, ordering
from linguistica_py.support.workers import spread
from linguistica_py.words.memo import make_room

THRESHOLD = 0.15  # the mean affinity at which groups join
_SURE = 0.45  # and that for the first grouping
_UNCUT = 0.05  # an ending is no suffix if the learner cut it off a smaller share of its words
_SAMPLE = 12_000  # words in groups, which are enough to show the suffixes that inflect
_AT_ONCE = 60_000  # words whose forms are found together: enough to count on, and a bound on memory
_INFLECTIONAL = 0.3  # a difference is one if both words are inflected forms in this share of its pairs
_REPULSION = 20.0  # what any other pair counts against joining, if the ladder is closed


def propose_forms(corpus: Corpus) -> Forms | None:
    """The words of the proposed lexemes that have several, if there are any."""
    swaps, size = prefix_swaps(corpus), len(corpus.words)
    links = find_links(corpus, swaps)
    make_room(corpus.words)
    graph = [Graph(own.first, own.second, own.affinity) for own in links]
    sample = None if swaps else _sample(corpus, graph)  # inflection with prefixes is not scant
    ladder = find_ladder(corpus, sample) if sample else None
    if sample and ladder:
        for own, inflectional in zip(links, _inflectional(corpus, links, sample, ladder), strict=True):
            own.affinity[~inflectional] = -_REPULSION
    group = average_link(size, graph, THRESHOLD)
    del links, graph
    make_room(corpus.words)
    if not ladder:
        forms = forms_of(corpus, join_halves(corpus, group), bool(swaps), word_based=False)
        return forms and _at_cuts(corpus, forms, bool(swaps))
    forms = forms_of(corpus, group, with_prefixes=False, word_based=True)
    # `d` parts *hope* from *hoped* as it does *an* from *and*. Only now are the two analyzed differently.
    return forms and forms.where(ladder.has(corpus, forms))


def _sample(corpus: Corpus, graph: list[Graph]) -> Forms | None:
    """The forms of some groups that the surest links make."""
    size = len(corpus.words)
    group = average_link(size, graph, _SURE)
    stride = np.count_nonzero(group_sums(group) > 1) // _SAMPLE + 1
    some = np.where(group % stride == 0, group, size + np.arange(size))
    return forms_of(corpus, some, with_prefixes=False, word_based=True)


def _at_cuts(corpus: Corpus, forms: Forms, with_prefixes: bool) -> Forms:
    """A word leaves its group if its suffix is seldom cut off, and joins those that go on as it does."""
    ending, size = corpus.ending[forms.end], len(corpus.words)
    cuts = np.flatnonzero(corpus.cuts)
    cut = cuts[np.searchsorted(cuts, forms.end)]
    seldom = corpus.cuts_before[ending] < _UNCUT * corpus.with_ending[ending]
    stray = (cut - forms.end > LONGEST_EDIT) & seldom
    leaving, group = forms.where(stray), -1 - np.arange(size)
    group[leaving.word] = number(mixed(leaving.group, corpus.spans.hashes(leaving.begin, cut[stray])))
    own = forms_of(corpus, group + size, with_prefixes, word_based=False)
    staying = forms.where(~stray)
    return _joined([staying, own._replace(group=own.group + size)]) if own else staying


def _joined(parts: list[Forms]) -> Forms:
    joined = Forms._make(map(np.concatenate, zip(*parts, strict=True)))
    return joined.where(ordering(joined.group))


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

    return _joined(spread(of_part, range(count)))


def _inflectional(corpus: Corpus, batches: list[Links], forms: Forms, ladder: Ladder) -> Iterator[Bools]:
    """For each pair, whether its difference mostly parts two inflected forms, as `e` and `ing` do."""
    group, is_form = -1 - np.arange(len(corpus.words), dtype=np.int32), np.zeros(len(corpus.words), np.bool_)
    group[forms.word] = forms.group
    is_form[forms.word] = ladder.has(corpus, forms)
    for first, second, difference, *_ in batches:
        together, size = np.flatnonzero(group[first] == group[second]), difference.max(initial=-1) + 1
        both = together[is_form[first[together]] & is_form[second[together]]]
        forms_apart, grouped = (np.bincount(difference[some], minlength=size) for some in (both, together))
        yield (forms_apart / (grouped + 1) > _INFLECTIONAL)[difference]
