"""The plain facts that a learned grammar consists of."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    import networkx as nx

Side = Literal["prefix", "suffix"]
SIDES: tuple[Side, Side] = ("prefix", "suffix")
Morphs = tuple[str, ...]


def cut_at(text: str, cuts: Iterable[int]) -> Morphs:
    """The morphs between these offsets; none for an empty text.

    >>> cut_at("unkindly", {6, 2}), cut_offsets(("un", "kind", "ly"))
    (('un', 'kind', 'ly'), [2, 6])
    """
    return tuple([text[begin:end] for begin, end in pairwise(sorted({0, *cuts, len(text)}))])


def cut_offsets(morphs: Sequence[str]) -> list[int]:
    """The inverse of `cut_at`."""
    return list(accumulate(map(len, morphs[:-1])))


def affix_name(affix: str) -> str:
    r"""An affix as a signature shows it: the empty one is NULL, and nothing else can be taken for it.

    >>> print(affix_name(""), affix_name("NULL"), affix_name("a.b"))
    NULL \NULL a\.b
    """
    if not affix:
        return "NULL"
    return "\\NULL" if affix == "NULL" else affix.replace("\\", "\\\\").replace(".", "\\.")


def signature_name(affixes: Sequence[str]) -> str:
    """NULL first, then the sorted affixes, joined by dots."""
    return ".".join(map(affix_name, sorted(affixes)))


@dataclass(frozen=True, slots=True)
class Analysis:
    """A word as prefix + stem + suffix, and as morphs. Both spell the word."""

    word: str
    prefix: str
    stem: str
    suffix: str
    morphs: Morphs


@dataclass(frozen=True, slots=True)
class Signature:
    """A set of affixes, and the stems that take exactly that set. The empty affix is `""`."""

    side: Side
    affixes: tuple[str, ...]  # sorted
    stems: tuple[str, ...]  # best attested first: by the count of their rarest word
    token_count: int
    bits_saved: float  # the rise in the total description length if this signature alone is dissolved

    @property
    def name(self) -> str:
        """Such as `NULL.ed.ing.s`."""
        return signature_name(self.affixes)

    def automaton(self) -> "nx.MultiDiGraph":
        """States 0, 1 and 2. Each path from 0 to 2 takes a stem and an affix; an edge's `label` spells it.

        >>> graph = Signature("suffix", ("", "s"), ("cat",), 2, 9.0).automaton()
        >>> list(graph.edges(data="label"))
        [(0, 1, 'cat'), (1, 2, ''), (1, 2, 's')]
        """
        import networkx as nx

        graph = nx.MultiDiGraph(name=self.name, start=0)
        graph.add_nodes_from((state, {"final": state == 2}) for state in range(3))
        columns = [("stem", self.stems), (self.side, self.affixes)]
        for state, (role, labels) in enumerate(columns[::-1] if self.side == "prefix" else columns):
            graph.add_edges_from((state, state + 1, {"label": label, "role": role}) for label in labels)
        return graph


@dataclass(frozen=True, slots=True)
class Rule:
    """A spelling change where a stem meets its suffix: `love` + `ing` drops an `e`."""

    kind: Literal["drop", "double", "replace"]
    old: str  # the last unit of the base; empty for doubling, which is one rule for all units
    new: str  # what replaces it; empty for dropping and doubling
    suffixes: tuple[str, ...]  # the first morphs of the suffixes that it happens before, commonest first
    word_count: int
    stems: tuple[tuple[str, str], ...]  # (base, changed stem) such as ("love", "lov"), best attested first
