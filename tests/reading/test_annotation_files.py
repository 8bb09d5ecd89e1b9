"""Every kind of file that `--annotations` takes."""

import random
import re
from contextlib import suppress

import pytest

from linguistica_py import InputError
from linguistica_py.grammar.annotations import Annotation, annotated_cuts, said
from linguistica_py.reading.annotations.gathering import read_annotations
from linguistica_py.words.rules import TextRules


@pytest.fixture
def read(tmp_path):
    """The annotations of some texts, saved as a.tsv, b.tsv and so on, without their places."""

    def read(*texts):
        files = [tmp_path / f"{letter}.tsv" for letter, _ in zip("abc", texts, strict=False)]
        for file, text in zip(files, texts, strict=True):
            file.write_text(text, "utf-8", newline="")
        return [one._replace(place="", typed=False) for one in read_annotations(files, TextRules())]

    return read


def conllu(*tokens):
    """Each token is its form, lemma, UPOS, XPOS, FEATS and MISC."""
    rows = [token.split() for token in tokens]
    return "".join("\t".join([str(n), *r[:5], *"___", r[5]]) + "\n" for n, r in enumerate(rows, 1)) + "\n"


@pytest.mark.parametrize(
    "text",
    [
        "parlé\tparl é\nre-used\tre - us ed\nnews\tnews\n",
        "parlé\tparl-é\nre-used\tre-us-ed\nnews\tnews\n",
        "parlé parl–é\nre-used re-us+ed\nnews news\n",
        "My corrections\n\nparlé\tparl é\nre-used\tre - us ed\nnews\tnews\n",
        "Corrections\t\t\nMot\tDécoupage\nparlé\tparl é\tpast\nre-used\tre-us-ed\t\nnews\tnews\tnot new, s\n",
        "Mine, 2024;;\nWord;Morphs;Notes\nParlé;parl-é;sûr\nre-used;re - us ed;\nnews;news;?\nundone;;\n",
        'notes,word,morphs\n"one\ntwo",parlé,parl é\n,re-used,re-us-ed\n"a ""b""",news,"news, new s"\n',
        "word     count  morphs\nparlé       12  parl é\nre-used      3  re - us ed\nnews         1  news\n",
        "word\tmorphs\nparlé\tparl é\nundone\nre-used\tre - us ed\nnews\tnews\nnews\tnews\n",
    ],
)
def test_cuts_as_people_type_them(read, text):
    assert read(text) == [
        Annotation("parlé", ("parl", "é")),
        Annotation("re-used", ("re", "-", "us", "ed")),
        Annotation("news", ("news",)),
    ]


def test_one_column_with_hyphens(read):
    assert annotated_cuts(read("parl-é\nnews\nwalk-er-s\n")) == {
        "parlé": {4},
        "news": set(),
        "walkers": {4, 6},
    }


@pytest.mark.parametrize("first", ["loving\tlove ing", "loving love ing", "walk ed\twalked"])
def test_a_faulty_first_entry_is_no_title(read, first):
    with pytest.raises(InputError, match="line 1"):
        read(f"{first}\ncats\tcat s\n")


def test_every_column_of_a_table(read):
    assert read(
        "word\tcount\tmorphs\tmorphemes\tlemma\troot\tclass\tcell\tgloss\n"
        "Hoping\t3\thop ing\thope-ing\tHope\thope\tV\tPRS\thope-PROG\n"
        "mice\t2\t\tmouse PL\t\t\t\t\tmouse PL\n"
        "went\t1\t\t\tgo\t\t\t\tmoved off\n"
        "idle\t1\n"
    ) == [
        Annotation("hoping", ("hop", "ing"), ("hope", "ing"), ("hope", "PROG"), "hope", "hope", "V", "PRS"),
        Annotation("mice", morphemes=("mouse", "pl"), glosses=("mouse", "PL")),
        Annotation("went", glosses=("moved off",), lemma="go"),
    ]  # fmt: skip


def test_morphemes_cut_their_word_if_they_nearly_spell_it(read):
    given = read("word\tmorphemes\nwalked\twalk ed\nhoping\thope ing\nwent\tgo ed\n")
    assert annotated_cuts(given) == {"walked": {4}, "hoping": {3}}


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("word\tlemma\tmorphs\nwent\tgo\tgo ed\n", "line 2: “go ed” does not spell “went”"),
        ("word\tlemma\n\tgo\n", "line 2 has no word"),
        ("word\tlemma\tlemma\nwent\tgo\twend\n", "two columns"),
        ("word\tlemma\nwent\t\n", "has no segmented words, lemmas or glosses"),
        ("word\tlema\nwent\tgo\n", "header such as"),
        ("lemma  forms\ngo     go goes…\n", "--tsv"),
    ],
)
def test_a_faulty_table(read, text, fault):
    with pytest.raises(InputError, match=fault):
        read(text)


def test_a_table_of_lexemes_gives_each_form_its_lemma(read):
    found = read("lemma\tparadigm\ttoken_count\tforms\nnew\tNULL.er\t9\tnew newer\nnews\ngo\t\t\tgo, went\n")
    assert said(found, "lemma") == {"new": "new", "newer": "new", "news": "news", "go": "go", "went": "go"}


def test_the_guesses_of_inflect_are_left_out(read):
    found = read(
        "word\tlemma\tclass\tcell\tform\tattested\ngo\tgo\tV\tPST\tgoed\tno\ngo\tgo\tV\t3SG\tgoes\tyes\n"
    )
    assert found == [Annotation("goes", lemma="go", word_class="V", cell="3SG")]


