"""Corpora, tables, the web and office files."""

import gzip
import io
import json
import sys
import zipfile

import pytest

from linguistica_py import InputError, Reading, count
from linguistica_py.reading.annotations.segmentations import read_segmentations
from linguistica_py.reading.formats import archives, document, xml_events


def lines(*records):
    return "".join(json.dumps(record) + "\n" for record in records)


@pytest.mark.parametrize(
    "text",
    [
        lines({"url": "a b", "content": "cats ran"}, {"content": None}),
        lines({"id": "x", "frase": "cats ran"}),
        lines({"messages": [{"role": "user", "content": "cats"}, {"role": "bot", "content": "ran"}]}),
        lines({"tokens": ["cats", "ran", "."], "tags": ["N", "V", "P"]}),
        lines({"word": "cats", "count": 1}, {"word": "ran", "count": 1}),
        json.dumps({"version": "one", "data": [{"text": "cats"}, {"text": "ran"}]}, indent=1),
        json.dumps({"cats": 1, "ran": 1}),
        json.dumps(["cats", "ran"]),
    ],
)
def test_json(words, text):
    assert words(text) == "cats ran"


@pytest.mark.parametrize(
    "text", [lines({"text": "", "en": "cats ran"}), "id\ttext\ten\n1\t\tcats ran\n2\t\tdogs ran\n"]
)
def test_an_empty_text_column_gives_way_to_no_other(words, text):
    with pytest.raises(InputError, match=r"--tier.*: en"):
        words(text)
    assert "cats" in words(text, tier="en")


def test_json_with_two_languages(words):
    text = lines({"translation": {"en": "cats ran", "fi": "kissat juoksivat"}})
    with pytest.raises(InputError, match=r"--tier.*translation\.en, translation\.fi"):
        words(text)
    assert words(text, tier="translation.fi") == "juoksivat kissat"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"text": "a"}\n\n{"text": "b\n{"text": "c"}\n', "line 3: the JSON"),
        ('{"text": "a"}\n{"text": "b', "line 2: the JSON"),
        ('{"text": ' + "[" * 100_000, "nested too deeply"),
    ],
    ids=["damaged", "cut short", "deep"],
)
def test_bad_json(words, text, message):
    with pytest.raises(InputError, match=message):
        words(text)


def test_parquet(words, monkeypatch):
    pyarrow, parquet = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.parquet")

    def saved(**columns):
        data = io.BytesIO()
        parquet.write_table(pyarrow.table(columns), data)
        return data.getvalue()

    speech = saved(audio=[{"bytes": b"RIFF"}] * 2, sentence=["Cats ran.", None], english=["x y", "z"])
    assert words(speech) == words(gzip.compress(speech)) == "cats ran"
    assert words(speech, tier="english") == "x y z"
    assert words(saved(n=[1, 2], word=["a'", "b"], freq=[3.0, 1.0])) == "a' a' a' b"
    with pytest.raises(InputError, match="damaged or incomplete"):
        words(speech[:-20])
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(InputError, match="pip install"):
        words(speech)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('path\tsentence\na.mp3\t"The cats ran\nb.mp3\tDogs "sat" down now\n', "a.txt"),
        ('id,type,text\n1,news,"The cats, ran"\n2,blog,"Dogs ""sat""\n\ndown now"\n', "a.txt"),
        ("My corpus\n\nNr;Satz;Jahr\n1;The cats ran;2020\n2;Dogs sat down now;2021\n", "a.csv"),
        ("text,translation\nThe cats ran,Los gatos\nDogs sat down now,Los perros\n", "a.txt"),
        ("1\teng\tThe cats ran\n2\teng\tDogs sat down now\n", "a.txt"),
        ('text\nThe cats ran\n"Dogs sat, down now"\n', "a.csv"),
        ("text\nThe cats ran\nDogs sat, down now\n", "a.csv"),
    ],
)
def test_a_column_of_sentences(words, text, name):
    assert words(text, name) == "cats dogs down now ran sat the"


def test_two_columns_of_sentences(words):
    text = "The cats ran home\tLos gatos corrieron\nDogs sat\tLos perros\n"
    with pytest.raises(InputError, match=r"--tier.*1, 2"):
        words(text)
    assert words(text, tier="2") == words("en\tes\n" + text, tier="es") == "corrieron gatos los los perros"


