import networkx as nx
import pytest
import typer
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from linguistica_py.cli.studies import derive as command
from linguistica_py.errors import InputError
from linguistica_py.studies.derivation.adjustments import Endings
from linguistica_py.studies.derivation.decomposition import derive

WORDS = """
president presidency resident residency frequent frequency urgent urgency agent agency silent patient preside
kind kindness unkind unkindness dark darkness fair unfair happy happiness lazy laziness tidy tidiness
humid humidity valid validity dignity dignify quality qualify quantity quantify simplify
nominate nominee evacuate evacuee create donate locate
port export import report reported exported hope hoped hop hopped stop stopped ship shipped bake baked
save saved love loved walk walked a
""".split()
AFFIXES = ["-ency", "-ent", "-ness", "-ity", "-ify", "-ate", "-ee", "-ed", "un-", "ex-", "im-", "re-"]


@pytest.fixture(scope="module")
def forest():
    return derive(WORDS, affixes=AFFIXES)


@pytest.fixture
def output(tmp_path):
    (tmp_path / "words.txt").write_text(" ".join(WORDS), "utf-8")
    app = typer.Typer()
    app.command()(command.derive)

    def output(*options):
        arguments = [str(tmp_path / "words.txt"), "--affixes", ",".join(AFFIXES), *map(str, options)]
        return CliRunner().invoke(app, arguments, catch_exceptions=False).stdout.splitlines()

    return output


def test_ency_comes_from_ent_and_not_the_reverse(forest):
    rules = {rule[:2]: rule[2:] for rule in forest.suffix_rules}
    assert rules["ency", "ent"] == (4, 4, 1.0)  # ag-ency has too short a stem to count
    assert rules["ent", "ency"] == (4, 6, 4 / 6)
    assert forest.words["presidency"][1:5] == ("president", "ent", "ency", 1)
    assert forest.words["president"].parent != "presidency"


def test_short_stems_count_on_request():
    assert derive(WORDS, affixes=AFFIXES, min_stem=2).words["agency"].parent == "agent"


def test_nominee_truncates_nominate(forest):
    assert forest.words["nominee"][1:4] == ("nominate", "ate", "ee")


def test_a_suffix_that_others_replace_gives_way_to_one_that_seldom_does():
    stems = """
    nomin don cre loc rot vac dict narr oper celebr educ hesit imit irrit liber migr navig regul separ toler
    vibr anim calcul decor deleg domin elev estim evalu gener medit moder termin viol abdic acceler alloc
    associ circul cultiv dedic demonstr devi exagger
    """.split()
    others = """
    nominee donee coffee degree decree toffee jubilee pedigree chimpanzee filigree dungaree jamboree manatee
    soiree marquee repartee settee entree banshee goatee rupee
    """.split()
    words = [stem + ending for stem in stems for ending in ("ate", "ation")] + others
    found = derive(words, affixes=["-ate", "-ation", "-ee"])
    assert found.words["nominee"][1:4] == ("nominate", "ate", "ee")
    assert found.words["nomination"].parent == "nominate"
    assert found.words["donee"].parent == ""  # so short a stem may have its twin by chance


def test_a_prefix_is_truncated_too():
    words = ["defect", "effect", "deduce", "deceive", "depend"]
    forest = derive(words, affixes=["de-", "ef-"])
    assert forest.words["effect"][1:] == ("defect", "de", "ef", 1, "ef-")
    assert forest.prefix_rules == (("de", "ef", 1, 4, 0.25), ("ef", "de", 1, 1, 1.0))


def test_ness_takes_whole_words_and_ity_bound_stems(forest):
    assert [forest.levels[affix] for affix in ("-ness", "un-", "-ity", "-ency")] == [2, 2, 1, 1]


@pytest.mark.parametrize(
    "row",
    [
        ("happiness", "happy", "y", "iness", 2),
        ("hoped", "hope", "e", "ed", 2),
        ("hopped", "hop", "", "ped", 2),
    ],
)
def test_a_spelling_change_leaves_the_word_whole(forest, row):
    assert forest.words[row[0]][:5] == row


def test_an_accent_stays_on_its_letter():
    words = ["bale", "bale\u0331", "bales", "bale\u0331s"]
    assert derive(words, affixes=["-\u0331", "-s"]).words["bale\u0331"].parent == ""


def test_an_ending_that_replaces_a_suffix_joins_the_learned_ones():
    stems = [a + b + "r" for a in "bcdfg" for b in "aiou"]
    words = {stem + ending for stem in stems for ending in ("ent", "ents", "ency", "ate", "acy")}
    assert Endings(words, 3).alternants({"ent", "ate", "s"}) == {"ency", "acy"}


def test_without_a_list_the_affixes_are_learned():
    stems = "walk jump talk play pull push kick look cook paint climb call help open rest turn".split()
    forest = derive([stem + ending for stem in stems for ending in ("", "s", "ed", "ing")])
    assert forest.words["jumping"] == ("jumping", "jump", "", "ing", 2, "-ing")
    assert len(forest.family("walked")) == 4