def test_files_complete_each_other(read):
    assert read("news\tnews\n", "word\tlemma\nNews\tnews\n") == [Annotation("news", ("news",), lemma="news")]


@pytest.mark.parametrize(
    ("texts", "lines"),
    [
        (
            ["news\tnews\ncats\tcat s\nnews\tnew s\n"],
            r"“news” \(.*a.tsv, line 1\) and “new s” \(.*a.tsv, line 3",
        ),
        (["word,lemma\nnews,new\n", "\nword;lemma\nnews;news\n"], r"a.tsv, line 2.*b.tsv, line 3"),
        (["lemma\tforms\nnew\tnew news\nnews\tnews\n"], "two lemmas.*line 2.*line 3"),
        (["word\tlemma\troot\nplans\tplan\tplan\nplanned\tplan\tplann\n"], "two roots.*line 2.*line 3"),
    ],
)
def test_a_contradiction_names_both_lines(read, texts, lines):
    with pytest.raises(InputError, match=lines):
        read(*texts)


def test_a_class_or_a_cell_tells_homographs_apart(read):
    found = read("word\tlemma\tclass\tcell\nsaw\tsee\tV\nsaw\tsaw\tN\nhit\thit\tV\tPST\nhit\thit\tV\tPRS\n")
    assert [one.lemma + one.cell for one in found] == ["see", "saw", "hitPST", "hitPRS"]


def test_a_treebank_keeps_each_reading_commonest_first(read):
    noun, verb = "saw saw NOUN NN Number=Sing _", "Saw see VERB VBD Tense=Past _"
    assert read(conllu(noun, ". . PUNCT . _ _", verb, verb.replace("Saw", "saw"))) == [
        Annotation("saw", lemma="see", word_class="VERB", cell="Tense=Past", tokens=2),
        Annotation("saw", lemma="saw", word_class="NOUN", cell="Number=Sing"),
    ]


def test_what_was_typed_comes_before_a_text(read):
    found = read(conllu(*["saw see VERB _ _ _"] * 3), "word\tlemma\nsaw\tsaw\n")
    assert (said(found, "lemma"), said(found, "word_class")) == ({"saw": "saw"}, {"saw": "VERB"})


def test_our_own_tags_are_read_but_not_our_guesses(read, caplog):
    found = read(conllu("cats cat _ 3 Cell=s MSeg=cat-s", "wugs wug _ 3 Cell=s Guess=Yes", "a _ _ _ _ _"))
    assert found == [Annotation("cats", ("cat", "s"), lemma="cat", word_class="3", cell="s")]
    assert "do not spell" not in caplog.text


def test_unimorph(read):
    found = read(
        "go\twent\tV;PST\ngo\twill go\tV;FUT\ngo\tgone\tV.PTCP;PST\ngo\tgoes\tV;3;SG\ngo\tgoes\tPL;N\n"
    )
    assert [(one.word, one.lemma, one.word_class, one.cell) for one in found] == [
        ("went", "go", "V", "V;PST"),
        ("gone", "go", "V", "V.PTCP;PST"),
        ("goes", "go", "V", "V;3;SG"),
        ("goes", "go", "N", "PL;N"),
    ]


def test_a_header_decides_before_the_look_of_the_rows(read):
    rows = "".join(f"{verb}ed\t{verb}\tV;PST\n" for verb in ("walk", "talk", "jump", "kick", "lift", "push"))
    assert said(read("word\tlemma\tcell\n" + rows), "lemma")["walked"] == "walk"


def test_a_lexeme_whose_forms_were_moved_away_says_nothing(read):
    found = read("lemma\ttoken_count\tforms\tclass\ngo\t8\tgo went\t2\nwent\t5\t\t1\nnews\t\t\t1\n")
    assert said(found, "lemma") == {"go": "go", "went": "go", "news": "news"}


WHOLE = [
    "parlé\tparl é, par lé\nre-used\tre - us ed\nnews\tnews\n",
    "parl-é\nnews\nwalk-er-s\n",
    'Mine;;\nWord;Morphs;Notes\nParlé;parl-é;"one\ntwo"\nnews;news;?\n',
    "word\tmorphs\tmorphemes\tgloss\tlemma\troot\tclass\tcell\n"
    "hoped\thop ed\thope-ed\thope-PST\thope\thope\tV\tPST\n",
    "lemma  token_count  forms\ngo     9            go went\n",
    "word,form,cell,attested\ngo,goes,3SG,yes\n",
    "walked\twalk @@ed\n4 cat + s\n",
    "go\twent\tV;PST\ngo\tgoes\tV;3;SG\n",
    conllu("cats cat NOUN 3 Number=Plur MSeg=cat-s"),
]


@pytest.mark.parametrize("text", WHOLE)
def test_a_damaged_file_gives_annotations_or_a_message(read, text, rounds=40):
    chance, signs = random.Random(text), [*'"\t\n ,;#-=+~|*_\0\u0301\u00ad\u2028', "@@", "word", "forms", ""]
    for _ in range(rounds):
        pieces = re.findall(r"(?s)\w+|.", text)
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(len(pieces))
            pieces[at] = chance.choice([chance.choice(signs), chance.choice(pieces), pieces[at] * 2])
        with suppress(InputError):
            for one in read("".join(pieces)):
                assert one.word.split() == [one.word]
                assert "".join(one.morphs) in ("", one.word)
                assert all(one.morphs + one.morphemes)
