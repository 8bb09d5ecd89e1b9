"""What annotations teach about other words, and the pooling that they correct."""

import numpy as np
import pytest
from lists import ENGLISH, SILENT_E, SWAHILI, SWAHILI_ROOTS, VERBS, forms

from linguistica_py import WordCounts, learn
from linguistica_py.learning.cuts import pooling
from linguistica_py.learning.cuts.contexts import alike, contexts
from linguistica_py.learning.cuts.copying import copied
from linguistica_py.learning.cuts.cues import cues
from linguistica_py.learning.cuts.evidence import run_generators
from linguistica_py.settings import Settings


def test_one_annotation_joins_an_affix_in_all_its_words():
    assert learn(SWAHILI).segment("walipika")[-2:] == ("li", "pika")
    model = learn(SWAHILI, annotations={"walisema": ["wali", "sema"]})
    assert {model.segment("wali" + root)[0] for root in SWAHILI_ROOTS} == {"wali"}
    assert model.segment("tunapika") == ("tu", "na", "pika")
    assert model.explain("walipika").positions[1].decided_by == "annotation"


def test_one_annotation_splits_an_affix_in_all_its_words():
    words = forms(VERBS, ("", "ed", "ing", "ers"))
    assert learn(words).segment("walkers") == ("walk", "ers")
    model = learn(words, annotations={"jumpers": ["jump", "er", "s"]})
    assert {model.segment(verb + "ers")[1:] for verb in VERBS} == {("er", "s")}
    assert model.segment("walking") == ("walk", "ing")


def test_annotations_teach_an_affix_that_the_list_hardly_shows():
    rare = ["bravoz", "futoz", "kruvoz", "draloz"]
    assert learn([*ENGLISH, *rare]).segment("kruvoz")[-1] != "oz"
    model = learn([*ENGLISH, *rare], annotations={word: [word[:-2], "oz"] for word in rare[:2]})
    assert [model.segment(word)[1:] for word in rare[2:]] == [("oz",)] * 2


def test_annotations_take_a_false_affix_away():
    assert learn(ENGLISH).segment("move") == ("mov", "e")
    model = learn(ENGLISH, annotations={word: [word] for word in SILENT_E[::2]})
    assert [model.segment(word) for word in SILENT_E] == [(word,) for word in SILENT_E]
    assert model.segment("dancing") == ("danc", "ing")


def copies(annotated, others):
    """The other words after copying; each word comes with bars at its cuts."""
    marked = {word.replace("|", ""): word for word in [*annotated, *others]}
    words = WordCounts(dict.fromkeys(marked, 1))
    text = "".join(marked[word] for word in words)
    cuts = np.array([text[n - 1] == "|" for n, letter in enumerate(text) if letter != "|"])
    known = np.flatnonzero(
        np.array([marked[w] in annotated for w in words])[words.owner] & (words.before > 0)
    )
    places, taken = copied(words, cuts - 0.5, known, cuts[known])
    cuts[places] = taken
    found = dict(zip(words, words.cut(cuts), strict=True))
    return ["|".join(found[word.replace("|", "")]) for word in others]


def test_a_run_of_affixes_is_copied_where_it_is_cut_off():
    others = ["cre|at|ion", "nat|ion", "walk|ers", "u|n|re|do"]
    assert copies(["inform|ation", "jump|er|s", "unre|al"], others) == [
        "cre|ation",
        "nat|ion",
        "walk|er|s",
        "unre|do",
    ]


def test_annotations_that_disagree_are_not_copied():
    assert copies(["box|es", "grand|e|s"], ["fox|es", "vert|e|s"]) == ["fox|es", "vert|e|s"]


def test_annotations_with_no_gap_teach_nothing():
    plain, model = learn([*ENGLISH, "a", "b-c"]), learn(ENGLISH, annotations={"a": ["a"], "b-c": list("b-c")})
    assert [model.segment(word) for word in ENGLISH] == [plain.segment(word) for word in ENGLISH]


def test_alike_is_the_mean_over_each_context():
    words = WordCounts(dict.fromkeys(ENGLISH[::5], 1))
    values = np.random.default_rng(0).random(len(words.units), np.float32)
    inside = words.before > 0
    gaps, found = values[inside], [context[inside[1:]] for context in contexts(words)]
    plain = np.zeros(len(values))
    plain[inside] = [np.mean([gaps[c == c[k]].mean() for c in found]) for k in range(len(gaps))]
    assert alike(words, values) == pytest.approx(plain, abs=1e-5)


def test_the_pool_is_the_weighted_sum_of_every_cue_that_has_a_weight():
    words = WordCounts(dict.fromkeys(ENGLISH, 1))
    found = run_generators(words, Settings(), {})
    known = cues(words, found)
    values = {name: np.asarray(cue(), np.float32) for name, cue in known.items()}
    plain = pooling.WEIGHTS["bias"] + sum(
        weight * values[name] for name, weight in pooling.WEIGHTS["own"].items()
    )
    plain += sum(weight * alike(words, values[name]) for name, weight in pooling.WEIGHTS["alike"].items())
    assert pooling.pool(words, known, found.scores) == pytest.approx(plain, abs=1e-4)
