"""From analysed words to a draft of their lexemes."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import accumulate, compress, pairwise
from operator import eq, ne
from os.path import commonprefix

import numpy as np

from linguistica_py.grammar.annotations import Annotation
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.records import Morphs
from linguistica_py.grammar.roots import Steps
from linguistica_py.learning.lexemes.choosing import choose_lexemes
from linguistica_py.learning.lexemes.corpus import Corpus
from linguistica_py.learning.lexemes.correcting import correct
from linguistica_py.learning.lexemes.draft import Draft
from linguistica_py.learning.lexemes.proposing import propose_forms
from linguistica_py.learning.processes.corpus import cut_positions
from linguistica_py.learning.processes.finding import Undone
from linguistica_py.learning.processes.readings import FRONT, stage
from linguistica_py.learning.processes.roots import strays
from linguistica_py.support.arrays import Longs
from linguistica_py.words.memo import make_room
from linguistica_py.words.process import Process
from linguistica_py.words.word_counts import WordCounts


def draft_lexemes(
    words: WordCounts,
    lexicon: Lexicon,
    undone: Undone,
    annotations: Sequence[Annotation] = (),
    made: Sequence[Steps] = (),
) -> Draft:
    """The proposed lexemes. Words are compared with their processes undone: *sumulat* is *sulat*."""
    corpus, rows = _plain_corpus(words, lexicon, undone) if undone else (corpus_of(words, lexicon), None)
    draft = Draft(corpus.words.words, corpus.words.counts)
    if forms := propose_forms(corpus):
        draft.add(corpus, forms)
        del corpus, forms
        make_room(words)
        choose_lexemes(draft)
    if rows is not None:
        draft = _redone(words, draft, rows, undone)
    draft.set_apart(
        strays(made, draft.lexeme.tolist(), [draft.shapes[n] for n in draft.shape.tolist()]) if made else []
    )
    if annotations:
        correct(draft, annotations)
    return draft


def corpus_of(words: WordCounts, lexicon: Lexicon) -> Corpus:
    """The list with the learner's cuts."""
    return _corpus(words, lexicon.morphs, map(len, lexicon.prefixes))


def _corpus(words: WordCounts, morphs: Sequence[Morphs], prefix_lengths: Iterable[int]) -> Corpus:
    cuts = cut_positions(words, morphs)[:-1]
    in_prefix = (words.before > 0) & (words.offsets <= np.fromiter(prefix_lengths, np.int32)[words.owner])
    make_room(words)
    return Corpus(words, cuts, cuts & in_prefix)


def _plain_corpus(words: WordCounts, lexicon: Lexicon, undone: Undone) -> tuple[Corpus, Longs]:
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
    return _corpus(listed, morphs, prefixes), place


def _carried(morphs: Morphs, prefix: int, plain: str, processes: tuple[Process, ...]) -> tuple[Morphs, int]:
    """A word's morphs and its prefix's length, for its plain form. Cuts outside what has changed are kept."""
    word = "".join(morphs)
    head, tail = (len(commonprefix([word[::step], plain[::step]])) for step in (1, -1))  # noqa: RUF071
    cuts = list(accumulate(map(len, morphs)))
    kept = {c for c in cuts if c <= head} | {
        c + len(plain) - len(word) for c in cuts if len(word) - c <= tail
    }
    # What calls for a change at a stem's front is a prefix, even if the search left it on the stem.
    at_front = any(stage(process) == FRONT for process in processes) and head in cuts
    return tuple(plain[a:b] for a, b in pairwise(sorted({0, *kept}))), head if at_front else min(prefix, head)


def _redone(words: WordCounts, plain: Draft, rows: Longs, undone: Undone) -> Draft:
    """The draft of the real words.

    Where the processes work inside the base (*menulis*, if *men* does not inflect), the base keeps them.
    """
    draft = Draft(words.words, words.counts)
    for process in plain.processes:
        draft.process_number(process)
    draft.shape = np.array(list(map(draft.shape_number, plain.shapes)))[plain.shape[rows]]
    draft.lexeme = len(draft.bases) + plain.lexeme[rows]
    draft.bases += plain.bases
    misfits = []
    kept: dict[tuple[int, str], int] = {}
    for word, (_, processes) in undone.items():
        row = bisect_left(words.words, word)
        plain_shape, lexeme = draft.shapes[draft.shape[row]], int(draft.lexeme[row])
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
