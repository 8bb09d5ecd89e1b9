"""A long list has its lexemes' forms found a part at a time."""

import numpy as np

from linguistica_py import count
from linguistica_py.learning.lexemes import proposing
from linguistica_py.learning.lexemes.corpus import Corpus


def test_parts_give_the_forms_that_the_whole_list_gives(monkeypatch):
    stems = [a + b + c for a in ("bl", "kr", "sp", "tw") for b in "aiou" for c in ("mp", "nk", "ft", "sh")]
    words = count([stem + suffix for stem in stems for suffix in ("", "ed", "ing")])
    corpus = Corpus(words, words.before == 5, np.zeros(len(words.units), bool))
    group = np.array([7 * stems.index(word[:5]) for word in words])
    whole = proposing.forms_of(corpus, group, False, True)
    monkeypatch.setattr(proposing, "_AT_ONCE", 70)
    parted = proposing.forms_of(corpus, group, False, True)
    assert set((parted.end - parted.begin).tolist()) == {5}
    for column in "group", "word", "begin", "end", "base_begin", "base_end":
        assert getattr(parted, column).tolist() == getattr(whole, column).tolist()
