"""Making lexemes keep to what a linguist has said of some words, and like words follow."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

import numpy as np

from linguistica_py.grammar.annotations import Annotation, annotated_cuts, said
from linguistica_py.grammar.lexemes import Shape, shared_ends
from linguistica_py.grammar.reshaping import edit_between
from linguistica_py.learning.lexemes.draft import BARE, Draft
from linguistica_py.learning.lexemes.forms import LONGEST_EDIT

_RARE = 5  # a shape that so many times fewer words have than another is a minor one beside it


def correct(draft: Draft, annotations: Sequence[Annotation]) -> None:
    """Part and join lexemes, so that the annotated cuts, lemmas and roots hold."""
    lexemes, lemmas = _Lexemes(draft), said(annotations, "lemma")
    index, roots = lexemes.index, said(annotations, "root")
    # A lemma is a form of its own lexeme.
    named = {index[w]: lemma for w, lemma in ({w: w for w in lemmas.values()} | lemmas).items() if w in index}
    stems = _overrun(draft, index, annotated_cuts(annotations), roots)
    stems = {row: stem for row, stem in stems.items() if named.get(row, stem) == stem}
    stems |= {row: draft.words[row] for row in _uncited(lexemes, named)}
    given = {index[one.word] for one in annotations if one.word and (one.morphs or one.lemma)}
    kept = given.union(named) - stems.keys()
    stems |= {row: draft.words[row] for row in _alike(draft, stems.keys(), kept)}
    for row, stem in sorted(stems.items(), key=lambda entry: len(entry[1])):
        if draft.bases[draft.lexeme[row]] != stem:
            fellows = lexemes.fellows(row)
            lexemes.move([n for n in fellows if stem in draft.words[n]], draft.add_base(stem))
    _part(lexemes, named)
    _part(lexemes, {index[word]: root for word, root in roots.items()})
    _join(lexemes, named)
    draft.set_apart([])


class _Lexemes:
    """A draft with the words of each lexeme at hand."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self.index = draft, {word: row for row, word in enumerate(draft.words)}
        self.members: defaultdict[int, list[int]] = defaultdict(list)
        for row, lexeme in enumerate(draft.lexeme.tolist()):
            self.members[lexeme].append(row)
        self.uses = np.bincount(draft.shape[np.bincount(draft.lexeme)[draft.lexeme] > 1], minlength=1)
        self._suffixes: Counter[str] = Counter()
        for shape, uses in zip(draft.shapes, self.uses.tolist(), strict=False):
            self._suffixes["".join(shape.suffix)] += uses

    def fellows(self, row: int) -> list[int]:
        """The word and the others of its lexeme."""
        return list(self.members[self.draft.lexeme[row]])

    def move(self, rows: Iterable[int], lexeme: int) -> None:
        """Give the words to a lexeme, however irregular they are in it."""
        draft = self.draft
        for row in rows:
            if draft.lexeme[row] != lexeme:
                self.members[draft.lexeme[row]].remove(row)
                self.members[lexeme].append(row)
                draft.shape[row] = draft.shape_number(self._shape(draft.words[row], draft.bases[lexeme]))
                draft.lexeme[row] = lexeme

    def _shape(self, word: str, base: str) -> Shape:
        """What is around the base, or else an edit and the commonest suffix that leaves what they share."""
        prefix, found, suffix = word.partition(base)
        if not found:
            endings = [word[at:] for at in range(shared_ends(base, word)[0] or len(word), len(word) + 1)]
            prefix, suffix = "", max(endings, key=lambda end: self._suffixes[end] if end else 0.5)
        stem = word[len(prefix) : len(word) - len(suffix)]
        edit = edit_between(base, stem, self.draft.processes)
        return Shape((prefix,) * bool(prefix), (), (suffix,) * bool(suffix), edit)


def _overrun(
    draft: Draft, index: Mapping[str, int], cuts: Mapping[str, set[int]], roots: Mapping[str, str]
) -> dict[int, str]:
    """The words in which an annotated morph or root takes in an affix, each with the stem that this makes."""
    found = {}
    for word in cuts.keys() | roots.keys():
        row, size = index[word], len(word)
        shape = draft.shapes[draft.shape[row]]
        left, right = len("".join(shape.prefix)), size - len("".join(shape.suffix))
        edges = {0, size, *cuts.get(word, range(size))}
        if (at := word.find(roots.get(word, " "))) >= 0:
            edges -= set(range(at + 1, at + len(roots[word])))
        begin, end = max(n for n in edges if n <= left), min(n for n in edges if n >= right)
        if begin < left or end > right + LONGEST_EDIT or right < end == size:
            found[row] = word[begin:end]
    return dict(sorted(found.items()))


