"""The signature lattice."""

import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from linguistica_py.grammar.lattice import lattice
from linguistica_py.grammar.records import Signature

affix_sets = st.frozensets(st.sampled_from(["", "a", "b", "c", "d"]), min_size=1).map(
    lambda s: tuple(sorted(s))
)


@given(st.sets(st.tuples(st.sampled_from(["prefix", "suffix"]), affix_sets)))
def test_the_lattice_is_inclusion_without_shortcuts(sets):
    signatures = [Signature(side, affixes, ("x",), 1, 0.0) for side, affixes in sorted(sets)]
    inclusion = nx.DiGraph(
        ((a.side, a.name), (b.side, b.name))
        for a in signatures
        for b in signatures
        if a.side == b.side and set(a.affixes) > set(b.affixes)
    )
    graph = lattice(signatures)
    assert set(graph.edges) == set(nx.transitive_reduction(inclusion).edges)
    assert list(graph) == [(signature.side, signature.name) for signature in signatures]
