"""The automaton of one side's affixes: what it costs in bits, and which of its states to merge."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from math import log2

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.support.arrays import Floats, Longs
from linguistica_py.words.rules import TextRules

Move = tuple[int, int, str]  # source, target and morph

# After each slot only this many of the commonest arcs start with a state of their own, which keeps merging
# linear in the number of affixes. On the benchmark lists at most 17 states of a column stay apart.
_OWN_STATES = 32


class AffixCode:
    """The description length of an automaton, and of a list of affixes as paths through it."""

    def __init__(self, affixes: Iterable[Morphs], rules: TextRules) -> None:
        self.split = cache(rules.split)
        self._unit = log2(len({unit for affix in affixes for m in affix for unit in self.split(m)}) + 1)
        self._factorials = np.zeros(1)

    def bits(self, uses: Mapping[Move, int]) -> float:
        """The whole description, given the paths' weight on each arc. docs/slots.md has the terms."""
        leaving = defaultdict(list)
        for (source, _, _), count in uses.items():
            leaving[source].append(count)
        morphs = {morph for _, _, morph in uses} - {""}
        states = len({*leaving, *(target for _, target, _ in uses)})
        paths = sum(float(self.choices(np.array(counts))) for counts in leaving.values())
        return self.spelling(morphs) + len(uses) * arc_bits(len(morphs), states) + paths

    def spelling(self, morphs: Iterable[str]) -> float:
        """Each morph's units and an end mark, all at one price."""
        return self._unit * sum(len(self.split(morph)) + 1 for morph in morphs)

    def choices(self, counts: Longs) -> Floats:
        """For each row of counts, the bits to say which arc each path takes out of one state.

        An arc's probability is its uses so far plus one, over the sum of that for all the state's arcs.

        >>> AffixCode([], TextRules()).choices(np.array([[1, 1], [9, 0]])).round(2).tolist()
        [2.58, 0.0]
        """
        others = (counts > 0).sum(axis=-1) - 1
        top = counts.sum(axis=-1) + others
        if (needed := int(top.max())) >= len(self._factorials):
            self._factorials = np.append(0, np.cumsum(np.log2(np.arange(1, 2 * needed + 1))))
        factorial = self._factorials
        return np.asarray(factorial[top] - factorial[others] - factorial[counts].sum(axis=-1))


def weigh(word_counts: Longs) -> Longs:
    """How often each affix's path is coded: the square root of its number of words, rounded up.

    Counted once a word, a few common affixes would decide every slot; counted once, the rarest would.
    """
    return np.ceil(np.sqrt(word_counts)).astype(np.int64)


def arc_bits(morphs: int, states: int) -> float:
    """An arc names a morph or NULL, names its target, and says whether it is its state's last."""
    return log2(morphs + 1) + log2(max(states, 1)) + 1


def count_moves(grid: Longs, states: Longs, morphs: Morphs, weights: Longs) -> dict[Move, int]:
    """The total weight of the affixes that take each arc, in the order of the arcs' sources."""
    size = int(states.max()) + 1
    keys, arcs = np.unique((states[:-1] * size + states[1:]) * len(morphs) + grid, return_inverse=True)
    counts = np.bincount(arcs.ravel(), np.tile(weights, len(grid)))
    return {
        (*divmod(key // len(morphs), size), morphs[key % len(morphs)]): int(count)
        for key, count in zip(keys.tolist(), counts.tolist(), strict=True)
    }


def merge_states(grid: Longs, morphs: Morphs, weights: Longs, code: AffixCode) -> Longs:
    """The state of each affix before and after each slot, numbered from 0 in the order of the slots.

    `grid[slot, affix]` is the number of a morph, or 0 for NULL. At first each morph of a slot leads to its
    own state, and so does each NULL arc, since it keeps the memory of the morph before.
    """
    chain = np.repeat(np.arange(len(grid) + 1)[:, None], grid.shape[1], axis=1)
    states = np.zeros_like(chain)
    price = arc_bits(len(morphs) - 1, _OWN_STATES)
    for slot in range(1, len(grid)):
        arrivals = np.where(grid[slot - 1] > 0, grid[slot - 1], len(morphs) + states[slot - 1])
        rank = np.argsort(np.argsort(-np.bincount(arrivals, weights), kind="stable"))
        state = np.minimum(rank[arrivals], _OWN_STATES)
        _, label = np.unique(grid[slot], return_inverse=True)
        counts = np.zeros((state.max() + 1, label.max() + 1), np.int64)
        np.add.at(counts, (state, label), weights)
        states[slot] = states[slot - 1].max() + 1 + _merge(counts, price, code)[state]
    if len(grid):
        states[-1] = states[-2].max() + 1
    return min(chain, states, key=lambda choice: code.bits(count_moves(grid, choice, morphs, weights)))


def _merge(counts: Longs, price: float, code: AffixCode) -> Longs:
    """Join the rows, always the two that gain most. The result is each row's group at the shortest stage."""

    def bits(rows: Longs) -> Floats:
        return np.asarray(code.choices(rows) + price * (rows > 0).sum(axis=-1))

    group = best = np.arange(len(counts))
    alive = np.ones(len(counts), bool)
    own = bits(counts)
    change = np.stack([bits(counts + row) for row in counts]) - own - own[:, None]
    np.fill_diagonal(change, np.inf)
    total = lowest = 0.0
    for _ in range(len(counts) - 1):
        kept, gone = sorted(divmod(int(change.argmin()), len(counts)))
        total += change[kept, gone]
        group = np.where(group == gone, kept, group)
        if total <= lowest:
            lowest, best = total, group
        counts[kept] += counts[gone]
        own[kept] += own[gone] + change[kept, gone]
        alive[gone] = False
        change[kept] = change[:, kept] = np.where(
            alive, bits(counts + counts[kept]) - own - own[kept], np.inf
        )
        change[gone] = change[:, gone] = change[kept, kept] = np.inf
    return np.unique(best, return_inverse=True)[1]
