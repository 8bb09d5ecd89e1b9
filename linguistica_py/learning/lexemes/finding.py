"""From analysed words to a draft of their lexemes."""

from collections.abc import Sequence

from linguistica_py.grammar.annotations import Annotation
from linguistica_py.learning.lexemes.choosing import choose_lexemes
from linguistica_py.learning.lexemes.correcting import correct
from linguistica_py.learning.lexemes.draft import Draft
from linguistica_py.learning.lexemes.plain import plain_list, redone
from linguistica_py.learning.lexemes.proposing import propose_forms
from linguistica_py.learning.processes.finding import Found
from linguistica_py.learning.processes.roots import strays
from linguistica_py.support.arrays import Longs
from linguistica_py.words.memo import make_room
from linguistica_py.words.word_counts import WordCounts


def draft_lexemes(
    words: WordCounts, processes: Found, cluster: Longs | None, annotations: Sequence[Annotation] = ()
) -> Draft:
    """The proposed lexemes. A text has a `cluster` of like neighbours for each word."""
    corpus, rows, undone = plain_list(words, processes, cluster)
    draft = Draft(corpus.words.words, corpus.words.counts, corpus.uninflected)
    if forms := propose_forms(corpus):
        draft.add(corpus, forms)
        del corpus, forms
        make_room(words)
        choose_lexemes(draft)
    if undone:
        draft = redone(words, draft, rows, undone)
    if processes.made:
        shapes = [draft.shapes[n] for n in draft.shape.tolist()]
        draft.set_apart(strays(processes.made, draft.lexeme.tolist(), shapes))
    if annotations:
        correct(draft, annotations)
    return draft
