"""The automaton and the lattice: DOT to be drawn, GraphML to be computed with."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import networkx as nx

from linguistica_py.grammar.records import affix_name
from linguistica_py.support.markup import visible

_LINES = 8  # of a label in a drawing
_WIDTH = 40  # characters in one of them
_STYLE = [
    'node [fontname="sans-serif", fontsize=11];',
    'edge [fontname="sans-serif", fontsize=11, color="#777777"];',
]


def automaton_dot(graph: nx.MultiDiGraph, arcs: int) -> str:
    """Parallel arcs are drawn as one, with their commonest labels. Only the busiest `arcs` of those are."""
    bundles = defaultdict(list)
    for source, target, data in graph.edges(data=True):
        bundles[source, target].append(data)
    ranked = sorted(bundles, key=lambda ends: -sum(data["word_count"] for data in bundles[ends]))
    drawn = _with_paths(graph, ranked, arcs)
    lines = ["rankdir=LR;", *_STYLE]
    if len(drawn) < len(ranked):
        lines.append(f'label="The busiest {len(drawn):,} of {len(ranked):,} connections";')
    for state in sorted({graph.graph["start"], *(state for ends in drawn for state in ends)}):
        start = ", style=bold" if state == graph.graph["start"] else ""
        lines.append(f"{state} [shape={'doublecircle' if graph.nodes[state]['final'] else 'circle'}{start}];")
    for source, target in sorted(drawn):
        labels = []
        for data in sorted(bundles[source, target], key=lambda data: -data["word_count"]):
            stems = [stem.replace(" ", "") for stem in data.get("stems", ())]
            labels += stems or [affix_name(data["label"])]
        more = [f"… {len(labels):,} in all"] if len(labels) > _LINES else []
        colour = ', fontcolor="#1f5fa8"' if "stems" in bundles[source, target][0] else ""
        lines.append(f"{source} -> {target} [label={_label(labels[:_LINES] + more)}{colour}];")
    return _digraph("automaton", lines)


def _with_paths(graph: nx.MultiDiGraph, ranked: Sequence[tuple[int, int]], most: int) -> set[tuple[int, int]]:
    """The first connections, each with the busiest way to it and from it, so that none hangs loose."""
    into = {target: source for source, target in reversed(ranked)}
    out_of = dict(reversed(ranked))
    drawn = set()
    for source, target in ranked[:most]:
        drawn.add((source, target))
        while source in into:
            drawn.add((into[source], source))
            source = into[source]
        while target in out_of and not graph.nodes[target]["final"]:
            drawn.add((target, out_of[target]))
            target = out_of[target]
    return drawn


def lattice_dot(graph: nx.DiGraph) -> str:
    """Larger signatures above those that they contain. Under a name stand its stems and its tokens."""
    number = {node: place for place, node in enumerate(graph)}
    lines = [*_STYLE, 'node [shape=box, style="rounded,filled"];']
    for node, data in graph.nodes(data=True):
        sizes = f"stems {data['stem_count']:,}, tokens {data['token_count']:,}"
        colour = "#fbe9d0" if data["side"] == "prefix" else "#dfeaf7"
        lines.append(
            f'{number[node]} [label={_label([data["label"], data["side"], sizes])}, fillcolor="{colour}"];'
        )
    lines += [f"{number[larger]} -> {number[smaller]};" for larger, smaller in graph.edges]
    return _digraph("lattice", lines)


def graphml(graph: nx.DiGraph) -> str:
    """All of a graph with all its attributes. Nodes are numbered, and a list of stems has one a line."""
    plain = nx.convert_node_labels_to_integers(graph)
    if "start" in plain.graph:
        plain.graph["start"] = list(graph).index(graph.graph["start"])
    attributes: list[dict[str, Any]] = [
        data for *_, data in (*plain.nodes(data=True), *plain.edges(data=True))
    ]
    for data in attributes:
        if "role" in data and data["role"] != "stem":
            data["label"] = affix_name(data["label"])  # readers drop an empty value
        for key, value in data.items():
            if isinstance(value, str | tuple):
                data[key] = visible(value if isinstance(value, str) else "\n".join(value))
    if plain.is_multigraph():  # an edge's key becomes its id, which must be unique in the file
        edges = list(plain.edges(data=True))
        plain.clear_edges()
        plain.add_edges_from(
            (source, target, f"e{n}", data) for n, (source, target, data) in enumerate(edges)
        )
    body = "\n".join(nx.generate_graphml(plain, named_key_ids=True))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{body}\n'


def _digraph(name: str, lines: Sequence[str]) -> str:
    return "\n  ".join([f"digraph {name} {{", *lines]) + "\n}\n"


def _label(lines: Sequence[str]) -> str:
    r"""A quoted DOT string. Graphviz would read `\N` as the node's name and `&lt;` as a sign.

    >>> print(_label(['"\\N', "&lt;"]))
    "\"\\N\n&amp;lt;"
    """
    short = [line if len(line) <= _WIDTH else line[:_WIDTH] + "…" for line in lines]
    escaped = [line.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for line in short]
    return '"' + visible("\\n".join(escaped)) + '"'
