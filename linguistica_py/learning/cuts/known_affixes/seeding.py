"""The cuts that a user's affix table proposes to the learner."""

from collections import defaultdict
from os import PathLike

import numpy as np

from linguistica_py.learning.cuts.known_affixes.candidates import Chain, Links, candidates
from linguistica_py.learning.cuts.known_affixes.ranking import ROUNDS, paradigm_shares
from linguistica_py.learning.cuts.known_affixes.table import read_table
from linguistica_py.support.arrays import Floats, Scores
from linguistica_py.words.word_counts import WordCounts

Cuts = dict[int, float]  # the probability of a cut after so many characters
NEGLIGIBLE = 1e-3  # analyses less likely than this move no score visibly, and are most of the work


def table_cuts(words: WordCounts, table: str | PathLike[str]) -> Scores:
    """For each position of `words.units`, the probability that an affix of the table begins or ends there."""
    graph = candidates(words.words, read_table(table, words.rules.normalize))
    if not graph.forms:
        return np.zeros(len(words.units), np.float32)
    shares = paradigm_shares(graph, words.counts, ROUNDS)
    of_nodes: list[Cuts] = []
    likely = _likely(graph.derivation, shares.derivation)
    for node, (form, citation) in enumerate(zip(graph.forms, graph.citations, strict=True)):
        cuts = _mix(form, likely.get(node, []), of_nodes)
        of_nodes.append(cuts | _through(form, (citation,), {}) if citation else cuts)
    likely = _likely(graph.inflection, shares.inflection)
    of_words = [_mix(word, likely.get(number, []), of_nodes) for number, word in enumerate(words.words)]
    positions = zip(words.owner.tolist(), words.offsets.tolist(), strict=True)
    return np.minimum(1, [of_words[word].get(offset, 0) for word, offset in positions]).astype(np.float32)


def _likely(links: Links, shares: Floats) -> dict[int, list[tuple[float, Chain, int]]]:
    kept = shares > NEGLIGIBLE
    columns = (column[kept].tolist() for column in (links.child, links.base, links.chain, shares))
    by_child = defaultdict(list)
    for child, base, chain, share in zip(*columns, strict=True):
        by_child[child].append((share, links.chains[chain], base))
    return by_child


def _mix(form: str, analyses: list[tuple[float, Chain, int]], of_nodes: list[Cuts]) -> Cuts:
    cuts: Cuts = {}
    for share, chain, base in analyses:
        for offset, chance in _through(form, chain, of_nodes[base]).items():
            cuts[offset] = cuts.get(offset, 0) + share * chance
    return cuts


def _through(form: str, chain: Chain, of_base: Cuts) -> Cuts:
    """The cuts of a form: those of its affixes, and those of its base in the part that the rules keep."""
    if not chain:
        return of_base
    rule = chain[0]
    inner = _through(rule.change.undo(form) or "", chain[1:], of_base) if chain[1:] else of_base
    removed, added = len(rule.change.removes), len(rule.change.adds)
    if rule.prefix:
        cuts = {offset - removed + added: chance for offset, chance in inner.items() if offset >= removed}
        cuts[len(rule.affix)] = 1.0
    else:
        cuts = {offset: chance for offset, chance in inner.items() if offset <= len(form) - added}
        cuts[len(form) - len(rule.affix)] = 1.0
    return {offset: chance for offset, chance in cuts.items() if 0 < offset < len(form)}
