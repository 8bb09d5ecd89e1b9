"""Ranking the candidates by how well they explain the paradigms and families of the corpus.

A lemma has a rate and each inflection has a rate, and a form is expected as often as their product. A lemma
is either a stem, as likely as its spelling, or derived from a base that the corpus knows. Both levels leave
most of a word's own vote out: plain EM ends with every word its own stem.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from linguistica_py.learning.cuts.known_affixes.candidates import Candidates, Links
from linguistica_py.learning.cuts.known_affixes.rules import edge
from linguistica_py.support.arrays import Floats, Longs, combined

ROUNDS = 20  # Portuguese lemmas gain nothing from more
# The share of its own count that a word may vote with. At 1, Portuguese lemmas lose two points.
OWN_VOTE = 0.1
# How far one other form proves a lemma. It is low because two forms often share a wrong lemma too.
SISTER_FORM = 0.03
UNSEEN_BASE = 0.05  # few of the bases that a corpus builds on are missing from it
AFFIX_RATE = 0.05  # the share of its possible bases that a derivation is assumed to take at first
SMOOTHING = 10.0  # made-up chances for each affix to occur; they decide only in short lists
CATEGORY_SMOOTHING = 50.0  # made-up stems, most for the table's first category, for the same short lists
LETTER_SMOOTHING = 30.0  # made-up sightings of each context, so that a short list does not learn its words
TINY = 1e-100  # keeps the product of two unlikely things above zero


def sums(groups: Longs, values: Floats, size: int = 0) -> Floats:
    """The total of each group."""
    return np.bincount(groups, values, size).astype(np.float64, copy=False)


def shares(values: Floats, groups: Longs) -> Floats:
    """Each value as a share of its group's total."""
    return values / sums(groups, values)[groups]


class Shares(NamedTuple):
    """How each word divides over its links, and each node over its links and being a stem itself."""

    inflection: Floats
    derivation: Floats
    stem: Floats


def paradigm_shares(graph: Candidates, counts: Longs, rounds: int) -> Shares:
    """Start each word evenly spread over its lemmas, and update families and paradigms in turn."""
    links, nodes = graph.inflection, len(graph.forms)
    tokens = np.maximum(counts, 1).astype(np.float64)[links.child]
    tokens /= tokens.min()  # so that only the ratios of counts matter
    paradigms, families = _Paradigms(graph, tokens), _Families(graph)
    share = shares(np.ones(len(tokens)), links.child)
    for _ in range(rounds):
        families.update(sums(links.base, share, nodes), sums(links.base, share * tokens, nodes))
        share = paradigms.reshare(share, families.expectation())
    return Shares(share, families.origin, families.as_stem)


class _Paradigms:
    """Which lemma each word is a form of."""

    def __init__(self, graph: Candidates, tokens: Floats) -> None:
        self.links, self.tokens = graph.inflection, tokens
        self.meets, self.condition = _openings(graph, self.links)
        self.rates = np.ones(len(self.links.chains))

    def _room(self) -> Floats:
        """For each lemma, the summed rates of all the inflections that it could take."""
        return np.maximum(self.meets.T @ sums(self.condition, self.rates), TINY)  # type: ignore[no-any-return]

    def reshare(self, share: Floats, expected: Floats) -> Floats:
        word, lemma, chain, _ = self.links
        votes = share * self.tokens
        total = sums(lemma, votes, len(expected))
        chances = (self.meets @ (total / self._room()))[self.condition]
        self.rates = (sums(chain, votes) + SMOOTHING) / (chances + SMOOTHING)
        room, rate = self._room()[lemma], self.rates[chain]
        predicted = rate * (total[lemma] - votes + OWN_VOTE * self.tokens) / room
        # A form far rarer than its lemma predicts is a poor fit, however common the lemma.
        predicted = np.minimum(predicted, self.tokens * np.sqrt(self.tokens / predicted))
        filled = np.minimum(1, sums(lemma, rate)[lemma] / room)  # how much of the paradigm occurs
        exists = np.minimum(1, expected[lemma] + SISTER_FORM * (sums(lemma, share)[lemma] - share))
        return shares(predicted * filled * exists, word)


