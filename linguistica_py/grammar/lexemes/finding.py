"""From analysed words to a draft of their lexemes."""

from collections import Counter
from collections.abc import Mapping
from itertools import accumulate, pairwise
from os.path import commonprefix

import numpy as np

from linguistica_py.grammar.lexemes.choosing import choose_lexemes
from linguistica_py.grammar.lexemes.corpus import Corpus
from linguistica_py.grammar.lexemes.draft import Draft
from linguistica_py.grammar.lexemes.proposing import propose_forms
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.processes.corpus import cut_positions
from linguistica_py.grammar.processes.readings import FRONT, stage
from linguistica_py.grammar.processes.roots import Roots
from linguistica_py.grammar.records import Morphs
from linguistica_py.words.memo import forget
from linguistica_py.words.process import Process
from linguistica_py.words.word_counts import WordCounts

Undone = Mapping[str, tuple[str, tuple[Process, ...]]]  # a word without its infix or copy, and those


def draft_lexemes(words: WordCounts, lexicon: Lexicon, roots: Roots | None, jobs: int | None = 1) -> Draft:
    """The proposed lexemes. Words are compared with their processes undone: *sumulat* is *sulat*."""
    # A pattern makes a new word of a root, so only the other processes are undone.
    undone = {
        word: found
        for word, found in (roots.all_undone() if roots else {}).items()
        if found[1] and all(p.kind != "pattern" for p in found[1])
    }
    corpus = _plain_corpus(words, lexicon, undone) if undone else corpus_of(words, lexicon)
    draft = Draft(corpus.words.words, corpus.words.counts)
    if forms := propose_forms(corpus, jobs):
        draft.add(corpus, forms)
        choose_lexemes(draft)
    return _redone(words, draft, corpus.words.index, undone) if undone else draft


def corpus_of(words: WordCounts, lexicon: Lexicon) -> Corpus:
    """The list with the learner's cuts."""
    return _corpus(words, lexicon.morphs, list(map(len, lexicon.prefixes)))


def _corpus(
    words: WordCounts, morphs: "list[Morphs] | tuple[Morphs, ...]", prefix_lengths: list[int]
) -> Corpus:
    cuts = cut_positions(words, morphs)[:-1]
    in_prefix = (words.before > 0) & (words.offsets <= np.array(prefix_lengths)[words.owner])
    return Corpus(words, cuts, cuts & in_prefix)


def _plain_corpus(words: WordCounts, lexicon: Lexicon, undone: Undone) -> Corpus:
    """The list with its processes undone. A new word keeps the cuts that lie outside what has changed."""
    forget(words)
    counts: Counter[str] = Counter()
    analyses = {}
    for word, count, morphs, prefix in zip(
        words.words, lexicon.counts, lexicon.morphs, lexicon.prefixes, strict=True
    ):
        plain = undone[word][0] if word in undone else word
        counts[plain] += count
        if plain == word:
            analyses[word] = morphs, len(prefix)
        elif plain not in analyses:
            head, tail = (len(commonprefix([word[::step], plain[::step]])) for step in (1, -1))  # noqa: RUF071
            cuts = list(accumulate(map(len, morphs)))
            kept = {c for c in cuts if c <= head} | {
                c + len(plain) - len(word) for c in cuts if len(word) - c <= tail
            }
            # What calls for a change at a stem's front is a prefix, even if the search left it on the stem.
            at_front = any(stage(process) == FRONT for process in undone[word][1]) and head in cuts
            analyses[plain] = (
                tuple(plain[a:b] for a, b in pairwise(sorted({0, *kept}))),
                head if at_front else min(len(prefix), head),
            )
    listed = WordCounts(counts, words.rules)
    return _corpus(listed, [analyses[w][0] for w in listed.words], [analyses[w][1] for w in listed.words])


def _redone(words: WordCounts, plain: Draft, index: Mapping[str, int], undone: Undone) -> Draft:
    """The draft of the real words.

    Where the processes work inside the base (*menulis*, if *men* does not inflect), the base keeps them.
    """
    draft = Draft(words.words, words.counts)
    for process in plain.processes:
        draft.process_number(process)
    rows = np.array([index[undone[word][0] if word in undone else word] for word in words.words])
    draft.shape = np.array(list(map(draft.shape_number, plain.shapes)))[plain.shape[rows]]
    draft.lexeme = len(draft.bases) + plain.lexeme[rows]
    draft.bases += plain.bases
    misfits = []
    kept: dict[tuple[int, str], int] = {}
    for word, (_, processes) in undone.items():
        row = words.index[word]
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
