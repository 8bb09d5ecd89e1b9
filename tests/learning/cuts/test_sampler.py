"""The compiled sampler against plain enumeration and plain recounting."""

from collections import Counter
from functools import cache
from itertools import combinations, pairwise

import numpy as np
import pytest
from lists import ENGLISH, SWAHILI

from linguistica_py import WordCounts
from linguistica_py.learning.cuts.generators import sampler
from linguistica_py.learning.cuts.generators.layers import CHAINS, empty_chain, index


class PlainChain:
    """A chain after some sweeps, read back as strings."""

    def __init__(self, listed, chain, sweeps):
        self.words = WordCounts(dict.fromkeys(listed, 1))
        self.corpus = index(self.words)
        self.priors, self.tables, self.scratch = empty_chain(self.corpus, chain, np.random.default_rng(1))
        self.ids, (rows, ids, _) = {"": 0}, self.corpus.repeats
        for k, owner in enumerate(self.words.owner):
            rest = self.words.words[owner][self.words.before[k] :]
            row = ids[rows[k] : rows[k + 1]]
            self.ids |= {rest[: n + 1]: number for n, number in enumerate(row)}
        for stamp in range(1, sweeps + 1):
            self.sweep(np.random.default_rng(stamp).permutation(len(self.words)), stamp)

    def sweep(self, order, stamp, votes=None):
        votes = np.zeros((0, 6), np.uint8) if votes is None else votes
        sampler.sweep(self.corpus, self.priors, self.tables, self.scratch, order, stamp, votes)

    def recount(self, skip=None):
        """The six tables, from the words' edges and the blocks' spellings."""
        tables = [Counter() for _ in range(6)]
        for number, word in enumerate(self.words.words):
            edges = [0, *self.tables.edges[number], len(word)]
            for role, (a, b) in enumerate(pairwise(edges) if word != skip else []):
                block = word[a:b]
                tables[role][block] += 1
                if tables[role][block] == 1:
                    home = (
                        self.corpus.homes[self.ids[block]]
                        if block in self.ids
                        else self.words.starts[number] + a
                    )
                    starts = [i for i in range(len(block)) if self.tables.spelling[role, home + i]]
                    tables[3 + role].update(block[i:j] for i, j in pairwise([*starts, len(block)]))
        return tables

    def probability(self, word, first_sweep):
        """The sum over all edges of the stem and all spellings of the three blocks."""
        tables, p = self.recount(skip=word), self.priors
        letters = self.corpus.letters[self.words.starts[self.words.index[word]] :].astype(float)
        shortest = self.corpus.shortest_root[self.words.starts[self.words.index[word]] :]
        roots, stop = list(tables[4]), self.corpus.root_stop

        def drawn(table, string, new):
            counts, discount, strength = tables[table], p.discount[table], p.strength[table]
            old = max(counts[string] - discount, 0)
            return (old + (strength + discount * len(counts)) * new) / (counts.total() + strength)

        def seen(gram, first=False, last=False):
            places = [(root, i) for root in roots for i in range(len(root)) if root.startswith(gram, i)]
            return sum(
                (i == 0 or not first) and (i + len(gram) == len(root) or not last) for root, i in places
            )

        def from_list(i, j, order, stop):
            return (
                np.prod([letters[x, min(x - i, order - 1)] for x in range(i, j)])
                * stop
                * (1 - stop) ** (j - i - 1)
            )

        def from_roots(i, j):
            units = sum(map(len, roots))
            rate, chance = (len(roots) + stop) / (units + 1), self.scratch.root_length[j - i]
            for x in range(i, j):
                letter = (seen(word[x]) + 100 * letters[x, 0]) / (units + 100)
                if x == i:
                    letter = (seen(word[x], first=True) + 100 * letter) / (len(roots) + 100)
                steps = {0: [], 1: [(1, False), (1, True)]}.get(x - i, [(1, False), (2, False)])
                for back, first in steps:
                    context = word[x - back : x]
                    followed = seen(context, first) - seen(context, first, last=True)
                    letter = (seen(context + word[x], first) + 100 * letter) / (followed + 100)
                ends = rate
                for gram in [word[x], word[x - 1 : x + 1]][: x + 1]:
                    ends = (seen(gram, last=True) + 4 * ends) / (seen(gram) + 4)
                chance *= letter * (ends / rate if x == j - 1 else (1 - ends) / (1 - rate))
            return chance

        @cache
        def morph(role, i, j):
            if role != 1:
                return drawn(3 + role, word[i:j], from_list(i, j, p.order, 0.5))
            return drawn(4, word[i:j], from_list(i, j, p.order, stop) if first_sweep else from_roots(i, j))

        @cache
        def block(role, a, b):
            new = 1 - p.go_on if a == b else 0
            for size in range(b - a):
                for cuts in combinations(range(a + 1, b), size):
                    spans = list(pairwise([a, *cuts, b]))
                    if role != 1 or not cuts or all(j - i >= shortest[i] for i, j in spans):
                        chance = np.prod([morph(role, i, j) for i, j in spans])
                        new += chance * p.go_on ** (len(spans) - (role == 1)) * (1 - p.go_on)
            return drawn(role, word[a:b], new)

        return {
            (a, b): block(0, 0, a) * block(1, a, b) * block(2, b, len(word))
            for a, b in combinations(range(len(word) + 1), 2)
            if b - a >= self.corpus.shortest_stem
        }


@pytest.mark.parametrize("listed", [ENGLISH, SWAHILI], ids=["english", "swahili"])
@pytest.mark.parametrize("chain", CHAINS[1:3])
def test_tables_hold_exactly_what_the_words_use(listed, chain):
    plain = PlainChain(listed, chain, sweeps=4)
    tables = plain.recount()
    assert plain.tables.totals.tolist() == [[table.total(), len(table)] for table in tables]
    for string, number in plain.ids.items():
        assert plain.tables.counts[number, :6].tolist() == [table[string] for table in tables]


@pytest.mark.parametrize("first_sweep", [True, False])
@pytest.mark.parametrize("word", ["unkindly", "jumped", "stop", "carried"])
def test_dynamic_programming_sums_all_analyses(word, first_sweep):
    plain, stamp = PlainChain(ENGLISH, CHAINS[1], sweeps=1 if first_sweep else 3), 1 if first_sweep else 3
    before = [array.copy() for array in plain.tables]
    plain.sweep(np.array([plain.words.index[word]]), stamp)  # the same stamp, so that nothing is respelled
    summed = plain.scratch.rest[0, 0]
    for array, saved in zip(plain.tables, before, strict=True):
        array[:] = saved
    assert summed == pytest.approx(sum(plain.probability(word, first_sweep).values()), rel=1e-6)


def test_edges_are_drawn_in_proportion_to_their_probability():
    plain = PlainChain([*ENGLISH, "blorfed"], CHAINS[1], sweeps=3)
    number, drawn = plain.words.index["blorfed"], Counter()
    before = [array.copy() for array in plain.tables[:-1]]  # all but the random state
    for _ in range(3000):
        plain.sweep(np.array([number]), 3)
        drawn[tuple(plain.tables.edges[number])] += 1 / 3000
        for array, saved in zip(plain.tables, before, strict=False):
            array[:] = saved
    exact = plain.probability("blorfed", first_sweep=False)
    assert len(drawn) > 1
    assert all(abs(drawn[edges] - chance / sum(exact.values())) < 0.03 for edges, chance in exact.items())