class _Families:
    """Which base each lemma is derived from, if any."""

    def __init__(self, graph: Candidates) -> None:
        self.links = links = graph.derivation
        nodes = len(graph.forms)
        self.meets, self.condition = _openings(graph, links)
        self.generations = _generations(links, nodes)
        self.spelling = np.maximum(spelling_chances(graph.forms, graph.words), TINY) * graph.can_be_stem
        # A short base is a word by accident so often that finding it says little.
        self.surprise = 1 / (1 + len(graph.words) * self.spelling[links.base])
        self.category = np.array([graph.order[category] for category in graph.categories])
        pair = combined(links.child, np.unique(graph.forms, return_inverse=True)[1][links.base])
        _, group, rivals = np.unique(pair, return_inverse=True, return_counts=True)
        self.tells_category = rivals[group] == 1  # no other link leads to the same form
        self.stems = np.full(len(graph.order), len(graph.words) / 10 + 1)  # how many each category has
        self.rates = np.full(len(links.chains), AFFIX_RATE)
        self.flow, self.origin = np.zeros(len(links.child)), np.zeros(len(links.child))
        self.prior, self.as_stem = np.ones(nodes), np.ones(nodes)

    def expectation(self) -> Floats:
        """How likely each lemma is before its own forms are seen: from its bases and its derivatives."""
        return self.prior + sums(self.links.base, self.flow * self.tells_category, len(self.prior))

    def update(self, forms: Floats, tokens: Floats) -> None:
        """One round, given how many forms and tokens each lemma has."""
        child, base, chain, _ = self.links
        nodes = len(forms)
        # Squared, so that the crumbs of many doubtful words do not add up to a base.
        known = (forms[base] + sums(base, self.flow, nodes)[base] - self.flow) ** 2
        rarity = np.sqrt(np.minimum(1, (tokens[base] + 1) / (tokens[child] + 1)))
        offer = self.rates[chain] * self.surprise * rarity
        assumed = self.stems + CATEGORY_SMOOTHING / np.arange(1, len(self.stems) + 1) ** 2
        as_stem = (assumed * self.stems.sum() / assumed.sum())[self.category] * self.spelling
        self.prior = as_stem.copy()
        for generation in self.generations:
            offer[generation] *= np.clip(
                UNSEEN_BASE * self.prior[base[generation]] + known[generation], TINY, 1
            )
            self.prior += sums(child[generation], offer[generation], nodes)
        self.origin, self.as_stem = offer / self.prior[child], as_stem / self.prior
        support = forms.copy()
        for generation in reversed(self.generations):
            self.flow[generation] = np.minimum(1, support[child[generation]]) * self.origin[generation]
            support += sums(base[generation], self.flow[generation], nodes)
        exists = np.minimum(1, support)
        self.stems = sums(self.category, exists * self.as_stem, len(self.stems)) + 1
        chances = (self.meets @ exists)[self.condition]
        self.rates = (sums(chain, self.flow) + SMOOTHING * AFFIX_RATE) / (chances + SMOOTHING)


def spelling_chances(forms: Sequence[str], words: Sequence[str]) -> Floats:
    """The probability of each form under a letter trigram model of the words."""
    spelled = [f"\0\0{form}\0" for form in (*words, *forms)]
    text = np.frombuffer("".join(spelled).encode("utf-32-le"), np.uint32)
    owner = np.repeat(np.arange(len(spelled)), [len(form) for form in spelled])
    places = np.flatnonzero(owner[2:] == owner[:-2]) + 2
    trains = (owner[places] < len(words)).astype(np.float64)
    letters = _renumbered(text.astype(np.int64))
    size = int(letters.max()) + 1
    chance, context = np.full(len(places), 1 / size), np.zeros(len(places), np.int64)
    for back in range(3):
        if back:
            context = _renumbered(combined(context, letters[places - back]))
        gram = _renumbered(combined(context, letters[places]))
        seen = sums(gram, trains)[gram] + LETTER_SMOOTHING * chance
        chance = seen / (sums(context, trains)[context] + LETTER_SMOOTHING)
    return np.exp(sums(owner[places], np.log(chance))[len(words) :])


def _renumbered(keys: Longs) -> Longs:
    """The keys as ranks among the distinct keys."""
    if keys.max() > 4 * len(keys):
        return np.unique(keys, return_inverse=True)[1].astype(np.int64)
    return (np.cumsum(np.bincount(keys) > 0) - 1)[keys]


def _openings(graph: Candidates, links: Links) -> tuple[csr_array, Longs]:
    """Which nodes meet which conditions, and the condition of each chain of rules."""
    numbers: dict[tuple[str, bool, str, str], int] = {}
    of_chain = []
    for chain, base in zip(
        links.chains, links.base[np.unique(links.chain, return_index=True)[1]], strict=True
    ):
        key = (graph.categories[base], chain[-1].prefix, chain[-1].change.removes, chain[-1].condition)
        of_chain.append(numbers.setdefault(key, len(numbers)))
    edges = defaultdict(set)
    for category, prefix, strip, _ in numbers:
        edges[category].add((prefix, len(strip)))
    members: dict[tuple[str, bool, str], list[int]] = {key[:3]: [] for key in numbers}
    for node in np.unique(links.base).tolist():
        form, category = graph.forms[node], graph.categories[node]
        for prefix, size in edges[category]:
            if (
                size <= len(form)
                and (group := members.get((category, prefix, edge(form, size, prefix)))) is not None
            ):
                group.append(node)
    nodes: list[int] = []
    spans = [0]
    for category, prefix, strip, condition in numbers:
        search = re.compile(condition).search
        nodes += [node for node in members[category, prefix, strip] if search(graph.forms[node])]
        spans.append(len(nodes))
    shape = (len(numbers), len(graph.forms))
    return csr_array((np.ones(len(nodes)), nodes, spans), shape=shape), np.array(of_chain, np.int64)


def _generations(links: Links, nodes: int) -> list[Longs]:
    """The links in groups, each of which has its bases' own links in earlier groups."""
    depth = [0] * nodes
    for child, base in zip(links.child.tolist(), links.base.tolist(), strict=True):
        depth[child] = max(depth[child], depth[base] + 1)
    of_link = np.array(depth, np.int64)[links.child]
    return [np.flatnonzero(of_link == level) for level in range(1, max(depth, default=0) + 1)]
