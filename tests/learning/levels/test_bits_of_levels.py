"""The table's rows above the signatures, and each record's `bits_saved`, against the plain formula."""

from dataclasses import asdict
from functools import cache

import pytest
from inflecting_languages import attested, harmonic, prefixing, two_classes, voicing
from lists import ENGLISH, HARBOUR, SWAHILI
from plain_levels import PlainLevels

from linguistica_py import learn

ROWS = ("lexemes", "morphemes", "spelling changes", "paradigms")
SOURCES = {
    "english": ENGLISH,
    "swahili": SWAHILI,
    "text": HARBOUR,
    "harmony": attested(harmonic(200), 0.7),
    "voicing": attested(voicing(100), 0.7),
    "two classes": attested(two_classes(100), 0.7),
    "prefixes": attested(prefixing(50), 0.7),
}


@cache
def plain(name):
    return PlainLevels(learn(SOURCES[name], jobs=1))


def check_rows(formula, rows):
    levels = formula.inflector.morphemes, formula.inflector.changes, formula.classes()
    before, *steps = formula.model.description_length[-len(ROWS) - 1 :]
    assert tuple(step.name for step in steps) == ROWS
    for n, step in enumerate(steps[:rows]):
        # A description stands until another is shorter.
        shorter = formula.total(*levels[:n]) < before.total - 1e-3
        expected = formula.columns(*levels[:n]) if shorter else asdict(before)
        assert asdict(step) == pytest.approx(expected | {"name": step.name}, abs=1e-3)
        before = step


@pytest.mark.parametrize("name", SOURCES)
def test_each_row_is_the_formula(name):
    check_rows(plain(name), len(ROWS))
    steps = plain(name).model.description_length
    # Where every stem has every prefix, one signature says it all, and lexemes can only match that.
    assert (steps[-1].total < steps[-len(ROWS) - 1].total) == (name != "swahili")


def test_the_rows_of_the_sample(sample):
    # The last row also prices lexemes that share a class's list but show too little to be in its paradigm.
    check_rows(PlainLevels(sample), len(ROWS) - 1)
    totals = [step.total for step in sample.description_length[-len(ROWS) - 1 :]]
    assert totals == sorted(set(totals), reverse=True)


@pytest.mark.parametrize("name", ["english", "two classes", "prefixes"])
def test_a_paradigm_saves_what_a_list_for_each_lexeme_would_cost_more(name):
    formula = plain(name)
    levels, classes = (formula.inflector.morphemes, formula.inflector.changes), formula.classes()
    assert classes
    for paradigm, members in zip(formula.model.paradigms, classes, strict=True):
        apart = [own for own in classes if own != members] + [[lexeme] for lexeme in members]
        rise = formula.total(*levels, apart) - formula.total(*levels, classes)
        assert paradigm.bits_saved == pytest.approx(rise, abs=0.01)
        assert rise > 0


def test_a_morpheme_saves_what_its_spellings_would_cost_apart():
    formula = plain("harmony")
    morphemes = formula.inflector.morphemes
    assert len(morphemes) > 1
    for morpheme in morphemes:
        rise = formula.total([m for m in morphemes if m != morpheme]) - formula.total(morphemes)
        assert morpheme.bits_saved == pytest.approx(rise, abs=0.01)
        assert rise > 0


@pytest.mark.parametrize("name", ["english", "voicing"])
def test_a_change_saves_what_the_total_fell_by_when_it_was_added(name):
    formula = plain(name)
    morphemes, changes = formula.inflector.morphemes, formula.inflector.changes
    assert len(changes) > 1
    for n, change in enumerate(changes):
        fall = formula.total(morphemes, changes[:n]) - formula.total(morphemes, changes[: n + 1])
        assert change.bits_saved == pytest.approx(fall, abs=0.01)
        assert fall > 0
