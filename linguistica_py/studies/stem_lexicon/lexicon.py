"""The stem lexicon of a corpus whose affixes are known."""

from collections import defaultdict
from os import PathLike
from typing import Literal, NamedTuple

import numpy as np
from scipy.sparse import csr_array, diags_array

from linguistica_py.errors import InputError
from linguistica_py.learning.cuts.known_affixes.candidates import Candidates, Links, candidates
from linguistica_py.learning.cuts.known_affixes.hunspell import NO_FLAG
from linguistica_py.learning.cuts.known_affixes.ranking import ROUNDS, Shares, paradigm_shares
from linguistica_py.learning.cuts.known_affixes.table import read_table
from linguistica_py.reading.counting import Source, count
from linguistica_py.reading.options import Reading
from linguistica_py.studies.stem_lexicon.votes import running_votes
from linguistica_py.support.arrays import Floats, Longs

TIE = 1e-9  # probabilities this close, relatively, differ only by the order of their sums


class StemChoice(NamedTuple):
    """A word's best stem. `stem` and `pos` are empty if the table has no way to the word."""

    word: str
    stem: str
    pos: str
    probability: float
    tied_with: tuple[tuple[str, str], ...]  # the (stem, pos) that are just as likely


def stems(
    source: Source,
    affixes: str | PathLike[str],
    *,
    inflection_only: bool = False,
    method: Literal["paradigms", "votes"] = "paradigms",
    rounds: int = ROUNDS,
    reading: Reading | None = None,
) -> list[StemChoice]:
    """Find each word's stem and category, given an affix table, a Hunspell `.aff` file or `"pt"`.

    With `inflection_only` the stem is the lemma. `method="votes"` ranks as the paper does. Of tied stems
    the longest wins, then the category that the table names first, then the first in code point order.

    >>> words = ["cristal", "cristais", "cristalino", "cristaliza", "recristalizações"]
    >>> stems(words, "pt")[-1][:3]
    ('recristalizações', 'cristal', 'NOUN')
    """
    if method not in ("paradigms", "votes"):
        raise InputError(f"Unknown method {method!r}. Choose paradigms or votes.")
    if rounds < 1:
        raise InputError(f"Cannot run {rounds} rounds of EM. Give 1 or more.")
    words = count(source, reading)
    table = read_table(affixes, words.rules.normalize)
    graph = candidates(words.words, table)
    if not graph.forms:
        return [StemChoice(word, "", "", 0.0, ()) for word in words]
    chances = _chances(graph, words.counts, inflection_only, method, rounds)
    order = {category: place for place, category in enumerate(table.categories)}
    best = _best(chances)
    flags = _flags(graph, best) if table.flags else {}
    choices = []
    for number, word in enumerate(words.words):
        tied = [
            (graph.forms[node], pos, chance / len(categories))
            for node, chance in best.get(number, {}).items()
            for categories in [flags.get((number, node)) or {graph.categories[node]}]
            for pos in categories
        ]
        tied.sort(key=lambda stem: (-len(stem[0]), order.get(stem[1], len(order)), stem[:2]))
        first = tied[0] if tied else ("", "", 0.0)
        choices.append(StemChoice(word, *first, tuple(rival[:2] for rival in tied[1:])))
    return choices


def _chances(graph: Candidates, counts: Longs, inflection_only: bool, method: str, rounds: int) -> csr_array:
    """Word by node: the probability that the node is the word's stem."""
    if method == "paradigms":
        return _reach(graph, paradigm_shares(graph, counts, rounds), inflection_only)
    every_way = [np.ones(len(links.child)) for links in (graph.inflection, graph.derivation)]
    sets = _reach(
        graph, Shares(every_way[0], every_way[1], graph.can_be_stem.astype(np.float64)), inflection_only
    )
    return running_votes(sets.sign(), rounds)


def _reach(graph: Candidates, shares: Shares, inflection_only: bool) -> csr_array:
    """Sum over all paths from each word to each stem."""

    def matrix(links: Links, values: Floats, children: int) -> csr_array:
        return csr_array((values, (links.child, links.base)), shape=(children, len(graph.forms)))

    reached = step = matrix(graph.inflection, shares.inflection, len(graph.words))
    if not inflection_only:
        derivation = matrix(graph.derivation, shares.derivation, len(graph.forms))
        while (step := step @ derivation).nnz:
            reached = reached + step
        reached = csr_array(reached @ diags_array(shares.stem))
    reached.eliminate_zeros()
    return reached


def _best(chances: csr_array) -> dict[int, dict[int, float]]:
    """For each word, the nodes that share the highest probability."""
    word = np.repeat(np.arange(chances.shape[0]), np.diff(chances.indptr))
    highest = np.zeros(chances.shape[0])
    np.maximum.at(highest, word, chances.data)
    top = chances.data >= highest[word] * (1 - TIE)
    best: dict[int, dict[int, float]] = defaultdict(dict)
    for number, node, chance in zip(
        *(a[top].tolist() for a in (word, chances.indices, chances.data)), strict=True
    ):
        best[number][node] = min(chance, 1.0)
    return best


def _flags(graph: Candidates, best: dict[int, dict[int, float]]) -> dict[tuple[int, int], set[str]]:
    """The Hunspell flags by which each word comes from its stem. A bare stem gets its other forms'."""
    links = graph.inflection
    own: dict[tuple[int, int], set[str]] = defaultdict(set)
    of_stem: dict[int, set[str]] = defaultdict(set)
    for word, node, chain in zip(
        links.child.tolist(), links.base.tolist(), links.chain.tolist(), strict=True
    ):
        if node in best.get(word, ()):
            flag = {links.chains[chain][-1].attaches} - {NO_FLAG}
            own[word, node] |= flag
            of_stem[node] |= flag
    return {(word, node): flags or of_stem[node] for (word, node), flags in own.items()}
