"""A lexeme has one root, which is a view of its base's morphs."""

import pickle
from collections import Counter

import pytest
from hypothesis import given, settings
from invented_languages import invent
from lists import ENGLISH, SWAHILI, languages

from linguistica_py import count, learn
from linguistica_py.grammar.notation import morphemes, root_span, symbols, written
from linguistica_py.grammar.records import cut_offsets
from linguistica_py.grammar.roots import Reading, Roots
from linguistica_py.learner import SAMPLE
from linguistica_py.learning.processes.weak import weak_roots
from linguistica_py.morphology import contents_of
from linguistica_py.words.process import REST, Process, Stretch, end_change, end_doubling, front_change
from linguistica_py.words.rules import TextRules

COMMON = dict(count(SAMPLE).most_common(6000))


def spelled(steps):
    text = steps[0].base
    for left, _, processes, right in steps:
        for process in processes:
            text = process.apply(text)
        text = left + text + right
    return text


def check(model):
    grammar, roots = contents_of(model).levels()
    for steps, morphs in zip(grammar.roots.steps, grammar.base_morphs, strict=True):
        assert spelled(steps) == "".join(morphs)
        if all(process.kind == "change" for step in steps for process in step.processes):
            assert set(root_span(steps)) <= {0, *cut_offsets(morphs), len("".join(morphs))}
    for row, word in enumerate(grammar.words):
        assert spelled(roots.of_word(row)) == word
    for lexeme in model.lexemes[:200]:
        assert len({model.explain(word).lexeme.root for word in lexeme.forms}) == 1
    assert model.explain("ж").lexeme.root == "ж"
    assert pickle.loads(pickle.dumps(model)) == model


@pytest.mark.parametrize(
    "words", [["a"], ["a", "b"], ["-", "--", "a-a"], ["x" * 3000, "ab" * 60], ENGLISH, SWAHILI]
)
def test_small_and_odd_lists(words):
    check(learn(dict.fromkeys(words, 1), jobs=1))


@settings(max_examples=15)
@given(languages())
def test_made_up_lists(counts):
    check(learn(counts, jobs=1))


@pytest.mark.parametrize("language", ["infix and copy", "nasal", "pattern"])
def test_languages_with_processes(language):
    check(learn(invent(language, size=100)[0], jobs=1))


def test_english_has_roots_and_spelling_changes_alone(sample):
    check(sample)
    assert {row[0] for row in sample.table("processes").rows} == {"change"}
    roots = {
        "cities": "city",
        "planned": "plan",
        "happiness": "happy",
        "hopeful": "hope",
        "unhopeful": "hope",
    }
    assert {word: sample.explain(word).lexeme.root for word in roots} == roots
    assert sample.explain("happiness").lexeme.made == "happ(y→i)-ness"
    assert sample.explain("administrator").lexeme.root.startswith("administr")
    assert sample.explain("only").lexeme.root != "one"


def test_annotated_roots_hold_and_are_followed(tmp_path):
    english = learn(COMMON, jobs=1)
    said = {"government": "government", "nations": "nat", "went": "go", "strongly": "strength"}
    followers = {"governments": "government", "national": "nat", "nationally": "nat", "strong": "strength"}
    others = {word: english.explain(word).lexeme.root for word in ("govern", "governor", "hope")}
    assert all(english.explain(word).lexeme.root != root for word, root in (said | followers).items())
    file = tmp_path / "roots.tsv"
    file.write_text("word\troot\n" + "".join(f"{word}\t{root}\n" for word, root in said.items()))
    model, expected = learn(COMMON, annotations=file, jobs=1), said | followers | others
    assert {word: model.explain(word).lexeme.root for word in expected} == expected


ONSET, PAIR = Stretch("C", most=1), Stretch("S", least=2, most=2)
UM = Process("infix", "um", (ONSET, REST), (ONSET, "um", REST))
COPY = Process("reduplication", "copy", (PAIR, REST), (PAIR, PAIR, REST))
A, B, C = (Stretch(name, most=1) for name in "ABC")
PATTERN = Process("pattern", "_i_e_", (A, B, C), (A, "i", B, "e", C))
DROP_E = end_change("e", "")


@pytest.mark.parametrize(
    ("steps", "morphs", "underlying", "made"),
    [
        ([("un", "kind", (), "ly")], "un kind ly", "un kind ly", "un-kind-ly"),
        ([("", "plan", (end_doubling("n"),), "er")], "plann er", "plan er", "plan(+n)-er"),
        (
            [("", "create", (DROP_E,), "ive"), ("", "creative", (DROP_E,), "ity")],
            "creat iv ity",
            "create ive ity",
            "creat(e)-iv(e)-ity",
        ),
        ([("men", "tulis", (front_change("t", ""),), "")], "men ulis", "men tulis", "men-(t)ulis"),
        ([("", "sulat", (COPY, UM), "an")], "s um u sulat an", "um su sulat an", "s<um>u~sulat-an"),
        ([("", "ktb", (PATTERN,), "u")], "kiteb u", "ktb u", "√ktb(_i_e_)-u"),
    ],
)
def test_morphemes_and_notation_come_from_one_record(steps, morphs, underlying, made):
    steps, morphs = tuple(map(Reading._make, steps)), tuple(morphs.split())
    assert (" ".join(morphemes(steps, morphs)), written(steps)) == (underlying, made)
    used = [process for step in steps for process in step.processes if process.kind != "change"]
    texts = [text for text in underlying.split() if text not in ("um", "su")]
    assert Counter(symbols(steps, morphs)) == Counter([*texts, *used])


@pytest.mark.parametrize("number", [-1, 1])
def test_a_saved_process_must_be_in_range(number):
    saved = Roots(((Reading("", "hope", (DROP_E,), "ing"),),), (), 2).as_json()
    saved["steps"][0][0][2][0] = number
    with pytest.raises(ValueError, match="out of range"):
        Roots.from_json(saved, ["hoping"])


def test_the_spellings_of_a_weak_root_are_one_root():
    saved = {
        Process("pattern", letter, (), (letter,)): bits for letter, bits in [("a", 50), ("w", 40), ("t", 2)]
    }
    roots = "qwl qwl qal qtl dcw dcw dc hbb hb ktb wld ald zz".split()
    assert weak_roots(roots, saved, TextRules()) == {"qal": "qwl", "dc": "dcw", "hb": "hbb"}
