"""The signature lattice, the collapsing of signatures, and the words that paradigms predict."""

import json
from collections import Counter, defaultdict
from math import log2

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linguistica_py import learn
from linguistica_py.grammar.lattice import lattice
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.paradigms.collapsing import collapse, find_paradigms
from linguistica_py.grammar.paradigms.records import Paradigm, paradigms_table, predictions
from linguistica_py.grammar.records import Rule, Signature

VERB = ("", "ed", "ing", "s")
VERBS = "walk jump talk climb paint hunt lift pull kick lock mend fold"
NOUNS = "dog tree river stone bird apple chair girl lake road song wall"

affix_sets = st.frozensets(st.sampled_from(["", "a", "b", "c", "d"]), min_size=1).map(
    lambda s: tuple(sorted(s))
)


def forms(stems, *suffixes):
    return [("", stem, suffix) for stem in stems.split() for suffix in suffixes]


def paradigms_of(analyses, rules=()):
    """The paradigms of words that are given as (prefix, stem, suffix)."""
    analyses = sorted(analyses, key="".join)
    words = tuple(map("".join, analyses))
    morphs = tuple(tuple(filter(None, parts)) for parts in analyses)
    lexicon = Lexicon(words, (1,) * len(words), *zip(*analyses, strict=True), morphs)
    signatures = []
    for side, column in ("prefix", lexicon.prefixes), ("suffix", lexicon.suffixes):
        taken, stems = defaultdict(set), defaultdict(list)
        for stem, affix in zip(lexicon.stems, column, strict=True):
            taken[stem].add(affix)
        for stem, affixes in taken.items():
            stems[tuple(sorted(affixes))].append(stem)
        signatures += [Signature(side, key, tuple(own), 1, 1.0) for key, own in stems.items() if key != ("",)]
    return find_paradigms(lexicon, signatures, rules)


def predicted(paradigms):
    return {prediction.word: prediction.probability for prediction in predictions(paradigms)}


@given(st.sets(st.tuples(st.sampled_from(["prefix", "suffix"]), affix_sets)))
def test_the_lattice_is_inclusion_without_shortcuts(sets):
    signatures = [Signature(side, affixes, ("x",), 1, 0.0) for side, affixes in sorted(sets)]
    inclusion = nx.DiGraph(
        ((a.side, a.name), (b.side, b.name))
        for a in signatures
        for b in signatures
        if a.side == b.side and set(a.affixes) > set(b.affixes)
    )
    graph = lattice(signatures)
    assert set(graph.edges) == set(nx.transitive_reduction(inclusion).edges)
    assert list(graph) == [(signature.side, signature.name) for signature in signatures]


@given(st.dictionaries(affix_sets, st.integers(1, 40)))
def test_bits_saved_is_the_fall_in_a_description_counted_afresh(stem_counts):
    uses = Counter(affix for affixes in stem_counts for affix in (*affixes, None))

    def bits(home):
        sizes = Counter()
        for affixes, count in stem_counts.items():
            sizes[home[affixes]] += count
        lists = sum(log2(uses.total() / uses[affix]) for affixes in sizes for affix in (*affixes, None))
        pointers = sum(count * log2(sizes.total() / count) for count in sizes.values())
        return lists + pointers + sum(n * len(own) * log2(len(home[own])) for own, n in stem_counts.items())

    apart = {affixes: affixes for affixes in stem_counts}
    for full, (partial, saved) in collapse(stem_counts).items():
        assert all(set(affixes) < set(full) for affixes in partial)
        assert 0 < saved == pytest.approx(bits(apart) - bits(apart | dict.fromkeys(partial, full)))


def test_partial_verbs_join_and_nouns_stay_nouns():
    analyses = forms(VERBS, *VERB) + forms(NOUNS, "", "s")
    analyses += forms("melt cook", "", "ed", "ing") + forms("boil", "ed", "ing", "s")
    (verbs,) = paradigms_of(analyses)
    assert (verbs.name, verbs.signatures) == ("NULL.ed.ing.s", (("", "ed", "ing"), ("ed", "ing", "s")))
    assert set(verbs.stems) == {*VERBS.split(), "melt", "cook", "boil"}
    assert set(predicted([verbs])) == {"melts", "cooks", "boil"}


