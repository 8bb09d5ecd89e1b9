"""The class, cell and lemma of each token of a text."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.classes import ClassReading, bits_between
from linguistica_py.grammar.forms import Form
from linguistica_py.model.contents import Contents
from linguistica_py.model.inflecting import Placed
from linguistica_py.model.tagging.new_words import NewWords
from linguistica_py.reading.text.sentences import Token
from linguistica_py.support.arrays import Longs, best_in_groups, ranges
from linguistica_py.words.neighbours import OTHER, sign_of

_REMEMBERED = 200_000  # tokens, each of which takes about a kilobyte
_NO_CLASS = -1


class Tag(NamedTuple):
    """A token in one of its readings. One that is no word has neither a form nor a place."""

    written: str
    reading: ClassReading
    form: Form | None = None
    placed: Placed | None = None
    is_new: bool = False


class Tagger:
    """A token takes the reading that costs least between the likeliest readings of its two neighbours."""

    def __init__(self, contents: Contents, forms: Callable[[list[str]], list[Form]]) -> None:
        self.classes, self.rules = contents.classes(), contents.text_rules
        self._contents, self._forms = contents, forms
        self._new_words = NewWords(contents.lexicon.words, self.classes)
        self._known: dict[Token, list[Tag]] = {}
        pairs, signs = self.classes.pairs or ((0,),), self.classes.signs
        self._between = bits_between(np.array(pairs))
        self._signs = dict(zip(signs, range(len(pairs) - len(signs), len(pairs)), strict=True))

    def choose(self, distinct: Sequence[Token], tokens: Longs) -> tuple[list[Tag], Longs]:
        """Tags, and the text as places among them. `tokens` begin and end with a line's edge."""
        rivals = self._tags(distinct)
        tags, sizes = list(chain.from_iterable(rivals)), np.array(list(map(len, rivals)))
        cluster = np.array([tag.reading.cluster for tag in tags])
        bits = np.array([tag.reading.bits for tag in tags])
        chosen, doubtful = (np.cumsum(sizes) - sizes)[tokens], np.flatnonzero(sizes[tokens] > 1)
        which, rival = ranges(chosen[doubtful], sizes[tokens[doubtful]])
        before, after = (cluster[chosen[doubtful + step]][which] for step in (-1, 1))
        costs = bits[rival] + self._between[before, cluster[rival]] + self._between[cluster[rival], after]
        chosen[doubtful] = rival[best_in_groups(np.append(0, np.cumsum(sizes[tokens[doubtful]])), -costs)]
        return tags, chosen

    def other_lemmas(self, distinct: Sequence[Token], tokens: Longs) -> Iterator[tuple[int, str]]:
        """The places where a word has another lemma than it has alone, with that lemma."""
        tags, chosen = self.choose(distinct, tokens)
        others = [
            t.placed.lemma if t.form and t.placed and t.placed.lemma != t.form.lemma else "" for t in tags
        ]
        places = np.flatnonzero(np.array(list(map(bool, others)))[chosen])
        return zip(places.tolist(), map(others.__getitem__, chosen[places].tolist()), strict=True)

    def _tags(self, distinct: Sequence[Token]) -> list[list[Tag]]:
        known = self._known = self._known if len(self._known) < _REMEMBERED else {}
        new = [token for token in distinct if token not in known]
        written = [token for token, is_word in new if is_word]
        for token, form in zip(written, self._forms(self.rules.normalize_all(written)), strict=True):
            known[token, True] = self._of_word(token, form)
        for token in (token for token, is_word in new if not is_word):
            cluster = self._signs.get(sign_of(token), self._signs.get(OTHER, 0))
            known[token, False] = [Tag(token, ClassReading(_NO_CLASS, cluster))]
        return list(map(known.__getitem__, distinct))

    def _of_word(self, written: str, form: Form) -> list[Tag]:
        row, place = self._contents.lexicon.index.get(form.word), self._contents.tables.place
        return [
            Tag(written, reading, form, place(form, self.classes.names[reading.word_class]), row is None)
            for reading in (self._new_words.readings(form) if row is None else self.classes.readings(row))
        ]
