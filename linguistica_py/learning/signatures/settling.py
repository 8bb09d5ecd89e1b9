"""The stems of the finished grammar: runs of whole morphs, inside their bases and around their roots.

The search's stems are moved there, and its last step is taken again among the rivals that fit.
"""

import numpy as np

from linguistica_py.grammar.grammar import Grammar
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.notation import root_span
from linguistica_py.grammar.records import Signature
from linguistica_py.learning.processes.corpus import cut_positions
from linguistica_py.learning.signatures.candidates import SIDES, Candidates, sided
from linguistica_py.learning.signatures.grouping import build_lexicon, build_signatures
from linguistica_py.learning.signatures.ledger import ALWAYS, NEVER
from linguistica_py.learning.signatures.rivals import Stems, best_stems
from linguistica_py.learning.signatures.steps import Outcome, settle, spelled
from linguistica_py.learning.signatures.trials import Trials
from linguistica_py.support.arrays import Bools, Floats, Longs, combined, number, runs, witnesses
from linguistica_py.words.code import Code
from linguistica_py.words.spans import Spans
from linguistica_py.words.word_counts import WordCounts

_EDGE = 0.52  # above the confidence of a cut that only the search was for


def settle_stems(
    grammar: Grammar, searched: Stems, confidence: Floats, code: Code
) -> tuple[Lexicon, tuple[Signature, ...], Stems]:
    """The words with their stems, the signatures, and each word's rival stems.

    A stem's edge inside a base needs `confidence`, which is by character.
    """
    words, rows = code.words, np.arange(len(code.words))
    left, right = (np.array(lengths)[np.array(grammar.shape)] for lengths in grammar.affix_lengths)
    first, last = words.characters[words.starts[:-1]], words.characters[words.starts[1:]]
    cuts = cut_positions(words, grammar.morphs) & np.append(confidence > _EDGE, True)[words.characters]
    cuts[np.searchsorted(words.characters, [first + left, last - right])] = True
    word = np.append(searched.word, rows)  # the base itself always fits
    begin = first[word] + np.maximum(np.append(searched.begin, left), left[word])
    end = np.minimum(np.append(first[searched.word] + searched.end, last), (last - right)[word])
    before, after = _around_roots(grammar)[np.array(grammar.lexeme)].T
    holds_root = (begin <= (first + left + before)[word]) & (end >= (last - right - after)[word])
    begin, end = np.searchsorted(words.characters, begin), np.searchsorted(words.characters, end)
    fits = np.flatnonzero(holds_root & (begin < end) & cuts[begin] & cuts[end])
    fits = fits[_is_shared(words, word[fits], begin[fits], end[fits]) | (fits >= len(searched.word))]
    found, place = _candidates(words, word[fits], begin[fits], end[fits])
    allowed = np.bincount(place, minlength=len(found.word)) > 0
    probability = np.bincount(place, np.append(searched.probability, np.zeros(len(rows)))[fits], len(allowed))
    choice = np.zeros(len(rows), np.int64)
    choice[word[fits][::-1]] = place[::-1]
    trials = Trials(found, *spelled(found, code))
    trials.alone(choice, ALWAYS)
    settle(trials, allowed)
    allowed[found.starts[:-1]] = True  # the whole word is always a rival, if only to be priced
    rise, moves = np.full(len(allowed), np.inf), trials.idle(allowed)
    rise[moves] = trials.alone(moves, NEVER)
    outcome = Outcome(found, trials.book.choice, probability.astype(np.float64), rise, ())
    lexicon = build_lexicon(words, outcome, grammar.morphs)
    signatures = build_signatures(
        lexicon, found.stem[outcome.choice], trials.signatures(), trials.dissolve(NEVER)
    )
    return lexicon, signatures, best_stems(words, outcome)


def _around_roots(grammar: Grammar) -> Longs:
    """For each lexeme, the characters of its base before its root, and after it."""
    spans = np.array(list(map(root_span, grammar.roots.steps if grammar.roots else ())))
    return np.column_stack([spans[:, 0], np.array(list(map(len, grammar.bases))) - spans[:, 1]])


def _is_shared(words: WordCounts, word: Longs, begin: Longs, end: Longs) -> Bools:
    """Whether other words could have each stem's prefix, and its suffix."""
    hashes, shared = Spans(words).hashes, np.ones(len(word), np.bool_)
    for affix in number(hashes(words.starts[word], begin)), number(hashes(end, words.starts[word + 1])):
        shared &= np.bincount(affix[witnesses(number(combined(affix, word)))])[affix] > 1
    return shared


def _candidates(words: WordCounts, word: Longs, begin: Longs, end: Longs) -> tuple[Candidates, Longs]:
    """These stems, each also without its prefix, its suffix and both; and the place of each among them."""
    size, word = len(word), np.tile(word, 4)
    start, stop = words.starts[word], words.starts[word + 1]
    begin = np.concatenate([begin, start[:size], begin, start[:size]])
    end = np.concatenate([end, end, stop[:size], stop[:size]])
    place = number(combined(begin, stop - end))
    word, begin, end, start, stop = (column[witnesses(place)] for column in (word, begin, end, start, stop))
    keys, hashes = combined(begin, stop - end), Spans(words).hashes
    width, lot = int((stop - end).max()) + 1, number(hashes(begin, end))
    affixes = number(hashes(start, begin)), number(hashes(end, stop))
    bare = np.searchsorted(keys, [start * width + stop - end, begin * width])
    return Candidates(
        starts=runs(word),
        word=word.astype(np.int32),
        begin=begin,
        end=end,
        stem=number(witnesses(lot)).take(lot),
        lot=lot,
        affix=np.stack([sided(affixes[side], side) for side in SIDES], axis=1),
        bare=np.ascontiguousarray(bare.T, np.int32),
    ), place[:size].astype(np.int64)
