"""The automaton over morphs, and its slots."""

import json
import subprocess
import sys
from collections import Counter
from itertools import product
from math import ceil, log2, sqrt

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.template import Template, slots_table
from linguistica_py.learning.slots.automaton import AffixCode, merge_states
from linguistica_py.learning.slots.finding import find_template
from linguistica_py.words.rules import TextRules

RULES = TextRules()
VERBS = ("sem", "pik", "som", "lim", "imb", "fik", "pend", "chez")
SUBJECTS, TENSES = ("a", "wa", "ni", "tu"), ("li", "na", "me", "ta", "ka")


def lexicon_of(entries):
    """From entries such as `a li|sem|a`: bars at the stem's edges, spaces at the other cuts."""
    rows = {}
    for entry in entries:
        prefix, stem, suffix = entry.replace(" ", "").split("|")
        rows[prefix + stem + suffix] = (1, prefix, stem, suffix, tuple(entry.replace("|", " ").split()))
    words = tuple(sorted(rows))
    return Lexicon(words, *zip(*map(rows.get, words), strict=True))


def learned(
    entries,
):
    lexicon = lexicon_of(entries)
    template = find_template(lexicon, RULES)
    return {w: " ".join(morphs) for w, morphs in zip(lexicon.words, lexicon.morphs, strict=True)}, template


def adjectives(stems=("grand", "petit")):
    return [f"|{stem}|{ending}" for stem in stems for ending in ("", "e", "s", "e s")]


def verbs():
    """Swahili verbs with every subject and tense cut apart."""
    prefixes = [f"{subject} {tense}" for subject, tense in product(SUBJECTS, TENSES)]
    return [f"{prefix}|{stem}|a" for prefix in prefixes for stem in VERBS]


def fillers(template):
    return {slot.position: set(slot.morphs) for slot in template.slots if slot.position}


def accepts(graph, morphs):
    places = {(graph.graph["start"], 0)}
    for state in sorted(graph):
        for done in [done for at, done in places if at == state]:
            for _, target, edge in graph.out_edges(state, data=True):
                for reading in edge["stems"] if edge["role"] == "stem" else [edge["label"]]:
                    read = tuple(reading.split())
                    if tuple(morphs[done : done + len(read)]) == read:
                        places.add((target, done + len(read)))
    return any(graph.nodes[state]["final"] and done == len(morphs) for state, done in places)


def plain_bits(paths):
    """The description length, one choice at a time. A path is a list of (source, target, morph)."""
    arcs = {arc for path in paths for arc in path}
    morphs = {morph for _, _, morph in arcs if morph}
    states = {state for arc in arcs for state in arc[:2]}
    bits = sum(len(morph) + 1 for morph in morphs) * log2(len(set("".join(morphs))) + 1)
    bits += len(arcs) * (log2(len(morphs) + 1) + log2(len(states)) + 1)
    seen = Counter(arcs)
    for path in paths:
        for arc in path:
            bits += log2(sum(seen[rival] for rival in arcs if rival[0] == arc[0]) / seen[arc])
            seen[arc] += 1
    return bits


def test_the_french_automaton_is_shorter_than_its_two_rivals():
    one_suffix = [[(0, 1, "")], [(0, 1, "s")], [(0, 1, "e")], [(0, 1, "es")]]
    plural_twice = [[(0, 2, "")], [(0, 2, "s")], [(0, 1, "e"), (1, 2, "")], [(0, 1, "e"), (1, 2, "s")]]
    gender_then_number = [[(0, 1, gender), (1, 2, number)] for gender in ("", "e") for number in ("", "s")]
    code, bits = AffixCode([("e", "s")], RULES), []
    for paths in gender_then_number, one_suffix, plural_twice:
        twice = paths * 2  # the weight of an affix of two words
        bits.append(code.bits(Counter(arc for path in twice for arc in path)))
        assert bits[-1] == pytest.approx(plain_bits(twice))
    assert bits[0] < bits[1] < bits[2]
    assert learned(adjectives())[1].bits == pytest.approx(bits[0], abs=0.005)


def test_french_gender_comes_before_number():
    cuts, template = learned(adjectives())
    assert (cuts["grandes"], cuts["petites"]) == ("grand e s", "petit e s")
    assert [slot.name for slot in template.slots] == ["stem", "suffix 1", "suffix 2"]
    assert fillers(template) == {1: {"", "e"}, 2: {"", "s"}}
    assert len(template.graph()) == 4


def test_a_stem_that_ends_in_a_suffix_takes_the_same_path():
    entries = ["|grand|", "|grand|s", "|grand e|", "|grand e|s", *adjectives(["petit", "fort"])]
    cuts, template = learned(entries)
    assert cuts["grandes"] == "grand e s"
    assert {stem for arc in template.arcs for stem in arc.stems} == {"grand", "petit", "fort"}
    assert [slot.word_count for slot in template.slots] == [12, 6, 6]


def test_swahili_tense_slot():
    cuts, template = learned(verbs())
    assert cuts["alisema"] == "a li sem a"
    assert fillers(template) == {-2: set(SUBJECTS), -1: set(TENSES), 1: {"a"}}


def test_an_affix_that_is_cut_in_two_ways_has_both_paths():
    cuts, template = learned([*verbs(), "w ali|lal|a"])
    assert (cuts["walilala"], cuts["walisema"]) == ("w ali lal a", "wa li sem a")
    assert all(accepts(template.graph(), morphs.split()) for morphs in cuts.values())


