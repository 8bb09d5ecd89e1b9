"""Files of one kind, as different programs write them. Each holds the words tavoki, lumeni and mirata."""

import pytest

from linguistica_py import InputError

TEI = '<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader>no</teiHeader><text><body>{}</body></text></TEI>'
OSIS = "<osis><osisText><header><work><title>no</title></work></header><div>{}</div></osisText></osis>"
FOLIA = "<FoLiA><metadata><meta>no</meta></metadata><text>{}</text></FoLiA>"
DIALOGUE = "[Script Info]\nTitle: no\n\n[Events]\nFormat: {}\nComment: 0,0,0,A,,0,0,0,,no\nDialogue: {}\n"
CATALOGUE = '# no\nmsgid ""\nmsgstr "Language: no\\n"\n\n{}\n'

FILES = {
    "tei names": TEI.format(
        "<p><persName><forename>Tavoki</forename><surname>Lume</surname></persName>ni "
        "mi<note>no</note><unclear>ra</unclear>ta</p>"
    ),
    "tei words": TEI.format(
        "<s><w>\n <m>tavo</m>\n <m>ki</m>\n</w><w><w>lume</w><w>ni</w></w><pc>,</pc><w>mirata</w></s>"
    ),
    "tei line ends": TEI.format(
        '<p>tavo-\n <lb break="no"/>\n ki<lb/>lume <pb break="no"/><fw>no</fw>\n<lb break="no"/>ni</p><p>'
        "mirata</p>"
    ),
    "tei choices": TEI.format(
        "<l>ta<choice>\n<sic>no</sic>\n<corr>vo</corr>\n</choice>ki</l>"
        "<l>lume<app>\n<lem>ni</lem>\n<rdg>no</rdg></app> mirata</l>"
    ),
    "osis": OSIS.format(
        '<title type="runningHead">no</title><verse sID="a"/><w>Tavoki</w><w>lume</w>ni<note>no '
        '<reference>no</reference></note><verse eid="a"/><divineName>Mira</divineName><transChange/>ta'
    ),
    "zefania": "<XMLBIBLE><INFORMATION><title>no</title></INFORMATION><BIBLEBOOK><CHAPTER><CAPTION>"
    "Tavoki</CAPTION>"
    "<VERS><gr>lume</gr><STYLE>ni</STYLE><DIV><NOTE>no</NOTE></DIV><XREF>no</XREF></VERS><VERS>mirata</VERS>"
    "<REMARK>no</REMARK></CHAPTER></BIBLEBOOK></XMLBIBLE>",
    "usfx": '<usfx><languageCode>no</languageCode><book id="A"><id id="A">no</id><p sfm="rem">no</p><s>'
    "Tavoki</s>"
    '<p sfm="r">no</p><q><v id="1"/><nd>lume</nd>ni<fig><caption>no</caption></fig><ve/></q><p>mirata</p>'
    "</book></usfx>",
    "usx verse in a reference": '<usx><para style="r"><ref>no</ref><verse number="1"/>tavoki <ref>'
    "lumeni</ref></para>"
    '<para style="pubinfo">no</para><sidebar><para style="p">no</para></sidebar><para style="p">'
    "mirata</para></usx>",
    "usfm verse in a reference": "\\id MRK\n\\r \\ref no|MRK 1\\ref*\n\\v 1 tavoki\n"
    "\\ref lumeni|MRK 1:2\\ref*\n"
    "\\pubinfo no\n\\esb\n\\p no\n\\esbe\n\\p mirata\n",
    "usfm front matter": "\\id FRT no\n\\periph no\n\\is Tavoki\n\\ip lumeni mirata\n",
    "usfm without its id": "\\mt Tavoki\n\\p \\bd lumeni\\bd* mirata\n",
    "folia words": FOLIA.format(
        '<s><w><t class="original">no</t><t>Tavoki</t></w><w><correction><new><t>lumeni</t></new>'
        "<original><t>no</t>"
        "</original></correction><alt><t>no</t></alt></w><w><t>mi<t-style>ra</t-style>ta</t><desc>"
        "no</desc></w></s>"
    ),
    "folia text after its words": FOLIA.format(
        "<p><s><w><t>Tavoki</t></w><w><t>lumeni</t></w><t>Tavoki lumeni</t></s><s><t>mirata</t></s></p>"
    ),
    "pangloss": '<?xml version="1.0"?><TEXT><HEADER>no</HEADER><S><FORM>tavoki lumeni</FORM><FORM>'
    "no</FORM><TRANSL>no"
    "</TRANSL><W><FORM>tavoki</FORM></W></S><S><W><FORM>mirata</FORM><M><FORM>no</FORM></M></W></S></TEXT>",
    "toolbox lexicon in xml": "<database><lxGroup><lx>tavoki</lx><snGroup><ge>no</ge></snGroup></lxGroup>"
    "<lxGroup><lx>lumeni</lx><de>no no</de></lxGroup><lxGroup><lx>mirata</lx></lxGroup></database>",
    "toolbox text in xml": '<tb:database xmlns:tb="a"><tb:idgroup><tb:id>no</tb:id><tb:tgroup><tb:t>'
    "tavoki lumeni"
    "</tb:t><tb:m>no</tb:m></tb:tgroup><tb:f>no</tb:f></tb:idgroup><idgroup><t>mirata</t></idgroup>"
    "</tb:database>",
    "toolbox styles": "\\ref 1\n\\tx |b|itavoki|r |fvlume|rni |u{mirata}\n\\ft no\n",
    "ssa": DIALOGUE.format(
        "Marked, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text",
        r"Marked=0,0:00:01.00,0:00:02.00,A,no,0,0,0,no,{\p1}m 0 0 l 9 9{\p0}{\k9}Ta{\k9}voki,"
        r"{no}\hlumeni\nmirata",
    ),
    "ass with few fields": DIALOGUE.format(
        "Start, End, Text", "0:00:01.00,0:00:02.00,Tavoki, lumeni, mirata"
    ),
    "po": CATALOGUE.format(
        '#, fuzzy\nmsgid "a"\nmsgstr "no"\n\n#~ msgid "b"\n#~ msgstr "no"\n\nmsgctxt "no"\nmsgid "c"\n'
        'msgid_plural "d"\n'
        'msgstr[0] "Ta_voki %s"\nmsgstr[1] "%(no)d lu"\n"meni {no}"\n\nmsgid "e"\nmsgstr "<b>&Mirata</b>'
        '"\n# no'
    ),
    "apertium": "[<p>]^Tavoki/no<n>/no<v>+no<pl>$ ^lumeni mirata/no<v># no$^\\//\\/<sym>$[no]\n",
    "apertium, unknown first": "^Tavoki/*Tavoki$ ^lumeni/no<v>$\n^mirata/no<n>$\n",
    "cg": '"<Tavoki>"\n\t"no" N Pl\n\t"no" V\n"<lumeni>"\n;\t"no" V\n"<.>"\n\t"." CLB\n\n"<mirata>" no\n'
    '\t"no" N\n',
    "conll 2003": "-DOCSTART- -X- -X- O\n\nTavoki NNP B-NP B-LOC\nlumeni VBZ B-VP O\n. . O O\n\n"
    "mirata NN I-NP O\n",
    "tags after tabs": "# sent_id = no\nTavoki\tB-geo\nlumeni\tO\n\n# text = no\nmirata\tO\n,\tO\n",
    "tags in quotes": '"Tavoki"\t"B-geo"\n"lumeni"\t"O"\n"mirata"\t"O"\n',
    "json in a fence": '```json\n// no\n[{"text": "tavoki lumeni"}, {"text": "mirata"}]\n```\n',
    "two rows of header": "Details\t\t\nid\tsentence\tnote\n1\ttavoki lumeni\tno\n2\tmirata\tno\n",
    "numbered tokens": "1\tTavoki\tPROPN\n2\tlumeni\tVERB\n\n1\tmirata\tADV\n",
    "tags in lower case": "Tavoki n\nlumeni v\n. n\n\nmirata n\n! n\n",
    "tags and lemmas": "Tavoki no N.Pl\nlumeni no V.Pst\n\nmirata no ADV\n",
    "tags first": "B-LOC\tTavoki\nO\tlumeni\n\nO\tmirata\n",
    "tags of mixed case": "Tavoki\tNcmpn\nlumeni\tVmis\n.\tZ\n\nmirata\tRgp\n!\tZ\n",
    "tags under a header": "token\ttag\nTavoki\tB-LOC\nlumeni\tO\n.\tO\n\nmirata\tO\n",
    "tags below a comment with a tab": "# id 1\tdomain=no\nTavoki _ B-LOC\nlumeni _ O\n\nmirata _ O\n",
    "conll 2012": "no/a 0 0 Tavoki NNP\nno/a 0 1 lumeni VBD\n\nno/a 0 0 mirata RB\n",
    "hfst": "tavoki\tno+N+Pl\t0.0\ntavoki\tno+Adv\t0.0\n\nlumeni\tlumeni+?\tinf\n\nmirata\tno+V\t0.0\n\n",
    "apertium, all unknown": "^Tavoki/*Tavoki$ ^lumeni/*lumeni$ ^mirata/*mirata$\n",
    "usfm table": "\\id TDX\n\\tr \\th1 Tavoki \\th2 lumeni\n\\tr \\tc1 mirata\n",
    "toolbox xml without groups": "<database><entry><lx>tavoki lumeni</lx><de>no</de></entry><entry><lx>"
    "mirata</lx></entry></database>",
    "toolbox xml with its own root": "<Texts><refGroup><ref>no</ref><tx>tavoki lumeni mirata</tx><fg>no</fg>"
    "</refGroup></Texts>",
    "tei segments": TEI.format(
        '<s><seg type="word">tavoki</seg><seg type="word">lumeni</seg><pause/>mi<surplus>x</surplus>rata</s>'
    ),
    "folia without a current text": FOLIA.format('<p><t class="OCR">tavoki lumeni mirata</t></p>'),
    "po with credits": CATALOGUE.format(
        'msgid "translator-credits"\nmsgstr "no"\n\nmsgid "a"\nmsgstr "tavoki lumeni mirata"'
    ),
    "words and phones": "GLOSS\tIPA\tTOKENS\nno\ttavoki\tt a v\nnon\tlumeni\tl u m\nnot\tmirata\tm i r\n",
    "conllu plus": "# global.columns = FORM ID UPOS\nTavoki\t1-2\t_\nno\t1\tN\nno\t2\tN\n#\t3\tX\n"
    "lumeni\t4\tV\n\nmirata\t1\tN\n",
    "conllu plus without numbers": "# global.columns = UPOS FORM\nN\tTavoki\nV\tlumeni\n\n# no\nN\tmirata\n",
    "flex in two writing systems": "<interlinear-text><phrases><phrase><words><word>"
    '<item type="txt" lang="a">tavoki'
    '</item><item type="txt" lang="b">no</item></word><word><item type="txt" lang="b">lumeni</item></word>'
    "</words>"
    '</phrase><phrase><item type="txt" lang="c">mirata</item></phrase></phrases></interlinear-text>',
}


