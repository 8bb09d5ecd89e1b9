"""Classes follow the neighbours and the lexemes, pay for themselves, and take the user's names."""

import logging
import random
from itertools import combinations

import numpy as np
import pytest
from inflecting_languages import attested, two_classes
from running_texts import ADJECTIVES, NOUN_FORMS, VERB_FORMS, learned, lines

from linguistica_py import learn, load
from linguistica_py.grammar.class_bits import Counts
from linguistica_py.learning.classes.joining import joining_gains, merging_gains


def classes(model, words):
    table = model.table("words")
    of_word = {row[0]: row[table.columns.index("class")] for row in table.rows}
    return {of_word[word] for word in words}


def saved(model):
    """By the row of the classes."""
    place = [step.name for step in model.description_length].index("classes")
    return model.description_length[place - 1].total - model.description_length[place].total


def test_all_forms_of_verbs_are_one_class_and_nouns_another(running):
    found = [classes(running, words) for words in (VERB_FORMS, NOUN_FORMS, ADJECTIVES, ["in", "on", "near"])]
    assert [len(one) for one in found] == [1, 1, 1, 1]
    assert len(set.union(*found)) == 4
    assert saved(running) > 0 < running.description_length[-1].classes


def test_the_table_counts_every_lexeme_and_token(running):
    table = running.table("classes")
    assert table.columns == ("class", "lexeme_count", "token_count", "cells", "examples")
    names, lexemes, tokens, *_ = zip(*table.rows, strict=True)
    assert (sum(lexemes), sum(tokens)) == (len(running.lexemes), sum(running.words.values()))
    assert list(tokens) == sorted(tokens, reverse=True) and names[:2] == ("1", "2")


def test_words_in_random_order_pay_for_no_class(tmp_path):
    words = "".join(lines()).replace(".", "").lower().split()
    random.Random(0).shuffle(words)
    model = learned(tmp_path, "".join(" ".join(words[n : n + 8]) + "\n" for n in range(0, len(words), 8)))
    assert len(model.table("classes").rows) == 1
    assert saved(model) == pytest.approx(0, abs=0.01)


def test_the_order_of_the_lines_does_not_matter(running, tmp_path):
    shuffled = random.Random(0).sample(lines(), len(lines()))
    assert learned(tmp_path, "".join(shuffled)) == running


def test_lines_of_three_words_still_tell_verbs_from_nouns(tmp_path):
    words = "".join(lines()).split()
    model = learned(tmp_path, "".join(" ".join(words[n : n + 3]) + "\n" for n in range(0, len(words), 3)))
    assert not classes(model, VERB_FORMS) & classes(model, NOUN_FORMS)


@pytest.mark.parametrize(
    "text", ["cats nap\n", "a a a a\n", "cats\ndogs nap\n", "cats!\ndogs?\n", "1 2 cat 3 4\n"]
)
def test_the_shortest_texts(text, tmp_path):
    model = load(learned(tmp_path, text).save(tmp_path))
    assert len(model.table("classes").rows) == 1
    assert "".join(model.tag("Cats purr.")).count("MSeg=") == 2


def test_a_model_holds_no_sentence(tmp_path):
    """Two texts that share no sentence, but have the same pairs of neighbours, give the same model."""
    pairs = zip(lines()[::2], lines()[1::2], strict=True)
    parted = [(a.split(" the ", 1), b.split(" the ", 1)) for a, b in pairs if " the " in a and " the " in b]
    texts, seen = ([], []), set()
    for a, b in parted:
        four = [" the ".join(halves) for halves in (a, b, (a[0], b[1]), (b[0], a[1]))]
        if len(set(four) - seen) == 4:
            seen.update(four)
            texts[0].extend(four[:2])
            texts[1].extend(four[2:])
    assert len(texts[0]) > 200
    one, other = (learned(tmp_path, "".join(text)).save(tmp_path).read_bytes() for text in texts)
    assert one == other


def test_a_word_list_gets_classes_from_its_paradigms_and_a_notice(caplog):
    lexemes = two_classes(120)
    with caplog.at_level(logging.INFO, "linguistica_py"):
        model = learn(attested(lexemes, 0.9))
    assert "Running text does better" in caplog.text
    inflecting = [lexeme.lemma for lexeme in model.lexemes if len(lexeme.forms) > 2]
    first, second = (classes(model, set(list(lexemes)[n::2]) & set(inflecting)) for n in (0, 1))
    assert len(first) == len(second) == 1 and first != second
    assert model.description_length[-1].classes == 0


def test_one_word_names_its_whole_class(tmp_path):
    model = learned(tmp_path, annotations="word\tclass\nwalked\tVERB\nboat\t1\n")
    assert (classes(model, VERB_FORMS), classes(model, NOUN_FORMS)) == ({"VERB"}, {"1"})
    names = [row[0] for row in model.table("classes").rows]
    assert len(set(names)) == len(names)


def test_the_table_of_a_verb_that_is_also_a_noun_does_not_name_the_nouns(tmp_path):
    table = "".join(f"{word}\tV\n" for word in ["mark", "marks", "marked", "marking", "walk", "walked"])
    model = learned(tmp_path, annotations="word\tclass\n" + table)
    assert classes(model, VERB_FORMS) == {"V"} and "V" not in classes(model, NOUN_FORMS)


def test_a_word_that_is_named_against_its_neighbours_keeps_its_name(tmp_path):
    model = learned(tmp_path, annotations="word\tclass\nboat\tN\ngirl\tN\nking\tTITLE\n")
    assert (classes(model, ["king", "kings"]), classes(model, ["dog", "dogs"])) == ({"TITLE"}, {"N"})
    assert load(model.save(tmp_path)) == model


@pytest.mark.parametrize("seed", range(3))
def test_the_gains_are_those_of_the_formula(seed):
    rng, size = np.random.default_rng(seed), 5
    cluster, ending, lexeme = (rng.permutation(np.arange(200) % kinds) for kinds in (size, 7, 80))
    counts = Counts.of(cluster, ending, lexeme, rng.integers(0, 99, (size + 2, size + 2)))

    def bits(counts, of_cluster):
        return counts.class_bits(of_cluster) + counts.neighbour_bits(of_cluster, 9.0)

    apart = bits(counts, np.arange(size))
    for kept, gone in combinations(range(size), 2):
        new = np.insert(np.arange(size - 1), gone, kept)
        assert merging_gains(counts)[kept, gone] == pytest.approx(
            apart - bits(counts.merged(new), np.arange(size - 1))
        )
        assert joining_gains(counts)[kept, gone] == pytest.approx(apart - bits(counts, new))
