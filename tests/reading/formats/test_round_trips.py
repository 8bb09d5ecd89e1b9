"""Any sentences, written in a format among its markers and glosses, are read back as those sentences."""

import csv
import io
import json
import zipfile
from collections import Counter
from xml.sax.saxutils import escape

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from linguistica_py import count
from linguistica_py.reading import opening
from linguistica_py.reading.annotations.segmentations import read_segmentations
from linguistica_py.reading.tokens import tokenize

WORD = st.text("akñŋʔжक", min_size=2, max_size=6)
SENTENCE = st.lists(WORD, min_size=4, max_size=6).map(" ".join)
# Signs that most formats must escape, for those that can.
SIGNED = st.tuples(SENTENCE, st.sampled_from([".", ', "', " & ", " < ", ' "" ; ']), WORD).map("".join)
SETTINGS = settings(max_examples=12, suppress_health_check=[HealthCheck.function_scoped_fixture])


def each(template, sentences, quote=str, split=False):
    items = [word for sentence in sentences for word in sentence.split()] if split else sentences
    return "".join(template.replace("§", quote(item)).replace("№", str(n)) for n, item in enumerate(items, 1))


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return data.getvalue()


def table(sentences, separator):
    text = io.StringIO()
    rows = [(f"clip {n}", sentence.replace(" ", "\n", 1), n) for n, sentence in enumerate(sentences)]
    csv.writer(text, delimiter=separator).writerows([("path", "sentence", "votes"), *rows])
    return text.getvalue()


def elan(tiers):
    return f'<?xml version="1.0"?><ANNOTATION_DOCUMENT>{tiers}</ANNOTATION_DOCUMENT>'


def tier(attributes, identity, values):
    value = f"<REF_ANNOTATION {identity}><ANNOTATION_VALUE>§</ANNOTATION_VALUE></REF_ANNOTATION>"
    value = f"<ANNOTATION>{value}</ANNOTATION>"
    return f"<TIER {attributes}>{each(value, values, escape)}</TIER>"


def open_document(kind, body):
    return zipped(
        {"mimetype": f"application/vnd.oasis.opendocument.{kind}", "content.xml": f"<o:d>{body}</o:d>"}
    )


ESCAPING = {
    "toolbox.txt": lambda s: each("\\ref a.№\n\\tx §\n\\ge gloss\n\\ft Free\ntranslation\n\n", s),
    "usfm.sfm": lambda s: "\\id MRK Mark\n\\c 1\n" + each("\\p\n\\v № §\\f + \\ft note\\f*\n", s),
    "usx.xml": lambda s: (
        "<usx>" + each('<para style="p">§<note style="f">note</note></para>', s, escape) + "</usx>"
    ),
    "elan.eaf": lambda s: elan(
        tier('TIER_ID="tx"', "", s) + tier('TIER_ID="ft" PARENT_REF="tx"', "", ["free"])
    ),
    "flex.xml": lambda s: (
        "<document><interlinear-text><phrases>"
        + each('<phrase><item type="txt" lang="x">§</item><item type="gls">gloss</item></phrase>', s, escape)
        + "</phrases></interlinear-text></document>"
    ),
    "grid.txt": lambda s: (
        f'File type = "ooTextFile"\n"TextGrid"\n0\n9\n<exists>\n1\n"IntervalTier"\n"a"\n0\n9\n{len(s)}\n'
        + each('№\n1e1\n"§"\n', s, lambda text: text.replace('"', '""'))
    ),
    "lines.txt": lambda s: each('{"id": "doc№", "meta": {"text": "no"}, "text": §}\n', s, json.dumps),
    "array.json": lambda s: json.dumps([{"title": "A title", "body": text} for text in s], indent=1),
    "commas.csv": lambda s: table(s, ","),
    "tabs.tsv": lambda s: table(s, "\t"),
    "page.txt": lambda s: "<html><script>a<b</script>" + each('<p title="a > b">§<!-- no -->', s, escape),
    "tei.txt": lambda s: (
        "<TEI><teiHeader>head</teiHeader>" + each("<s>§<note>no</note></s>", s, escape) + "</TEI>"
    ),
    "wiki_00": lambda s: each('<doc id="№" title="A > b">\n§\n</doc>\n', s, escape),
    "notes.md": lambda s: each("- [§](a/b.md) `code`\n\n```\ncode\n```\n", s),
    "film.txt": lambda s: each("№\n00:00:01,000 --> 00:00:02,000\n<i>§</i>\n\n", s),
    "film.vtt": lambda s: (
        "WEBVTT\n\n" + each("NOTE no\n\ncue\n00:01.000 --> 00:02.000\n<v Ana>§\n\n", s, escape)
    ),
    "a.docx": lambda s: zipped(
        {
            "word/document.xml": "<w:d>"
            + each("<w:p><w:t>§</w:t><w:del><w:t>no</w:t></w:del></w:p>", s, escape)
            + "</w:d>"
        }
    ),
    "a.odt": lambda s: open_document("text", each("<t:p>§<t:note><t:p>no</t:p></t:note></t:p>", s, escape)),
    "a.ods": lambda s: open_document(
        "spreadsheet",
        "<t:table>"
        + each("<t:table-row><t:table-cell><t:p>§</t:p></t:table-cell></t:table-row>", s, escape)
        + "</t:table>",
    ),
    "a.xlsx": lambda s: zipped(
        {
            "xl/workbook.xml": '<workbook><sheet name="a" r:id="r"/></workbook>',
            "xl/_rels/workbook.xml.rels": '<Relationship Id="r" Target="s.xml"/>',
            "xl/s.xml": "<s>" + each('<row><c r="B№" t="inlineStr"><t>§</t></c></row>', s, escape) + "</s>",
        }
    ),
    "a.zip": lambda s: zipped({f"texts/{n}.txt": text for n, text in enumerate(s)}),
}
PLAIN = {
    "chat.txt": lambda s: "@Begin\n" + each("*CHI:\t&-um § [=! laughs] .\n%com:\ta\n\tnote\n", s),
    "lexicon.db": lambda s: each("\\lx §\n\\ge gloss\n\n", s, split=True),
    "lift.xml": lambda s: (
        "<lift>"
        + each(
            '<entry><lexical-unit><form lang="x"><text>§</text></form></lexical-unit></entry>', s, split=True
        )
        + "</lift>"
    ),
    "vertical.txt": lambda s: "<text>\n" + each("<s>\n§\tN\tlemma\n</s>\n", s, split=True),
    "hunspell.txt": lambda s: "9\n" + each("§/AB po:noun\n", s, split=True),
    "unimorph.txt": lambda s: each("lemma\t§\tN;PL\n", s, split=True),
    "morfessor.txt": lambda s: each("1 §\n", s, lambda word: f"{word[0]} + {word[1:]}", split=True),
    "treebank.txt": lambda s: each("№\t§\tlemma" + "\t_" * 7 + "\n", s, split=True),
}


