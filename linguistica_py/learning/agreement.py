"""Making cuts and lexemes agree: each distinct base and affix is cut once, for all its words.

A base ends at a cut, so an inflection is a run of whole morphs. Inside a base or an affix, its words
vote with their confidence in each cut.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain, pairwise

import numpy as np

from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.grammar.inflector import Inflector
from linguistica_py.grammar.lexemes import UNEDITED, Shape, carried, shared_ends
from linguistica_py.grammar.records import Morphs, cut_at
from linguistica_py.grammar.reshaping import reshaped
from linguistica_py.learning.lexemes.choosing import margins
from linguistica_py.learning.lexemes.draft import Draft
from linguistica_py.learning.lexemes.rivals import best_rivals
from linguistica_py.support.arrays import (
    Bools,
    Floats,
    Longs,
    group_sums,
    number,
    numbered_texts,
    ranges,
    witnesses,
)
from linguistica_py.words.code import Code
from linguistica_py.words.word_counts import WordCounts

# The confidence that a cut needs in a very common lexeme, to set off what an edit takes off a base, or to
# part two morphs whose uses multiply to less than the second number.
_SURE, _PAIRINGS = 0.7, 20
_COMMON = 30  # times the mean count. Such words are mostly of closed classes, and end like others by chance
_REGULAR = 2  # characters that an edit may write; a stem with more new ones keeps its own cuts among them


class Votes:
    """By character of the words, end to end. `confidence` in a cut before it is above a half at a cut."""

    def __init__(self, words: WordCounts, confidence: Floats, annotated: Iterable[str]) -> None:
        self.confidence, self.shared = confidence, confidence.copy()  # the second is the mean of the votes
        self.taught = np.zeros(len(confidence), np.bool_)  # where an annotated word outvoted the others
        rows = np.zeros(len(words), np.bool_)
        rows[list(map(words.index.__getitem__, annotated))] = True
        self._annotated = np.repeat(rows, np.diff(words.characters[words.starts]))

    def means(self, place: Longs, character: Longs, size: int) -> Floats:
        """Each character votes at its place. Where annotated words vote, no other does."""
        annotated = self._annotated[character]
        taught = (np.bincount(place, annotated, size) > 0)[place]
        voting = annotated | ~taught
        sums = np.bincount(place, voting * self.confidence[character], size)
        means: Floats = sums / np.maximum(np.bincount(place, voting, size), 1)
        self.shared[character], self.taught[character] = means[place], taught
        return means


def agree(words: WordCounts, draft: Draft, votes: Votes, given: Mapping[str, set[int]]) -> Grammar:
    """The lexemes, commonest first, with the cuts of their bases and affixes. `given` are annotated cuts."""
    kept = number(draft.lexeme)
    order = np.argsort(-np.bincount(kept, words.counts), kind="stable")
    lexeme = np.argsort(order)[kept]
    bases = [draft.bases[n] for n in draft.lexeme[witnesses(kept)[order]].tolist()]
    starts = words.characters[words.starts]

    prefix, prefixes = numbered_texts(["".join(shape.prefix) for shape in draft.shapes])
    suffix, suffixes = numbered_texts(["".join(shape.suffix) for shape in draft.shapes])
    begin = starts[:-1] + _lengths(prefixes)[prefix[draft.shape]]
    end = starts[1:] - _lengths(suffixes)[suffix[draft.shape]]
    before = _affix_morphs(prefixes, prefix[draft.shape], starts[:-1], votes)
    after = _affix_morphs(suffixes, suffix[draft.shape], end, votes)

    text, changed = "".join(words.words), [s.edit != UNEDITED or bool(s.processes) for s in draft.shapes]
    rows = np.flatnonzero(np.array(changed)[draft.shape])
    stems = [text[a:b] for a, b in zip(begin[rows].tolist(), end[rows].tolist(), strict=True)]
    head, tail = end - begin, np.zeros(len(words), np.int64)
    shared = map(shared_ends, map(bases.__getitem__, lexeme[rows].tolist()), stems)
    head[rows], tail[rows] = np.array(list(shared), np.int64).reshape(-1, 2).T
    common = np.bincount(lexeme, words.counts) > _COMMON * words.counts.mean()
    base_morphs = _base_morphs(bases, lexeme, (begin, end), (head, tail), votes, common)

    processes, regular = (
        list(draft.processes),
        zip(draft.shapes, prefix.tolist(), suffix.tolist(), strict=True),
    )
    cut = [shape._replace(prefix=before[p], suffix=after[s]) for shape, p, s in regular]
    shape = draft.shape.copy()

    def give(row: int, own: Shape) -> None:
        shape[row] = len(cut)
        cut.append(own)

    for row, stem in zip(rows.tolist(), stems, strict=True):
        own, first, last = cut[shape[row]], int(head[row]), len(stem) - int(tail[row])
        if own.processes or last - first > _REGULAR:
            usual = carried(base_morphs[lexeme[row]], stem)
            found = {n for n in range(1, len(stem)) if votes.confidence[begin[row] + n] > 0.5}
            give(
                row,
                own._replace(
                    recut=tuple(sorted(n for n in found ^ usual if own.processes or first <= n <= last))
                ),
            )
    for word, cuts in given.items():
        row = words.index[word]
        give(row, reshaped(cut[shape[row]], base_morphs[lexeme[row]], cut_at(word, cuts), processes))
    used = np.flatnonzero(np.bincount(shape))
    place, shapes = numbered_texts([Shape(), *map(cut.__getitem__, used.tolist())])
    return Grammar(
        counts=tuple(words.counts.tolist()),
        inflector=Inflector("", tuple(processes), (), ()),
        shapes=tuple(shapes),
        lexeme=tuple(lexeme.tolist()),
        shape=tuple(place[1:][number(shape)].tolist()),
        lemmas=tuple(bases),
        base_morphs=tuple(base_morphs),
        paradigm=(NO_PARADIGM,) * len(bases),
    )


def with_margins(grammar: Grammar, draft: Draft, code: Code) -> Grammar:
    """The grammar with what `explain` says of each word's rival lexemes."""
    rivals, renumbered = best_rivals(draft), np.zeros(len(draft.bases), np.int64)
    renumbered[draft.lexeme] = grammar.lexeme
    columns = rivals.word.tolist(), renumbered[rivals.lexeme].tolist(), rivals.bits.round(1).tolist()
    bits = np.rint(margins(draft, code)).astype(int)
    return replace(grammar, margins=tuple(bits.tolist()), rivals=tuple(zip(*columns, strict=True)))


