import shutil
import subprocess
from collections import Counter

import numpy as np
import pytest
import typer
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csr_array
from typer.testing import CliRunner

from linguistica_py.cli.studies import stems as command
from linguistica_py.errors import InputError
from linguistica_py.learning.cuts.known_affixes.candidates import candidates
from linguistica_py.learning.cuts.known_affixes.seeding import table_cuts
from linguistica_py.learning.cuts.known_affixes.table import read_table
from linguistica_py.studies.stem_lexicon.lexicon import stems
from linguistica_py.studies.stem_lexicon.votes import running_votes
from linguistica_py.words.word_counts import WordCounts

CRYSTALS = ["cristal", "cristais", "cristalino", "cristaliza", "recristalizações"]
ENGLISH = """\
# A little English
kind       affixes  attaches yields removes context    changes
inflection -s       NOUN,VERB =     .       [^y]
inflection -es      NOUN,VERB =     .       [^aeiou]y  y>i
inflection -ed,-ing VERB     =      0,e
derivation -er      VERB     NOUN   0,e
derivation -ness    ADJ      NOUN   .       .          y>i
derivation un-      ADJ      ADJ
"""
AFF = """\
SET UTF-8
PFX R Y 1
PFX R 0 re .
PFX U N 1
PFX U 0 un .
SFX D Y 2
SFX D 0 ed [^y]
SFX D y ied [^aeiou]y
SFX E Y 1
SFX E 0 er/S .
SFX S Y 1
SFX S 0 s . # plural
"""


