"""Hunspell reads its export."""

import ctypes
import ctypes.util
import random
import unicodedata

import pytest
from consumers import UNSEEN, accepted, call, needs, with_analyses
from lists import ROOT

from linguistica_py import load
from linguistica_py.export.writing import export_model
from linguistica_py.reading.tokens import tokenize
from linguistica_py.words.rules import TextRules


@needs("hunspell")
def test_hunspell_accepts_every_word_and_no_unseen_combination(model, tmp_path):
    # The command's own tokenizer passes over characters above U+FFFF, and drops a last colon.
    words = {word for word in model.words if max(word) <= "\uffff" and not word.endswith(":")}
    assert accepted(model, tmp_path, [*words, *UNSEEN]) == words


def library_stems(model, folder, words):
    """What Hunspell's library makes of each word, which its command may not find in a line."""
    if not (name := ctypes.util.find_library("hunspell-1.7")):
        pytest.skip("not installed: libhunspell")
    library, found = ctypes.CDLL(name), {}
    library.Hunspell_create.restype = ctypes.c_void_p
    checker = ctypes.c_void_p(
        library.Hunspell_create(*map(bytes, export_model(model, "hunspell", folder / "g")))
    )
    for word in words:
        if library.Hunspell_spell(checker, word.encode()):
            stems = ctypes.POINTER(ctypes.c_char_p)()
            size = library.Hunspell_stem(checker, ctypes.byref(stems), word.encode())
            found[word] = [stem.decode() for stem in stems[:size]]
    library.Hunspell_destroy(checker)
    return found


def test_hunspells_library_accepts_the_words_that_its_command_cannot_find(odd, tmp_path):
    assert list(library_stems(odd, tmp_path, [*odd.words, *UNSEEN, "𞤣𞤀"])) == list(odd.words)


def test_emoji_are_their_own_stems(learned, tmp_path):
    words = ["cat", "😀", "👍🏽", "❤️‍🔥"]
    model = with_analyses(learned, [("", word, "") for word in words])
    assert library_stems(model, tmp_path, [*words, "🎉"]) == {word: [word] for word in words}


def test_the_capitals_of_every_script_are_read_as_small_letters(learned, tmp_path):
    rules = TextRules()
    capitals = [c for c in map(chr, range(0x20000)) if c.isupper() and c.isalpha() and c.lower() != c]
    written = [big + rules.fold(big) for big in capitals if len(rules.fold(big)) == 1] + [
        "ᏣᎳᎩ",
        "KAꞋKA",
        "STRAẞE",
    ]
    model = with_analyses(learned, [("", rules.fold(word), "") for word in written])
    assert set(written) - set(library_stems(model, tmp_path, written)) == set()


@needs("hunspell")
def test_hunspell_rejects_scrambled_words(learned, tmp_path):
    shuffle = random.Random(0).sample
    scrambled = {"".join(shuffle(word, len(word))) for word in learned.words if word.isalpha()}
    assert len(scrambled - set(learned.words)) > 100
    assert accepted(learned, tmp_path, scrambled) == scrambled & set(learned.words)


@needs("hunspell")
def test_hunspell_inflects_stems_by_rule_and_generalizes_on_request(learned, tmp_path):
    assert accepted(learned, tmp_path, ["guards"]) == set()
    assert call("hunspell", "-d", tmp_path / "g", "-s", stdin="walking\n").split() == ["walking", "walk"]
    assert len((tmp_path / "g.dic").read_text(encoding="utf-8").splitlines()) < len(learned.words) / 2
    assert accepted(learned, tmp_path, ["guards", "guardeds"], generalize=True) == {"guards"}


@needs("hunspell")
def test_hunspell_reads_text_as_the_corpus_was_read(learned, tmp_path):
    written = [
        "Walked",
        "WALKED",
        "don’t",
        unicodedata.normalize("NFD", "café"),
        "walk\u00ading",
        "well-kept",
    ]
    assert len(accepted(learned, tmp_path, written)) == len(written)
    turkish = with_analyses(
        learned, [("", "ılık", ""), ("", "iyi", "")], text_rules=TextRules(case="turkish")
    )
    assert accepted(turkish, tmp_path, ["Ilık", "İyi", "Iyi"]) == {"Ilık", "İyi"}