def _lengths(texts: Sequence[str]) -> Longs:
    return np.fromiter(map(len, texts), np.int64, len(texts))


def _affix_morphs(affixes: Sequence[str], affix: Longs, begin: Longs, votes: Votes) -> list[Morphs]:
    """Word `w` has `affixes[affix[w]]` from the character `begin[w]` on."""
    homes = np.append(0, np.cumsum(_lengths(affixes)))
    word, offset = ranges(np.ones_like(begin), np.maximum(np.diff(homes)[affix] - 1, 0))
    means = votes.means(homes[affix[word]] + offset, begin[word] + offset, homes[-1])
    return _cut(affixes, homes, _supported(affixes, homes, means, means > 0.5))


def _base_morphs(
    bases: Sequence[str],
    lexeme: Longs,
    stems: tuple[Longs, Longs],
    shared: tuple[Longs, Longs],
    votes: Votes,
    common: Bools,
) -> list[Morphs]:
    """A word votes at the gaps between the characters that its stem shares with its base."""
    homes, (begin, end), (head, tail) = np.append(0, np.cumsum(_lengths(bases))), stems, shared
    first, onward = ranges(np.ones_like(head), np.maximum(head - 1, 0))
    last, back = ranges(np.ones_like(tail), np.maximum(tail - 1, 0))
    place = np.append(homes[lexeme[first]] + onward, homes[lexeme[last] + 1] - back)
    means = votes.means(place, np.append(begin[first] + onward, end[last] - back), homes[-1])
    least, edited = (
        np.repeat(np.where(common, _SURE, 0.5), np.diff(homes)),
        (head < np.diff(homes)[lexeme]) & (tail == 0),
    )
    least[(homes[lexeme] + head)[edited]] = _SURE
    return _cut(bases, homes, _supported(bases, homes, means, means > least))


def _supported(texts: Sequence[str], homes: Longs, means: Floats, cuts: Bools) -> Bools:
    """Without the doubtful cuts between two rare morphs: `mov ie`."""
    begins = np.union1d(np.flatnonzero(cuts), homes[:-1][np.diff(homes) > 0])
    uses = group_sums(numbered_texts(list(chain.from_iterable(_cut(texts, homes, cuts))))[0])
    cuts[begins[1:]] &= (means[begins[1:]] > _SURE) | (uses[:-1] * uses[1:] >= _PAIRINGS)
    return cuts


def _cut(texts: Sequence[str], homes: Longs, cuts: Bools) -> list[Morphs]:
    """`cuts` are by character of the texts, which begin at `homes`."""
    joined, edges = "".join(texts), np.append(cuts, True)
    edges[homes] = True
    bounds, first = np.flatnonzero(edges).tolist(), (np.cumsum(edges) - 1)[homes].tolist()
    morphs = [joined[a:b] for a, b in pairwise(bounds)]
    shared = tuple(map(dict[str, str]().setdefault, morphs, morphs))  # equal strings are held once
    return [shared[a:b] for a, b in pairwise(first)]
