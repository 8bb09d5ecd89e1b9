"""The list in which words are compared, with processes undone and chains of prefixes taken off.

So *sumulat* is *sulat*, and *a-li-po-sema* is *sema*. Few lexemes have the same two chains, so no difference
between chains would recur enough to pair their words.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, compress, pairwise, takewhile
from operator import eq, ne
from os.path import commonprefix

import numpy as np

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.records import Morphs
from linguistica_py.learning.lexemes.corpus import WORDS_PER_USE, Corpus
from linguistica_py.learning.lexemes.draft import Draft
from linguistica_py.learning.lexemes.pairs import LEAST_STRETCH, prefix_swaps
from linguistica_py.learning.processes.corpus import cut_positions
from linguistica_py.learning.processes.finding import Found, Undone
from linguistica_py.learning.processes.readings import FRONT, stage
from linguistica_py.support.arrays import Bools, Longs
from linguistica_py.words.memo import make_room
from linguistica_py.words.process import Process
from linguistica_py.words.word_counts import WordCounts

_IN_PREFIX = 0.25  # of a morph's uses must be in the search's prefixes, for it to be in a chain
_CHAINED = 0.25  # the share of the words that must have a chain


def plain_list(words: WordCounts, processes: Found, cluster: Longs | None) -> tuple[Corpus, Longs, Undone]:
    """The list with the learner's cuts, each real word's place in it, and what was undone in it."""
    lexicon, undone = processes.lexicon, dict(processes.undone)
    corpus = _corpus(words, lexicon.morphs, map(len, lexicon.prefixes), cluster)
    uninflected = corpus.uninflected
    if _is_chained(lexicon) and prefix_swaps(corpus):
        undone = {word: (rest, ()) for word, rest in _rests(lexicon, uninflected)} | undone
    if not undone:
        return corpus, np.arange(len(words)), undone
    del corpus
    return *_plain_corpus(words, lexicon, undone, cluster, uninflected), undone


def _is_chained(lexicon: Lexicon) -> bool:
    pairs = zip(lexicon.prefixes, lexicon.morphs, strict=True)
    return sum([len(prefix) > len(morphs[0]) for prefix, morphs in pairs]) > _CHAINED * len(lexicon.words)


def _rests(lexicon: Lexicon, uninflected: Bools) -> Iterator[tuple[str, str]]:
    """Words, each with what its prefixes leave: the rest whose letters most other words repeat."""
    uses = Counter(chain.from_iterable(morphs[:-1] for morphs in lexicon.morphs))
    inside = Counter(chain.from_iterable(lexicon.parts(row)[0] for row in range(len(lexicon.words))))
    least, closed = len(lexicon.words) / WORDS_PER_USE, set(compress(lexicon.words, uninflected))
    links = {morph for morph, n in inside.items() if n > max(least, _IN_PREFIX * uses[morph])}
    rests = {
        word: [
            word[at:]
            for at in accumulate(map(len, takewhile(links.__contains__, morphs)), initial=0)
            if not at or (len(word) - at >= LEAST_STRETCH and word[at:] not in closed)
        ]
        for word, morphs in zip(lexicon.words, lexicon.morphs, strict=True)
        if word not in closed
    }
    shared = Counter(chain.from_iterable(rests.values()))
    best = {word: max(own, key=lambda rest: (shared[rest] - 1) * len(rest)) for word, own in rests.items()}
    kept = set(best.values())  # *tunda* is not *tu-nda* if it is what *ma-tunda* leaves
    return ((word, rest) for word, rest in best.items() if word not in kept)


def _corpus(
    words: WordCounts, morphs: Sequence[Morphs], prefix_lengths: Iterable[int], cluster: Longs | None
) -> Corpus:
    cuts = cut_positions(words, morphs)[:-1]
    in_prefix = (words.before > 0) & (words.offsets <= np.fromiter(prefix_lengths, np.int32)[words.owner])
    make_room(words)
    return Corpus(words, cuts, cuts & in_prefix, cluster)


def _plain_corpus(
    words: WordCounts, lexicon: Lexicon, undone: Undone, cluster: Longs | None, uninflected: Bools
) -> tuple[Corpus, Longs]:
    """The list with its processes undone, and each real word's place in it."""
    make_room(words)
    plain = list(words.words)
    for word, (text, _) in undone.items():
        plain[bisect_left(words.words, word)] = text
    order = np.array(sorted(range(len(plain)), key=plain.__getitem__))
    ordered = [plain[row] for row in order.tolist()]
    is_first, is_real = np.ones(len(plain), np.bool_), np.fromiter(map(eq, plain, words.words), np.bool_)
    is_first[1:] = np.fromiter(map(ne, ordered[1:], ordered), np.bool_)
    place, source = np.empty_like(order), order[is_first]
    place[order] = np.cumsum(is_first) - 1
    source[place[is_real]] = np.flatnonzero(is_real)  # the word that lends each its analysis
    counts = np.zeros(len(source), np.int64)
    np.add.at(counts, place, words.counts)
    listed = WordCounts(
        dict(zip(compress(ordered, is_first.tolist()), counts.tolist(), strict=True)), words.rules
    )
    rows = source.tolist()
    morphs, prefixes = [lexicon.morphs[row] for row in rows], [len(lexicon.prefixes[row]) for row in rows]
    for n in np.flatnonzero(~is_real[source]).tolist():
        morphs[n], prefixes[n] = _carried(morphs[n], prefixes[n], *undone[words.words[rows[n]]])
    corpus = _corpus(listed, morphs, prefixes, None if cluster is None else cluster[source])
    corpus.uninflected = (uninflected & is_real)[source]  # and not by the counts that were added up
    return corpus, place