def test_a_row_with_a_stray_separator(words):
    with pytest.raises(InputError, match="line 12: the row has 3 cells"):
        words("id,text\n" + "".join(f"{n},cats ran {n}\n" for n in range(10)) + "2,cats, dogs\n")


def test_another_column_of_a_word_list(words, caplog):
    text = "word,lemma,count\ncats,cat,2\nran,run,1\n"
    assert words(text, tier="lemma") == "cat cat run"
    with pytest.raises(InputError, match="no column “stem”"):
        words(text, tier="stem")
    words("plain text", tier="stem")
    assert "--tier stem chose nothing" in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        "N Word Freq.\n1 a 9\n2 b 5\n3 c 5\n4 d 1\n",
        "N\tWord\tFreq.\t%\tLemmas\n1\ta\t9\t45.00\n2\tb\t5\t25.00\n3\tc\t5\t25.00\n4\td\t1\t5.00\n",
        "Type\tRank\tFreq\tRange\na\t1\t9\t2\nb\t2\t5\t2\nc\t2\t5\t1\nd\t4\t1\t1\n",
        "#,Word,Frequency (raw)\n1,a,9\n2,b,5\n3,c,5\n4,d,1\n",
        "N,Word,Anzahl\n1,a,9\n2,b,5\n3,c,5\n4,d,1\n",
        "Rang;Wort;Belege\n1;a;9\n2;b;5\n3;c;5\n4;d;1\n",
        "word,n\na,9\nb,5\nc,5\nd,1\n",
    ],
)
def test_the_counts_beside_a_rank(save, text):
    assert count(save(text)) == {"a": 9, "b": 5, "c": 5, "d": 1}


@pytest.mark.parametrize(
    "text",
    [
        "N Word\n1 a\n2 b\n3 c\n4 d\n",
        "n,word\n1,a\n2,b\n3,c\n4,d\n",
        "Platz,Lemma\n1,a\n2,b\n3,c\n4,d\n",
        "1 a\n2 b\n3 c\n4 d\n",
        "a\t0\nb\t1\nc\t2\nd\t3\n",
        "N,Word,Freq. per million\n1,a,9.5\n2,b,5.25\n3,c,5.25\n4,d,0.5\n",
    ],
)
def test_a_rank_alone_is_no_count(words, text):
    assert words(text) == "a b c d"


def test_counts_that_look_like_ranks_can_be_insisted_on(save, caplog):
    path = save("1 a\n2 b\n3 c\n4 d\n")
    assert count(path)["d"] == 1 and "--format count-word" in caplog.text
    assert count(path, Reading(format="count-word"))["d"] == 4


def test_vertical(words):
    text = "<!-- #vrt positional-attributes: ref word lemma -->\n"
    text += "<s>\n1\tCats\tcat\n<g/>\n2\t<\t<\n3\tR&amp;D\trd\n</s>\n"
    assert (words(text), words(text, tier="lemma")) == ("cats r&d", "cat rd")


@pytest.mark.parametrize("blank", [" ", "\t"])
@pytest.mark.parametrize(
    "text", ["cats\tNNS\tcat\nran\tVBD\trun\n", "1\tcats\tcat§\n2\tran\trun§\n".replace("§", "\t_" * 7)]
)
def test_blanks_after_a_tagged_token_are_no_column(words, text, blank):
    assert words(text.replace("\n", blank + "\n")) == "cats ran"


def test_html(words):
    page = """<!DOCTYPE html><head><meta charset="iso-8859-7"><title>No</title><style>p {}</style></head>
    <![if !no]><p><b>Γ</b>άτα<br>caf&eacute;<td>a<td>b <ruby>c<rt>no</ruby> <code>no</code><img alt="no">"""
    assert words(page.encode("iso-8859-7")) == words(page) == "a b c café γάτα"


def test_xml(words):
    text = """<?xml version="1.0" encoding="ISO-8859-2"?><!DOCTYPE TEI SYSTEM "tei.dtd" [<!ENTITY z "ž">]>
    <TEI><teiHeader><title>No</title></teiHeader><head>&z;ena</head><p><hi>C</hi>at<lb break="no"/>s &
    <choice><sic>teh</sic><corr>the</corr></choice><note>no</note> caf&eacute;</p></TEI>"""
    assert words(text.encode("latin2")) == "café cats the žena"
    assert (words(text, tier="head"), words(text, tier="note")) == ("žena", "no")