@pytest.mark.parametrize("verbs", [10, 100, 10_000])
def test_no_number_of_verbs_makes_verbs_of_the_nouns(verbs):
    assert collapse({VERB: verbs, ("", "s"): 10}) == {}


def test_a_rare_extra_suffix_is_not_given_to_all_verbs():
    assert collapse({("", "ed", "er", "ing", "s"): 20, VERB: 200}) == {}


def test_prefix_paradigms_keep_the_words_suffix():
    analyses = [(p, stem, "a") for stem in ("som", "pik", "lim", "pend") for p in ("ali", "ana", "ata")]
    (tenses,) = paradigms_of([*analyses, ("ali", "chez", "a"), ("ana", "chez", "a")])
    assert (tenses.side, list(predicted([tenses]))) == ("prefix", ["atacheza"])


def test_a_family_is_one_stem_and_its_new_words_obey_the_spelling_rules():
    analyses = forms(VERBS, *VERB) + forms("love move save stop drop", "", "s")
    analyses += forms("lov mov sav stopp dropp", "ed", "ing")
    analyses += forms("bake chop", "", "s") + forms("bak chopp", "ed")  # their own words show the change
    dropping = tuple((stem + "e", stem) for stem in ("lov", "mov", "sav", "bak"))
    doubling = tuple((stem, stem + "p") for stem in ("stop", "drop", "chop"))
    rules = (
        Rule("drop", "e", "", ("ed", "ing"), 8, dropping),
        Rule("double", "", "", ("ed", "ing"), 6, doubling),
    )
    paradigms = paradigms_of(analyses, rules)
    verbs = next(paradigm for paradigm in paradigms if paradigm.affixes == VERB)
    assert {"love", "stop", "bake"} <= set(verbs.stems)
    assert not {"lov", "stopp", "bak"} & set(verbs.stems)
    assert set(predicted([verbs])) == {"baking", "chopping"}


def test_a_stem_never_seen_changed_is_spelled_like_those_that_end_alike():
    changing = ("lov", "mov", "sav", "shav")
    analyses = [
        ("", stem + end, suffix) for stem in changing for end, suffix in [("e", ""), ("e", "s"), ("", "ing")]
    ]
    rule = Rule("drop", "e", "", ("ing",), 4, tuple((stem + "e", stem) for stem in changing))
    assert set(predicted(paradigms_of(analyses + forms("wave sing", "", "s"), [rule]))) == {
        "waving",
        "singing",
    }


def test_a_stems_last_letters_weigh_on_its_gaps():
    analyses = forms(VERBS, *VERB) + forms("wash push rush wish fish bark", "", "ed", "ing")
    likely = predicted(paradigms_of(analyses))
    assert likely["barks"] > 0.6
    assert "washs" not in likely


def test_a_word_of_the_corpus_is_not_predicted_whatever_its_analysis():
    analyses = forms(VERBS, *VERB) + forms("bark cook", "", "ed", "ing") + forms("cooks", "")
    assert set(predicted(paradigms_of(analyses))) == {"barks"}


def test_a_grammar_without_signatures_has_no_paradigms():
    assert paradigms_of(forms("a b", "")) == ()
    assert paradigms_table(()).rows == []


def test_paradigms_survive_json_and_show_their_words():
    (verbs,) = paradigms_of(forms(VERBS, *VERB) + forms("cook", "", "ed", "ing"))
    assert Paradigm.from_json(json.loads(json.dumps(verbs.as_json()))) == verbs
    table = paradigms_table([verbs])
    row = dict(zip(table.columns, table.rows[0], strict=True))
    assert (row["paradigm"], row["signatures"], row["predicted"]) == ("NULL.ed.ing.s", "NULL.ed.ing", "cooks")


def test_english_verbs_are_one_paradigm_and_its_nouns_are_not_in_it():
    table = learn().table("paradigms")
    joined = {row[1]: row[4].split() for row in table.rows if row[0] == "suffix"}
    assert {"NULL.ed.ing", "NULL.ed.s", "NULL.ing.s"} <= set(joined["NULL.ed.ing.s"])
    assert not [name for name in joined if "NULL.s" in joined[name] and ".ing" in name]
