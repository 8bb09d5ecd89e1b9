"""What the learner finds, in small lists and in the built-in sample."""

import pickle
import unicodedata
from collections import Counter, defaultdict
from itertools import accumulate

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lists import ENGLISH, HARBOUR, SWAHILI, VERBS, forms, languages

import linguistica_py
from linguistica_py import InputError, Reading, learn


def saved(model, side):
    return sum(signature.bits_saved for signature in model.signatures if signature.side == side)


def cut_count(model):
    return sum(len(model.segment(word)) - 1 for word in model.words)


def check_one_story(model):
    taken = defaultdict(set)
    for word in model.words:
        found = model.analyze(word)
        assert found.prefix + found.stem + found.suffix == "".join(found.morphs) == word
        assert found.stem
        assert all(found.morphs)
        cuts = {0, *accumulate(map(len, found.morphs))}
        begin, end = len(found.prefix), len(word) - len(found.suffix)
        assert {begin, end} <= cuts
        taken["prefix", found.stem].add(found.prefix)
        taken["suffix", found.stem].add(found.suffix)
    listed = {(s.side, stem): set(s.affixes) for s in model.signatures for stem in s.stems}
    assert listed == {key: affixes for key, affixes in taken.items() if affixes != {""}}


def test_regular_verbs(english):
    assert english.signatures[0].name == "NULL.ed.ing.s"
    assert set(english.signatures[0].stems) == set(VERBS)


def test_one_stem_has_a_prefix_and_a_suffix_signature(english):
    found = english.explain("unkindly")
    assert (found.analysis.prefix, found.analysis.stem, found.analysis.suffix) == ("un", "kind", "ly")
    assert {(s.side, s.name) for s in found.signatures} == {("prefix", "NULL.un"), ("suffix", "NULL.ly")}


def test_nobody_says_which_way_the_language_affixes(english):
    swahili = learn(SWAHILI)
    assert saved(swahili, "prefix") > saved(swahili, "suffix")
    assert saved(english, "prefix") < saved(english, "suffix")
    assert swahili.segment("tulisema") == ("tu", "li", "sema")


def test_stems_keep_their_spelling(english):
    stems = [english.analyze(word).stem for word in ("loving", "stopped", "carried")]
    assert stems == ["lov", "stopp", "carri"]
    assert [english.explain(word).family for word in ("stopped", "carried")] == ["stop", "carry"]


def test_cheap_suffixes_join_a_stem_and_rare_ones_do_not(sample):
    assert [sample.analyze(word).stem for word in ("acted", "acts", "action")] == ["act"] * 3
    assert [sample.segment(word) for word in ("carl", "carp")] == [("carl",), ("carp",)]


def test_a_derived_word_keeps_its_cut_before_a_further_suffix(sample):
    assert sample.segment("actions") == (*sample.segment("action"), "s") == ("act", "ion", "s")


def test_description_length_is_named_only_where_it_overrules_the_evidence(sample):
    positions = [p for word in list(sample.words)[:2000] for p in sample.explain(word).positions]
    chosen = [p for p in positions if p.decided_by == "description length"]
    assert 20 < len(chosen) < 0.1 * len(positions)
    assert all(p.cut and p.scores["pooled"] <= 0.5 for p in chosen)


def test_each_generators_proposals_are_counted(sample):
    rows = {name: counts for name, *counts in sample.table("generators").rows}
    assert list(rows) == ["layers", "parents", "variety", "truncation"]
    assert all(proposed > accepted > alone > 0 for proposed, accepted, alone in rows.values())


def test_a_generator_alone_owns_all_that_is_accepted():
    model = learn(forms(VERBS), generators=["truncation"])
    made = [p.cut for w in model.words for p in model.explain(w).positions if p.scores["truncation"]]
    [(name, proposed, accepted, alone)] = model.table("generators").rows
    assert (name, proposed) == ("truncation", len(made))
    assert 0 < sum(made) <= accepted == alone <= proposed  # lexemes may take back what the search accepted


def test_real_english(sample):
    best = [signature.name for signature in sample.signatures if signature.side == "suffix"][:12]
    assert {"NULL.s", "NULL.'s", "NULL.ly", "NULL.ed.ing.s"} <= set(best)
    assert len({sample.explain(word).family for word in ("love", "loves", "loved", "loving")}) == 1
    uses = Counter(key for a in map(sample.analyze, sample.words) for key in enumerate((a.prefix, a.suffix)))
    assert sum(words == 1 for words in uses.values()) < 0.1 * len(uses)
    check_one_story(sample)


@settings(max_examples=25)
@given(languages(), st.randoms())
def test_any_language_tells_one_story_in_any_order(counts, random):
    model = learn(counts, jobs=1)
    check_one_story(model)
    assert learn(dict(random.sample(list(counts.items()), len(counts))), jobs=3) == model


@settings(max_examples=25)
@given(st.lists(st.text(min_size=1).filter(lambda word: word.strip()), min_size=1, max_size=20))
def test_any_strings_are_spelled_by_their_analyses(words):
    model = learn(forms(words, ("", "ka", "tu")))
    assert all("".join(model.analyze(word).morphs) == word for word in model.words)


def test_a_signature_is_an_automaton(english):
    for signature in english.signatures:
        graph = signature.automaton()
        paths = nx.all_simple_edge_paths(graph, 0, 2)
        spelled = {"".join(graph.edges[edge]["label"] for edge in path) for path in paths}
        arguments = {"suffixes": ("",), f"{signature.side}es": signature.affixes}
        assert spelled == set(forms(signature.stems, **arguments))


def test_three_words_get_an_empty_grammar_and_a_hint(caplog):
    model = learn(["walk", "walks", "walked"])
    assert model.signatures == ()
    assert model.segment("walked") == ("walked",)
    assert "More text is needed" in caplog.text


