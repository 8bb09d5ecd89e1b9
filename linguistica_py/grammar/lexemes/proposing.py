"""Proposing lexemes: generous groups show which suffixes inflect, and the words are then grouped by those."""

import numpy as np

from linguistica_py.grammar.lexemes.affinity import WEIGHTS, Links, find_links, suffix_links
from linguistica_py.grammar.lexemes.corpus import Corpus
from linguistica_py.grammar.lexemes.forms import Forms, find_forms
from linguistica_py.grammar.lexemes.halves import join_halves
from linguistica_py.grammar.lexemes.inflecting import Ladder, find_ladder
from linguistica_py.grammar.lexemes.linkage import average_link
from linguistica_py.grammar.lexemes.pairs import prefix_swaps
from linguistica_py.support.arrays import Bools, Floats, Longs, group_sums, number, ordering
from linguistica_py.words.memo import taken

THRESHOLD = 0.15  # the mean affinity at which groups join
_SURE = 0.45  # and that for the first grouping
_SAMPLE = 12_000  # words in groups, which are enough to show the suffixes that inflect
_AT_ONCE = 200_000  # words whose forms are found together: enough to count on, and a bound on memory
_INFLECTIONAL = 0.3  # a difference is one if both words are inflected forms in this share of its pairs
_REPULSION = 20.0  # what any other pair counts against joining if the ladder is closed; else it counts 0
_OUTSHINES, _OUTSHONE = 20, 1000  # how much commoner, and rarer, than a short word a form of it may be


def propose_forms(corpus: Corpus) -> Forms | None:
    """The words of the proposed lexemes that have several, if there are any."""
    swaps = prefix_swaps(corpus)
    links = (None if swaps else taken(suffix_links, corpus.words)) or find_links(corpus, swaps)
    size = len(corpus.words)
    affinity = links.affinity(WEIGHTS)
    group = average_link(size, links.first, links.second, affinity, _SURE)
    stride = np.count_nonzero(group_sums(group) > 1) // _SAMPLE + 1
    sample = forms_of(
        corpus, np.where(group % stride == 0, group, size + np.arange(size)), bool(swaps), word_based=True
    )
    if sample is None:
        return None
    ladder = find_ladder(corpus, sample)
    affinity[~_inflectional(corpus, links, sample, ladder) | _outshone(corpus, links)] = (
        -_REPULSION * ladder.closed
    )
    group = average_link(size, links.first, links.second, affinity, THRESHOLD)
    del links, affinity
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
    group, count, parts = number(group[word]).astype(np.int64), len(word) // _AT_ONCE + 1, []
    for part in range(min(count, group.max() + 1)):
        own = group % count == part
        forms = find_forms(corpus, group[own], word[own], with_prefixes, word_based)
        parts.append(forms._replace(group=forms.group * count + part))
    joined = Forms._make(map(np.concatenate, zip(*parts, strict=True)))
    return joined.where(ordering(joined.group))


def _inflectional(corpus: Corpus, links: Links, forms: Forms, ladder: Ladder) -> Bools:
    """For each pair, whether its difference mostly parts two inflected forms, as `e` and `ing` do."""
    group, is_form = -1 - np.arange(len(corpus.words), dtype=np.int32), np.zeros(len(corpus.words), np.bool_)
    group[forms.word] = forms.group
    is_form[forms.word] = ladder.has(corpus, forms)
    together = group[links.first] == group[links.second]
    both = together & is_form[links.first] & is_form[links.second]
    size = links.difference.max(initial=-1) + 1
    forms_apart, grouped = (np.bincount(links.difference[some], minlength=size) for some in (both, together))
    share: Floats = (forms_apart + ladder.endless) / (grouped + 1)
    return (share > _INFLECTIONAL)[links.difference]


def _outshone(corpus: Corpus, links: Links) -> Bools:
    """The pairs of a short word and one that begins with it by chance: *hi* and *his*, *us* and *uss*."""
    counts, found = corpus.words.counts, np.zeros(len(links.first), np.bool_)
    bits = np.diff(corpus.letter_bits[corpus.words.starts]) - np.log2(len(corpus.words))
    for ones, others in (links.first, links.second), (links.second, links.first):
        short = np.flatnonzero((bits < 1)[ones] & (links.spare_bits < 0))
        one, other = ones[short], others[short]
        found[short] |= np.isclose(bits[one], links.spare_bits[short]) & (
            (counts[other] > _OUTSHINES * counts[one]) | (counts[one] > _OUTSHONE * counts[other])
        )
    return found