def test_states_stay_apart_only_where_what_follows_differs():
    morphs = ("", "a", "b", "c", "x", "y")
    grid = np.array([[1, 2, 3], [4, 4, 5]])  # ax, bx, cy
    code = AffixCode([morphs], RULES)
    a, b, c = merge_states(grid, morphs, np.array([30, 30, 30]), code)[1]
    assert a == b != c
    assert (
        len(set(merge_states(np.array([[1, 1, 2, 2], [4, 5, 4, 5]]), morphs, np.full(4, 30), code)[1])) == 1
    )


def test_the_automaton_learns_which_morphs_go_together():
    stems = ["t" + "o" * size for size in range(1, 101)]
    _, template = learned([f"|{stem}|{ending}" for stem in stems for ending in ("a k", "a m", "i p", "i r")])
    assert accepts(template.graph(), ["to", "a", "k"])
    assert not accepts(template.graph(), ["to", "a", "p"])


def test_the_automaton_generalizes_to_unseen_words_but_keeps_the_order():
    _, template = learned([entry for entry in verbs() if not entry.startswith("tu ka")])
    assert accepts(template.graph(), ["tu", "ka", "sem", "a"])
    assert not accepts(template.graph(), ["ka", "tu", "sem", "a"])


@pytest.mark.parametrize("entries", [["|a|"], ["|cat|", "|dog|", "|sun flower|"]])
def test_a_list_with_no_affix_has_only_the_stem_slot(entries):
    cuts, template = learned(entries)
    assert ([slot.name for slot in template.slots], template.bits) == (["stem"], 0)
    assert all(accepts(template.graph(), morphs.split()) for morphs in cuts.values())


def test_an_affix_of_a_hundred_morphs_has_a_path():
    long = [f"{letter}{number}" for letter in "pq" for number in range(50)]
    _, template = learned([*verbs(), f"{' '.join(long)}|sem|a"])
    assert accepts(template.graph(), [*long, "sem", "a"])


_AFFIX = st.lists(st.sampled_from(["a", "b", "ab", "ba", "-"]), max_size=3).map(" ".join)
_ENTRY = st.tuples(_AFFIX, st.sampled_from(["k", "t", "k a", "b t", "k t"]), _AFFIX).map("|".join)


@settings(max_examples=60, deadline=None)
@given(st.lists(_ENTRY, min_size=1, max_size=60))
def test_every_word_has_a_path(entries):
    before = lexicon_of(entries)
    template = find_template(before, RULES)
    graph = template.graph()
    assert nx.is_directed_acyclic_graph(graph)
    assert all(accepts(graph, morphs) for morphs in before.morphs)
    for slot in template.slots:
        arcs = [arc for arc in template.arcs if arc.position == slot.position]
        assert sum(arc.word_count for arc in arcs) == len(before.words)
        assert not slot.position or {arc.morph for arc in arcs} == set(slot.morphs)
    assert Template.from_json(json.loads(json.dumps(template.as_json()))) == template


def test_the_bits_are_those_of_the_words_paths():
    _, template = learned(verbs())
    subject, tense, _, ending = range(4)
    prefixes = [[(subject, tense, s), (tense, tense + 1, t)] for s, t in product(SUBJECTS, TENSES)]
    prefix_bits = plain_bits(prefixes * ceil(sqrt(len(VERBS))))
    suffix_bits = plain_bits([[(ending, ending + 1, "a")]] * ceil(sqrt(len(verbs()))))
    assert template.bits == pytest.approx(prefix_bits + suffix_bits, abs=0.005)


def test_the_table_reads_as_a_word_from_left_to_right():
    rows = slots_table(learned(adjectives())[1]).rows
    assert [row[:4] for row in rows] == [
        ("stem", 2, 8, "grand petit"),
        ("suffix 1", 1, 4, "NULL e"),
        ("suffix 2", 1, 4, "NULL s"),
    ]
    assert "grand-[e]" in rows[1][4]


@pytest.mark.parametrize("value", [None, [], {}, {"arcs": [[0, 1]]}])
def test_a_damaged_template_is_refused(value):
    with pytest.raises((ValueError, TypeError, LookupError)):
        Template.from_json(value)


@pytest.mark.parametrize(
    "change",
    [
        {"start": 7},
        {"finals": [99]},
        {"arcs": [[0, 0, 0, "", 1, ["x"]]]},
        {"arcs": [[0, 3, 9, "", 1, ["x"]]]},
        {"class_slots": [[1, ["a", "b"], [1], 2, 1, [], [], "1"]]},
        {"class_slots": [[1, ["a"], [-1], 1, 1, [], [], "1"]]},
    ],
    ids=str,
)
def test_a_template_whose_parts_do_not_fit_is_refused(change):
    with pytest.raises(ValueError, match=r"arc|automaton|column|range"):
        Template.from_json(learned(adjectives())[1].as_json() | change)


def test_a_slot_lists_the_words_that_have_each_morph_there():
    gender = learned(adjectives())[1].slots[1]
    assert dict(zip(gender.morphs, gender.words, strict=True)) == {
        "": (),
        "e": ("grande", "grandes", "petite", "petites"),
    }


def test_reading_a_template_needs_no_heavy_library():
    code = "import sys, linguistica_py.grammar.template;"
    code += "sys.exit(bool({'numpy', 'networkx'} & {*sys.modules}))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