@given(st.sets(st.text("ab", min_size=1, max_size=6), min_size=1, max_size=40))
def test_the_families_are_a_forest_and_the_counts_are_plain(words):
    suffixes = ["a", "b", "ab", "bb"]
    forest = derive(words, affixes=[*suffixes, "a-", "ba-", "b-"], min_stem=1)
    links = [row for row in forest.words.values() if row.parent]
    assert nx.is_directed_acyclic_graph(nx.DiGraph(row[:2] for row in links))
    for word, parent, removed, added, *_ in links:
        assert parent in words
        assert word in (parent.removesuffix(removed) + added, added + parent.removeprefix(removed))
    expected = set()
    for suffix in suffixes:
        stems = [word.removesuffix(suffix) for word in words if word[1:].endswith(suffix)]
        for other in {"", *suffixes} - {suffix}:
            if pairs := sum(stem + other in words for stem in stems):
                expected.add((suffix, other, pairs, len(stems), pairs / len(stems)))
    assert set(forest.suffix_rules) == expected


def test_the_tree_of_port(output):
    assert output("--word", "Port") == [
        "port",
        "├─ export  (ex-, level 1)",
        "│  └─ exported  (-ed, level 2)",
        "├─ import  (im-, level 2)",
        "└─ report  (re-, level 1)",
        "   └─ reported  (-ed, level 2)",
    ]


def test_the_commands_tables(output):
    rows = output("--tsv")
    assert rows[:2] == ["word\tparent\tremoved\tadded\tlevel", "a\t\t\t\t"]
    assert "unfair\tfair\t\tun\t2" in rows
    rules = output("--rules", "--tsv")
    assert rules[0] == "suffix\tparent_suffix\tpairs\twords\tprobability"
    assert "ent\tency\t4\t6\t0.667" in rules
    assert "-ness\t2" in output("--levels", "--tsv")


def test_ity_draws_the_stress_and_ness_leaves_it(tmp_path):
    stems = [a + b + "tal" for a in "bdfgmnps" for b in "aiou"]
    sounds = {"": "A1 A0", "ness": "A1 A0 E0", "ity": "A0 A1 I0 I0"}
    listed = [stem + suffix + " 1 " + phones for stem in stems for suffix, phones in sounds.items()]
    (tmp_path / "list.dx1").write_text("\n".join(listed[:-1]), "utf-8")
    words = [line.split()[0] for line in listed]
    forest = derive(words, affixes=["-ness", "-ity"], pronunciations=tmp_path / "list.dx1")
    ness, ity = forest.stress_scores
    assert (ness.words, ness.moved, ity.words, ity.moved) == (32, 0, 31, 31)
    assert ity.predicted_right == ity.held_back > ity.stays_right == 0
    assert forest.stress[words[-1]][3:6] == (1, 2, None)

    # What the held-back words sound like has no say in the predictions.
    secret = {word for word, row in forest.stress.items() if row.held_back}
    changed = [f"{w} 1 A0 A0 A1" if w in secret else line for w, line in zip(words, listed, strict=True)]
    (tmp_path / "list.dx1").write_text("\n".join(changed), "utf-8")
    again = derive(words, affixes=["-ness", "-ity"], pronunciations=tmp_path / "list.dx1")
    assert [row.predicted for row in again.stress.values()] == [r.predicted for r in forest.stress.values()]


def test_the_stress_tables(output, tmp_path):
    (tmp_path / "list.dx1").write_text("HUMID 1 Y UW1 M IH0 D\nHUMIDITY 1 Y UW0 M IH1 D IH0 T IY0\n", "utf-8")
    assert output("--stress", tmp_path / "list.dx1", "--tsv")[1].startswith("ity\t1\t1\t1\t1.000\t")
    family = output("--stress", tmp_path / "list.dx1", "--word", "humid", "--tsv")
    assert family[1].startswith("humidity\thumid\tity\t1\t1\t2\t")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--word", "porrt"], "'porrt' is not in the input. Did you mean port"),
        (["--word", "a"], "one letter"),
        (["--rules", "--word", "port"], "Give one alone"),
        (["--affixes", "missing.txt"], "missing.txt: no such file"),
        (["--affixes", "-ness,-"], "'-' is no affix"),
    ],
)
def test_bad_requests(output, options, message):
    with pytest.raises(InputError, match=message):
        output(*options)


def test_a_bad_file_of_affixes_names_its_line(tmp_path):
    (tmp_path / "affixes.txt").write_text("-ness  # a note\n-um-\n", "utf-8")
    with pytest.raises(InputError, match=r"affixes\.txt, line 2: '-um-'"):
        derive(WORDS, affixes=tmp_path / "affixes.txt")


def test_a_pronouncing_list_without_stress(tmp_path):
    (tmp_path / "list.dx1").write_text("KIND 1 K AY N D\n", "utf-8")
    with pytest.raises(InputError, match="no word of the input has a main stress"):
        derive(WORDS, affixes=AFFIXES, pronunciations=tmp_path / "list.dx1")
