"""The class, cell and lemma of each token of a text."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, filterfalse
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.classes import CAPITAL, bits_between
from linguistica_py.grammar.forms import Form
from linguistica_py.model.contents import Contents
from linguistica_py.model.inflecting import Placed
from linguistica_py.model.tagging.new_words import NewWords
from linguistica_py.reading.text.sentences import Token
from linguistica_py.support.arrays import Longs, best_in_groups, number, ranges, witnesses
from linguistica_py.words.neighbours import OTHER, sign_of

_REMEMBERED = 200_000  # tokens, each of which takes about a kilobyte


class Tag(NamedTuple):
    """A token in one of its readings. One that is no word has neither a form nor a place."""

    written: str
    form: Form | None = None
    placed: Placed | None = None
    is_new: bool = False
    is_name: bool = False  # its lemma keeps a capital


class _Use(NamedTuple):
    """A reading of a token, before it is analysed."""

    written: str
    word: str = ""  # normalized; empty for what is no word
    word_class: str | None = None  # None leaves it to the word's paradigm
    cluster: int = 0
    bits: float = 0.0
    is_first: bool = True


class Tagger:
    """A token takes the reading that costs least between the likeliest readings of its two neighbours."""

    def __init__(self, contents: Contents, forms: Callable[[list[str]], list[Form]]) -> None:
        self.classes, self.rules = contents.classes(), contents.text_rules
        self._contents, self._forms, self._index = contents, forms, contents.lexicon.index
        self._new_words = NewWords(contents.lexicon.words, self.classes)
        self._uses: dict[Token, list[_Use]] = {}
        self._tags: dict[_Use, Tag] = {}
        pairs, signs = self.classes.pairs or ((0,),), self.classes.signs
        self._between = bits_between(np.array(pairs))
        self._signs = dict(zip(signs, range(len(pairs) - len(signs), len(pairs)), strict=True))
        cluster, capitals = np.array(self.classes.cluster), np.array(self.classes.capitals) == CAPITAL
        self._names = 2 * np.bincount(cluster[: len(capitals)], capitals, 1) > np.bincount(cluster)

    def choose(self, distinct: Sequence[Token], tokens: Longs) -> tuple[list[Tag], Longs]:
        """Tags, and the text as places among them. `tokens` begin and end with a line's edge."""
        uses, chosen = self._chosen(distinct, tokens)
        return self._analysed(uses, chosen)

    def other_lemmas(self, distinct: Sequence[Token], tokens: Longs) -> Iterator[tuple[int, str]]:
        """The places where a word has another lemma than it has alone, with that lemma."""
        uses, chosen = self._chosen(distinct, tokens)
        places = np.flatnonzero(~np.array([use.is_first for use in uses])[chosen])
        tags, chosen = self._analysed(uses, chosen[places])
        for place, (_, form, placed, *_) in zip(places.tolist(), map(tags.__getitem__, chosen), strict=True):
            if form and placed and placed.lemma != form.lemma:
                yield place, placed.lemma

    def _chosen(self, distinct: Sequence[Token], tokens: Longs) -> tuple[list[_Use], Longs]:
        known = self._uses = self._uses if len(self._uses) < _REMEMBERED else {}
        known.update(self._read(list(filterfalse(known.__contains__, distinct))))
        rivals = list(map(known.__getitem__, distinct))
        uses, sizes = list(chain.from_iterable(rivals)), np.array(list(map(len, rivals)))
        cluster, bits = np.array([use.cluster for use in uses]), np.array([use.bits for use in uses])
        chosen, doubtful = (np.cumsum(sizes) - sizes)[tokens], np.flatnonzero(sizes[tokens] > 1)
        which, rival = ranges(chosen[doubtful], sizes[tokens[doubtful]])
        before, after = (cluster[chosen[doubtful + step]][which] for step in (-1, 1))
        costs = bits[rival] + self._between[before, cluster[rival]] + self._between[cluster[rival], after]
        chosen[doubtful] = rival[best_in_groups(np.append(0, np.cumsum(sizes[tokens[doubtful]])), -costs)]
        return uses, chosen

    def _read(self, tokens: list[Token]) -> Iterator[tuple[Token, list[_Use]]]:
        """Each token's readings, the likeliest first."""
        classes, other = self.classes, self._signs.get(OTHER, 0)
        for sign in (token for token, is_word in tokens if not is_word):
            yield (sign, False), [_Use(sign, cluster=self._signs.get(sign_of(sign), other))]
        spellings = [token for token, is_word in tokens if is_word]
        words = self.rules.normalize_all(spellings)
        new = [n for n, word in enumerate(words) if word not in self._index] if classes.pairs else []
        guessed = iter(
            self._new_words.readings([words[n] for n in new], [spellings[n][0].istitle() for n in new])
        )
        for written, word in zip(spellings, words, strict=True):
            row = self._index.get(word)
            uses = [
                _Use(written, word, classes.names[own], cluster, bits, not place)
                for place, (own, cluster, bits) in enumerate(
                    next(guessed, []) if row is None else classes.readings(row)
                )
            ]
            yield (written, True), uses or [_Use(written, word)]

    def _analysed(self, uses: list[_Use], chosen: Longs) -> tuple[list[Tag], Longs]:
        """Only those that are chosen."""
        known = self._tags = self._tags if len(self._tags) < _REMEMBERED else {}
        places = number(chosen).astype(np.int64)
        uses = list(map(uses.__getitem__, chosen[witnesses(places)].tolist()))
        new = list(filterfalse(known.__contains__, uses))
        words = list(dict.fromkeys([use.word for use in new if use.word]))
        forms = dict(zip(words, self._forms(words), strict=True))
        known.update({use: self._tag(use, forms[use.word]) if use.word else Tag(use.written) for use in new})
        return list(map(known.__getitem__, uses)), places

    def _tag(self, use: _Use, form: Form) -> Tag:
        row, placed = self._index.get(use.word), self._contents.tables.place(form, use.word_class)
        if use.is_first and placed.lemma != form.lemma:
            placed = placed._replace(lemma=form.lemma)
        capital = row is not None and self.classes.capitals[row : row + 1] == (CAPITAL,)
        return Tag(use.written, form, placed, row is None, capital or bool(self._names[use.cluster]))