def _carried(morphs: Morphs, prefix: int, plain: str, processes: tuple[Process, ...]) -> tuple[Morphs, int]:
    """A word's morphs and its prefix's length, for its plain form. Cuts outside what has changed are kept."""
    word = "".join(morphs)
    if not processes:
        return morphs[list(accumulate(map(len, morphs))).index(len(word) - len(plain)) + 1 :], 0
    head, tail = (len(commonprefix([word[::step], plain[::step]])) for step in (1, -1))  # noqa: RUF071
    cuts = list(accumulate(map(len, morphs)))
    kept = {c for c in cuts if c <= head} | {
        c + len(plain) - len(word) for c in cuts if len(word) - c <= tail
    }
    # What calls for a change at a stem's front is a prefix, even if the search left it on the stem.
    at_front = any(stage(process) == FRONT for process in processes) and head in cuts
    return tuple(plain[a:b] for a, b in pairwise(sorted({0, *kept}))), head if at_front else min(prefix, head)


def redone(words: WordCounts, plain: Draft, rows: Longs, undone: Undone) -> Draft:
    """The draft of the real words.

    Where the processes work inside the base (*menulis*, if *men* does not inflect), the base keeps them.
    """
    draft = Draft(words.words, words.counts, plain.uninflected[rows])
    for process in plain.processes:
        draft.process_number(process)
    draft.shape = np.array(list(map(draft.shape_number, plain.shapes)))[plain.shape[rows]]
    draft.lexeme = len(draft.bases) + plain.lexeme[rows]
    draft.bases += plain.bases
    misfits = []
    kept: dict[tuple[int, str], int] = {}
    for word, (text, processes) in undone.items():
        row = bisect_left(words.words, word)
        plain_shape, lexeme = draft.shapes[draft.shape[row]], int(draft.lexeme[row])
        if not processes:
            plain_shape = plain_shape._replace(
                prefix=(word.removesuffix(text) + "".join(plain_shape.prefix),)
            )
        shape = plain_shape._replace(processes=tuple(map(draft.process_number, processes)))
        base = word.removeprefix("".join(shape.prefix)).removesuffix("".join(shape.suffix))
        if shape.spelled(draft.bases[lexeme], draft.processes) == word:
            draft.shape[row] = draft.shape_number(shape)
        elif plain_shape.spelled(base, draft.processes) == word:
            draft.lexeme[row] = kept.setdefault((lexeme, base), len(draft.bases))
            if draft.lexeme[row] == len(draft.bases):
                draft.bases.append(base)
        else:
            misfits.append(row)
    draft.set_apart(misfits)
    return draft