@pytest.fixture
def table(tmp_path):
    def write(text, name="affixes.txt", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return write


def found(words, affixes, **options):
    words = words.split() if isinstance(words, str) else words
    return {row.word: f"{row.stem}/{row.pos}" for row in stems(words, affixes, **options)}


def lemmas(word, affixes):
    graph = candidates([word], read_table(affixes, str.lower))
    return {(graph.forms[node], graph.categories[node]) for node in graph.inflection.base}


@pytest.mark.parametrize("method", ["paradigms", "votes"])
def test_recrystallizations_lead_to_the_noun_crystal(method):
    assert set(found(CRYSTALS, "pt", method=method).values()) == {"cristal/NOUN"}


def test_a_word_that_only_looks_like_a_base_does_not_take_the_family():
    assert found([*CRYSTALS, "cristo", "crista"], "pt")["recristalizações"] == "cristal/NOUN"


def test_izar_leaves_noun_and_adjective_tied():
    row = stems(["cristais", "cristal", "cristalizar"], "pt", method="votes")[-1]
    assert row[:3] == ("cristalizar", "cristal", "NOUN")
    assert ("cristal", "ADJ") in row.tied_with


@pytest.mark.parametrize(
    ("word", "lemma", "pos"),
    [
        ("cristais", "cristal", "NOUN"),
        ("alemã", "alemão", "ADJ"),
        ("paganíssimo", "pagão", "ADJ"),
        ("durmo", "dormir", "VERB"),
        ("fiquei", "ficar", "VERB"),
        ("papéis", "papel", "NOUN"),
        ("homens", "homem", "NOUN"),
        ("foi", "ser", "VERB"),
        ("compôs", "compor", "VERB"),
        ("pôs", "pôr", "VERB"),
    ],
)
def test_portuguese_spelling_changes_are_undone(word, lemma, pos):
    assert (lemma, pos) in lemmas(word, "pt")


def test_a_spelling_change_is_obligatory():
    assert ("ficar", "VERB") not in lemmas("ficei", "pt")


def test_diminutive():
    assert found("casa casas casinha", "pt")["casinha"] == "casa/NOUN"


def test_inflection_only_stops_at_the_lemma():
    words = "jogar jogamos jogou jogador jogadores"
    assert found(words, "pt")["jogadores"] == "jogar/VERB"
    assert found(words, "pt", inflection_only=True)["jogadores"] == "jogador/NOUN"


def test_one_form_of_a_verb_follows_the_others():
    endings = ["ar", "ou", "amos", "ava", "ando", "aram", "a", "o"]
    result = found([*("fal" + ending for ending in endings), "mesa", "mesas"], "pt")
    assert [result[word] for word in ("fala", "falo", "mesa")] == ["falar/VERB", "falar/VERB", "mesa/NOUN"]


def test_a_users_table_with_prefix_derivation_and_inflection(table):
    result = found("happy unhappiness bake baked baking bakers try tries tried", table(ENGLISH))
    assert result["unhappiness"] == "happy/ADJ"
    assert result["bakers"] == "bake/VERB"
    assert result["tries"].startswith("try/")


def test_inflections_stack_through_categories(table):
    path = table("inflection -ler NOUN PLURAL\ninflection -de NOUN,PLURAL =\n")
    assert lemmas("evlerde", path) == {("evlerde", "NOUN"), ("evler", "NOUN"), ("ev", "NOUN")}
    assert lemmas("evdeler", path) == {("evdeler", "NOUN"), ("evde", "NOUN")}


def test_a_prefix_changes_the_beginning_of_its_base(table):
    path = table("inflection meng- VERB = . . k>0\ninflection -kan VERB =\n")
    assert ("kirim", "VERB") in lemmas("mengirimkan", path)
    assert ("kirim", "VERB") not in lemmas("mengkirim", path)


def test_a_word_out_of_the_tables_reach_keeps_its_row(table):
    path = table("citation -ar VERB =\ninflection -ou VERB = ar\n")
    assert stems(["falou", "x"], path)[1] == ("x", "", "", 0.0, ())
    assert stems(["x"], path) == [("x", "", "", 0.0, ())]


def test_a_spreadsheets_empty_and_quoted_cells(table):
    path = table('inflection\t"-es, -ed"\tVERB\t=\t\t\ty>i\r\n\t\t\t\t\t\t\r\n', encoding="utf-8-sig")
    assert ("try", "VERB") in lemmas("tried", path)


def test_a_header_names_the_columns_in_any_order(table):
    header = "notes\tremoves\tyields\tattaches\taffixes\tkind\tchanges\n"
    path = table(header + '\t"e"\t=\tVERB\t-ing\tinflection\t"."\nthe past\t\t=\tVERB\t-d\tinflection\n')
    assert ("bake", "VERB") in lemmas("baking", path) & lemmas("baked", path)


@given(st.lists(st.sets(st.integers(0, 5), min_size=1), min_size=1, max_size=8), st.integers(1, 5))
def test_running_votes_match_the_plain_formulas(sets, rounds):
    totals = Counter()
    for members in sets:
        totals.update({x: 1 / len(members) for x in members})
    for _ in range(rounds):
        before = totals.copy()
        for members in (s for s in sets if len(s) > 1):
            totals.update({x: before[x] / sum(before[y] for y in members) for x in members})
    expected = [[(x in s) * totals[x] / sum(totals[y] for y in s) for x in range(6)] for s in sets]
    matrix = csr_array([[float(x in s) for x in range(6)] for s in sets])
    np.testing.assert_allclose(running_votes(matrix, rounds).toarray(), expected)


def test_hunspell_flags_are_the_categories(table):
    result = found("walk walked rewalked walkers try tried cat cats sky", table(AFF, "en.aff"))
    assert [result[word] for word in ("rewalked", "walkers", "tried", "cat", "sky")] == [
        "walk/D",
        "walk/E",
        "try/D",
        "cat/S",
        "sky/-",
    ]


@pytest.mark.skipif(not shutil.which("hunspell"), reason="needs hunspell")
def test_hunspell_accepts_the_same_forms(table):
    path = table(AFF, "en.aff")
    table("2\nwalk/RUDES\ntry/RUDES\n", "en.dic")
    suffixes = ["", "ed", "ied", "er", "ers", "s", "eds", "ser"]
    words = [
        p + stem + s for p in ("", "re", "un", "reun") for stem in ("walk", "try", "tr") for s in suffixes
    ]
    accepted = subprocess.check_output(
        ["hunspell", "-G", "-d", path.with_suffix("")], input="\n".join(words), text=True
    )
    ours = [word for word in words if {"walk", "try"} & {stem for stem, _ in lemmas(word, path)}]
    assert ours == accepted.split()


@pytest.mark.parametrize(
    "text",
    [
        "FLAG long\nSFX Aa Y 1\nSFX Aa 0 é/BbCc .\nSFX Bb Y 1\nSFX Bb 0 s .\n",
        "FLAG num\nSFX 10 Y 1\nSFX 10 0 é/7,20 .\nSFX 20 Y 1\nSFX 20 0 s .\n",
        "AF 2\nAF X\nAF XB # 2\nSFX A Y 1\nSFX A 0 é/2 .\nSFX B Y 1\nSFX B 0 s .\n",
    ],
)
def test_hunspell_flag_spellings_in_a_declared_encoding(table, text):
    assert ("chant", "-") in lemmas("chantés", table("SET ISO8859-1\n" + text, "fr.aff", "latin-1"))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("t.txt", "# note\nsuffix -s N N", "line 2: a row begins with"),
        ("t.txt", "\ninflection -s N", "line 2: found 3 cells"),
        ("t.txt", "inflection s N N", "line 1: cannot tell the side"),
        ("t.txt", "inflection -s,,-es N N", "line 1: cannot read the list"),
        ("t.txt", "inflection -s N N . [^y", "line 1: cannot read the brackets"),
        ("t.txt", "inflection -s N N . . y-i", "line 1: cannot use the change"),
        ("t.txt", "inflection -s N N y>i", "line 1: a change belongs in the seventh cell"),
        ("t.txt", "# nothing", "has no affixes"),
        (
            "t.txt",
            "derivation 0 N V\nderivation -er V N\nderivation 0 V N",
            "lines 1, 3: these affix rules loop",
        ),
        ("t.txt", "derivation -ar N V o\nderivation -o V N ar", "lines 1, 2: these affix rules loop"),
        ("t.txt", "derivation -a N N aa", "line 1: these affix rules loop"),
        ("t.txt", "inflection 0 A B\ninflection 0 B A", "lines 1, 2: these affix rules loop"),
        ("t.aff", "SFX A Y 2\nSFX A 0 s .", "line 1: the header promises 2"),
        ("t.aff", "SFX A Y 1\nSFX A 0 s .\nSFX A 0 es .", "line 3: expected a header"),
        ("t.aff", "SFX A Y 1\nSFX A 0", "line 2: expected 'SFX A STRIP"),
        ("t.aff", "AF 1\nAF A\nSFX A Y 1\nSFX A 0 s/2 .", "line 4: there is no AF line"),
        ("t.aff", "# x\nSET EBCDIC-9", "line 2: unknown encoding"),
        ("t.aff", "SFX A Y 1\nSFX A 0 0/A .", "line 2: these affix rules loop"),
        ("t.aff", "SET UTF-8", "no PFX or SFX rules"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(table, name, text, message):
    with pytest.raises(InputError, match=f"{name}.*{message}"):
        stems(["cats"], table(text, name))


def test_an_unknown_table_names_the_shipped_ones():
    with pytest.raises(InputError, match=r"no such affix table.*pt"):
        stems(["cats"], "xx")


def test_a_circle_that_adds_letters_is_no_loop(table):
    path = table("derivation re- V V\nderivation -ist N N ism\n")
    assert found("read reread rereread", path)["rereread"] == "read/V"


def test_table_cuts_fall_on_the_surface_word(table):
    words = WordCounts(
        dict.fromkeys(["happy", "unhappiness", "ba\u0331ke", "ba\u0331ked", "ba\u0331kers"], 1)
    )
    scores = table_cuts(words, table(ENGLISH))
    marked = "".join(
        " " * (before == 0) + "|" * (score > 0.5) + words.alphabet[unit]
        for unit, before, score in zip(words.units, words.before.tolist(), scores.tolist(), strict=True)
    )
    assert marked.replace("\u0331", "").split() == ["bake", "bak|ed", "bak|er|s", "happy", "un|happi|ness"]
    assert scores.dtype == np.float32


def test_the_command_prints_ties(tmp_path):
    (tmp_path / "words.txt").write_text("3 flor\n2 flores\n", "utf-8")
    (tmp_path / "table.txt").write_text("inflection -es NOUN,ADJ =\n", "utf-8")
    app = typer.Typer()
    app.command()(command.stems)
    arguments = [str(tmp_path / "words.txt"), "--affixes", str(tmp_path / "table.txt"), "--method", "votes"]
    assert CliRunner().invoke(app, [*arguments, "--tsv"]).stdout.splitlines()[:2] == [
        "word\tstem\tpos\tprobability\ttied_with",
        "flor\tflor\tNOUN\t0.500\tflor/ADJ",
    ]
