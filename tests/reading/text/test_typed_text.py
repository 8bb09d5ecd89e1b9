"""Text as it is typed and pasted, and what looks wrong in it."""

import pytest

from linguistica_py import InputError, Reading, count
from linguistica_py.learner import SAMPLE
from linguistica_py.reading import opening
from linguistica_py.reading.text import running_text
from linguistica_py.reading.tokens import tokenize
from linguistica_py.words.rules import TextRules


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ma˧˥ ˥ka ma⁵¹⁻³, ¹In a꞉ ˥", "a꞉ in ma˧˥ ma⁵¹⁻³ ˥ka"),
        ("ﻛﺘﺎﺏ كتاب ﻻ Ĳs ﬆar", "ijs star كتاب كتاب لا"),
        ("don&apos;t caf&eacute; &amp;quot; &#x63;at &nosuch; R&D", "café cat d don't r"),
        ("<p class='a b'>write to ana.maría@example.org</p>", "to write"),
        ("a well-\nknown and well-known dog", "a and dog well-known well-known"),
        ("the walk-\r\n  ers, walkers, har¬\n\nbour", "harbour the walkers walkers"),
        ("walk-\ners walkers house-\nboat, house boat", "boat house house-boat walkers walkers"),
        ("the pre-\nand post-war har\u00ad\nbour", "and harbour post-war pre the"),
        ("1990’larda 5'inci 2020-ban 5th 1990s 10-year 1In 3年 x", "in x year 年"),
        ("Ո՛չ, ինչո՞ւ, ափսո՜ս", "ափսոս ինչու ոչ"),
        ("I was-\nStop it walk-\ners walkers", "i it stop walkers walkers was"),
    ],
)
def test_words(words, text, expected):
    assert words(text, format="text") == expected


def test_older_rules_read_as_they_did():
    assert tokenize("Ո՛չ 5'inci", TextRules(version=2)) == ["ո՛չ", "inci"]


def test_a_number_keeps_its_ending_unless_digits_are_letters(english, words):
    assert english.segment_text("5'walked walked", marker="+") == "5'walked walk+ed"
    assert words("7a 7'a", letters="7") == "7'a 7a"
    assert words("F16'lar 5:ssä 1990-ben 3:16 for") == "f for"


@pytest.mark.parametrize("units", ["ch;ou;gn", "ch, ou，gn", "units.txt"])
def test_units_as_people_give_them(save, tmp_path, monkeypatch, caplog, units):
    save("\ufeff# my units\r\nch\r\nou\r\n\r\ngn\r\n", "units.txt")
    monkeypatch.chdir(tmp_path)
    assert count(["Chou"], Reading(units=[units])).rules.units == ("ch", "ou", "gn")
    assert "No word holds the unit “gn”." in caplog.text


def test_a_missing_file_of_units():
    with pytest.raises(InputError, match="no such file"):
        Reading(units=["absent.txt"])


def test_a_contour_is_one_unit():
    assert TextRules().split("ma³⁵ta˧˥") == ["m", "a", "³⁵", "t", "a", "˧˥"]


def test_broken_words_do_not_depend_on_where_chunks_end(save, monkeypatch):
    monkeypatch.setattr(opening, "CHUNK", 601)
    monkeypatch.setattr(running_text, "BATCH", 500)
    path = save("the walkers and walk-\r\n ers of a har-\nbour-\nside " * 700)
    assert count(path) == {"walkers": 1400} | dict.fromkeys(["the", "and", "of", "a", "harbourside"], 700)


def test_a_word_is_not_broken_across_files_or_cues(save, words):
    assert count([save("walkers walk-\n", "a"), save("ers ran", "b")])["walkers"] == 1
    assert words("0:0:1,0 --> 0:0:2,0\nwalkers walk-\n\n0:0:3,0 --> 0:0:4,0\ners\n") == "ers walk walkers"


FRENCH, RUSSIAN = "L’élève a déjà mangé à côté.", "Девочка читала новую книгу у окна"


@pytest.mark.parametrize(
    ("text", "message", "cure"),
    [
        ("p+kani t+ri m+ka yu+ri", "--letters '+'", {"letters": "+"}),
        ("ka:ni o:nen rake:ni", "--letters ':'", {"letters": ":"}),
        ("sk7aw ta7 na7ta", "--letters '7'", {"letters": "7"}),
        ("ma1 ka1 ta1 ma3 ka3 ta3 ma4", "--letters '134'", {"letters": "134"}),
        ("Ri tz'i' pa ri ja’ chuqa' ri che'.", '--letters "\'"', {"letters": "'"}),
        ("'aha te 'ite 'oe", '--letters "\'"', {"letters": "'"}),
        ("Irmak kıyısında ışık var", "--case turkish", {"case": "turkish"}),
        (FRENCH.encode().decode("cp1252"), "mojibake", None),
        (FRENCH.encode().decode("mac-roman"), "mojibake", None),
        (RUSSIAN.encode().decode("latin-1"), "mojibake", None),
        (RUSSIAN.encode().decode("cp1251", "ignore"), "mojibake", None),
        (RUSSIAN.encode("cp1251").decode("cp1252"), "mojibake", None),
        ("\\section{Cats} ran \\emph{home} and \\cite{a}", "markup, such as “\\section”", None),
        ("The/DT cats/NNS ran/VBD home/NN", "markup", None),
        ("{{Infobox | name = 1}} the [[cat]] and [[dog]]", "markup", None),
        ('key "the cat"\nvalue "el gato"\n\n' * 4, "markup, such as “key”", None),
        ("Dialogue: 0,0:00:01.00,Default,,The cat ran off\n" * 7, "markup", None),
        ("(S (NP (DT the) (NN cat)) (VP (VBD ran)))", "markup", None),
        ("the walk@@ ed cat@@ s ran quick@@ ly", "markup", None),
    ],
)
def test_what_looks_wrong_is_said_once_with_its_cure(words, caplog, text, message, cure):
    words(text)
    [warning] = [record.message for record in caplog.records if record.levelname == "WARNING"]
    assert message in warning
    if cure:
        caplog.clear()
        words(text, **cure)
        assert "WARNING" not in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        "'Come here,' she said. 'The dogs' bowls,' he said, 'are empty.' 'Yes.' 'No!'",
        "At 7:30 on the 1st, 2nd and 3rd: read pages 7, 17 and 27.",
        "„Groß“ und „süß“ sind Wörter. À côté de l’ÉTÉ, où?",
        "Він її побачив. Ні, ні, Рівне і Сіверськ.",
        FRENCH,
        RUSSIAN,
    ],
)
def test_ordinary_text_gets_no_warning(words, caplog, text):
    words(text)
    assert "WARNING" not in caplog.text


def test_the_shipped_sample_gets_no_warning(caplog):
    count(SAMPLE)
    assert "WARNING" not in caplog.text
