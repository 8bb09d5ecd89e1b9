"""Cuts land on the user's own spelling, and deleting the markers gives back the text."""

import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from linguistica_py.errors import InputError
from linguistica_py.reading import marking, tokens
from linguistica_py.reading.marking import mark_text, mark_words
from linguistica_py.reading.text import run_table
from linguistica_py.reading.tokens import tokenize
from linguistica_py.words.rules import TextRules

MARKER = "\ue000"
TRICKY = "aIİıiΣß'’-., \t\r\n\u0301\u0307\u0323\u00ad\u200c\u200d\u0640कषि्ंो\u1100\u1161\u11a8각\u0958chk+"
TEXT = st.text(st.characters(exclude_characters=MARKER)) | st.text(TRICKY)
RULES = st.sampled_from([TextRules(), TextRules("keep"), TextRules("turkish", "'+", ("ch", "k'"))])


def everywhere(rules):
    return lambda words: [tuple(rules.split(word)) for word in words]


def suffixes(words):
    cut = []
    for word in words:
        suffix = next((suffix for suffix in ("'da", "ed", "s") if word[1:].endswith(suffix)), "")
        cut.append((word.removesuffix(suffix), suffix) if suffix else (word,))
    return cut


@pytest.mark.parametrize(
    "marked",
    [
        "WALK|ED,  (Walk|ed)\r\n\r\n\twalk|ed \n \n",
        "cafe\u0301|s café|s",
        "İzmir|’da I\u0307zmir|'da",
        "\ufeff‘wal\u00adk\u00ad|ed’",
        "cat|s https://example.org/cats <www.cats.org> dog|s",
        "cat|s dam\udcffaged",
    ],
)
def test_cuts_on_the_written_form(marked):
    assert "".join(mark_text([marked.replace("|", "")], TextRules(), suffixes, "|")) == marked


@pytest.mark.parametrize("marker", ["@@ ", " ", "\n", " \n ", ""])
def test_any_marker(marker):
    assert (
        "".join(mark_text(["cats \n dogs"], TextRules(), suffixes, marker)) == f"cat{marker}s \n dog{marker}s"
    )


@settings(max_examples=400)
@given(RULES, TEXT, st.integers(1, 9))
def test_no_text_is_altered_and_chunks_do_not_matter(rules, text, size):
    chunks = [text[start : start + size] for start in range(0, len(text), size)]
    marked = "".join(mark_text(chunks, rules, everywhere(rules), MARKER))
    assert marked.replace(MARKER, "") == text
    assert marked == "".join(mark_text([text], rules, everywhere(rules), MARKER))


@settings(max_examples=400)
@given(RULES, st.text(TRICKY))
def test_written_morphs_are_the_normalized_ones(rules, text):
    for written in tokens.tokenizer(rules).token.findall(text):
        units = rules.split(rules.normalize(written))
        respelled = rules.respell(written, units)
        assert [unicodedata.normalize("NFC", rules.fold(m)).replace("ς", "σ") for m in respelled] == [
            unit.replace("ς", "σ") for unit in units
        ]


@given(RULES, TEXT)
def test_the_words_that_are_cut_are_those_that_are_counted(rules, text):
    asked = []
    list(mark_text([text], rules, lambda words: asked.extend(words) or suffixes(words), MARKER))
    assert sorted(asked) == sorted(set(tokenize(text, rules)))


def test_each_line_is_answered_before_the_next_is_read():
    lines = iter(["cats\n", "dogs\n"])
    assert next(mark_text(lines, TextRules(), suffixes, "|")) == "cat|s\n"
    assert next(mark_words(lines, TextRules(), suffixes)) == "dogs\tdog s\n"


def test_the_cache_is_bounded(monkeypatch):
    asked = []

    def mark():
        asked.clear()
        lines = ["cats Cats\n", "elephants\n", "CATS\n"]
        return "".join(
            mark_text(lines, TextRules(), lambda words: asked.extend(words) or suffixes(words), "|")
        )

    text = mark()
    assert asked == ["cats", "elephants"]
    monkeypatch.setattr(marking, "CACHE_SIZE", 10)
    assert mark() == text
    assert asked == ["cats", "elephants", "cats"]


def test_over_long_tokens_pass_whole_with_one_warning(monkeypatch, caplog):
    monkeypatch.setattr(tokens, "MAX_TOKEN", 1000)
    chunks = ["cats ", "s" * 500 + " ", *["s" * 700] * 4, "cats,dogs"]
    assert (
        "".join(mark_text(chunks, TextRules(), suffixes, "|")) == f"cat|s {'s' * 500} {'s' * 2800}cats,dog|s"
    )
    assert len(caplog.records) == 1