@needs("hunspell")
def test_punctuation_in_one_entry_does_not_spoil_the_words_next_to_it(odd, tmp_path):
    export_model(odd, "hunspell", tmp_path / "g")
    assert call("hunspell", "-d", tmp_path / "g", "-l", stdin='"Untied, kinds; tiex!"\n') == 'tiex!"\n'


@needs("hunspell")
def test_a_new_compound_of_known_words_is_accepted(learned, tmp_path):
    right = ["walk-climb", "Jump-walked-talks", "walk\u2011climb", "walk--climb", "well-kept", "walk-"]
    assert accepted(learned, tmp_path, [*right, "walk-climx"]) == set(right)
    hebrew = with_analyses(learned, [("", word, "") for word in ("בית", "ספר", "על־יד")])
    assert accepted(hebrew, tmp_path, ["בית־ספר", "בית־ספ"]) == {"בית־ספר"}


TEXTS = {
    "Bengali letters that never compose": "ব\u09dc গা\u09dd হ\u09df য\u09bcা ক\u09c7\u09beন",
    "Hindi and Punjabi nuktas": "\u095bरा ल\u095cका \u0a36ਹਿਰ",
    "Uzbek apostrophes": "o\u2018zbek O\u2018zbek g\u2019oya ‘bor’ 'bor'",
    "Vietnamese, half composed": "Vi\u00ea\u0323t vi\u1eb9\u0302c vie\u0302\u0323n VIE\u0323\u0302T",
    "Greek with oxia": "λ\u1f79γος \u1fbbλφα",
    "decomposed Greek": unicodedata.normalize(
        "NFD", "ἀπό ἄλλος ἀρχή ἆρα ἅμα ἁπλῶς ὅτι ὁδός ὀρθός ὄρος Ἀττική"
    ),
    "Arabic marks in typing order": "مد\u0651\u064e ر\u0628\u0651\u0650",
    "presentation forms": "\ufb01nal \ufedb\ufe98\ufe90 \ufefb \ufb2aלום \u0132s",
    "Korean letters": unicodedata.normalize("NFD", "한국 하나 할 학교"),
    "signs for units": "\u212bngström \u212aelvin",
    "capitals without a character": "İyi J\u030cam",
    "capitals of late in Unicode": "ᏣᎳᎩ Ꞌaꞌa ᲡᲐᲥ",
    "letters above U+FFFF": "𞤀𞤣 𐐀𐐩",
    "marks of layout": "wa\u200elk ta\u2060lk co\u2010op",
}


@needs("hunspell")
@pytest.mark.parametrize("text", TEXTS.values(), ids=TEXTS)
def test_the_text_that_was_learned_is_accepted_as_it_was_written(text, learned, tmp_path):
    words = tokenize(text)
    assert set(words) != set(text.split())
    export_model(with_analyses(learned, [("", word, "") for word in words]), "hunspell", tmp_path / "g")
    wrong = words[0] + words[0]
    assert (
        call("hunspell", "-i", "utf-8", "-d", tmp_path / "g", "-l", stdin=f"{text} {wrong}\n") == f"{wrong}\n"
    )


def stemmed(model, folder, words, **options):
    export_model(model, "hunspell", folder / "g", **options)
    lines = call("hunspell", "-i", "utf-8", "-d", folder / "g", "-s", stdin="\n".join(words) + "\n").split(
        "\n"
    )
    return [tuple(line.split(" ")) for line in lines if line]


@needs("hunspell")
def test_each_word_is_stemmed_to_its_lemma_alone(sample, tmp_path):
    words = [word for word in sample.words if word.isalpha()]
    found = stemmed(sample, tmp_path, words)
    assert found == [(word, sample.lemmatize(word)) for word in words]
    assert {("having", "have"), ("making", "make"), ("provided", "provide")} <= set(found)


@needs("hunspell")
def test_prefixed_and_predicted_words_have_their_lemmas_too(learned, odd, tmp_path):
    assert stemmed(learned, tmp_path, ["guards"], generalize=True) == [("guards", "guard")]
    expected = [("alisoma", "som"), ("anapik", "pik"), ("untied", "tie"), ("unkind", "kind")]
    assert stemmed(odd, tmp_path, dict(expected)) == expected


@needs("hunspell")
def test_a_model_without_lexemes_gives_stems_and_says_so(tmp_path, caplog):
    model = load(ROOT / "tests" / "models" / "format-1.json")
    words = {word for word in model.words if word.isalpha()}
    assert accepted(model, tmp_path, words) == words
    assert "For lemmas, learn it again" in caplog.text
