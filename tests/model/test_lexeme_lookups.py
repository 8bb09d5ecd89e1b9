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


@pytest.mark.parametrize("language", ["English", "plain", "infix and copy", "nasal", "umlaut"])
def test_a_known_base_is_found_in_every_common_shape(model, language):
    if language != "English":
        model = contents_of(learn(invent(language, size=200)[0], jobs=1))
    grammar, processes = model.grammar, model.grammar.inflector.processes
    shapes = [grammar.shapes[n]._replace(recut=()) for n, uses in Counter(grammar.shape).items() if uses >= 3]
    assert language != "English" or any(shape.edit != UNEDITED for shape in shapes)
    for base in [base for base in grammar.bases if len(base) > 2][:300]:
        for shape in shapes:
            if word := shape.spelled(base, processes):
                found = [(guess[1], guess[4]) for _, guess in model.analyser.guesser.known(word)]
                assert (base, shape) in found
                assert {own.spelled(text, processes) for text, own in found} == {word}


def test_many_words_are_answered_as_each_alone_is(model):
    pick, listed = random.Random(0).choice, model.lexicon.words
    words = [*(pick(listed)[:4] + pick(listed)[-4:] for _ in range(300)), "ж", "s", "x" * 100 + "s"]
    assert model.analyser.forms(words) == [model.analyser.forms([word])[0] for word in words]
