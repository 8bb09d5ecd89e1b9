"""The compiled inner loop of clustering: each word in turn moves to a cluster where it costs few bits."""

from typing import NamedTuple

import numpy as np

from linguistica_py.support.arrays import Floats, Longs
from linguistica_py.support.kernels import inner, kernel

# A cluster's spellings lean on those of all words as much as on so many words of its own.
BORROWED = 30.0
# A cluster that is this many bits dearer than the best is never drawn.
_HOPELESS = 16.0


class Text(NamedTuple):
    """Side 0 is what stands after a token, and side 1 what stands before it."""

    starts: Longs  # [side, token]: where its neighbours begin in the next two
    neighbours: Longs  # [side, place]
    weights: Longs
    n_log_n: Floats  # for each sum of weights


class Spellings(NamedTuple):
    """Each word's traits, such as its last two letters. Each is coded given another: its last letter."""

    traits: Longs  # [word, kind]; kind 0 is trait 0, which all words have
    given: Longs  # by kind
    chances: Floats  # by trait, among all words


class Lexemes(NamedTuple):
    """A word is drawn to the class of its lexeme's other forms, `forms[first[word]:stop[word]]`."""

    first: Longs
    stop: Longs
    forms: Longs
    word_class: Longs  # by cluster
    pull: Floats  # by cluster: how many times likelier each such form makes it


class Tallies(NamedTuple):
    """Signs are clusters of their own, after those of words."""

    cluster: Longs  # by token
    pairs: Longs  # [side, a neighbour's cluster, cluster]
    totals: Longs  # [side, cluster]
    traits: Floats  # [trait, cluster]


@kernel
def sweep(
    order: Longs,
    heat: Floats,
    draws: Floats,
    text: Text,
    spellings: Spellings,
    lexemes: Lexemes,
    tallies: Tallies,
) -> None:
    """Draw each word's cluster by its chance to the power 1 / `heat`. At a heat of 0 it takes the best."""
    around = np.zeros_like(tallies.totals)  # [side, cluster]: the weight of a word's neighbours
    saved, chance, forms = (
        np.zeros(len(lexemes.pull)),
        np.zeros(len(lexemes.pull)),
        np.zeros(len(lexemes.pull)),
    )
    for turn, word in enumerate(order):
        repeats = _gather(word, text, tallies, around)
        _tally(word, -1, repeats, spellings, tallies, around)
        _by_spelling(word, spellings, tallies, chance)
        _by_lexeme(word, lexemes, tallies, forms, chance)
        for cluster in range(len(saved)):
            saved[cluster] = np.log2(chance[cluster])
        _by_neighbours(repeats, text.n_log_n, tallies, around, saved)
        tallies.cluster[word] = _draw(saved, heat[turn], draws[turn])
        _tally(word, 1, repeats, spellings, tallies, around)


@inner
def _gather(word: int, text: Text, tallies: Tallies, around: Longs) -> int:
    """Fill `around`, and return the weight of the word next to itself, which is left out of it."""
    repeats = 0
    for side in range(2):
        for other in range(around.shape[1]):
            around[side, other] = 0
        for place in range(text.starts[side, word], text.starts[side, word + 1]):
            if text.neighbours[side, place] == word:
                repeats = text.weights[side, place]
            else:
                around[side, tallies.cluster[text.neighbours[side, place]]] += text.weights[side, place]
    return repeats


@inner
def _tally(word: int, step: int, repeats: int, spellings: Spellings, tallies: Tallies, around: Longs) -> None:
    own = tallies.cluster[word]
    for side in range(2):
        tallies.pairs[side, own, own] += step * repeats
        tallies.totals[side, own] += step * repeats
        for other in range(around.shape[1]):
            if around[side, other]:
                tallies.pairs[side, other, own] += step * around[side, other]
                tallies.pairs[1 - side, own, other] += step * around[side, other]
                tallies.totals[side, own] += step * around[side, other]
    for kind in range(len(spellings.given)):
        tallies.traits[spellings.traits[word, kind], own] += step


@inner
def _by_spelling(word: int, spellings: Spellings, tallies: Tallies, chance: Floats) -> None:
    for cluster in range(len(chance)):
        chance[cluster] = tallies.traits[0, cluster] + 1
    for kind in range(1, len(spellings.given)):
        trait, given = spellings.traits[word, kind], spellings.traits[word, spellings.given[kind]]
        borrowed = BORROWED * spellings.chances[trait]
        for cluster in range(len(chance)):
            chance[cluster] *= (tallies.traits[trait, cluster] + borrowed) / (
                tallies.traits[given, cluster] + BORROWED
            )


@inner
def _by_lexeme(word: int, lexemes: Lexemes, tallies: Tallies, forms: Floats, chance: Floats) -> None:
    if lexemes.stop[word] - lexemes.first[word] > 1:
        for word_class in range(len(forms)):
            forms[word_class] = 0
        for place in range(lexemes.first[word], lexemes.stop[word]):
            if lexemes.forms[place] != word:
                forms[lexemes.word_class[tallies.cluster[lexemes.forms[place]]]] += 1
        for cluster in range(len(chance)):
            chance[cluster] *= 1 + lexemes.pull[cluster] * forms[lexemes.word_class[cluster]]


@inner
def _by_neighbours(repeats: int, n_log_n: Floats, tallies: Tallies, around: Longs, saved: Floats) -> None:
    """Add what the word's pairs save in each cluster, where a token is coded by the cluster before it."""
    for side in range(2):
        total = repeats
        for other in range(around.shape[1]):
            weight = around[side, other]
            if weight:
                total += weight
                for cluster in range(len(saved)):
                    known = np.uint64(tallies.pairs[side, other, cluster])
                    saved[cluster] += n_log_n[known + np.uint64(weight)] - n_log_n[known]
        for cluster in range(len(saved)):
            saved[cluster] -= (
                n_log_n[tallies.totals[side, cluster] + total] - n_log_n[tallies.totals[side, cluster]]
            )
    for cluster in range(len(saved)):  # pairs within the cluster, from both sides, go to one tally
        held, after, before = tallies.pairs[0, cluster, cluster], around[0, cluster], around[1, cluster]
        if repeats or (after and before):
            saved[cluster] += n_log_n[held + after + before + repeats] + n_log_n[held]
            saved[cluster] -= n_log_n[held + after] + n_log_n[held + before]


@inner
def _draw(saved: Floats, heat: float, draw: float) -> int:
    best = 0
    for cluster in range(len(saved)):
        if saved[cluster] > saved[best]:
            best = cluster
    if heat == 0:
        return best
    most, total = saved[best], 0.0
    for cluster in range(len(saved)):
        if most - saved[cluster] < _HOPELESS * heat:
            total += np.exp2((saved[cluster] - most) / heat)
        saved[cluster] = total
    drawn = 0
    while saved[drawn] < draw * total:
        drawn += 1
    return drawn
