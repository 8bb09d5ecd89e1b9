"""The language's own text is read, and no markers, glosses, notes or translations."""

import pytest

from linguistica_py import InputError, count, evaluate
from linguistica_py.reading.annotations.segmentations import read_segmentations

TOOLBOX = r"""\_sh v3.0  400  Text
\_DateStampHasFourDigitYear

\id The dogs
\ref dogs.001
\ELANParticipant Ana
\t  Allqukuna   wasipi,    tiyan.
\m  allqu -kuna wasi  -pi  tiya -n -∅
\g  dog   -PL   house -LOC live -3 -PRS

\t  Allqukuna ñuqap |fv{allquy}
\m  allqu-kuna ñuqa -pa allqu - y
\f  The dogs live
in the house.
"""


def test_toolbox_says_which_field_it_read(words, caplog):
    assert words(TOOLBOX) == "allqukuna allqukuna allquy tiyan wasipi ñuqap"
    assert "field t (6); left out: id (2), ref (1), ELANParticipant (1), m (11), g (6), f (6)" in caplog.text
    assert words(TOOLBOX, tier="\\f") == "dogs house in live the the"
    with pytest.raises(InputError, match=r"no field “tx”.*: id, ref"):
        words(TOOLBOX, tier="tx")


def test_toolbox_whose_markers_do_not_tell(words):
    with pytest.raises(InputError, match=r"--tier.*: qu, sp"):
        words("\\ref 1\n\\qu wasi\n\\sp casa\n")


def test_a_lexicon_keeps_its_signs_and_loses_its_affixes(words, caplog):
    lexicon = "\\lx ja'\n\\xv An example\n\n\\lx -kuna\n\\ge PL\n\n\\lx 7ama t+ri\n\\se ja'il\n"
    assert words(lexicon) == "7ama ja' t+ri"
    assert "left out: 1" in caplog.text
    assert words(lexicon, tier="se,xv") == "an example ja'il"


def test_a_project_folder(save, tmp_path):
    save(TOOLBOX, "in/texts.txt")
    save("\\+DatabaseType Text\n\\ver 5.0\n", "in/Text.typ")
    save("\\+DatabaseType Text\n\\ver 5.0\n", "in/Text.old")
    save('<?xml version="1.0"?><preferences><a>colour</a></preferences>', "in/a.pfsx")
    assert count(tmp_path / "in") == count(tmp_path / "in/texts.txt")


def test_toolbox_morphs(save, caplog):
    assert read_segmentations(save(TOOLBOX)) == {
        "Allqukuna": [("Allqu", "kuna")],
        "wasipi": [("wasi", "pi")],
        "tiyan": [("tiya", "n")],
        "allquy": [("allqu", "y")],
    }
    assert "1 of 6 analyses do not spell their word, as that of “ñuqap”" in caplog.text
    assert evaluate({"allqukuna": ["allqu", "kuna"]}, save(TOOLBOX)).all_cuts.recall == 25


def test_the_commonest_analysis_comes_first(save):
    text = (
        "\\tx Walks walks walks sulat-an black'bird\n\\mb wal -ks walk -s walk -s s<ul>at -an black' bird\n"
    )
    assert read_segmentations(save(text)) == {
        "walks": [("walk", "s"), ("wal", "ks")],
        "sulat-an": [("s", "ul", "at", "-", "an")],
        "black'bird": [("black'", "bird")],
    }