def test_a_hyphen_is_always_a_cut():
    model = learn([*ENGLISH, "well-played", "a-b"], granularity=-5)
    assert model.segment("a-b") == ("a", "-", "b")
    assert model.segment("Jump-Seen")[:2] == ("Jump", "-")
    assert learn([*ENGLISH, "well-played"]).segment("well-played") == ("well", "-", "play", "ed")


def test_declared_units_are_never_cut():
    words = forms("ba ko mi tu se na".split(), ("kc", "kch", "kcha", "kchi", "kcho"))
    assert any("ch" in word and "ch" not in " ".join(learn(words).segment(word)) for word in words[:5])
    model = learn(words, reading=Reading(units=("ch",)), granularity=5)
    assert all("ch" in " ".join(model.segment(word)) for word in [*words, "zukcha"] if "ch" in word)


def test_composed_and_decomposed_input_give_one_grammar():
    words = forms("prěk žál čín dôm kůr řád".split(), ("", "ém", "ů", "ách"))
    assert learn([unicodedata.normalize("NFD", word) for word in words]) == learn(words)


def test_one_character_can_be_a_stem():
    stems = [chr(0x4E00 + 7 * n) for n in range(600)]
    model = learn(
        forms(stems, ("る", "った", "ります")) + [a + b for a, b in zip(stems, stems[5:], strict=False)]
    )
    assert model.analyze(stems[3] + "った").stem == stems[3]


def test_very_long_words_are_handled():
    model = learn([*ENGLISH, "acgt" * 500, *forms(["".join(VERBS), "".join(VERBS[::-1])], ("", "ed", "ing"))])
    assert model.segment("acgt" * 500) == ("acgt" * 500,)
    assert model.analyze("".join(VERBS) + "ing").suffix == "ing"


def test_granularity_runs_from_coarse_to_fine():
    coarse, medium, fine = (cut_count(learn(HARBOUR, granularity=g)) for g in ("coarse", "medium", "fine"))
    assert coarse < medium < fine


@pytest.mark.parametrize("generator", ["layers", "parents", "variety", "truncation"])
def test_each_generator_works_alone(generator):
    model = learn(forms(VERBS), generators=[generator])
    assert model.signatures[0].name == "NULL.ed.ing.s"
    assert list(model.explain("jumped").positions[0].scores) == [generator, "pooled", "shared"]


def test_a_generator_of_ones_own():
    def last_letter(words):
        return words.after == 1

    model = learn(forms(VERBS, "ao"), generators=[last_letter])
    assert model.signatures[0].name == "a.o"
    assert model.explain("jumpa").positions[-1].scores["last_letter"] == 1


def test_an_affix_table_seeds_the_learner():
    model = learn(forms("cant fal am lev and".split(), ("ar", "amos", "ando")), generators=[], affixes="pt")
    assert model.segment("cantando")[0] == "cant"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"generators": []}, "Every generator is switched off"),
        ({"generators": ["layer"]}, "no generator 'layer'"),
        ({"generators": [lambda words: [0.5]]}, "must return 4 scores"),
        ({"generators": [lambda words: np.full(4, np.nan)]}, "scores from 0 to 1"),
        ({"granularity": "nan"}, "no granularity"),
        ({"spelling": "flat"}, "no spelling"),
        ({"seed": -1}, "seed"),
        ({"annotations": {"walk": ["wa", "k"]}}, "do not spell"),
        ({"annotations": {"walk": ["wa", "lk"], "Walk": ["Walk"]}}, "two ways"),
        ({"annotations": {"walk": ["wa", "lk"]}, "reading": Reading(units=("al",))}, "inside a unit"),
    ],
)
def test_bad_settings_are_named(options, message):
    with pytest.raises(InputError, match=message):
        learn(["walk"], **options)


def test_annotations_are_kept_as_given(tmp_path):
    file = tmp_path / "gold.txt"
    file.write_text("Jumped ju mped, jump ed\nwalking\twalking\nnewword\tnew word\n", "utf-8")
    model = learn(ENGLISH, annotations=file)
    assert [model.segment(word) for word in ("jumped", "walking", "newword")] == [
        ("ju", "mped"),
        ("walking",),
        ("new", "word"),
    ]
    assert {position.decided_by for position in model.explain("walking").positions} == {"annotation"}
    assert model.segment("kicked") == ("kick", "ed")


@pytest.mark.parametrize("encoding", ["utf-8", "cp866"])
def test_annotations_share_the_corpus_code_page_unless_they_are_unicode(tmp_path, encoding):
    (tmp_path / "text").write_text("книгу читала", "cp866")
    (tmp_path / "cuts").write_text("книгу\tкниг у\n", encoding)
    model = learn(tmp_path / "text", reading=Reading(encoding="cp866"), annotations=tmp_path / "cuts")
    assert [model.segment(word) for word in model.words] == [("книг", "у"), ("читала",)]


def test_annotations_tune_the_grain_of_other_words():
    plain = learn(HARBOUR)
    words = sorted(plain.words)
    coarse = learn(HARBOUR, annotations={word: [word] for word in words[::3]})
    others = [word for word in words if word not in words[::3]]
    assert (
        sum(len(coarse.segment(word)) for word in others)
        < sum(len(plain.segment(word)) for word in others) - 20
    )


def test_a_model_is_immutable_and_can_go_to_another_process(english):
    with pytest.raises(AttributeError):
        english.signatures = ()
    with pytest.raises(TypeError):
        english.words["walk"] = 2
    assert pickle.loads(pickle.dumps(english)) == english


def test_every_public_name_exists():
    assert all(getattr(linguistica_py, name).__name__ == name for name in linguistica_py.__all__)
