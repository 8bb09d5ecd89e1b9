"""The other lexemes that could have a word, where a common edit spells two bases alike: *hop* and *hope*."""

from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.learning.lexemes.draft import BARE, Draft
from linguistica_py.learning.lexemes.odds import Odds
from linguistica_py.support.arrays import (
    Bools,
    Floats,
    Hashes,
    Ints,
    Longs,
    best_in_groups,
    combined,
    laid_out,
    runs,
)
from linguistica_py.words.process import end_change
from linguistica_py.words.spans import scrambled
from linguistica_py.words.strings import KeySet

_COMMON = 0.003  # an edited shape is common if this share of the lexemes with several forms has it
_LEAST_LEXEMES = 3
_LONGER = 7.0  # bits more for an edit that copies a letter, since a word seldom has that by chance
_ALONE = 6.0  # bits; a word that is in no lexeme joins one where it costs less than this
_UNCHANGED = end_change("", "")


class Rivals(NamedTuple):
    """Other lexemes that could have a word, each with the shape that it would have there."""

    word: Longs
    lexeme: Longs
    shape: Longs
    bits: Floats  # more than it costs where it is


def best_rivals(draft: Draft) -> Rivals:
    """For each word that has any. A rival has the word's affixes, and another edit or none."""
    size, uses = np.bincount(draft.lexeme), np.bincount(draft.shape, minlength=len(draft.shapes))
    common = np.flatnonzero(uses >= max(_COMMON * np.count_nonzero(size > 1), _LEAST_LEXEMES)).tolist()
    edited = {
        n: own
        for n in common
        if (own := draft.shapes[n]).edit != UNEDITED and own.suffix and not own.processes
    }
    plain = [draft.shape_number(own._replace(edit=UNEDITED)) for own in edited.values()]
    # A word that is alone has had its chance, except with an edit. One that heads a lexeme stays, unless it
    # has a doubled letter and one other form, as *sitting* has *sittings*.
    longer = np.array([len(p.form) > len(p.base) for p in draft.processes] + [False])
    affixed, fellows, scant = draft.shape != BARE, size[draft.lexeme] - 1, draft.scant
    tried = {n: affixed | (fellows <= (scant and longer[own.edit])) for n, own in edited.items()}
    tried |= dict.fromkeys(plain, affixed)
    word, lexeme, shape = _readings(draft, tried)
    keep = ~draft.uninflected[word] & (draft.lexeme[word] != lexeme) & ~_taken(draft, lexeme, shape)
    word, lexeme, shape, alone = word[keep], lexeme[keep], shape[keep], ~affixed[word[keep]]

    longer = longer[[own.edit for own in draft.shapes]][shape]
    odds = Odds(draft)
    both = np.append(lexeme, draft.lexeme[word]), np.append(shape, draft.shape[word])
    bits = odds.bits(
        *both, np.arange(2 * len(word)) >= len(word), np.full(2 * len(word), np.log2(len(draft.words)))
    )
    bits += odds.misfit(*both, np.tile(draft.counts[word], 2))
    bits = bits[: len(word)] - np.where(alone, _ALONE + _LONGER * longer, bits[len(word) :])
    best = best_in_groups(runs(word), -bits) if len(word) else word
    return Rivals(word[best], lexeme[best], shape[best], bits[best])


def _readings(draft: Draft, tried: dict[int, Bools]) -> Longs:
    """Word, lexeme and shape, sorted, wherever a word that is `tried` with a shape has a base under it."""
    live = np.unique(draft.lexeme[~draft.uninflected]).tolist()
    bases = [draft.bases[n] for n in live]
    lexemes, known = dict(zip(bases, live, strict=True)), KeySet(_letter_keys(*laid_out(bases)))
    codes, starts = laid_out(draft.words)
    keys, last, found = _letter_keys(codes, starts), codes[starts[1:] - 1], []
    for n, among in tried.items():
        shape = draft.shapes[n]
        prefix, suffix = "".join(shape.prefix), "".join(shape.suffix)
        edit = _UNCHANGED if shape.edit == UNEDITED else draft.processes[shape.edit]
        rows = np.flatnonzero(among & (last == ord(suffix[-1])))
        # Few words have even the letters of a base, once those of the shape are taken away.
        added, removed = _letter_keys(*laid_out([prefix + edit.adds + suffix, edit.removes]))
        left = keys[rows] - added + removed
        if edit.form[-2:] == (edit.form[-1],) * 2:  # a doubled letter
            doubled = codes.take(starts[rows + 1] - len(suffix) - 1, mode="clip")
            left -= _letter_keys(doubled, np.arange(len(rows) + 1))
        for row in rows[known.holds(left)].tolist():
            text = draft.words[row]
            fits = text.startswith(prefix) and text.endswith(suffix)
            if fits and (base := edit.undo(text[len(prefix) : -len(suffix)])) in lexemes:
                found.append((row, lexemes[base], n))
    return np.array(sorted(found), np.int64).reshape(-1, 3).T


def _letter_keys(codes: Ints, starts: Longs) -> Hashes:
    """For each text a hash of its letters in any order, which is the sum of its parts' hashes."""
    sums = np.zeros(len(codes) + 1, np.uint64)
    scrambled(np.arange(codes.max(initial=0) + 1, dtype=np.uint64)).take(codes, out=sums[1:], mode="clip")
    return np.diff(np.cumsum(sums, out=sums)[starts])


def _taken(draft: Draft, lexeme: Longs, shape: Longs) -> Bools:
    """Whether each of these lexemes has a form with the shape's affixes already."""
    numbers: dict[object, int] = {}
    affixes = np.array([numbers.setdefault(shape[:3], len(numbers)) for shape in draft.shapes])
    keys = combined(np.append(lexeme, draft.lexeme), affixes[np.append(shape, draft.shape)])
    held = np.sort(keys[len(lexeme) :])
    return np.asarray(
        held.take(np.searchsorted(held, keys[: len(lexeme)]), mode="clip") == keys[: len(lexeme)]
    )
