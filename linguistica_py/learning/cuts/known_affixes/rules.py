"""Affix rules as the stem lexicon uses them, whatever file they came from."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

import networkx as nx

from linguistica_py.errors import InputError
from linguistica_py.words.process import REST, Process, end_change, front_change

_ANY = REST._replace(least=0)


@dataclass(frozen=True, eq=False)
class Rule:
    """`change` makes a form from a base that meets `condition`.

    It adds the affix together with any letters that it respells: *ficar* gives *fique* by removing
    `car` and adding `que`, of which the affix is `e`.
    """

    prefix: bool
    affix: str
    change: Process
    condition: str  # a regular expression to search the whole base for
    attaches: str
    yields: frozenset[str]  # the categories whose affixes may come next
    line: int
    cross: bool = True  # may meet an inflection at the word's other edge

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """The compiled condition."""
        return re.compile(self.condition)


@cache  # many rules share a change, and so its compiled patterns
def edge_change(prefix: bool, old: str, new: str, whole: bool = False) -> Process:
    """Replaces a base's first or last letters. With `whole`, these may be all of it, as in an irregular form.

    >>> edge_change(False, "car", "que").apply("ficar"), edge_change(False, "ir", "vou", True).undo("vou")
    ('fique', 'ir')
    """
    change = front_change(old, new) if prefix else end_change(old, new)
    if not (whole and old):
        return change
    base, form = (tuple(_ANY if p == REST else p for p in shape) for shape in (change.base, change.form))
    return replace(change, base=base, form=form)


def bare_rule(category: str) -> Rule:
    """The rule that lets any form stand as it is in a category."""
    return Rule(False, "", edge_change(False, "", ""), "", category, frozenset(), 0)


class RuleIndex:
    """Finds the rules that could have made a form."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self._by_added: tuple[dict[str, list[Rule]], dict[str, list[Rule]]] = ({}, {})
        for rule in rules:
            self._by_added[rule.prefix].setdefault(rule.change.adds, []).append(rule)
        # With every part of an affix as a key, a search can stop at the first miss.
        for prefix, by_added in enumerate(self._by_added):
            for added in list(by_added):
                for size in range(len(added)):
                    by_added.setdefault(edge(added, size, bool(prefix)), [])

    def undo(self, form: str) -> Iterator[tuple[Rule, str]]:
        """Each rule that gives `form`, with the base that it gives it from."""
        length, change, base = len(form), None, None
        for prefix, by_added in enumerate(self._by_added):
            for size in range(length + 1):
                rules = by_added.get(form[:size] if prefix else form[length - size :])
                if rules is None:
                    break
                for rule in rules:
                    if rule.change is not change:  # the rules of one change mostly stand together
                        change, base = rule.change, rule.change.undo(form)
                    if base and rule.pattern.search(base):
                        yield rule, base


@dataclass(frozen=True)
class AffixTable:
    """What a user knows of a language's affixes."""

    categories: tuple[str, ...]  # those that a stem can have, in the order that breaks ties
    citations: tuple[Rule, ...]  # each leaves its base as it is, and says that a stem may look so
    inflections: tuple[Rule, ...]
    derivations: tuple[Rule, ...]
    flags: bool = False  # Hunspell's categories: a stem has any number of them at once


def edge(form: str, size: int, prefix: bool) -> str:
    """The first or the last `size` characters of a form that has that many."""
    return form[:size] if prefix else form[len(form) - size :]


def refuse_loops(rules: Sequence[Rule], name: str) -> None:
    """Raise if rules can feed each other in a circle without making the word longer.

    Undoing such rules would never end. A circle that adds letters (*re-re-read*) is fine.
    """
    takers = defaultdict(list)
    for rule in rules:
        takers[rule.attaches].append(rule)
    graph = nx.DiGraph()
    for rule in rules:
        # A letter of growth outweighs the -1 of all rules, so a circle is negative just if it does not grow.
        growth = len(rule.change.adds) - len(rule.change.removes)
        weight = growth * (len(rules) + 1) - 1
        graph.add_edge(name, rule, weight=0)
        for category in sorted(rule.yields):
            graph.add_edges_from(((rule, r) for r in takers[category] if _feeds(rule, r)), weight=weight)
    if rules and nx.negative_edge_cycle(graph):
        lines = sorted({rule.line for rule in _circle(graph, name)})
        place = f"line {lines[0]}" if len(lines) == 1 else "lines " + ", ".join(map(str, lines))
        raise InputError(
            f"{name}, {place}: these affix rules loop: they can apply to their own result for ever without "
            "making the word longer. Remove one, or let it yield a category of its own."
        )


def _feeds(first: Rule, second: Rule) -> bool:
    size = min(len(first.change.adds), len(second.change.removes))
    return first.prefix != second.prefix or (
        edge(first.change.adds, size, first.prefix) == edge(second.change.removes, size, first.prefix)
    )


def _circle(graph: nx.DiGraph, source: str) -> list[Rule]:
    """The rules of one negative circle: what is left when every rule that it can spare is gone."""
    rules = [rule for rule in graph if rule != source]
    step = len(rules)
    while step := step // 2:
        for start in reversed(range(0, len(rules), step)):
            rest = rules[:start] + rules[start + step :]
            if rest and nx.negative_edge_cycle(graph.subgraph(rest).copy()):
                rules = rest
    return rules
