"""The other lexemes that could have a word, where a common edit spells two bases alike: *hop* and *hope*."""

from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.lexemes.draft import BARE, Draft
from linguistica_py.grammar.lexemes.odds import Odds
from linguistica_py.grammar.lexemes.records import UNEDITED
from linguistica_py.support.arrays import Bools, Floats, Longs, best_in_groups, combined, laid_out, runs

_COMMON = 0.003  # an edited shape is common if this share of the lexemes with several forms has it
_LEAST_LEXEMES = 3
_LONGER = 4.0  # bits more for an edit that copies a letter, since a word seldom has that by chance
_ALONE = 6.0  # bits; a word that is in no lexeme joins one where it costs less than this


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
    # A word that heads a lexeme stays. One that is alone has had its chance, except with an edit.
    alone, affixed = size[draft.lexeme] == 1, draft.shape != BARE
    tried = dict.fromkeys(edited, alone | affixed) | dict.fromkeys(plain, ~alone & affixed)
    word, lexeme, shape = _readings(draft, tried)
    keep = (draft.lexeme[word] != lexeme) & ~_taken(draft, lexeme, shape)
    word, lexeme, shape, alone = word[keep], lexeme[keep], shape[keep], alone[word[keep]]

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


def _readings(draft: Draft, tried: dict[int, Bools]) -> Longs:
    """Word, lexeme and shape, sorted, wherever a word that is `tried` with a shape has a base under it."""
    lexemes = {draft.bases[n]: n for n in np.flatnonzero(np.bincount(draft.lexeme)).tolist()}
    codes, starts = laid_out(draft.words)
    last, found = codes[starts[1:] - 1], []
    for n, among in tried.items():
        shape = draft.shapes[n]
        prefix, suffix = "".join(shape.prefix), "".join(shape.suffix)
        edit = None if shape.edit == UNEDITED else draft.processes[shape.edit]
        ending = (edit.form[-1] if edit and isinstance(edit.form[-1], str) else "") + suffix
        rows = np.flatnonzero(among & (last == ord(ending[-1])))
        for back, letter in enumerate(ending[::-1], 1):
            rows = rows[codes.take(starts[rows + 1] - back, mode="clip") == ord(letter)]
        for row in rows.tolist():
            if (text := draft.words[row]).startswith(prefix):
                stem = text[len(prefix) : -len(suffix)]
                if (base := edit.undo(stem) if edit else stem) in lexemes:
                    found.append((row, lexemes[base], n))
    return np.array(sorted(found), np.int64).reshape(-1, 3).T


def _taken(draft: Draft, lexeme: Longs, shape: Longs) -> Bools:
    """Whether each of these lexemes has a form with the shape's affixes already."""
    numbers: dict[object, int] = {}
    affixes = np.array([numbers.setdefault(shape[:3], len(numbers)) for shape in draft.shapes])
    keys = combined(np.append(lexeme, draft.lexeme), affixes[np.append(shape, draft.shape)])
    return np.isin(keys[: len(lexeme)], keys[len(lexeme) :])