USFM = r"""\id MRK An English note
\h Header
\toc1 Contents
\rem remark
\mt1 Title
\ip Intro \ior 1a\ior*
\c 1 \ca 2a\ca*
\s1 Heading
\r (Mat 3)
\p
\v 1-2a \va 3b\va* \nd Lord\nd*s one\x - \xo 1 \xt Isa\x* \wj \+w two|lemma="no"\+w*\wj*~three//four
\q1 \zaln-s |x-lemma="no"\*\w five|x-n="1"\w*\zaln-e\* | six \fig Caption|src="a.png"\fig*
\v 3 seven\f a \fr 1a \ft Footnote
\v 4 \qt-s |who="no"\*eight\qt-e\* \rb nine|no\rb*
\tr \tc1 ten\tc2 eleven
"""
USX = """<?xml version="1.0"?><usx version="3.0"><book code="MRK" style="id">An English note</book>
<para style="h">Header</para><para style="mt1">Title</para><para style="ip">Intro</para><chapter number="1"/>
<para style="s1">Heading</para>
<para style="r">Mat</para><para style="p"><verse number="1"/>
<char style="nd">Lord</char>s
one<note style="x"><char style="xt">Isa</char></note> two three<optbreak/>four five six
<figure>Caption</figure>
<verse number="3"/>seven<note style="f"><char style="fr">1a</char><char style="ft"
>Footnote</char></note> eight nine</para>
<table><row><cell>ten</cell><cell>eleven</cell></row></table></usx>"""


@pytest.mark.parametrize("book", [USFM, USX], ids=["usfm", "usx"])
def test_scripture(words, book):
    text = "eight eleven five four lords nine one seven six ten three two"
    assert words(book, tier="text") == text
    assert words(book).split() == sorted([*text.split(), "heading", "intro", "title"])
    assert words(book, tier="notes") == "footnote"


def elan(*tiers):
    """Each tier is its attributes, and then its annotations as `id/parent/previous:value`."""
    text = ""
    for attributes, *annotations in tiers:
        text += f"<TIER {attributes}>"
        for annotation in annotations:
            ids, value = annotation.split(":")
            names = ("ANNOTATION_ID", "ANNOTATION_REF", "PREVIOUS_ANNOTATION")
            links = " ".join(f'{name}="{each}"' for name, each in zip(names, ids.split("/"), strict=False))
            text += f"<ANNOTATION><REF_ANNOTATION {links}><ANNOTATION_VALUE>{value}</ANNOTATION_VALUE>"
            text += "</REF_ANNOTATION></ANNOTATION>"
        text += "</TIER>"
    return f"<ANNOTATION_DOCUMENT>{text}</ANNOTATION_DOCUMENT>"


def tiers(*names):
    """Each is `id<parent|participant|type`, and holds `wasi` if that ends in !, and else a gloss."""
    made = []
    for name in names:
        own, speaker, kind = [*name.rstrip("!").split("|"), "", ""][:3]
        own, _, parent = own.partition("<")
        attributes = (
            f'TIER_ID="{own}" PARENT_REF="{parent}" PARTICIPANT="{speaker}" LINGUISTIC_TYPE_REF="{kind}"'
        )
        made.append((attributes, "a:wasi" if name.endswith("!") else "a:house"))
    return elan(*made)


@pytest.mark.parametrize(
    "names",
    [
        ("ref@A", "tx@A<ref@A!", "ft@A<ref@A", "wd@A<tx@A", "ref@B", "tx@B<ref@B!", "ge@B<tx@B"),
        ("A_phrase-segnum-en", "A_phrase-gls-es<A_phrase-segnum-en", "A_word-txt-en<A_phrase-segnum-en!"),
        ("A_phrase-txt-qu!", "A_word-txt-qu<A_phrase-txt-qu", "A_morph-txt-qu<A_word-txt-qu"),
        ("Transcription!", "Phrase Free Translation<Transcription"),
        ("Ana|Ana|default-lt!", "Luz|Luz|default-lt!", "Ana2<Ana|Ana|x", "notes"),
        ("Ana||utterance!", "English||utterance"),
        ("Ana||utterance!", "Luz||utterance!", "x<Ana||translation"),
        ("Ana transcription!", "Luz transcription!", "Ana gestures"),
        ("default!",),
    ],
)
def test_elan_tiers_as_projects_name_them(words, names):
    assert words(tiers(*names)).split() == ["wasi"] * "".join(names).count("!")