@given(
    st.lists(st.sampled_from(["cats", "a", "é", " ", "\n", "\r", '<a b="cats">', "\udcff", "."])),
    st.integers(0, 9),
)
def test_the_compiled_table_gives_what_the_plain_one_does(parts, plain_size):
    expected = "".join(mark_text(parts, TextRules(), suffixes, " |\n"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(marking, "PLAIN_SIZE", plain_size)
        patch.setattr(run_table, "RUNS", 4)  # so that it must start afresh
        assert "".join(mark_text(parts, TextRules(), suffixes, " |\n")) == expected


def test_a_marker_that_the_text_holds_is_reported(caplog):
    list(mark_text(["a|b\n", "c|d\n"], TextRules(), suffixes, "|"))
    assert caplog.text.count("--marker") == 1


def test_words_as_they_stand():
    text = "\ufeffCats\r\n\r\n+ki's\n?\n New Yorks \nCats"
    assert "".join(mark_words([text], TextRules(), suffixes)) == (
        "Cats\tCat s\n\n+ki's\t+ki' s\n?\t?\nNew Yorks\tNew York s\nCats\tCat s\n"
    )


def test_pronunciations_are_cut_between_phones():
    rules = TextRules(phones=True)
    assert rules.respell("K AE1 T S", ("K·AE1·T·", "S·")) == ("K AE1 T ", "S")
    assert rules.respell("K·AE1·T·S·", ("K·AE1·T·", "S·")) == ("K·AE1·T·", "S·")


def test_a_second_column_is_refused():
    with pytest.raises(InputError, match=r"gold\.tsv, line 2: .* tab"):
        list(mark_words(["cats\ndogs\tdog s\n"], TextRules(), suffixes, "gold.tsv"))


@settings(max_examples=200)
@given(RULES, TEXT.map(lambda text: "".join(text.replace("\ufeff", "").split())).filter(bool))
def test_morphs_spell_any_word(rules, word):
    [row] = mark_words([word + "\n"], rules, everywhere(rules))
    written, morphs = row.removesuffix("\n").split("\t")
    assert written == word == morphs.replace(" ", "")


@pytest.mark.parametrize(
    "marked",
    [
        "<countries>Peru</countries> walk|ed &apos;s",
        '<a title="cats and dogs" hidden class=cats>cat|s</a> <!-- cats --> <?cats dogs?>',
        "cat|s dogs.cats@cats.museums, dog|s",
        "caf&eacute;|s &hearts;cat|s&cats; &amp;quots;",
        "<<cat|s>> <cat|s and dog|s> cat|s < dog|s",
        "ﬁnd|s ka¹ni⁴|s",
    ],
)
@pytest.mark.parametrize("size", [1, 7, 1000])
def test_markup_is_left_whole(marked, size):
    text = marked.replace("|", "")
    chunks = [text[start : start + size] for start in range(0, len(text), size)]
    assert "".join(mark_text(chunks, TextRules(), suffixes, "|")) == marked


def test_the_first_rules_know_no_markup_ligatures_or_tones():
    rules = TextRules.from_json({"case": "lower", "letters": "", "units": [], "phones": False})
    assert "".join(mark_text(["<cats> &apos; cats@dogs.org"], rules, suffixes, "|")) == (
        "<cat|s> &apo|s; cat|s@dog|s.org"
    )
    assert tokenize("ﬁsh ka¹ni⁴", rules) == ["ﬁsh", "ka", "ni"]
    assert TextRules.from_json(rules.as_json()) == rules != TextRules.from_json(TextRules().as_json())


def test_no_cut_is_moved_out_of_a_ligature():
    assert TextRules().respell("stuﬃngs", ("stuff", "ing", "s")) == ("stuﬃng", "s")


@pytest.mark.parametrize(
    ("case", "text", "replaced"),
    [
        ("lower", "Went, WENT  went\r\n", "Go, GO  go\r\n"),
        ("lower", "McCoys iPad don’t İzmirs", "McCoy iPad don’t İzmir"),
        ("lower", "<cats>caf&eacute;s</cats> cats@cats.org", "<cats>caf&eacute;</cats> cats@cats.org"),
        ("lower", "Cities CITIES ﬁes", "City CITY fy"),
        ("turkish", "Bu BUNU", "İş İŞ"),
    ],
)
def test_replaced_words_keep_their_casing(case, text, replaced):
    lemmas = {"went": "go", "cities": "city", "fies": "fy", "bu": "iş", "bunu": "iş"}

    def replace(words):
        return [lemmas.get(word, word.removesuffix("s")) for word in words]

    assert "".join(marking.replace_words([text], TextRules(case), replace)) == replaced


@given(RULES, st.lists(st.sampled_from([*'<>&;@. ="\n', "amp", "#233", "cats", "org", "<b ", "&eacute;"])))
def test_markup_is_never_altered(rules, parts):
    marked = "".join(mark_text(parts, rules, everywhere(rules), MARKER))
    assert marked.replace(MARKER, "") == "".join(parts)
    assert marked == "".join(mark_text(["".join(parts)], rules, everywhere(rules), MARKER))
    assert "".join(marking.replace_words(parts, rules, lambda words: words)) == "".join(parts)
