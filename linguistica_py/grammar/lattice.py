"""The signature lattice: which sets of affixes contain which."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from linguistica_py.grammar.records import Signature

if TYPE_CHECKING:
    import networkx as nx


def lattice(signatures: Iterable[Signature]) -> "nx.DiGraph":
    """An edge from each signature to the largest ones that it contains, on the same side.

    A node is `(side, name)`, with the attributes `side`, `label` (the name), `affix_count`, `stem_count`,
    `token_count` and `bits_saved`. Nodes keep the order of `signatures`.

    >>> sets = [("", "ed", "s"), ("", "s"), ("s",)]
    >>> graph = lattice(Signature("suffix", affixes, ("walk",), 1, 0.0) for affixes in sets)
    >>> [(larger, smaller) for (_, larger), (_, smaller) in graph.edges]
    [('NULL.ed.s', 'NULL.s'), ('NULL.s', 's')]
    """
    import networkx as nx

    graph = nx.DiGraph(name="lattice")
    sides = defaultdict(list)
    for signature in signatures:
        name = signature.name
        sides[signature.side].append((signature.affixes, (signature.side, name)))
        graph.add_node(
            (signature.side, name),
            side=signature.side,
            label=name,
            affix_count=len(signature.affixes),
            stem_count=len(signature.stems),
            token_count=signature.token_count,
            bits_saved=signature.bits_saved,
        )
    for members in sides.values():
        sets, nodes = zip(*sorted(members, key=lambda member: len(member[0])), strict=True)
        graph.add_edges_from((nodes[larger], nodes[smaller]) for larger, smaller in _covers(sets))
    return graph


def _covers(sets: Sequence[Sequence[str]]) -> Iterator[tuple[int, int]]:
    """The pairs (larger, smaller) with no set between them, for distinct sets in order of size."""
    holders = Holders()
    above = [0] * len(sets)
    for number in reversed(range(len(sets))):
        above[number] = left = holders.of(sets[number])
        holders.add(number, sets[number])
        while left:  # the smallest superset that is left is a cover, and rules out all that contain it
            lowest = left & -left
            cover = lowest.bit_length() - 1
            yield cover, number
            left &= ~(above[cover] | lowest)


class Holders:
    """Numbered sets of affixes, indexed so that a set's supersets are found with one AND an affix.

    >>> holders = Holders()
    >>> holders.add(0, ["ed", "s"]), holders.add(1, ["s"]), holders.add(2, ["ed", "ing", "s"])
    (None, None, None)
    >>> list(ones(holders.of(["ed", "s"])))
    [2, 0]
    """

    def __init__(self) -> None:
        self._masks: dict[str, int] = {}

    def add(self, number: int, affixes: Iterable[str], copies: int = 1) -> None:
        """Enter a set under `number`, and under the `copies - 1` numbers that follow."""
        bits, masks = ((1 << copies) - 1) << number, self._masks
        for affix in affixes:
            masks[affix] = masks.get(affix, 0) | bits

    def of(self, affixes: Sequence[str]) -> int:
        """A bit for each set that holds all these affixes, of which there is at least one."""
        found = self._masks.get(affixes[-1], 0)
        for affix in affixes[:-1]:
            if not found:
                break
            found &= self._masks.get(affix, 0)
        return found


def ones(mask: int) -> Iterator[int]:
    """The places of a number's set bits, highest first."""
    while mask:
        place = mask.bit_length() - 1
        yield place
        mask ^= 1 << place