@pytest.mark.parametrize("names", [("one", "two"), ("ref", "tx-qu<ref", "tx-ay<ref"), ("translation",)])
def test_elan_tiers_that_do_not_tell(words, names):
    with pytest.raises(InputError, match=f"--tier.*{names[-1].split('<')[0]}"):
        words(tiers(*names))


def test_one_name_means_every_speaker(words):
    assert words(tiers("tx@A!", "tx@B!", "ft@A", "ft@B"), tier="ft") == "house house"


def test_elan_morphs_in_any_order_and_below_a_tier_of_words(save):
    text = elan(
        ('TIER_ID="tx"', "s:Wasikunapi mice"),
        ('TIER_ID="words" PARENT_REF="tx"', "w1/s:wasikunapi", "w2/s/w1:mice"),
        ('TIER_ID="x" PARENT_REF="words"', "m3/w1/m2:-pi", "m1/w1:wasi", "m2/w1/m1:-kuna", "m4/w2:mouse"),
        ('TIER_ID="ge" PARENT_REF="x"', "g/m1:house"),
    )
    assert read_segmentations(save(text)) == {"wasikunapi": [("wasi", "kuna", "pi")]}


def test_elan_morphs_that_are_aligned_in_time(save):
    def timed(name, parent, *values):
        annotations = "".join(
            f'<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="{name}{slot}" TIME_SLOT_REF1="{slot}">'
            f"<ANNOTATION_VALUE>{value}</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>"
            for slot, value in values
        )
        return f'<TIER TIER_ID="{name}" PARENT_REF="{parent}">{annotations}</TIER>'

    slots = "".join(f'<TIME_SLOT TIME_SLOT_ID="{n}" TIME_VALUE="{n}00"/>' for n in (1, 4, 5))
    tiers = timed("tx", "", (1, "cats"), (4, "dogs")) + timed(
        "mb", "tx", (1, "cat"), (2, "s"), (4, "dog"), (5, "s")
    )
    text = f"<ANNOTATION_DOCUMENT><TIME_ORDER>{slots}</TIME_ORDER>{tiers}</ANNOTATION_DOCUMENT>"
    assert read_segmentations(save(text)) == {"cats": [("cat", "s")], "dogs": [("dog", "s")]}


FLEX = """<document version="2"><interlinear-text><item type="title" lang="en">Title</item><phrases>
<phrase><item type="txt" lang="qu">Wasipi tiyan.</item><words>
<word><item type="txt" lang="qu">Wasipi</item><item type="txt" lang="qu-fonipa">wasipʰi</item><morphemes>
<morph><item type="txt" lang="qu">*wasi</item><item type="gls" lang="en">house</item></morph>
<morph><item type="txt" lang="qu">=pi</item><item type="cf" lang="qu">pa</item></morph></morphemes></word>
<word><item type="txt" lang="qu">tiyan</item><morphemes analysisStatus="guess">
<morph><item type="txt" lang="qu">ti</item></morph><morph><item type="txt" lang="qu">yan</item></morph>
</morphemes></word><word><item type="punct" lang="qu">.</item></word></words>
<item type="gls" lang="en">At home</item></phrase>
<phrase><item type="txt" lang="qu">Hatun</item><words/></phrase></phrases></interlinear-text></document>"""


def test_flex(words, save, caplog):
    assert words(FLEX) == "hatun tiyan wasipi"
    assert (words(FLEX, tier="qu-fonipa"), words(FLEX, tier="gls")) == ("wasipʰi", "at home")
    assert read_segmentations(save(FLEX)) == {"Wasipi": [("Wasi", "pi")]}
    assert "guesses are left out: 1" in caplog.text


