"""The links between words, and the compiled EM over them, against plain versions on strings."""

import math
from collections import Counter

import pytest
from lists import ENGLISH, SWAHILI, in_batches

from linguistica_py import WordCounts
from linguistica_py.learning.cuts.generators.links import COMPOUND, DOUBLE, DROP, PREFIXED, REPLACE, SUFFIXED
from linguistica_py.learning.cuts.generators.rivals import likely_links
from linguistica_py.words.letters import ROOT_BITS, letter_probabilities, unit_bits

CHANGED = "stop stopped stopping drop dropped bake baking make making carry carried marry married".split()
COMPOUNDS = "sun moon light rise sunlight moonlight sunrise moonrise".split()
SHORTEST = 3


def plain_links(words):
    """(word, cut, parent, kind) with its affix."""
    cuts = [(word, i) for word in words for i in range(1, len(word))]
    endings = Counter(word[i:] for word, i in cuts if i >= SHORTEST and word[:i] in words)
    links = {}
    for word, i in cuts:
        left, right = word[:i], word[i:]
        has_left, has_right = (len(part) >= SHORTEST and part in words for part in (left, right))
        parents = [(left, SUFFIXED)] * has_left
        if endings[right] > 1 and i >= SHORTEST:
            parents += [(other, DROP) for other in words if other[:-1] == left and other != word]
            parents += [(other, REPLACE) for other in words if other[:-1] == left[:-1] and other != left]
            if left[-1] == left[-2] and i > SHORTEST and left[:-1] in words:
                parents.append((left[:-1], DOUBLE))
        links |= {(word, i, *parent): "-" + right for parent in parents}
        if has_right:
            links[word, i, right, PREFIXED] = left + "-"
        if has_left and has_right:
            links[word, i, left, COMPOUND] = "-"
    uses = Counter(links.values())
    return {link: affix for link, affix in links.items() if uses[affix] > 1}


def plain_shares(words):
    links, size, letters = plain_links(words), len(words), letter_probabilities(words)[:, -1].tolist()
    stop = unit_bits(words) / ROOT_BITS
    spelled = {
        word: stop * math.prod((1 - stop) * letter for letter in letters[start : start + len(word)])
        for word, start in zip(words, words.starts, strict=False)
    }
    weight, prior, sites = {}, {}, {}
    for link in links:
        word, i, parent, kind = link
        parents = [parent, word[i:]] if kind == COMPOUND else [parent]
        weight[link] = math.prod(min(1, words[other] / words[word]) / size for other in parents)
        prior[link] = {DROP: 0.001, DOUBLE: 0.001, REPLACE: 0.003 / len(words.alphabet)}.get(kind, 1)
        outcome = word[i - 1] if kind == REPLACE else kind
        places = [parent[-1], parent[-1] + word[i]]
        sites[link] = [(site, outcome) for site in places] if kind < PREFIXED else [(1, None), (2, None)]

    def normalized(weights, bare):
        totals = Counter(bare)
        for link, value in weights.items():
            totals[link[0]] += value
        return {link: value / totals[link[0]] for link, value in weights.items()}, totals

    first = {link: 0.1 * size ** (1 + (link[3] == COMPOUND)) * prior[link] * weight[link] for link in links}
    share, roots = normalized(first, dict.fromkeys(words, 1))[0], size / 2
    for _ in range(7):
        votes, weights = Counter(), {}
        for link, affix in links.items():
            for key in [
                ("affix", affix),
                ("own", link[0], affix),
                *sites[link],
                *(s for s, _ in sites[link]),
            ]:
                votes[key] += share[link]
        for link, affix in links.items():
            chance = prior[link]
            for site, outcome in sites[link]:
                chance = (votes[site, outcome] - share[link] + 5 * chance) / (votes[site] - share[link] + 5)
            weights[link] = (
                (votes["affix", affix] - votes["own", link[0], affix]) / size * chance * weight[link]
            )
        bare = {word: spelled[word] * roots / size for word in words}
        share, totals = normalized(weights, bare)
        roots = sum(bare[word] / totals[word] for word in words)
    return {link: value for link, value in share.items() if value > 0.02}


@pytest.mark.parametrize("batch", [6, 1000])
@pytest.mark.parametrize("listed", [ENGLISH + CHANGED + COMPOUNDS, SWAHILI], ids=["english", "swahili"])
def test_em_over_links_is_the_same_in_any_batches(listed, batch):
    words = WordCounts({word: 1 + number % 3 for number, word in enumerate(listed)})
    words.batches = in_batches(words, batch)
    found = {
        (words.words[words.owner[at]], words.before[at], words.words[parent], kind): value
        for links, share in likely_links(words)
        for at, parent, kind, value in zip(links.at, links.parent, links.kind, share, strict=True)
    }
    assert found
    assert found == pytest.approx(plain_shares(words), rel=1e-5)
