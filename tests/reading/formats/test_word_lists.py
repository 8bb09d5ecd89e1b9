"""Every way of saving a list gives the same entries, and no entry is re-tokenized or dropped."""

import logging
import sys
from collections import Counter

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from linguistica_py.errors import InputError
from linguistica_py.reading import opening
from linguistica_py.reading.annotations.segmentations import read_segmentations
from linguistica_py.reading.counting import count
from linguistica_py.reading.formats.lists.dx1 import read_pronunciations
from linguistica_py.reading.options import Reading

COUNTS = {"the": 1234567, "walked": 1200, "accents'": 31, "+ki": 7, "null": 5, "e.g.": 2, "?": 1}
DX1 = "# word count phones\nCATS 3 K AE1 T S\nSING 2 S IH1 NG\nENGAGE 1 EH0 N G EY1 JH\n"


def rows(template, grouping=","):
    numbers = {word: {"n": n, "g": f"{n:,}".replace(",", grouping)} for word, n in COUNTS.items()}
    return "".join(template.format(w=w, i=i, **numbers[w]) + "\n" for i, w in enumerate(COUNTS, 1))


@pytest.mark.parametrize("heading", ["", "Word frequencies of 2020\n\n", "# made in 2020\n#word count\n"])
@pytest.mark.parametrize("quote", ["{}", '"{}"'])
@pytest.mark.parametrize("separator", [" ", "   ", "\t", ",", ", ", ";"])
@pytest.mark.parametrize("cells", [("{n}", "{w}"), ("{w}", "{n}")])
def test_two_columns(save, cells, separator, quote, heading):
    template = separator.join(map(quote.format, cells))
    assert count(save(heading + rows(template))) == COUNTS
    assert count(save(heading + template.format(w="Wort", n="Anzahl") + "\n" + rows(template))) == COUNTS


@pytest.mark.parametrize("grouping", [",", ".", " ", "\u00a0", "\u202f", "'"])
@pytest.mark.parametrize("template", ["{w} {g}", "{g} {w}", "{w}\t{g}", "{w};{g}", '{w},"{g}"', "{w},{g}"])
def test_thousands_separators(save, template, grouping):
    assert count(save(rows(template, grouping))) == COUNTS


@pytest.mark.parametrize(
    "text",
    [
        rows("{n:>9} {w}"),
        rows("{w},{n}.0"),
        rows('"{w}",{n}'),
        rows("{w};{n};;") + ";;;\n",
        rows("{n},{w},,") + ",,,\n",
        rows("{w},{n}\n,\n# a note\n"),
        rows("{w} {n} \n"),
        rows("{i}\t{w}\t{n}"),
        rows("{i} {w} {n}"),
        rows("{w}\tNOUN\t{n}"),
        ",word,count\n" + rows("{i},{w},{n}"),
        "lemma\tform\tfreq\tgloss\n" + rows("x\t{w}\t{n}\tsomething quite long"),
        rows("{w},{n}") + f"Total,{sum(COUNTS.values())}\n",
        "Word frequency list\n" + rows("{w} {g}", " "),
        "sep=;\nword;count\n" + rows("{w};{n}"),
        rows("{w} {n}").replace("walked 1200", "Walked 200\nwalked 999\nWALKED 1"),
    ],
)
def test_other_shapes_of_list(save, text):
    assert count(save(text)) == COUNTS


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (rows("{w}"), "a.txt"),
        (rows('"{w}"'), "a.txt"),
        (rows(" {w} \n"), "a.txt"),
        ("My field notes\n# checked\n" + rows("{w}"), "a.txt"),
        ("word\n" + rows("{w}"), "a.csv"),
        (rows("{w};;"), "a.csv"),
        ("word,gloss\n" + rows("{w},some gloss"), "a.csv"),
        ("id, word, gloss\n" + rows("{i}, {w}, some gloss"), "a.csv"),
        ("rank\tword\n" + rows("{i}\t{w}"), "a.tsv"),
    ],
)
def test_words_without_counts(save, text, name):
    assert count(save(text, name)) == dict.fromkeys(COUNTS, 1)


SIGNS = ["#", "#tag", '"', '"quote', '"both"', ",", "a,b", ";", "//", "%", "1999", "word", "nan", "\u00ad"]


@pytest.mark.parametrize("template", ["2 {}", "{} 2", "2\t{}", "{}\t2"])
def test_entries_of_signs_are_kept(save, template):
    words = [*SIGNS, "cats", "dogs"]
    assert count(save("\n".join(map(template.format, words)))) == dict.fromkeys(words, 2)


ENTRIES = st.text("ab1,;\"'#.+/", min_size=1, max_size=5)


@settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.tuples(st.integers(1, 2000), ENTRIES), max_size=6), st.integers(0, 6))
def test_a_file_of_integer_word_lines_is_such_a_list(save, entries, place):
    entries.insert(place, (1, "cat"))
    expected = Counter()
    for number, word in entries:
        expected[word] += number
    assert count(save("".join(f"{number} {word}\n" for number, word in entries))) == expected


