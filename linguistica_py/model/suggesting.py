"""Which words a linguist should segment or lemmatize first: typical of many others, and unlike each other."""

import numpy as np

from linguistica_py.grammar.records import Morphs
from linguistica_py.model.contents import Contents
from linguistica_py.model.trace import LEVELS
from linguistica_py.settings import SUGGESTIONS
from linguistica_py.support.arrays import (
    Bools,
    Bytes,
    Floats,
    Ints,
    Longs,
    code_points,
    combined,
    group_sums,
    number,
    numbered_texts,
    ordering,
    runs,
)

_SURE = LEVELS // 50  # a score so near to 0 or 1 leaves no doubt worth the work of counting
_SHORTLIST = 3_000  # words among which the first suggestions are picked
_OWN_TOKENS = 2.5  # what a lexeme's share of the tokens weighs, beside the share of the words that it teaches
_LEFT = 0.3  # of that share, after each answer


def suggest(contents: Contents, top: int) -> list[tuple[str, Morphs]]:
    """Up to `top` words that are not annotated, each with its present morphs, the most instructive first."""
    lexicon, trace = contents.lexicon, contents.trace
    annotated = np.zeros(len(lexicon.words), np.bool_)
    annotated[[lexicon.index[word] for word in trace.annotated]] = True
    order = by_worth(lexicon.words, np.frombuffer(trace.shared, np.uint8), annotated)
    return [(lexicon.words[row], lexicon.morphs[row]) for row in order[~annotated[order]][:top].tolist()]


def suggest_lemmas(contents: Contents, top: int) -> list[tuple[str, str]]:
    """The commonest forms of up to `top` lexemes that have no answer, each with its present lemma.

    An answer settles its lexeme, and teaches the words of its class that have the same last two letters.
    """
    classes, grammar, words = contents.classes(), contents.levels()[0], contents.lexicon.words
    lexeme, counts = np.array(grammar.lexeme), np.array(grammar.counts, np.float64)
    kind = numbered_texts([(own, word[-2:]) for own, word in zip(classes.of_word, words, strict=True)])[0]
    taught, tokens = np.bincount(kind, np.sqrt(counts)), np.bincount(lexeme, counts)
    asked = np.lexsort((-counts, lexeme))[runs(np.sort(lexeme))[:-1]]
    answered = np.isin(np.arange(len(asked)), lexeme[list(grammar.given_lemmas)])
    rank = np.argsort(np.lexsort((-tokens, ~answered))).astype(np.int32)
    left = _LEFT ** _earlier(number(kind[asked]), rank)
    order = np.argsort(
        -_OWN_TOKENS * tokens / tokens.sum() - left * (taught / taught.sum())[kind[asked]], kind="stable"
    )
    return [(words[asked[n]], grammar.lemmas[n]) for n in order[~answered[order]][:top].tolist()]


def by_worth(words: tuple[str, ...], scores: Bytes, annotated: Bools) -> Longs:
    """The words' rows, best first. `scores` has a byte for each of their characters, as in a `Trace`.

    An answer settles the doubt at the word's own positions, and some of it wherever the same three letters
    meet at a gap. That counts for less with each annotated or better word that has those letters there too.
    A long word takes longer to answer, and is less like the others.
    """
    owner, alike, worth = _doubts(words, scores)
    rank = np.empty(len(words), np.int32)
    rank[np.lexsort((-np.bincount(owner, worth, len(words)), ~annotated))] = np.arange(len(words))
    gain = np.bincount(owner, worth / (1 + _earlier(alike, rank[owner])), len(words))
    order = np.argsort(-gain, kind="stable")

    # The first words, which a linguist really sees, are picked one by one, and share no doubt at all.
    shortlist = np.zeros(len(words), np.bool_)
    shortlist[order[:_SHORTLIST]] = True
    settled = np.zeros(len(alike), np.bool_)
    settled[alike[annotated[owner]]] = True
    kept = np.flatnonzero(shortlist[owner])
    owner, alike, worth = owner[kept], alike[kept], worth[kept]
    first: list[int] = []
    rows, place = np.unique(owner, return_inverse=True)
    worth[settled[alike]] = 0
    while len(first) < SUGGESTIONS and (left := np.bincount(place, worth)).any():
        first.append(rows[left.argmax()])
        settled[alike[owner == first[-1]]] = True
        worth[settled.take(alike)] = 0
    return np.concatenate([np.array(first, np.int64), order[~np.isin(order, first)]])


def _doubts(words: tuple[str, ...], scores: Bytes) -> tuple[Ints, Ints, Floats]:
    """For each doubtful gap: its word, a number for the letters that meet there, and an answer's worth."""
    lengths = np.fromiter(map(len, words), np.int64, len(words))
    doubtful = (scores > _SURE) & (scores < LEVELS - _SURE)
    letters = number(code_points("".join(words)))
    alike = number(combined(*(np.roll(letters, shift).compress(doubtful) for shift in (1, 0, -1))))
    owner = np.repeat(np.arange(len(words), dtype=np.int32), lengths).compress(doubtful)
    chance = np.arange(LEVELS + 1) / LEVELS
    worth = (chance * (1 - chance)).take(scores.compress(doubtful))
    worth *= np.sqrt(group_sums(alike, worth) / lengths.take(owner))
    worth /= group_sums(number(combined(owner, alike)))  # a word that repeats itself teaches no more
    return owner, alike, worth


def _earlier(groups: Ints, rank: Ints) -> Ints:
    """For each entry, how many of its group come before it by rank.

    >>> _earlier(np.array([0, 1, 0]), np.array([2, 1, 0])).tolist()
    [1, 0, 0]
    """
    order = ordering(combined(groups, rank))
    sizes = np.bincount(groups)
    found = np.empty(len(groups), np.int32)
    found[order] = np.arange(len(groups), dtype=np.int32) - np.repeat(
        np.cumsum(sizes, dtype=np.int32) - sizes, sizes
    )
    return found
