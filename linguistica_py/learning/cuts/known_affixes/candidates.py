"""Every (stem, category) that could yield each word, as one graph that the words share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from linguistica_py.learning.cuts.known_affixes.rules import AffixTable, Rule, RuleIndex, bare_rule
from linguistica_py.support.arrays import Bools, Longs
from linguistica_py.words.rules import MAX_UNITS

Chain = tuple[Rule, ...]  # the rules between a form and its base, outermost first
HUNSPELL_DEPTH = 2  # Hunspell strips at most two affixes from one side


class Links(NamedTuple):
    """Link `i` says that `chains[chain[i]]` makes `child[i]` from the node `base[i]`. Sorted by child."""

    child: Longs
    base: Longs
    chain: Longs
    chains: list[Chain]

    def spans(self, children: int) -> list[int]:
        """Child `c` has the links from `spans[c]` up to `spans[c + 1]`."""
        return np.searchsorted(self.child, np.arange(children + 1)).tolist()  # type: ignore[no-any-return]


@dataclass(frozen=True)
class Candidates:
    """A node is a citation form with a category. Bases come before the nodes derived from them."""

    words: Sequence[str]
    order: dict[str, int]  # each category's place in the table
    forms: list[str]
    categories: list[str]
    citations: list[Rule | None]  # the row that lets a node be a stem; with none, it can only be derived
    inflection: Links  # from words to nodes
    derivation: Links  # from nodes to nodes

    @property
    def can_be_stem(self) -> Bools:
        """Which nodes may end a derivation."""
        return np.array([rule is not None for rule in self.citations], np.bool_)


class _Builder:
    def __init__(self, table: AffixTable) -> None:
        self.table = table
        self.citations = RuleIndex(table.citations)
        self.inflections = RuleIndex(table.inflections)
        self.inner_inflections = RuleIndex(rule for rule in table.inflections if rule.yields)
        self.crossing_suffixes = RuleIndex(r for r in table.inflections if r.cross and not r.prefix)
        yielded = sorted({category for rule in table.derivations for category in rule.yields})
        self.derivations = {c: RuleIndex(r for r in table.derivations if c in r.yields) for c in yielded}
        self.cited = {c: RuleIndex(r for r in table.citations if r.attaches == c) for c in table.categories}
        self.numbers: dict[tuple[str, str], int] = {}
        self.nodes: list[tuple[str, str]] = []
        self.node_citations: list[Rule | None] = []
        self.derived: list[tuple[int, int, Chain]] = []

    def node(self, form: str, category: str) -> int:
        """A node's number, or -1 if it is neither a possible stem nor derivable from one."""
        if self.table.flags:
            category = self.table.categories[-1]  # the flags of a stem pool their evidence
        number = self.numbers.get((form, category))
        if number is None:
            undone = self.derivations[category].undo(form) if category in self.derivations else ()
            bases = [(self.node(base, rule.attaches), rule) for rule, base in undone]
            bases = [(base, rule) for base, rule in bases if base >= 0]
            rows = [rule for rule, _ in self.cited[category].undo(form)] if category in self.cited else []
            # Only a category that takes no affixes, such as adverbs, has no citation form to meet.
            allowed = rows or (bases and category not in self.cited)
            number = self.numbers[form, category] = len(self.nodes) if allowed else -1
            if allowed:
                self.nodes.append((form, category))
                self.node_citations.append(rows[-1] if rows else None)
                self.derived += [(number, base, (rule,)) for base, rule in bases]
        return number

    def inflected(self, form: str, chain: Chain) -> Iterator[tuple[Chain, str]]:
        """A chain of inflections with its base, and every longer chain that goes on from it."""
        yield chain, form
        outer = chain[-1]
        flags = self.table.flags
        for rule, base in self.inner_inflections.undo(form):
            too_deep = flags and sum(r.prefix == rule.prefix for r in chain) >= HUNSPELL_DEPTH
            if outer.attaches in rule.yields and not too_deep:
                yield from self.inflected(base, (*chain, rule))
        if outer.prefix and outer.cross and all(rule.prefix for rule in chain):
            for rule, base in self.crossing_suffixes.undo(form):
                if outer.attaches not in rule.yields and (flags or rule.attaches == outer.attaches):
                    yield from self.inflected(base, (*chain, rule))


def candidates(words: Sequence[str], table: AffixTable) -> Candidates:
    """Undo the inflections of each word, and then the derivations, in every way that the table allows."""
    builder = _Builder(table)
    bare = {c: bare_rule(c) for c in builder.derivations if c not in builder.cited}
    links = []
    for number, word in enumerate(words):
        if len(word) > MAX_UNITS:
            continue
        # A word that meets several citation rows of one category counts once, under the longest.
        cited = bare | {rule.attaches: rule for rule, _ in builder.citations.undo(word)}
        found: list[tuple[Chain, str]] = [((rule,), word) for rule in cited.values()]
        for rule, base in builder.inflections.undo(word):
            found += builder.inflected(base, (rule,))
        for chain, base in found:
            if (node := builder.node(base, chain[-1].attaches)) >= 0:
                links.append((number, node, chain))
    forms = [form for form, _ in builder.nodes]
    categories = [category for _, category in builder.nodes]
    order = {category: place for place, category in enumerate([*table.categories, *bare])}
    if table.flags:
        order = {table.categories[-1]: 0}
    return Candidates(
        words, order, forms, categories, builder.node_citations, _links(links), _links(builder.derived)
    )


def _links(links: list[tuple[int, int, Chain]]) -> Links:
    numbers: dict[Chain, int] = {}
    rows = [(child, base, numbers.setdefault(chain, len(numbers))) for child, base, chain in links]
    child, base, chain = np.array(rows, np.int64).reshape(-1, 3).T.copy()
    return Links(child, base, chain, list(numbers))
