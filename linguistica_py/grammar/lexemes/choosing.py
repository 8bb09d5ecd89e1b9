"""Choosing among rival lexemes word by word, where a common edit spells two bases alike: *hop* and *hope*."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.lexemes.draft import BARE, Draft
from linguistica_py.grammar.lexemes.odds import Odds
from linguistica_py.grammar.lexemes.records import UNEDITED
from linguistica_py.grammar.processes.pricing import Code
from linguistica_py.support.arrays import (
    Bools,
    Floats,
    Longs,
    best_in_groups,
    combined,
    group_means,
    group_sums,
    number,
    numbered_texts,
    runs,
)
from linguistica_py.words.process import Process

_COMMON = 0.003  # an edited shape is common if this share of the lexemes with several forms has it
_LEAST_LEXEMES = 3
_SMALL = 2  # forms
_CHAINED = 0.5  # with this share of chains of affixes, pairs are too sparse to keep a lexeme in one group
_REPEATED = 0.55  # of the forms with one edit
_EDIT = 3.0  # bits
_LONGER = 4.0  # bits more for an edit that copies a letter, since a word seldom has that by chance
_ALONE = 6.0  # bits; a word that is in no lexeme joins one where it costs less than this


class Rivals(NamedTuple):
    """Other lexemes that could have a word, each with the shape that it would have there."""

    word: Longs
    lexeme: Longs
    shape: Longs
    bits: Floats  # more than it costs where it is


def choose_lexemes(draft: Draft) -> None:
    """Move each word to its best rival, if that is better."""
    if not any(shape.prefix for shape in draft.shapes):  # or two bare stems may be two tenses, as in Maltese
        _part_twins(draft)
    _join_equal_bases(draft)
    rivals = best_rivals(draft)
    best = np.flatnonzero(rivals.bits < 0)
    # A word that others join stays where it is.
    best = best[~np.isin(rivals.word[best], rivals.lexeme[best])]
    draft.lexeme[rivals.word[best]], draft.shape[rivals.word[best]] = rivals.lexeme[best], rivals.shape[best]
    draft.set_apart([])


def _part_twins(draft: Draft) -> None:
    """An edited base is another lexeme if it stands bare too, and repeats the cells of the plain one.

    A suffix is known by its first letter here, since its vowels may follow the base's.
    """
    edit = np.array([shape.edit for shape in draft.shapes])[draft.shape]
    cell = numbered_texts([(s.prefix, s.processes, "".join(s.suffix)[:1]) for s in draft.shapes])[0][
        draft.shape
    ]
    repeats = group_sums(number(combined(draft.lexeme, cell)), edit == UNEDITED) > 0
    twin = number(combined(draft.lexeme, edit - UNEDITED))
    heads = (cell == BARE) & (edit != UNEDITED) & repeats
    heads &= (group_sums(twin, repeats) > 1) & (group_means(twin, repeats) > _REPEATED)
    head_of = np.full(twin.max() + 1, -1)
    head_of[twin[heads]] = np.flatnonzero(heads)
    for word in np.flatnonzero(head_of[twin] >= 0).tolist():
        draft.lexeme[word] = head_of[twin[word]]
        draft.shape[word] = draft.shape_number(draft.shapes[draft.shape[word]]._replace(edit=UNEDITED))


def _join_equal_bases(draft: Draft) -> None:
    """Groups with one base are one lexeme: *stopped* and *stopping* are found apart from *stop*."""
    size = np.bincount(draft.lexeme, minlength=len(draft.bases))
    home = dict(zip(draft.bases, range(len(size)), strict=True))
    home |= {base: n for n, base in enumerate(draft.bases) if size[n]}
    into = np.array(list(map(home.__getitem__, draft.bases)))
    chains = np.array([len(shape.prefix) > 1 or len(shape.suffix) > 1 for shape in draft.shapes])[draft.shape]
    if chains.sum() < _CHAINED * np.count_nonzero(draft.shape):  # two large groups are a noun and a verb
        into = np.where(np.minimum(size, size[into]) <= _SMALL, into, np.arange(len(into)))
    draft.lexeme = into[draft.lexeme]


def edit_bits(process: Process, code: Code) -> float:
    """An edit says how much it takes off, which the base then shows, and spells what it puts on."""
    return _EDIT + code.text("".join(part for part in process.form if isinstance(part, str)))


def margins(draft: Draft, code: Code) -> Floats:
    """For each word, how much more it would cost as a lexeme of its own. A lexeme's base is paid for once."""
    words = np.flatnonzero((group_sums(draft.lexeme) > 1) & (draft.shape != BARE))
    lexeme, shape = draft.lexeme[words], draft.shape[words]
    spelled = np.zeros(len(draft.shapes))
    edits = [*(edit_bits(process, code) for process in draft.processes), 0.0]
    for part in "prefix", "suffix", "edit":  # each is a pointer, or is spelled if no other word has it
        kind, distinct = numbered_texts([getattr(own, part) for own in draft.shapes])
        new = (
            np.array([edits[n] for n in distinct])
            if part == "edit"
            else code.texts(["".join(m) for m in distinct])
        )
        uses = np.bincount(kind[shape], minlength=len(distinct))
        spelled += (np.log2((len(shape) + 1) / np.maximum(uses, 1)) + new * (uses < 2))[kind]
    size = np.bincount(draft.lexeme)
    odds = Odds(draft.bases, draft.lexeme, draft.shape, draft.counts)
    found = np.zeros(len(draft.words))
    # Alone, a word is spelled, and is one more lexeme for the corpus to choose among.
    found[words] = code.texts([draft.words[w] for w in words.tolist()]) + np.log2(size[lexeme])
    found[words] -= odds.bits(lexeme, shape, np.ones(len(words), np.bool_), spelled[shape])
    # Where the base is no word, the forms share its cost.
    bound = group_sums(draft.lexeme, draft.shape == BARE)[words] == 0
    bases = code.texts([draft.bases[n] for n in lexeme[bound].tolist()])
    found[words[bound]] -= bases / group_sums(lexeme[bound])
    return found