def test_xml_in_two_languages(words):
    text = '<tmx><tu><tuv xml:lang="en"><seg>cats</seg></tuv>'
    text += '<tuv xml:lang="fi"><seg>kissat</seg></tuv></tu></tmx>'
    with pytest.raises(InputError, match=r"--tier.*en, fi"):
        words(text)
    assert words(text, tier="fi") == "kissat"


def test_no_entity_is_fetched(words, save, caplog):
    other = save("secret", "other.txt").as_uri()
    declarations = save('<!ENTITY b "secret">', "other.dtd").as_uri()
    text = f'<!DOCTYPE a SYSTEM "{declarations}" [<!ENTITY a SYSTEM "{other}">]><a>cats &a; &b;</a>'
    assert words(text) == "cats"
    assert "&a; stands for another file" in caplog.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE a [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]><a>&b;</a>', "built of others"),
        (f'<!DOCTYPE a [<!ENTITY a "{"ha " * 300}">]><a>{"&a;" * 1000}</a>', "times as long"),
        ("<a>" * (xml_events.MAX_DEPTH + 1), "nested more than 500 deep"),
        ("<a>\n<b>cats</a>", "line 2: the XML is damaged"),
        ("<a><b>cats</b>", "ends too soon"),
        ("<mediawiki><page><text>[[cats]]</text></page></mediawiki>", "WikiExtractor"),
    ],
    ids=lambda value: value[:20],
)
def test_xml_that_is_refused(words, text, message):
    with pytest.raises(InputError, match=message):
        words(text, "a.xml")


@pytest.mark.parametrize(
    "text",
    ["<ANNOTATION_DOCUMENT><TIER>" + "<a/>" * 99, "\\tx cats\n" * 999, '{"text": "' + "a" * 9999],
    ids=len,
)
def test_what_is_too_large_to_hold(words, monkeypatch, text):
    monkeypatch.setattr(document, "MAX_HELD", 4000)
    with pytest.raises(InputError, match="over 4,000 characters"):
        words(text)


def test_markdown(words):
    text = "+++\ntitle = 'no'\n+++\n# **C**ats {#no}\n\n"
    text += "|a|b|\n|-|-|\n|[c][no]|d[^no]|\n\n    code\n\n[no]: /no.html\n"
    assert words(text, "a.md") == "a b c cats d"


def test_rolling_captions(words):
    cues = ["cats<00:00:01.000><c> ran</c>", "cats ran\n ", "cats ran\nhome"]
    assert (
        words("WEBVTT\nKind: captions\n\n" + "".join(f"0:01.0 --> 0:02.0\n \n{c}\n\n" for c in cues))
        == "cats home ran"
    )


def test_hunspell(words, save):
    save("SET ISO8859-13\nFORBIDDENWORD !\nONLYINCOMPOUND o\n", "lt.aff")
    text = "5\n\ta comment\nžmogus/AB\tst:no\nkm\\/h\nąžuolas po:noun\nwrong/A!\nbound/o\n"
    assert words(text.encode("iso8859-13"), "lt.dic") == "km/h ąžuolas žmogus"


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return data.getvalue()


def test_word_joins_the_runs_of_a_word(words):
    body = """<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>The wal</w:t></w:r><w:r><w:softHyphen/>
    <w:t>kers</w:t><w:br/><w:instrText>PAGE</w:instrText><w:t>ran.</w:t></w:r></w:p><w:tbl><w:tr><w:tc><w:p>
    <w:t>a</w:t></w:p><w:p><w:t>b</w:t></w:p></w:tc><w:tc><w:p><w:t>c</w:t></w:p></w:tc></w:tr></w:tbl>"""
    assert words(zipped({"word/document.xml": f"<w:document>{body}</w:document>"})) == "a b c ran the walkers"


