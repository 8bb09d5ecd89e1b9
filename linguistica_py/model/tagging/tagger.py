"""The class, cell and lemma of each token of a text."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from linguistica_py.grammar.classes import ClassReading, bits_between
from linguistica_py.grammar.forms import NEW, Form
from linguistica_py.model.contents import Contents
from linguistica_py.model.inflecting import Placed
from linguistica_py.support.arrays import Longs, best_in_groups, ranges
from linguistica_py.words.neighbours import OTHER, sign_of

_LONGEST_ENDING = 3
_CACHED = 500_000  # words
_NO_CLASS = -1


class Tag(NamedTuple):
    """A word in one of its readings."""

    form: Form
    placed: Placed
    is_new: bool


class Tagger:
    """A token takes the reading that costs least between the likeliest readings of its two neighbours."""

    def __init__(self, contents: Contents, forms: Callable[[list[str]], list[Form]]) -> None:
        self.classes, self._contents, self._forms = contents.classes(), contents, forms
        self._known: dict[str, tuple[Form, list[ClassReading]]] = {}
        pairs, signs = self.classes.pairs or ((0,),), self.classes.signs
        self._between = bits_between(np.array(pairs))
        self._signs = dict(zip(signs, range(len(pairs) - len(signs), len(pairs)), strict=True))

    def choose(self, distinct: Sequence[tuple[str, bool]], tokens: Longs) -> tuple[Longs, list[Tag | None]]:
        """For each token a place in the list of tags, where a sign has None.

        `tokens` are places in `distinct`, which has each as written and whether it is a word. They begin and
        end with `EDGE`.
        """
        words = self._contents.text_rules.normalize_all([token for token, is_word in distinct if is_word])
        known = iter(self._analysed(words))
        found = [next(known) if is_word else (None, [self._sign(token)]) for token, is_word in distinct]
        readings = list(chain.from_iterable(own for _, own in found))
        sizes = np.array([len(own) for _, own in found])
        cluster, bits = np.array([r.cluster for r in readings]), np.array([r.bits for r in readings])
        chosen = (np.cumsum(sizes) - sizes)[tokens]
        doubtful = np.flatnonzero(sizes[tokens] > 1)
        which, rival = ranges(chosen[doubtful], sizes[tokens[doubtful]])
        before, after = (cluster[chosen[doubtful + step]][which] for step in (-1, 1))
        costs = bits[rival] + self._between[before, cluster[rival]] + self._between[cluster[rival], after]
        chosen[doubtful] = rival[best_in_groups(np.append(0, np.cumsum(sizes[tokens[doubtful]])), -costs)]
        return chosen, [form and self._tag(form, reading) for form, own in found for reading in own]

    def _tag(self, form: Form, reading: ClassReading) -> Tag:
        placed = self._contents.tables.place(form, self.classes.names[reading.word_class])
        return Tag(form, placed, form.word not in self._contents.lexicon.index)

    def _sign(self, token: str) -> ClassReading:
        return ClassReading(_NO_CLASS, self._signs.get(sign_of(token), self._signs.get(OTHER, 0)))

    def _analysed(self, words: list[str]) -> list[tuple[Form, list[ClassReading]]]:
        known = self._known = self._known if len(self._known) < _CACHED else {}
        index = self._contents.lexicon.index
        for form in self._forms([word for word in dict.fromkeys(words) if word not in known]):
            row = index.get(form.word)
            known[form.word] = form, self._guess(form) if row is None else self.classes.readings(row)
        return list(map(known.__getitem__, words))

    def _guess(self, form: Form) -> list[ClassReading]:
        """The readings of the words that end as a new one does."""
        endings = (form.word[-length:] for length in range(_LONGEST_ENDING, 0, -1))
        counts = next(
            (c for e in endings if (c := self._endings.get(e)) and c.total() >= 5), self._endings[""]
        )
        own = self.classes.of_lexeme[form.lexeme] if form.lexeme != NEW else _NO_CLASS
        weighed = sorted(((n * (4 if c == own else 1), c, k) for (c, k), n in counts.items()), reverse=True)[
            :4
        ]
        return [ClassReading(c, k, float(np.log2(weighed[0][0] / n))) for n, c, k in weighed]

    @cached_property
    def _endings(self) -> dict[str, Counter[tuple[int, int]]]:
        found: defaultdict[str, Counter[tuple[int, int]]] = defaultdict(Counter)
        words, classes = self._contents.lexicon.words, self.classes
        ends = Counter(
            zip([word[-_LONGEST_ENDING:] for word in words], classes.of_word, classes.cluster, strict=True)
        )
        for (end, word_class, cluster), count in ends.items():
            for start in range(len(end) + 1):
                found[end[start:]][word_class, cluster] += count
        return dict(found)