def best_rivals(draft: Draft) -> Rivals:
    """For each word that has any. A rival has the word's affixes, and another edit or none."""
    size, uses = np.bincount(draft.lexeme), np.bincount(draft.shape, minlength=len(draft.shapes))
    common = np.flatnonzero(uses >= max(_COMMON * np.count_nonzero(size > 1), _LEAST_LEXEMES)).tolist()
    edited = [n for n in common if draft.shapes[n].edit != UNEDITED and draft.shapes[n].suffix]
    by_edit = defaultdict(set)
    for n in edited:
        if not draft.shapes[n].processes:
            by_edit[draft.shapes[n].edit].add(n)
            by_edit[UNEDITED].add(draft.shape_number(draft.shapes[n]._replace(edit=UNEDITED)))
    by_suffix = defaultdict(list)
    for n in sorted(set().union(*by_edit.values())):
        by_suffix["".join(draft.shapes[n].suffix)].append(
            (n, "".join(draft.shapes[n].prefix), draft.shapes[n].edit)
        )
    lexemes, found = {draft.bases[n]: n for n in np.flatnonzero(size).tolist()}, []
    endings, lengths = tuple(by_suffix), sorted(set(map(len, by_suffix)))
    for row, text in [(row, text) for row, text in enumerate(draft.words) if text.endswith(endings)]:
        for length in lengths:
            for n, prefix, edit in by_suffix.get(text[-length:], ()):
                stem = text[len(prefix) : -length]
                base = stem if edit == UNEDITED else draft.processes[edit].undo(stem)
                if base in lexemes and text.startswith(prefix):
                    found.append((row, lexemes[base], n))
    word, lexeme, shape = np.array(sorted(found), np.int64).reshape(-1, 3).T
    own, alone = draft.lexeme[word], size[draft.lexeme[word]] == 1
    # A word that heads a lexeme stays. One that is alone has had its chance, except with an edit.
    keep = (own != lexeme) & np.where(alone, np.isin(shape, edited), draft.shape[word] != BARE)
    keep &= ~_taken(draft, lexeme, shape)
    word, lexeme, shape, alone = word[keep], lexeme[keep], shape[keep], alone[keep]

    longer = np.array([len(p.form) > len(p.base) for p in draft.processes] + [False])[
        [s.edit for s in draft.shapes]
    ][shape]
    odds = Odds(draft.bases, draft.lexeme, draft.shape, draft.counts)
    both = np.append(lexeme, draft.lexeme[word]), np.append(shape, draft.shape[word])
    bits = odds.bits(
        *both, np.arange(2 * len(word)) >= len(word), np.full(2 * len(word), np.log2(len(draft.words)))
    )
    bits += odds.misfit(*both, np.tile(draft.counts[word], 2))
    bits = bits[: len(word)] - np.where(alone, _ALONE + _LONGER * longer, bits[len(word) :])
    best = best_in_groups(runs(word), -bits) if len(word) else word
    return Rivals(word[best], lexeme[best], shape[best], bits[best])


def _taken(draft: Draft, lexeme: Longs, shape: Longs) -> Bools:
    """Whether each of these lexemes has a form with the shape's affixes already."""
    numbers: dict[object, int] = {}
    affixes = np.array([numbers.setdefault(shape[:3], len(numbers)) for shape in draft.shapes])
    keys = combined(np.append(lexeme, draft.lexeme), affixes[np.append(shape, draft.shape)])
    return np.isin(keys[: len(lexeme)], keys[len(lexeme) :])