@pytest.mark.parametrize("name", ESCAPING | PLAIN)
@SETTINGS
@given(st.data(), st.sampled_from([600, 1 << 20]))
def test_sentences_come_back(save, monkeypatch, name, data, chunk):
    monkeypatch.setattr(opening, "CHUNK", chunk)
    sentences = data.draw(st.lists(SIGNED if name in ESCAPING else SENTENCE, min_size=2, max_size=12))
    written = (ESCAPING | PLAIN)[name](sentences)
    assert count(save(written, name)) == Counter(tokenize(" ".join(sentences)))


INTERLINEAR = {
    "toolbox": lambda w: (
        each("\\tx §\n", ["".join(m) for m in w]).replace("\n\\tx", "")
        + f"\\ge gloss\n\\mb {'  '.join(map(' -'.join, w))}\n"
    ),
    "elan": lambda w: elan(
        tier('TIER_ID="tx"', 'ANNOTATION_ID="w№"', list(map("".join, w)))
        + tier(
            'TIER_ID="mb" PARENT_REF="tx"', 'ANNOTATION_ID="m№" ANNOTATION_REF="w№"', list(map("-".join, w))
        )
    ),
    "flex": lambda w: (
        "<interlinear-text><phrase><words>"
        + "".join(
            f'<word><item type="txt">{"".join(m)}</item><morphemes>'
            + each('<morph><item type="txt">§-</item></morph>', m)
            + "</morphemes></word>"
            for m in w
        )
        + "</words></phrase></interlinear-text>"
    ),
    "sigmorphon": lambda w: "".join(f"{''.join(m)}\t{' @@'.join(m)}\t010\n" for m in w),
    "subword": lambda w: " ".join(map("@@ ".join, w)),
    "morfessor": lambda w: each("7 §\n", list(map(" + ".join, w))),
}


@pytest.mark.parametrize("name", INTERLINEAR)
@SETTINGS
@given(st.lists(st.lists(WORD, min_size=2, max_size=3).map(tuple), min_size=1, max_size=6, unique_by="".join))
def test_morphs_come_back(save, name, analyses):
    assert read_segmentations(save(INTERLINEAR[name](analyses))) == {"".join(m): [m] for m in analyses}
