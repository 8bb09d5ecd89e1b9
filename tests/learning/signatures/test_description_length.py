"""The search's running total against a plain, slow version of the formula in docs/method.md."""

from collections import Counter, defaultdict
from itertools import pairwise
from math import factorial, log2
from operator import add

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lists import ENGLISH, HARBOUR, SWAHILI, forms, languages

from linguistica_py import WordCounts, learn
from linguistica_py.learning.cuts.annotations import locate
from linguistica_py.learning.cuts.evidence import gather_evidence
from linguistica_py.learning.signatures.grouping import build_lexicon
from linguistica_py.learning.signatures.steps import search
from linguistica_py.morphology import contents_of
from linguistica_py.words.code import Code


def pointer_bits(targets):
    """Each pointer costs -log2 of its target's share."""
    return sum(-n * log2(n / len(targets)) for n in Counter(targets).values())


def plain_length(analyses, spelling="letters"):
    """The five columns, from {word: (prefix, stem, suffix)}."""
    symbols = Counter(symbol for word in analyses for symbol in [*word, None])

    def spell(string):
        if spelling == "uniform":
            return (len(string) + 1) * log2(len(symbols))
        return sum(-log2(symbols[symbol] / symbols.total()) for symbol in [*string, None])

    taken = defaultdict(lambda: ([], []))
    for prefix, stem, suffix in analyses.values():
        taken[stem][0].append(prefix)
        taken[stem][1].append(suffix)

    stems = {True: 0, False: 0}
    for stem, (prefixes, suffixes) in taken.items():
        derived = stem in analyses and analyses[stem][1] != stem
        stems[any(prefixes + suffixes)] += min(spell(stem), log2(len(analyses))) if derived else spell(stem)

    affixes = signatures = 0
    corpus = pointer_bits([stem for _, stem, _ in analyses.values()])
    for side in 0, 1:
        sets = [frozenset(sides[side]) for sides in taken.values()]
        listed = set(sets) - {frozenset([""])}
        affixes += sum(spell(affix) for affix in set().union(*listed) if affix)
        signatures += pointer_bits(sets) + pointer_bits([a for affixes in listed for a in [*affixes, None]])
        signatures -= sum(log2(factorial(len(items))) for items in [listed, *listed])
        corpus += sum(pointer_bits(sides[side]) for sides in taken.values())
    return stems[False], stems[True], affixes, signatures, corpus


def analyses_of(model):
    return {a.word: (a.prefix, a.stem, a.suffix) for a in map(model.analyze, model.words)}


def columns(step):
    return step.unanalyzed_stems, step.analyzed_stems, step.affixes, step.signatures, step.corpus


def searched(model, settings, cuts):
    """The analyses that the search ended with, before later phases moved any."""
    words = WordCounts(model.words, contents_of(model).text_rules)
    evidence = gather_evidence(words, settings, {}, locate(words, cuts))
    outcome = search(words, evidence, Code(words, settings.spelling))
    lexicon = build_lexicon(words, outcome, [(word,) for word in words.words])
    return dict(
        zip(lexicon.words, zip(lexicon.prefixes, lexicon.stems, lexicon.suffixes, strict=True), strict=True)
    )


def check_table(model, spelling="letters", cuts=None):
    steps = model.description_length[:7]  # the search ends there
    whole = {word: ("", word, "") for word in model.words}
    found = searched(model, contents_of(model).settings, cuts or {})
    # The neighbours of a text cost the same in each of these rows.
    neighbours = (0, 0, 0, 0, steps[0].corpus - plain_length(whole, spelling)[-1])
    assert neighbours[-1] == pytest.approx(0, abs=1e-3) or contents_of(model).classes().pairs
    for step, analyses in (steps[0], whole), (steps[-1], found):
        assert columns(step) == pytest.approx(
            [*map(add, plain_length(analyses, spelling), neighbours)], abs=1e-3
        )
    assert all(later.total <= earlier.total for earlier, later in pairwise(steps))


@pytest.mark.parametrize("spelling", ["letters", "uniform"])
@pytest.mark.parametrize("source", [ENGLISH, SWAHILI, HARBOUR], ids=["english", "swahili", "text"])
def test_running_total_is_the_formula(source, spelling):
    model = learn(source, spelling=spelling)
    assert model.description_length[-1].total < model.description_length[0].total
    check_table(model, spelling)


@settings(max_examples=30)
@given(languages(), st.integers(0, 3))
def test_running_total_is_the_formula_for_any_language(counts, seed):
    check_table(learn(counts, seed=seed))


def test_derived_stem_is_a_pointer_to_its_word(sample):
    found = analyses_of(sample)
    assert any(stem in found and found[stem][1] != stem for _, stem, _ in found.values())
    check_table(sample)


def test_bits_saved_is_the_rise_when_one_signature_is_dissolved(english):
    found = analyses_of(english)
    assert {signature.side for signature in english.signatures} == {"prefix", "suffix"}
    for signature in english.signatures:
        dissolved = {
            word: (p, t, s)
            if t not in signature.stems
            else ("", p + t, s)
            if signature.side == "prefix"
            else (p, t + s, "")
            for word, (p, t, s) in found.items()
        }
        rise = sum(plain_length(dissolved)) - sum(plain_length(found))
        assert signature.bits_saved == pytest.approx(rise, abs=1e-3)
        assert signature.bits_saved > 0


def test_each_rival_loses_by_the_bits_that_explain_says(english):
    found = analyses_of(english)
    total = sum(plain_length(found))
    rivals = [(word, rival) for word in found for rival in english.explain(word).rivals[1:]]
    assert len(rivals) > 100
    for word, rival in rivals:
        rise = sum(plain_length(found | {word: (rival.prefix, rival.stem, rival.suffix)})) - total
        assert rival.bits == pytest.approx(rise, abs=1e-3)


def test_constraints_are_in_force_from_the_first_row():
    model = learn([*ENGLISH, "well-played", "co-worked"], annotations={"jumped": ["ju", "mp", "ed"]})
    check_table(model, cuts={"jumped": {2, 4}})


def test_the_example_worked_in_the_docs():
    model = learn(forms(["jump", "walk"], ["", "ed", "ing"]), spelling="uniform")
    first, *_, last = model.description_length[:7]
    letter = log2(14)
    assert columns(first) == pytest.approx((40 * letter, 0, 0, 0, 6 * log2(6)), abs=1e-3)
    assert columns(last) == pytest.approx(
        (0, 10 * letter, 7 * letter, 8 - log2(6), 6 + 6 * log2(3)), abs=1e-3
    )
    assert [(s.name, round(s.bits_saved, 2)) for s in model.signatures] == [("NULL.ed.ing", 82.15)]
