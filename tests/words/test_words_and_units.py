"""What a word is in each script, and where it may be cut."""

import dataclasses
import json
import unicodedata
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from linguistica_py.reading.counting import count
from linguistica_py.reading.tokens import tokenize
from linguistica_py.words.rules import MAX_UNITS, TextRules
from linguistica_py.words.word_counts import WordCounts

TRICKY = "aIİıiΣßſ'’-_· \t\n\u0301\u0307\u0323\u00ad\u200c\u200d\u0640कषि्ंเกา\u1100\u1161\u11a8각👩chk"
TEXT = st.text() | st.text(TRICKY)
RULES = st.sampled_from(
    [
        TextRules(),
        TextRules("keep"),
        TextRules("turkish", "'+", ("ch", "k'")),
        TextRules(phones=True),
    ]
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("‘Don’t,’ 'she' said: \"don't\"", "don't she said don't"),
        ("well-known -dash- so--to—speak non\u2011stop", "well-known dash so to speak non-stop"),
        ("hy\u00adphen\u00adated\u00ad", "hyphenated"),
        ("İSTANBUL I\u0307zmir Irmak", "istanbul izmir irmak"),
        ("ΟΔΟΣ col·lega", "οδος col·lega"),
        ("see https://example.org/walking?x=1, or www.example.org/a now", "see or now"),
        ("awww.that snake_case 3rd", "awww that snake case"),
        ("लड़कियों ने किताबें पढ़ीं।", "लड़कियों ने किताबें पढ़ीं"),
        ("من می\u200cروم\u200c، کتاب\u200cها", "من می\u200cروم کتاب\u200cها"),
        ("\u200fكَتَبَ الكتـــاب ـــ ؟", "كَتَبَ الكتاب"),
        ('צה"ל, "בית־ספר" ג׳ירפה', 'צה"ל בית־ספר ג׳ירפה'),
        ("학생들이 학교에 갔다.", "학생들이 학교에 갔다"),
        ("コーヒーを、人々が。", "コーヒーを 人々が"),
        ("เด็ก\u200bกิน น้ำ", "เด็ก กิน น้ำ"),
        ("Ինչո՞ւ", "ինչու"),
    ],
)
def test_tokens(text, words):
    assert tokenize(text) == unicodedata.normalize("NFC", words).split()
    assert tokenize(unicodedata.normalize("NFD", text)) == tokenize(text)


def test_case_rules():
    assert tokenize("IŞIK İçin", TextRules("turkish")) == ["ışık", "için"]
    assert tokenize("IŞIK I\u0307çin", TextRules("keep")) == ["IŞIK", "İçin"]


def test_signs_as_letters():
    rules = TextRules(letters="+:7']^\\")
    assert tokenize("’+ki, ta: 7ama (a]^\\) 12", rules) == ["'+ki", "ta:", "7ama", "a]^\\"]


def test_a_declared_unit_keeps_its_sign():
    assert tokenize("'Tak’ ta: so:'", TextRules(units=("k'", "a:"))) == ["tak'", "ta:", "so"]


@pytest.mark.parametrize(
    "units",
    [
        "ẹ́ k ọ̀",
        "क्ष त्र ि य ों",
        "ಕ ನ್ನ ಡ",
        "ம ர ங் க ள்",
        "ශ්\u200dර ී",
        "ខ្មែ រ",
        "เด็ ก น้ำ",
        "كَ تَ بَ",
        "ک ت ا ب \u200c ه ا",
        "학 교 에",
        "a 👩\u200d🔬 🇫🇮",
    ],
)
def test_units(units):
    assert TextRules().split(units.replace(" ", "")) == units.split(" ")


def test_declared_units_are_matched_longest_first():
    assert TextRules(units=("NG", "ngw", "ts")).split("ngwatsing̃") == ["ngw", "a", "ts", "i", "ng̃"]


def test_a_hyphen_inside_a_word_is_a_cut():
    assert WordCounts({"-a": 1, "a-b": 1}).hyphen_cuts().tolist() == [False, False, False, True, True]


def test_an_over_long_token_is_whole_and_reported_once(caplog):
    words = count(["a" * (MAX_UNITS + 1), "b" * 50_000, "c" * MAX_UNITS])
    assert words.starts.tolist() == [0, 1, 2, 2 + MAX_UNITS]
    assert caplog.text.count("left whole") == 1


def test_rules_survive_json():
    rules = TextRules("turkish", "+", ("ch",))
    rules.split("chai")
    assert TextRules(**json.loads(json.dumps(dataclasses.asdict(rules)))) == rules


@settings(max_examples=500)
@given(RULES, TEXT)
def test_normalizing_twice_changes_nothing_and_units_spell_the_word(rules, text):
    word = rules.normalize(text)
    assert rules.normalize(word) == word == rules.normalize(unicodedata.normalize("NFD", text))
    assert word.split() == ([word] if text.strip() else [])
    assert "".join(rules.split(word)) == word


@given(RULES, st.lists(TEXT))
def test_words_are_normalized_in_bulk_as_one_by_one(rules, words):
    assert rules.normalize_all(words) == [rules.normalize(word) for word in words]


@settings(max_examples=200)
@given(RULES, st.lists(TEXT))
def test_the_arrays_hold_the_units_of_each_word(rules, texts):
    words = WordCounts({rules.normalize(text): 1 for text in texts if text.strip()}, rules)
    spelled = [[words.alphabet[u] for u in words.units[a:b]] for a, b in pairwise(words.starts)]
    assert spelled == [rules.split(word) for word in words]
    assert list(words.alphabet) == sorted({unit for units in spelled for unit in units})