def _uncited(lexemes: _Lexemes, named: Mapping[int, str]) -> list[int]:
    """The lemmas that stand in another word's lexeme: *criador* in that of *criar*, but not the reverse.

    The other word has a shape that is cited more often than theirs where a lexeme has both, or one that is
    far commoner, or is bare where inflection is scant.
    """
    draft, uses = lexemes.draft, lexemes.uses
    beside = {
        row: [(draft.shape[row], draft.shape[n]) for n in lexemes.fellows(row) if named.get(n) != lemma]
        for row, lemma in named.items()
        if draft.words[row] == lemma and draft.shape[row] != BARE
    }
    cited = Counter(pair for pairs in beside.values() for pair in pairs)
    return [
        row
        for row, pairs in beside.items()
        if any(
            cited[own, other] < cited[other, own]
            or uses[other] > _RARE * uses[own]
            or (draft.scant and other == BARE)
            for own, other in pairs
        )
    ]


def _alike(draft: Draft, parted: Iterable[int], kept: set[int]) -> list[int]:
    """The words that end as two parted ones with their shape do, if they are few and none is annotated."""
    found: list[int] = []
    commonest = np.bincount(draft.shape)[BARE + 1 :].max(initial=0)
    ordered = sorted((draft.shape[row], draft.words[row][::-1]) for row in parted)
    for (shape, one), (other_shape, other) in pairwise(ordered):
        if shape == other_shape and draft.shapes[shape].suffix:
            rows = np.flatnonzero(draft.shape == shape).tolist()
            for back in range(1, shared_ends(one, other)[0] + 1):
                rows = [n for n in rows if draft.words[n][-back:][0] == one[back - 1]]
                if _RARE * len(rows) < commonest and kept.isdisjoint(rows):
                    found += rows
                    break
    return found


def _part(lexemes: _Lexemes, labels: Mapping[int, str]) -> None:
    """One label to a lexeme. A word without one goes with the labelled word that it begins most like."""
    draft = lexemes.draft
    for lexeme in sorted({int(draft.lexeme[row]) for row in labels}):
        rows = lexemes.members[lexeme]
        labelled = sorted((row for row in rows if row in labels), key=lambda row: len(draft.words[row]))
        parts = defaultdict(list)
        for row in rows:
            shared = [shared_ends(draft.words[row], draft.words[n])[0] for n in labelled]
            parts[labels.get(row) or labels[labelled[int(np.argmax(shared))]]].append(row)
        for label, part in parts.items():
            if label != labels[labelled[0]]:
                own = draft.add_base(
                    label if all(label in draft.words[n] for n in part) else draft.bases[lexeme]
                )
                if draft.bases[own] == label:
                    lexemes.move(part, own)
                else:  # their shapes hold
                    lexemes.members[lexeme] = [row for row in lexemes.members[lexeme] if row not in part]
                    lexemes.members[own], draft.lexeme[part] = part, own


def _join(lexemes: _Lexemes, named: Mapping[int, str]) -> None:
    """One lexeme to a lemma. An affixed form brings its fellows; a bare one leaves them: *saw*, *saws*."""
    draft, homes = lexemes.draft, dict[str, int]()
    for row, lemma in sorted(named.items(), key=lambda entry: draft.words[entry[0]] != entry[1]):
        if draft.words[row] == lemma or draft.bases[draft.lexeme[row]] == lemma:
            homes.setdefault(lemma, int(draft.lexeme[row]))
    taken = {int(draft.lexeme[row]) for row in named}
    free = {draft.bases[n]: n for n, rows in lexemes.members.items() if len(rows) > 1 and n not in taken}
    for row, lemma in named.items():
        home = homes.setdefault(lemma, free.get(lemma, int(draft.lexeme[row])))
        lexemes.move([row] if draft.shape[row] == BARE else lexemes.fellows(row), home)
