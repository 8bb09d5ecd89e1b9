"""Choosing among lexemes word by word, and what each word saves by the one that it is in."""

import numpy as np

from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.learning.lexemes.draft import BARE, Draft
from linguistica_py.learning.lexemes.odds import Odds
from linguistica_py.learning.lexemes.rivals import best_rivals
from linguistica_py.support.arrays import Floats, combined, group_means, group_sums, number, numbered_texts
from linguistica_py.words.code import Code
from linguistica_py.words.process import Process

_SMALL = 2  # forms
_CHAINED = 0.5  # with this share of chains of affixes, pairs are too sparse to keep a lexeme in one group
_REPEATED = 0.55  # of the forms with one edit
_EDIT = 3.0  # bits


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
    draft.set_apart(np.flatnonzero(draft.uninflected))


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
    live = np.unique(draft.lexeme[~draft.uninflected])
    base, distinct = numbered_texts([draft.bases[n] for n in live.tolist()])
    home, into = np.zeros(len(distinct), np.int64), np.arange(len(size))
    np.maximum.at(home, base, live)
    into[live] = home[base]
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
    odds = Odds(draft)
    found = np.zeros(len(draft.words))
    # Alone, a word is spelled, and is one more lexeme for the corpus to choose among.
    found[words] = code.texts([draft.words[w] for w in words.tolist()]) + np.log2(size[lexeme])
    found[words] -= odds.bits(lexeme, shape, np.ones(len(words), np.bool_), spelled[shape])
    # Where the base is no word, the forms share its cost.
    bound = group_sums(draft.lexeme, draft.shape == BARE)[words] == 0
    bases = code.texts([draft.bases[n] for n in lexeme[bound].tolist()])
    found[words[bound]] -= bases / group_sums(lexeme[bound])
    return found
