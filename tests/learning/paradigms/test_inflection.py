"""Lexemes, allomorphs and paradigms, as a linguist would write them."""

import pytest
from inflecting_languages import (
    CASE,
    NUMBER,
    OWNER,
    agglutinative,
    attested,
    harmonic,
    prefixing,
    stems,
    suffixing,
    two_classes,
    voicing,
)
from lists import DOUBLING, ENDING_IN_Y, SILENT_E, VERBS, forms

from linguistica_py import learn


def lexeme_of(model, word):
    return next(lexeme for lexeme in model.lexemes if word in lexeme.forms)


def lexemes(model):
    return {lexeme.lemma: set(lexeme.forms) for lexeme in model.lexemes}


def records(model, subject):
    table = model.table(subject)
    return [dict(zip(table.columns, row, strict=True)) for row in table.rows]


def allomorphs(model):
    return {frozenset(row["allomorphs"].split()) for row in records(model, "morphemes")}


def predicted(model):
    return {prediction.word for paradigm in model.paradigms for prediction in paradigm.predictions}


def all_forms(language):
    return {word for words in language.values() for word in words}


@pytest.mark.parametrize(
    ("word", "lemma"),
    [("using", "use"), ("caring", "care"), ("hoping", "hope"), ("names", "name"), ("stopped", "stop")],
)
def test_a_word_goes_to_its_lexeme_and_not_to_its_spelled_stem(sample, word, lemma):
    assert sample.lemmatize(word) == lemma


def test_derivation_makes_another_lexeme(sample):
    assert list(map(sample.lemmatize, ["teachers", "teacher", "teaches"])) == ["teacher", "teacher", "teach"]


@pytest.mark.parametrize("word", ["nothing", "it", "his", "must", "both"])
def test_a_word_that_does_not_inflect_stays_and_is_in_no_paradigm(sample, word):
    lexeme = lexeme_of(sample, word)
    assert (lexeme.lemma, lexeme.paradigm) == (word, "")


def test_verbs_share_a_paradigm_however_they_are_spelled(sample):
    assert {lexeme_of(sample, verb).paradigm for verb in ("walk", "hope", "stop")} == {
        sample.paradigms[0].name
    }
    assert sample.paradigms[0].pattern == "NULL.ed.ing.s"
    assert set(sample.paradigms[0].stems[:50]) <= sample.words.keys()


def test_es_is_s_after_a_sibilant(sample):
    assert {"s", "es"} in allomorphs(sample)
    assert (sample.lemmatize("taxes"), sample.explain("taxes").lexeme.suffixes) == ("tax", ("es",))
    assert not any("es" in paradigm.affixes for paradigm in sample.paradigms[:3])


def test_a_stem_alternates(sample):
    found = sample.explain("cities").lexeme
    assert (found.lemma, found.processes, found.suffixes) == ("city", ("y to i",), ("es",))
    changes = [row["process"] for row in records(sample, "processes") if row["kind"] == "change"]
    assert changes[:3] == ["drop e", "y to i", "double the last letter"]


def test_the_rival_lexeme_is_named(sample):
    found = sample.explain("using").lexeme
    assert (found.lemma, found.rival, found.processes) == ("use", "us", ("drop e",))
    assert found.rival_bits > 0


def test_no_derivation_is_predicted(sample):
    assert len(predicted(sample)) > 500
    assert not {"fewly", "musts", "boths", "noth", "nothed"} & predicted(sample)


def test_spelling_changes_in_a_short_list(english):
    found = lexemes(english)
    assert all(found[verb] == set(forms([verb])) for verb in VERBS)
    assert all(found[verb] == {verb, verb + "s", verb[:-1] + "ed", verb[:-1] + "ing"} for verb in SILENT_E)
    assert all(found[verb] == {verb, verb + "ing", verb[:-1] + "ied"} for verb in ENDING_IN_Y)
    assert all(english.lemmatize(verb + verb[-1] + "ing") == verb for verb in DOUBLING)


@pytest.mark.parametrize("size", [8, 25, 100])
@pytest.mark.parametrize("invent", [suffixing, prefixing, two_classes, harmonic])
def test_a_clean_list_gives_the_obvious_lexemes(invent, size):
    language = invent(size)
    assert lexemes(learn(attested(language), jobs=1)) == {lemma: set(own) for lemma, own in language.items()}


def test_counts_are_not_needed():
    language = suffixing(25)
    assert lexemes(learn(all_forms(language), jobs=1)) == {lemma: set(own) for lemma, own in language.items()}


def test_a_lemma_is_an_attested_word_where_no_base_is_bare():
    roots = "habl cant bail mir tom llam trabaj compr".split()
    model = learn(forms(roots, ["ar", "o", "as", "a", "amos", "an"]), jobs=1)
    assert [len(lexeme.forms) for lexeme in model.lexemes] == [6] * len(roots)
    assert all(lexeme.lemma in lexeme.forms for lexeme in model.lexemes)
    assert len({lexeme.lemma.removeprefix(lexeme.base) for lexeme in model.lexemes}) == 1