@pytest.mark.parametrize("kind", FILES)
def test_the_text_alone_is_read(words, caplog, kind):
    assert words(FILES[kind]) == "lumeni mirata tavoki"
    assert "WARNING" not in caplog.text


@pytest.mark.parametrize(
    ("text", "tier", "expected"),
    [
        (
            "1-2\tdel\t_§1\tde\tde§2\tel\tel§3\tgatos\tgato§".replace("§", "\t_" * 7 + "\n"),
            "lemma",
            "de el gato",
        ),
        ("^cats/cat<n>/x<v>$ ^ran/run<v>$", "lemma", "cat run"),
        ('"<cats>"\n\t"cat" N\n"<ran>"\n\t"run" V\n', "lemma", "cat run"),
        (FILES["po"], "msgid", "a c d e"),
        (FOLIA.format("<s><t>cannot</t><w><t>can</t></w><w><t>not</t></w></s>"), "w", "can not"),
        (FOLIA.format('<s><t class="OCR">cats</t></s>'), "t.OCR", "cats"),
        (DIALOGUE.format("Style, Text", "en,cats\nDialogue: fi,kissat"), "fi", "kissat"),
    ],
)
def test_another_tier(words, text, tier, expected):
    assert words(text, tier=tier) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("^cat<n><pl>$ ^run<v>$", "--tier.*lemma"),
        (CATALOGUE.format('msgid "cats"\nmsgstr ""'), "--tier.*msgid"),
        (CATALOGUE.format('msgid "cats"\nkissat'), "line 6: the catalogue is damaged"),
        (DIALOGUE.format("Start, End, Text", "0:00:01.00"), "line 7"),
        ("# global.columns = ID LEMMA\n1\tcat\n", "no column FORM"),
    ],
)
def test_a_file_without_its_text_is_refused(words, text, message):
    with pytest.raises(InputError, match=message):
        words(text)


def test_a_catalogue_names_its_encoding(words):
    text = 'msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=ISO-8859-2\\n"\n\nmsgid "a"\nmsgstr "šal"'
    assert words(text.encode("latin2")) == "šal"