LIFT = """<lift><header><fields><field><form lang="en"><text>About</text></form></field></fields></header>
<entry><lexical-unit><form lang="qu"><text>wa<span>si</span></text></form>
<form lang="qu-fonipa"><text>waʃi</text></form></lexical-unit><sense>
<gloss lang="en"><text>house</text></gloss>
<example><form lang="qu"><text>Hatun wasi.</text></form>
<translation><form lang="en"><text>Big</text></form></translation></example></sense></entry>
<entry><lexical-unit><form lang="qu"><text>kuna</text></form></lexical-unit>
<trait name="morph-type" value="suffix"/></entry>
<entry><lexical-unit><form lang="qu"><text>puri-</text></form></lexical-unit>
<citation><form lang="qu"><text>puriy</text></form></citation></entry>
<entry dateDeleted="2020">
<lexical-unit><form lang="qu"><text>gone</text></form></lexical-unit></entry></lift>"""


def test_lift(words):
    assert words(LIFT) == "puriy wasi"
    assert (words(LIFT, tier="example"), words(LIFT, tier="qu-fonipa")) == ("hatun wasi", "waʃi")


def text_grid(**tiers):
    text = f'File type = "ooTextFile"\nObject class = "TextGrid"\n0 9 <exists> {len(tiers)} ! 2 "tiers"\n'
    for name, labels in tiers.items():
        text += f'"IntervalTier" "{name}" 0 9 {len(labels)}\n' + "".join(f'0 1.5 "{x}"\n' for x in labels)
    return text


def test_textgrid(words):
    aligned = {
        "Ana - words": ["sil", "wasi", "<unk>"],
        "Ana - phones": ["w"],
        "Luz - words": ['""TextTier""'],
    }
    assert words(text_grid(**aligned)) == "texttier wasi"
    with pytest.raises(InputError, match=r"--tier.*Mary, John"):
        words(text_grid(Mary=["a"], John=["b"]))
    with pytest.raises(InputError, match="cut short"):
        words(text_grid(words=["a", "b"])[:-6])


CHAT = """@UTF8
@Begin
@Comment:\ta long
\tcomment
*CHI:\t<I wa> [//] &+w wanna [: want to] (be)cause 0is &=laughs xxx
\tdoggie@c ba:nana [= fruit] [*] (.) Santa_Claus +/. [+ bch] \x151_2\x15
%mor:\tpro|I
\tv|want
*MOT:\t+< ⌈yes⌉ ↫b-b↫boy .
@End
"""


def test_chat(words):
    assert words(CHAT) == "banana because boy claus doggie i santa to wa want yes"
    assert words(CHAT, tier="MOT") == "boy yes"


@pytest.mark.parametrize(
    "text",
    [
        "walked\twalk @@ed\t100\ndog\tdog\t000\nfunniest\tfunny @@est\t100\n",
        "walked\twalk + ed\ndog\tdog\nfunniest\tfunny + est\n",
        'My cuts\n"walked";"walk @@ed"\n"dog";"dog"\n"funniest";"funny @@est"\n',
        "walked dog funniest\twalk @@ed dog funny @@est\n",
    ],
)
def test_marked_analyses_that_do_not_spell_their_word(save, caplog, text):
    assert read_segmentations(save(text)) == {"walked": [("walk", "ed")], "dog": [("dog",)]}
    assert "1 of 3 analyses do not spell" in caplog.text


@pytest.mark.parametrize(
    "text", ["“walk@@ ed,” dog.\n", "# Morfessor\n4 walk/STM + ed/SUF\n2 dog/STM\n", "walk + ed\ndog\n"]
)
def test_marked_analyses_without_their_words(save, text):
    assert read_segmentations(save(text)) == {"walked": [("walk", "ed")], "dog": [("dog",)]}


def test_marked_analyses_are_no_corpus(words):
    with pytest.raises(InputError, match="--annotations"):
        words("walked\twalk @@ed\nunkindly\tun @@kind @@ly\ncats\tcat @@s\ndog\tdog\n")


def test_a_format_without_morphs_is_no_annotation(save):
    with pytest.raises(InputError, match="USFM, which has no morphs"):
        read_segmentations(save(USFM))
