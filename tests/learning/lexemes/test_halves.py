"""A lexeme whose last consonant changes before a vowel is found in two halves, which are then joined."""

import numpy as np
from inflecting_languages import agglutinative_with_voicing, attested, stems
from lists import forms

from linguistica_py import learn
from linguistica_py.learning.lexemes.corpus import Corpus
from linguistica_py.learning.lexemes.halves import join_halves
from linguistica_py.words.word_counts import WordCounts

CLOSED, OPEN = ["", "lar", "larda", "dan", "da"], ["i", "im", "imda", "a"]
STEADY = [forms([stem], CLOSED + OPEN) for stem in stems(30, finals="lmnrs")]
BEGINNINGS = [stem[:-1] for stem in stems(8, seed=1)]


def halves(beginnings, old, new, after_new=OPEN):
    return [(forms([own + old], CLOSED), forms([own + new], after_new)) for own in beginnings]


def joined(pairs):
    """Whether each pair's two groups become one. No other groups may."""
    groups = STEADY + [half for pair in pairs for half in pair]
    number = {word: n for n, group in enumerate(groups) for word in group}
    words = WordCounts(dict.fromkeys(number, 1))
    uncut = np.zeros(len(words.units), np.bool_)
    after = join_halves(Corpus(words, uncut, uncut), np.array([number[word] for word in words.words]))
    found = [len({after[words.index[word]] for word in one + other}) == 1 for one, other in pairs]
    assert len(set(after)) == len(groups) - sum(found)
    return found


def test_halves_that_complete_each_other_are_joined():
    assert joined(halves(BEGINNINGS[:4], "p", "b") + halves(BEGINNINGS[4:], "t", "d")) == [True] * 8


def test_two_consonants_that_meet_once_do_not_alternate():
    assert joined(halves(BEGINNINGS[:7], "p", "b") + halves(BEGINNINGS[7:], "p", "g")) == [True] * 7 + [False]


def test_a_whole_lexeme_is_no_half():
    assert joined(halves(BEGINNINGS, "p", "b", CLOSED + OPEN)) == [False] * 8


def test_large_lexemes_with_few_forms_in_common():
    language = agglutinative_with_voicing(60)
    counts = attested(language, 0.15)
    model = learn(counts, jobs=1)
    voiced = {w: lemma for lemma, own in language.items() for w in own if w in counts and lemma not in w}
    joined = [model.lemmatize(word) == lemma for word, lemma in voiced.items()]
    assert sum(joined) > len(voiced) / 2 > 20