def workbook(**sheets):
    book, data = pytest.importorskip("openpyxl").Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def test_workbooks(words, save):
    data = workbook(
        counts=[["Rank", "Word", "Freq."], [1, "cats'", 3], [], [2, True, 1.0]],
        texts=[["id", "text", "english"], [1, "wasi\nhatun", "big house"], [2, "allqu", None]],
        empty=[],
    )
    assert words(data) == "allqu cats' cats' cats' hatun true wasi"
    assert (words(data, tier="texts"), words(data, tier="texts,english")) == ("allqu hatun wasi", "big house")
    cuts = workbook(cuts=[["word", "morphs"], ["cats", "cat s"]])
    assert read_segmentations(save(cuts)) == {"cats": [("cat", "s")]}


def test_an_archive_is_read_as_a_folder_is(words, caplog):
    inner = zipped({"b.txt.gz": gzip.compress(b"\\lx wasi\n\\ge house\n")})
    members = {
        "../a.txt": "the cats",
        "in.zip": inner,
        "__MACOSX/._a": "no",
        "a.pdf": "%PDF-1.4",
        "a.css": "p",
    }
    assert words(zipped(members), "a.zip") == "cats the wasi"
    assert "a.zip/in.zip/b.txt.gz: read as Toolbox" in caplog.text and "a.zip/a.pdf is a PDF" in caplog.text


def test_the_limits_of_an_archive(words, monkeypatch):
    monkeypatch.setattr(archives, "FREE_BYTES", 1000)
    for members in ({"a": "cats " * 200_000}, {"a": gzip.compress(b"cats " * 200_000)}):
        with pytest.raises(InputError, match="more than 200 times its size"):
            words(zipped(members))
    data = b"cats"
    for _ in range(archives.MAX_NESTING):
        data = zipped({"a": data})
    assert words(data) == "cats"
    with pytest.raises(InputError, match="archives deep"):
        words(zipped({"a": data}))


@pytest.mark.parametrize(
    "text",
    [
        '<div class="a"><script>var x</script>cats ran</div>',
        "<corpus>\n<s>cats ran</s><ft>no</ft><source>no</source></corpus>",
        '<?xml version="1.0"?><S><FORM>cats ran</FORM><TRANSL>no</TRANSL><W><FORM>cats</FORM></W></S>',
        "# Cats\n\n[ran](no.html) `no`\n",
        "Cats\tNNS\tcat\nran\tVBD\trun\n.\tSENT\t.\n",
        "run\tran\tV;PST\ncat\tcats\tN\n",
        "run\tV;PST\tran\ncat\tN;PL\tcats\n",
        "\\id ABC\n\\ref 1\n\\t cats ran\n\\c 1 comment\n",
    ],
)
def test_formats_are_known_without_their_suffix(words, text):
    assert words(text) == "cats ran"


def test_excel_s_own_strings(words):
    strings = "<si><r><t>ca</t></r><r><t>ts_x000D_</t></r><rPh><t>no</t></rPh></si><si><t>ran</t></si>"
    cells = '<c r="A{0}" t="s"><v>{1}</v></c><c r="C{0}"><f>no</f><v>{2}</v></c><c t="e"><v>#N/A</v></c>'
    members = {
        "xl/workbook.xml": '<w><sheet name="a" r:id="r"/><sheet name="b" state="hidden" r:id="x"/></w>',
        "xl/_rels/workbook.xml.rels": '<Relationship Id="r" Target="/xl/s.xml"/>',
        "xl/sharedStrings.xml": f"<sst>{strings}</sst>",
        "xl/s.xml": f"<s><row>{cells.format(1, 0, 2)}</row><row>{cells.format(2, 1, 1)}</row></s>",
    }
    assert words(zipped(members)) == "cats cats ran"
    with pytest.raises(InputError, match="damaged workbook"):
        words(zipped(members | {"xl/sharedStrings.xml": "<sst/>"}))


def test_calc_s_repeated_rows_and_comments(words):
    cell = "<annotation><p>no</p></annotation><p>ca<span>ts</span><s/>ran</p><p>far</p>"
    sheet = f"""<table table:name="a"><table-row table:number-rows-repeated="2">
    <table-cell>{cell}</table-cell></table-row>
    <table-row table:number-rows-repeated="1048000"><table-cell table:number-columns-repeated="16384"/>
    </table-row></table><table table:name="b">
    <table-row><table-cell><p>dogs</p></table-cell></table-row></table>"""
    data = zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": sheet})
    assert (words(data), words(data, tier="b")) == ("cats cats dogs far far ran ran", "dogs")