def test_quotes_in_csv(save):
    assert count(save('cats,4\ndogs,4\n",",3\n"""",2\n"a,b",1\n')) == {
        "cats": 4,
        "dogs": 4,
        ",": 3,
        '"': 2,
        "a,b": 1,
    }


@pytest.mark.parametrize("template", ["{w}\t{n}", "{w},{n}", "{n} {w}", "{w} {n}"])
def test_an_entry_with_a_space_stays_one_word(save, caplog, template):
    text = rows(template) + template.format(w="New York", n=4)
    assert count(save(text)) == COUNTS | {"new_york": 4}
    assert "New York" in caplog.text


def test_a_count_of_zero_keeps_its_entry(save, caplog):
    assert count(save("3 cats\n0 dogs\n")) == {"cats": 3, "dogs": 1}
    assert "dogs" in caplog.text


@pytest.mark.parametrize("line", ["cats many", "cats", "cats 0.25", "cats -3"])
@pytest.mark.parametrize("chunk", [600, 1 << 20])
def test_a_row_that_does_not_fit_is_reported_with_its_line(save, monkeypatch, line, chunk):
    monkeypatch.setattr(opening, "CHUNK", chunk)
    with pytest.raises(InputError, match=r"corpus\.txt, line 141: "):
        count(save(rows("{w} {n}") * 20 + line + "\n" + rows("{w} {n}")))


@pytest.mark.parametrize("top", ["word,count\ncats,many", "cats,NaN", "cats,", "cats,#DIV/0!", '"cats'])
def test_a_spoiled_first_row_is_no_header(save, top):
    with pytest.raises(InputError, match=r"line [12]: “.?cats"):
        count(save(top + "\n" + rows("{w},{n}")))


def test_a_first_entry_with_a_space_is_no_title(save):
    assert "a_priori" in count(save("a priori 3\n" + rows("{w} {n}")))
    assert "a_priori" in count(save("a priori\n" + rows("{w}")))


def test_a_header_alone_has_no_words(save):
    with pytest.raises(InputError, match="no words"):
        count(save("word,count\n"))


def test_counts_beyond_64_bits(save):
    with pytest.raises(InputError, match="add up to more"):
        count(save(f"3 cats\n{10**30} dogs\n"))


@pytest.mark.parametrize(
    "text",
    [
        "1 The cat sat down\n2 The dog ran off\n3 The cat ran\n",
        "1\tThe cat sat down\n2\tThe dog ran off\n3\tThe cat ran\n",
        "Chapter 1\nThe cat sat down, the dog ran off.\nThe cat ran.\n",
        "The cat,\nsat down,\nthe dog,\nran off.\nThe\ncat\nran.\n",
        "the, cat, sat\ndown, the, dog\nran, off, the\ncat, ran, 1\n",
        "The cat sat down the dog ran off the cat ran",
    ],
)
def test_text_that_resembles_a_list(save, text):
    words = Counter(count(save(text)))
    del words["chapter"]
    assert words == Counter(["the"] * 3 + ["cat", "ran"] * 2 + ["sat", "down", "dog", "off"])


def test_the_format_is_reported_and_can_be_named(save, caplog):
    caplog.set_level(logging.INFO, "linguistica_py")
    path = save("word\tcount\ncats'\t3\ndogs\t2\n")
    assert count(path) == {"cats'": 3, "dogs": 2}
    assert "`word count` list" in caplog.text and "line 1" in caplog.text
    assert count(path, Reading(format="text")) == {"word": 1, "count": 1, "cats": 1, "dogs": 1}
    assert count(save("3 7\n2 9\n"), Reading(format="word-count")) == {"3": 7, "2": 9}
    assert count(save("a b\nc d e\n"), Reading(format="words")) == {"a_b": 1, "c_d_e": 1}
    with pytest.raises(InputError, match="line 1"):
        count(save("the cats walked\n"), Reading(format="count-word"))


def test_a_table_whose_word_column_is_unknown(save):
    with pytest.raises(InputError, match=r"table of 2 columns.*--format text"):
        count(save("walk\twalked\njump\tjumped\nsing\tsang\n"))


@pytest.mark.parametrize("gap", ["\t", " "])
def test_annotations_are_not_taken_for_a_corpus(save, gap):
    with pytest.raises(InputError, match="--annotations"):
        count(save(f"walked{gap}walk ed\ncat{gap}cat\nunkindly{gap}un kind ly, unkind ly\n"))


def test_conllu_gives_the_words_of_its_text(save):
    forms = ["1 Vino", "2-3 del", "2 de", "3 el", "3.1 fue", "4 mar", "5 .", "", "1 Vino", "2 él"]
    lines = ["\t".join(form.split() + ["_"] * 8) if form else "" for form in forms]
    treebank = save("\n".join(["# text = Vino del mar.", *lines]), "a.conllu")
    assert count(treebank) == count(save("Vino del mar. Vino él"))


