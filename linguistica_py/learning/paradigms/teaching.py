"""Carrying a user's lemmas over to other lexemes: words that end alike and are used alike are cited alike."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexemes import shared_ends
from linguistica_py.support.arrays import Floats, Longs, combined, group_sums, number, numbered_texts

_LONGEST = 7  # letters of an ending
_LETTER, _SAME_CLUSTER = 3.0, 4.0  # what each shared letter, and like neighbours, multiply a vote by
_FELLOW = 0.15  # the vote of another form of an answered word's lexeme
_DOUBT = 5.0  # votes for no rule at all
_UNTAUGHT = 0.1  # the claim of the lemma that a lexeme has so far, where a rule with all votes has 1
_UNSEEN = -0.2  # a lemma that the corpus lacks is multiplied by this power of its lexeme's tokens
_KEPT = 2  # letters that a rule must leave


class _Rule(NamedTuple):
    """How to make a lemma of a word without its prefix."""

    prefix: str
    cut: int
    ending: str


def taught_lemmas(grammar: Grammar, cluster: Sequence[int]) -> list[str]:
    """By lexeme. Its forms vote, and it takes no lemma that is another lexeme's lemma or form."""
    lemmas, lexeme, words = list(grammar.lemmas), np.array(grammar.lexeme), grammar.words
    answered = np.isin(lexeme, lexeme[list(grammar.given_lemmas)])
    prefixes = [word[: grammar.affix_lengths[0][n]] for word, n in zip(words, grammar.shape, strict=True)]
    rows = np.flatnonzero(answered).tolist()
    shown = {n: rule for n in rows if (rule := _rule(words[n], prefixes[n], lemmas[lexeme[n]]))}
    if not shown:
        return lemmas
    weight = np.sqrt(grammar.counts)
    weight /= group_sums(lexeme, weight)
    claims: defaultdict[int, defaultdict[str, float]] = defaultdict(lambda: defaultdict(float))
    for row, (prefix, cut, ending), share in _votes(grammar, prefixes, np.array(cluster), shown):
        stem = words[row][len(prefixes[row]) : len(words[row]) - cut]
        if len(stem) >= _KEPT and not answered[row]:
            claims[grammar.lexeme[row]][prefix + stem + ending] += share * weight[row]
    owner = dict(zip(words, grammar.lexeme, strict=True)) | {lemma: n for n, lemma in enumerate(lemmas)}
    unseen, seen = np.bincount(lexeme, grammar.counts) ** _UNSEEN, set(words)
    for n, own in sorted(claims.items()):
        own[lemmas[n]] += _UNTAUGHT
        free = [lemma for lemma in own if owner.get(lemma, n) == n]
        lemmas[n] = max(free, key=lambda lemma: own[lemma] * (1 if lemma in seen else unseen[n]))
        owner[lemmas[n]] = n
    return lemmas


def _rule(word: str, prefix: str, lemma: str) -> _Rule | None:
    """None if the word is too irregular to teach.

    >>> _rule("miti", "mi", "mti"), _rule("falou", "", "falar"), _rule("went", "", "go")
    (_Rule(prefix='m', cut=0, ending=''), _Rule(prefix='', cut=2, ending='ar'), None)
    """
    stem = word[len(prefix) :]
    at = len(prefix) if lemma.startswith(word[: len(prefix) + _KEPT]) else lemma.find(stem[:_KEPT])
    kept = shared_ends(stem, lemma[at:])[0]
    return _Rule(lemma[:at], len(stem) - kept, lemma[at + kept :]) if at >= 0 and kept >= _KEPT else None


def _votes(
    grammar: Grammar, prefixes: Sequence[str], cluster: Longs, shown: Mapping[int, _Rule]
) -> Iterator[tuple[int, _Rule, float]]:
    """Each word with each likely rule, and its share of the votes of the words that show a rule."""
    from scipy.sparse import csr_array  # slow to import, and most runs have no answers

    rule, rules = numbered_texts(list(shown.values()))
    rows, cut = np.array(list(shown)), np.array([own.cut for own in shown.values()])
    words, say = grammar.words, np.where(np.isin(rows, grammar.given_lemmas), 1, _FELLOW)
    prefix, votes = numbered_texts(prefixes)[0], csr_array((len(words), len(rules)))
    for size in range(1, _LONGEST + 1):
        alike = combined(prefix, numbered_texts([word[-size:] for word in words])[0])
        for key, factor in (number(alike), 1), (number(combined(alike, cluster)), _SAME_CLUSTER - 1):
            cast = say * (cut <= size) * factor * _LETTER ** (size - 1)
            votes += csr_array((cast, (key[rows], rule)), shape=votes.shape)[key]
    entries = votes.tocoo()
    share: Floats = entries.data / (group_sums(entries.row, entries.data) + _DOUBT)
    likely = share >= _UNTAUGHT / 5  # the rest seldom add up to anything
    return zip(
        entries.row[likely].tolist(),
        map(rules.__getitem__, entries.col[likely].tolist()),
        share[likely].tolist(),
        strict=True,
    )