def test_prefixes_inflect():
    language = prefixing(25)
    model = learn(attested(language), jobs=1)
    assert [(p.side, p.pattern, set(p.stems)) for p in model.paradigms] == [
        ("prefix", "NULL.che.ni.wa.zu", set(language))
    ]


def test_two_stems_with_one_beginning_are_not_joined_by_their_prefixes():
    language = prefixing(100)
    counts = attested(language, 0.7)
    assert lexemes(learn(counts, jobs=1)) == {lemma: counts.keys() & own for lemma, own in language.items()}


def test_chains_of_suffixes_are_a_row_of_slots():
    language = agglutinative(40)
    counts = attested(language, 0.3)
    model = learn(counts, jobs=1)
    assert lexemes(model) == {lemma: counts.keys() & own for lemma, own in language.items()}
    (paradigm,) = model.paradigms
    assert [set(map("".join, slot)) for slot in paradigm.suffix_slots] == list(
        map(set, [NUMBER, OWNER, CASE])
    )
    assert set() < predicted(model) <= all_forms(language)


def test_two_parts_of_speech_have_a_paradigm_each():
    language = two_classes(100)
    counts = attested(language, 0.7)
    model = learn(counts, jobs=1)
    inflected = [lemma for lemma, own in language.items() if len(counts.keys() & own) > 1]
    assert {paradigm.pattern: set(paradigm.stems) for paradigm in model.paradigms} == {
        "NULL.ak.im.ost": {lemma for lemma in inflected if lemma + "ak" in language[lemma]},
        "NULL.ez.uva.yon": {lemma for lemma in inflected if lemma + "ez" in language[lemma]},
    }
    gaps = all_forms(language) - counts.keys()
    assert predicted(model) <= gaps
    assert len(predicted(model)) > len(gaps) / 2


def test_vowel_harmony_and_voicing_choose_the_allomorph():
    language = harmonic(300)
    gaps = {own[1 + n % 4] for n, own in enumerate(list(language.values())[::10])}
    model = learn({word: n for word, n in attested(language).items() if word not in gaps}, jobs=1)
    expected = "lar ler", "yaz yez", "da de ta te"  # and `dan` is `da` with `n`, or a morpheme of its own
    assert allomorphs(model) - {frozenset(["dan", "den", "tan", "ten"])} == {
        frozenset(spellings.split()) for spellings in expected
    }
    plural = next(row for row in records(model, "morphemes") if "lar" in row["allomorphs"])
    assert plural["conditions"] in (
        "ler: last vowel [ei]; lar: elsewhere",
        "lar: last vowel [au]; ler: elsewhere",
    )
    assert [len(paradigm.affixes) for paradigm in model.paradigms] == [5]
    assert predicted(model) == gaps


def test_a_last_stop_is_voiced_before_a_vowel():
    language = voicing(100)
    counts = attested(language, 0.7)
    model = learn(counts, jobs=1)
    assert lexemes(model) == {lemma: counts.keys() & own for lemma, own in language.items()}
    changes = {row["process"]: set(row["conditions"].split()) for row in records(model, "processes")}
    assert changes == {name: {"before", "im", "u"} for name in ("p to b", "t to d")}
    gaps = all_forms(language) - counts.keys()
    assert predicted(model) <= gaps
    assert any(word.endswith(("bu", "du")) for word in predicted(model))
    assert all(model.lemmatize(word) == lemma for lemma, own in language.items() for word in own)


def test_a_rarer_allomorph_inflects_too():
    model = learn(attested(harmonic(300), 0.7), jobs=1)
    assert {frozenset(["da", "de", "ta", "te"]), frozenset(["dan", "den", "tan", "ten"])} <= allomorphs(model)


def test_a_doubled_letter_does_not_hide_a_verb(sample):
    assert "sittings" in sample.words
    assert list(map(sample.lemmatize, ["sitting", "winning", "cutting", "seed"])) == [
        "sit",
        "win",
        "cut",
        "seed",
    ]


def test_chains_of_prefixes_leave_one_lexeme():
    chains = forms(forms(["ni", "u", "a", "tu", "wa"], ["na", "li", "ta", "me"]), ["", "ku", "m", "vi", "zi"])
    language = {stem: forms(chains, [stem]) for stem in stems(600)}
    model = learn(attested({own[0]: own for own in language.values()}, 0.05), jobs=1)
    lemmas = [{model.lemmatize(word) for word in own if word in model.words} for own in language.values()]
    assert sum(len(own) == 1 for own in lemmas) > 500
    assert len(set().union(*lemmas)) > 550