def test_dx1_words(save):
    assert count(save(DX1)) == {"cats": 3, "sing": 2, "engage": 1}
    assert read_pronunciations(save(DX1))["sing"] == ("S", "IH1", "NG")


def test_dx1_phones_as_units(save):
    words = count(save(DX1), Reading(phones=True))
    assert words == {"K·AE1·T·S·": 3, "S·IH1·NG·": 2, "EH0·N·G·EY1·JH·": 1}
    assert {"N·", "G·", "NG·", "AE1·"} <= set(words.alphabet) and len(words.units) == 12
    with pytest.raises(InputError, match="no phones"):
        count(save("3 cats\n"), Reading(phones=True))


def test_max_tokens_of_a_list_are_its_entries(save):
    assert count(save(rows("{n} {w}")), Reading(max_tokens=2)) == {"the": 1234567, "walked": 1200}


def test_wordfreq(monkeypatch):
    pytest.importorskip("wordfreq")
    words = count("wordfreq:tr", Reading(max_tokens=2000))
    assert len(words) == 2000 and words["bir"] > 100 * words.counts.min()
    with pytest.raises(InputError, match=r"no language 'xx'.* fi,"):
        count("wordfreq:xx")
    monkeypatch.setitem(sys.modules, "wordfreq", None)
    with pytest.raises(InputError, match="pip install"):
        count("wordfreq:fi")


def test_words_and_mappings_from_python(save):
    assert count(["Cats'", "cats’", "", save("a cat")]) == {"cats'": 2, "a": 1, "cat": 1}
    assert count({"Cat": 2, "cat": 3.0}) == {"cat": 5}
    assert count(iter("aabab"), Reading(max_tokens=4)) == {"a": 3, "b": 1}


@pytest.mark.parametrize(
    "source", [{"a": -1}, {"a": 0.5}, {"a": "3"}, {"a": float("nan")}, {1: 1}, [b"a"], [["a"]], [], {}, "", 7]
)
def test_what_python_cannot_mean_as_words(source):
    with pytest.raises(InputError):
        count(source)


@pytest.mark.parametrize(
    "text",
    [
        "walked\twalk ed, walked\n1,000s\t1,000 s\n#a\t# a\n",
        "# Morfessor\nwalked walk ed,walked\n\n1,000s 1,000 s\n#a # a\n",
        "word\tmorphs\r\nwalked\twalk  ed \r\nwalked\twalked\r\n1,000s\t1,000 s,\r\n\t\r\n#a\t# a",
        'word;morphs\nwalked;"walk ed, walked"\n1,000s;1,000 s\n#a;# a\n;\n',
        '"walked","walk ed, walked"\n"1,000s","1,000 s"\n"#a","# a"\n',
        '"walked"\t"walk ed"\t"walked"\n"1,000s"\t"1,000 s"\n#a\t# a\n',
    ],
)
def test_segmentations(save, text):
    assert read_segmentations(save(text)) == {
        "walked": [("walk", "ed"), ("walked",)],
        "1,000s": [("1,000", "s")],
        "#a": [("#", "a")],
    }


def test_segmentations_with_the_columns_swapped(save):
    with pytest.raises(InputError, match="line 1"):
        read_segmentations(save("walk ed\twalked\n"))


def test_morphs_are_respelled_as_their_word_is_written(save):
    assert read_segmentations(save("Cafe\u0301s\tcafé s\nnew yorker\tnew york er\n,\t,\n")) == {
        "Cafe\u0301s": [("Cafe\u0301", "s")],
        "new_yorker": [("new", "_", "york", "er")],
        ",": [(",",)],
    }


@pytest.mark.parametrize("line", ["loving\tlove ing", "loving\tlov ing, love ing", "loving"])
def test_morphs_that_do_not_spell_their_word(save, line):
    with pytest.raises(InputError, match=r"corpus\.txt, line 2: .*“loving”"):
        read_segmentations(save(f"cats\tcat s\n{line}\n"))


def test_wordfreq_spells_words_as_they_are_written(caplog):
    pytest.importorskip("wordfreq")
    greek, german = count("wordfreq:el"), count("wordfreq:de")
    assert "της" in greek and [word for word in greek if word.endswith("σ") and word.isalpha()] == ["σ"]
    assert {"groß", "straße", "heißt", "fußball", "wasser", "aussehen", "dass", "kreisstadt"} <= set(german)
    assert "gross" not in german and "ss for ß" in caplog.text


def test_the_word_word_is_no_header(words):
    assert words("the\t2\nword\t1\nran\t3\nfar\t1\n") == "far ran ran ran the the word"
    assert words("The\tDT\nword\tNN\nran\tVBD\nhome\tNN\n") == "home ran the word"
