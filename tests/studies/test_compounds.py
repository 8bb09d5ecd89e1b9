"""The members of compounds, and which of them has the main stress."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from linguistica_py import Reading, derive
from linguistica_py.learner import SAMPLE

AFFIXES = ["-s", "-ive", "-ivity", "-or", "-ness", "un-"]
CHURCH = """
black board boards blackboard blackboards super conduct conductor conductive conductivity
superconductor superconductive superconductivity active activity massive kind kindness unkind
psycho bio logy biology psychobiology well known well-known bird birds
""".split()


@pytest.fixture(scope="module")
def forest():
    return derive(CHURCH, affixes=AFFIXES)


@pytest.mark.parametrize(
    "members",
    ["black board", "black boards", "super conductor", "super conductivity", "psycho biology"],
)
def test_a_compound_has_both_members(forest, members):
    assert forest.compounds[members.replace(" ", "")][1:] == tuple(members.split())


def test_a_compound_joins_the_family_of_its_right_member(forest):
    assert forest.words["blackboard"][1:5] == ("board", "", "black", 2)
    assert forest.words["well-known"][1:4] == ("known", "", "well-")
    assert forest.words["blackboards"].parent == "blackboard"
    assert "├─ blackboard  (black + board)" in forest.tree("board")
    assert not {"unkind", "kindness", "conductor"} & set(forest.compounds)


def test_accidents_stay_whole_in_real_text():
    forest = derive(SAMPLE, affixes="-s -ed -ing -ly -al -er -less -ness -ion un- re-".split())
    assert {"newspaper", "battlefield", "steamboat", "framework"} <= set(forest.compounds)
    accidents = {"mandate", "notice", "season", "father", "legend", "careless", "automatically"}
    assert accidents <= set(forest.words)
    assert not accidents & set(forest.compounds)


def test_a_left_member_need_not_be_a_word():
    rights = ["graph", "vision", "phone", "scope"]
    forest = derive([*rights, *("tele" + right for right in rights), "paragraph"], affixes=["-s"])
    assert {compound.left for compound in forest.compounds.values()} == {"tele"}


def test_a_suffix_that_looks_like_a_word_is_no_member():
    chance = random.Random(0)
    verbs = ["".join(chance.sample("abcdfghjklmpqwxy", 7)) for _ in range(100)]
    for taken, compounds in (10, 10), (100, 0):
        words = [*verbs, "sunuz", *(verb + "sunuz" for verb in verbs[:taken])]
        assert len(derive(words, affixes=["-lar"]).compounds) == compounds


def test_members_are_whole_units():
    words = ["pat", "hole", "pathole"]
    assert "pathole" in derive(words, affixes=["-s"]).compounds
    assert not derive(words, affixes=["-s"], reading=Reading(units=("th",))).compounds


@given(st.sets(st.text("ab-", min_size=1, max_size=7), min_size=1, max_size=40))
def test_members_spell_the_word(words):
    forest = derive(words | {"a"}, affixes=["-a", "b-"], min_stem=1)
    for word, left, right in forest.compounds.values():
        assert word in (left + right, f"{left}-{right}") and right in forest.words
        assert word in [row.word for row in forest.family(word)]


def invented_dictionary():
    """Stress goes left, but right after un-, and to a right member that branches or ends in -ivity."""
    chance = random.Random(0)
    roots = ["".join(chance.sample("abcdfghjklmpqwxz", 6)) for _ in range(72)]
    lefts, rights = roots[:12], roots[12:]
    sounds = dict.fromkeys(roots, "A1")
    for right in rights:
        first, second, third = chance.sample(lefts, 3)
        sounds |= {
            right + "tive": "A1 I0",
            right + "tivity": "A0 I1 I0 I0",
            right + "ness": "A1 E0",
            "un" + right: "U2 A1",
            first + right: "A1 A2",
            second + first + right: "A2 A1 A2",
            third + right + "tivity": "A2 A0 I1 I0 I0",
        }
    return sounds


def studied(sounds, file):
    file.write_text("".join(f"{word} 1 {phones}\n" for word, phones in sounds.items()), "utf-8")
    return derive(list(sounds), affixes=AFFIXES, pronunciations=file)


def test_each_proposal_is_learned_where_it_holds(tmp_path):
    scores = {score[:2]: score for score in studied(invented_dictionary(), tmp_path / "a.dx1").member_scores}
    on_right = {("compound", "branches"), ("compound", "level 1 suffix"), ("prefix", "neither")}
    assert set(scores) == on_right | {("compound", "neither"), ("suffix", "neither")}
    for group, score in scores.items():
        assert score.predicted_hits == score.held_back > 0
        assert score.on_right == score.words * (group in on_right)
        assert score.left_hits == score.held_back * (group not in on_right)
        assert score.rule_hits == score.held_back * (score.kind != "prefix")


def test_held_back_families_have_no_say(tmp_path):
    sounds = invented_dictionary()
    first = studied(sounds, tmp_path / "a.dx1")
    secret = {word for word, row in first.member_stress.items() if row.held_back}
    for word in secret:
        assert all(r.word in secret for r in first.family(word) if r.word in first.member_stress)
    swapped = {w: p.translate(str.maketrans("12", "21")) if "2" in p else p for w, p in sounds.items()}
    held = studied(sounds | {word: swapped[word] for word in secret}, tmp_path / "a.dx1")
    taught = studied(swapped | {word: sounds[word] for word in secret}, tmp_path / "a.dx1")
    guesses = [[f.member_stress[word].predicted for word in secret] for f in (first, held, taught)]
    assert guesses[0] == guesses[1] != guesses[2]


def test_a_list_without_secondary_stress_gets_a_warning(tmp_path, caplog):
    sounds = {word: phones.replace("2", "1") for word, phones in invented_dictionary().items()}
    forest = studied(sounds, tmp_path / "a.dx1")
    assert {forest.member_stress[word].actual for word in forest.compounds} == {"both"}
    assert not any(score.kind == "compound" for score in forest.member_scores)
    assert "marks secondary stress with 2" in caplog.text


def test_the_commands_tables(run, tmp_path):
    (tmp_path / "a.dx1").write_text("black 1 A1\nboard 1 O1\nblackboard 1 A1 O2\nboards 1 O1\n")

    def output(*options):
        return run("derive", "a.dx1", "--affixes=-s", *options).stdout

    assert output("--compounds", "--tsv") == "word\tleft\tright\nblackboard\tblack\tboard\n"
    assert "\ncompound\tneither\t1\t0\t" in output("--compounds", "--stress", "a.dx1", "--tsv")
    suffixes, members = output("--stress", "a.dx1", "--word", "board").split("\n\n")
    assert "boards" in suffixes
    assert "blackboard black board compound neither left left left" in " ".join(members.split())
