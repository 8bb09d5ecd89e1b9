"""The tables that find a new word's lexeme give what trying every shape and every word would."""

import random
from collections import Counter

import pytest
from invented_languages import invent

from linguistica_py import count, learn
from linguistica_py.grammar.grammar import NO_PARADIGM
from linguistica_py.grammar.lexemes import UNEDITED
from linguistica_py.learner import SAMPLE
from linguistica_py.model.lexemes import analogies
from linguistica_py.model.lexemes.guessing import LexemeGuesser
from linguistica_py.morphology import contents_of


@pytest.fixture(scope="module")
def model():
    return contents_of(learn(dict(count(SAMPLE).most_common(6000))))


def test_analogies_are_the_votes_of_the_words_with_each_ending(model):
    words, grammar = model.lexicon.words, model.grammar
    votes = {}
    for word, shape, lexeme in zip(words, grammar.shape, grammar.lexeme, strict=True):
        for size in range(1, min(len(word), analogies.LONGEST_ENDING) + 1):
            votes.setdefault(word[-size:], Counter())[shape, grammar.paradigm[lexeme]] += 1
    suffix, expected = ["".join(shape.suffix) for shape in grammar.shapes], {}
    for ending, own in votes.items():
        inflected = [(n, vote) for vote, n in own.items() if suffix[vote[0]] and vote[1] != NO_PARADIGM]
        if own.total() < analogies.LEAST_WORDS:
            continue
        if sum(n for n, _ in inflected) < analogies.INFLECTED * own.total():
            expected[ending] = analogies.BARE
        elif inside := [(n, vote) for n, vote in inflected if ending.endswith(suffix[vote[0]])]:
            expected[ending] = max(inside)[1]
    assert len(set(expected.values())) > 3
    assert analogies.analogies(words, grammar) == expected


@pytest.mark.parametrize("language", ["English", "plain", "infix and copy", "nasal", "umlaut", "one word"])
def test_many_words_are_guessed_as_each_alone_is(model, language, monkeypatch):
    if language != "English":
        model = contents_of(learn(["a"] if language == "one word" else invent(language, size=200)[0], jobs=1))
    grammar, pick = model.grammar, random.Random(0).choice
    guesser = LexemeGuesser(model.lexicon.words, grammar, model.paradigms)
    processes, listed = grammar.inflector.processes, model.lexicon.words
    words = [pick(grammar.shapes).spelled(pick(grammar.bases), processes) or "s" for _ in range(3000)]
    words += [*(pick(listed)[:3] + pick(listed)[-4:] for _ in range(2000)), "ж", "x" * 3000 + "s"]
    monkeypatch.setattr("linguistica_py.model.lexemes.guessing._MANY", 0)
    assert list(guesser.guess_all(words)) == list(map(guesser.guess, words))


def test_a_known_base_is_found_in_every_common_shape(model):
    grammar = model.grammar
    guesser = LexemeGuesser(model.lexicon.words, grammar, model.paradigms)
    shapes = [grammar.shapes[n] for n, uses in Counter(grammar.shape).items() if uses >= 3]
    assert any(shape.edit != UNEDITED for shape in shapes)
    for base in [base for base in grammar.bases if len(base) > 2][:500]:
        for shape in shapes:
            if word := shape.spelled(base, grammar.inflector.processes):
                found = [guess for _, guess in guesser.known(word)]
                assert (base, shape) in [(guess.base, guess.shape) for guess in found]
                assert {g.shape.spelled(g.base, grammar.inflector.processes) for g in found} == {word}
