"""Each export is read by the program that it is for."""

import csv
import ctypes
import ctypes.util
import json
import os
import random
import re
import shutil
import subprocess
import sysconfig
import unicodedata
from collections import defaultdict
from dataclasses import replace
from importlib.util import find_spec
from xml.etree import ElementTree

import networkx as nx
import pytest
import typer
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from linguistica_py import InputError, learn, load
from linguistica_py.cli.exporting import export
from linguistica_py.export.classes import word_classes
from linguistica_py.export.writing import export_model
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.paradigms.records import Paradigm, Prediction
from linguistica_py.grammar.records import Signature
from linguistica_py.grammar.slots.template import Arc, Template
from linguistica_py.morphology import Morphology, contents_of
from linguistica_py.words.rules import TextRules

VERBS = """walk jump talk climb paint hunt lift pull kick lock mend fold turn melt cook boil roast plant
    pack look work bark sort print count drift float point trust guard"""
ODD = [
    *"""<script> =1+1 +ki 0 % ! / " ' \\ a\\ a/b \\/ \\N # ; : @ @0@ <eps> \\<eps> &lt; ]]> {x} $ ^ ~ [a] *
    a,b -1 007 a--b ? + %0 a.b _ END LEXICON Definitions NULL""".split(),
    "a\x01b",
    "ẹ́",
    "כתב",
    "कि",
    "𞤀𞤣",
]


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"not installed: {', '.join(missing)}")


def call(*command, stdin=""):
    """The output of a program that must neither fail nor complain, beyond foma's and Morfessor's chatter."""
    done = subprocess.run(
        list(map(str, command)),
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"LC_ALL": "C.UTF-8"},
        check=False,
    )
    complaints = re.sub(r"\w[\w ]*\.\.\.|Done!|No training data files specified\.", "", done.stderr).strip()
    assert (done.returncode, complaints) == (0, ""), done.stdout[-2000:]
    return done.stdout


@pytest.fixture(scope="module")
def learned():
    words = [verb + suffix for verb in VERBS.split() for suffix in ("", "s", "ed", "ing")]
    words += ["unlock", "unlocked", "unfold", "unpack", "unpacking", "café", "don't", "well-kept"]
    return learn({word: 1000 - n for n, word in enumerate(words) if word != "guards"}, jobs=1)


def with_analyses(model, analyses, **changes):
    """A model whose words are these (prefix, stem, suffix), whatever the learner would make of them."""
    rows = sorted({"".join(parts): parts for parts in analyses}.items())
    prefixes, stems, suffixes = zip(*(parts for _, parts in rows), strict=True)
    morphs = tuple(tuple(filter(None, parts)) for _, parts in rows)
    lexicon = Lexicon(tuple(word for word, _ in rows), (2,) * len(rows), prefixes, stems, suffixes, morphs)
    return Morphology(replace(contents_of(model), lexicon=lexicon, **changes))


@pytest.fixture(scope="module")
def odd(learned):
    """Each odd string as a word, a stem, a prefix and a suffix; and stems that lack some combinations."""
    analyses = [
        (p, s, x) for o in ODD for p, s, x in [("", o, ""), ("", o, "en"), (o, "ox", ""), ("", "ox", o)]
    ]
    analyses += [(p, "som", x) for p in ("ali", "ana", "uta") for x in ("a", "e")]
    analyses += [(p, "pik", x) for p in ("ali", "ana") for x in ("", "a", "e")]
    analyses += [("", "kind", ""), ("", "kind", "s"), ("un", "kind", "")]
    analyses += [(p, "tie", x) for p in ("", "un") for x in ("", "d")]
    signatures = [Signature("suffix", ("", "en", o), (o,), 2, 1.0) for o in ODD]
    signatures.append(Signature("suffix", ("", "en"), tuple(ODD), 2, 1.0))
    arcs = [Arc(0, 1, 0, "", 99, tuple(ODD)), *(Arc(1, n, 1, o, 1) for n, o in enumerate(ODD, 2))]
    template = Template(tuple(arcs), 0, tuple(range(2, 2 + len(ODD))), 1.0, ())
    predicted = Paradigm("suffix", ("", "s"), (("",),), ("tie",), 1.0, (Prediction("", "tie", "s", 0.9),))
    return with_analyses(
        learned, analyses, signatures=tuple(signatures), template=template, paradigms=(predicted,), rules=()
    )


@pytest.fixture(params=["learned", "odd"])
def model(request):
    return request.getfixturevalue(request.param)


def segmentations(model):
    lexicon = contents_of(model).lexicon
    return dict(zip(lexicon.words, lexicon.morphs, strict=True))


UNSEEN = ["unkinds", "som", "alisom", "soma", "pika", "pik", "ties", "walkeding"]
part = st.sampled_from([(), ("a",), ("b",), ("a", "b")])


@given(st.sets(st.tuples(part, st.sampled_from([("x",), ("x", "y")]), part)))
def test_classes_spell_each_word_once_and_nothing_else(words):
    classes = word_classes(words)
    spelled = [
        (p, s, x) for group in classes for p in group.prefixes for s in group.stems for x in group.suffixes
    ]
    assert sorted(spelled) == sorted(words)


def looked_up(model, folder, words, **options):
    export_model(model, "lexc", folder / "g.lexc", **options)
    said = call("foma", "-e", f"read lexc {folder}/g.lexc", "-e", f"save stack {folder}/g.bin", "-s")
    assert "error" not in said.lower()
    assert "warning" not in said.lower()
    found = defaultdict(list)
    for line in filter(None, call("flookup", folder / "g.bin", stdin="\n".join(words) + "\n").split("\n")):
        word, analysis = line.split("\t")
        found[word].append(analysis)
    return found


@needs("foma", "flookup")
def test_flookup_gives_each_words_morphs_and_knows_no_other_word(model, odd, tmp_path):
    boundary = "|" if model is odd else "+"
    expected = {word: [boundary.join(morphs)] for word, morphs in segmentations(model).items()}
    expected |= {word: ["+?"] for word in UNSEEN}
    assert looked_up(model, tmp_path, expected) == expected


@needs("foma", "flookup")
def test_flookup_knows_predicted_words_on_request(learned, tmp_path):
    assert looked_up(learned, tmp_path, ["guards"]) == {"guards": ["+?"]}
    assert looked_up(learned, tmp_path, ["guards"], generalize=True) == {"guards": ["guard+s"]}


@needs("foma", "flookup", "hunspell", "fstcompile")
def test_a_word_too_long_for_its_reader_is_left_out_aloud(learned, tmp_path, caplog):
    model = with_analyses(learned, [("", "ab" * size, "") for size in (2, 40, 400, 4000, 9000)])
    assert looked_up(model, tmp_path, ["ab" * 400]) == {"ab" * 400: ["ab" * 400]}
    assert "Left out 2 of the words" in caplog.text
    assert accepted(model, tmp_path, ["abab", "ab" * 40, "ababab"]) == {"abab", "ab" * 40}
    assert set(transduced(model, tmp_path)) == {"ab" * size for size in (2, 40, 400, 4000)}


def transduced(model, folder):
    """Every path of the compiled transducer, as word and morphs."""
    arcs, symbols = export_model(model, "att", folder / "g.att")
    tables = f"--isymbols={symbols}", f"--osymbols={symbols}"
    call("fstcompile", *tables, arcs, folder / "g.fst")
    rows = [line.split("\t") for line in call("fstprint", *tables, folder / "g.fst").split("\n") if line]
    leaving = defaultdict(list)
    for source, *arc in rows:
        leaving[source].append(arc)
    found, stack = defaultdict(list), [(rows[0][0], "", ())]
    while stack:
        state, word, morphs = stack.pop()
        for arc in leaving[state]:
            if not arc:
                found[word].append(morphs)
                continue
            target, read, written = arc
            morph = written[1:] if written.lstrip("\\") == "<eps>" else written
            stack.append((target, word + read * (read != "<eps>"), morphs + (morph,) * (written != "<eps>")))
    return found


@needs("fstcompile", "fstprint")
def test_openfst_maps_exactly_the_words_to_their_morphs(model, tmp_path):
    assert transduced(model, tmp_path) == {word: [morphs] for word, morphs in segmentations(model).items()}


def accepted(model, folder, words, **options):
    export_model(model, "hunspell", folder / "g", **options)
    text = "\n".join(words) + "\n"
    return set(
        call("hunspell", "-i", "utf-8", "--check-url", "-d", folder / "g", "-G", stdin=text).split("\n")[:-1]
    )


@needs("hunspell")
def test_hunspell_accepts_every_word_and_no_unseen_combination(model, tmp_path):
    # The command's own tokenizer passes over characters above U+FFFF, and drops a last colon.
    words = {word for word in model.words if max(word) <= "\uffff" and not word.endswith(":")}
    assert accepted(model, tmp_path, [*words, *UNSEEN]) == words


@pytest.mark.skipif(not ctypes.util.find_library("hunspell-1.7"), reason="not installed: libhunspell")
def test_hunspells_library_accepts_the_words_that_its_command_cannot_find(odd, tmp_path):
    library = ctypes.CDLL(ctypes.util.find_library("hunspell-1.7"))
    library.Hunspell_create.restype = ctypes.c_void_p
    checker = ctypes.c_void_p(
        library.Hunspell_create(*map(bytes, export_model(odd, "hunspell", tmp_path / "g")))
    )
    right = [word for word in [*odd.words, *UNSEEN, "𞤣𞤀"] if library.Hunspell_spell(checker, word.encode())]
    library.Hunspell_destroy(checker)
    assert right == list(odd.words)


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


@pytest.mark.skipif(not find_spec("morfessor"), reason="not installed: morfessor")
def test_morfessor_loads_the_segmentations(model, tmp_path):
    import morfessor

    (file,) = export_model(model, "morfessor", tmp_path / "g.txt")
    read = morfessor.MorfessorIO(encoding="utf-8").read_segmentation_file(str(file))
    assert {word: (count, morphs) for count, word, morphs in read} == {
        word: (model.words[word], morphs) for word, morphs in segmentations(model).items()
    }
    program = shutil.which("morfessor", path=sysconfig.get_path("scripts")) or "morfessor"
    word, morphs = ("walking", "walk ing") if "walking" in model.words else ("alisoma", "ali som a")
    assert call(program, "-v", "0", "-e", "utf-8", "-L", file, "-T", "-", stdin=word + "\n") == morphs + "\n"


def drawn(model, folder, **options):
    (file,) = export_model(model, "dot", folder / "g.dot", **options)
    picture = ElementTree.fromstring(call("dot", "-Tsvg", file))
    return {text.text for text in picture.iter("{http://www.w3.org/2000/svg}text")}


@needs("dot")
def test_graphviz_draws_the_automaton_and_the_lattice(learned, tmp_path):
    assert drawn(learned, tmp_path) >= {"ed", "ing", "s", "NULL"}
    assert "NULL.ed.ing.s" in drawn(learned, tmp_path, graph="lattice")


@needs("dot")
def test_odd_words_are_drawn_as_text(odd, tmp_path):
    assert drawn(odd, tmp_path, top=99) >= {"<script>", '"', "&lt;", "]]>", "a\\\\", "\\\\N", "a␁b", "\\NULL"}
    assert drawn(odd, tmp_path, graph="lattice", top=99) >= {"NULL.<script>.en", 'NULL.".en', "NULL.&lt;.en"}
    assert f"The busiest 3 of {len(ODD) + 1} connections" in drawn(odd, tmp_path, top=3)


def test_graphml_holds_the_whole_graph(odd, tmp_path):
    automaton = nx.read_graphml(export_model(odd, "graphml", tmp_path / "a.graphml")[0])
    assert automaton.number_of_edges() == len(ODD) + 1
    assert automaton.edges["0", "1"]["stems"].split("\n") == [word.replace("\x01", "␁") for word in ODD]
    assert len({name for *_, name in automaton.edges(data="id")}) == len(ODD) + 1
    assert (automaton.graph["start"], automaton.nodes["0"]["final"], automaton.nodes["2"]["final"]) == (
        0,
        False,
        True,
    )

    lattice = nx.read_graphml(export_model(odd, "graphml", tmp_path / "l.graphml", graph="lattice")[0])
    names = dict(lattice.nodes(data="label"))
    assert ("NULL.<script>.en", "NULL.en") in {(names[a], names[b]) for a, b in lattice.edges}
    assert lattice.number_of_edges() == len(ODD)


def test_csv_has_a_stem_a_row_and_no_formula(odd, tmp_path):
    (file,) = export_model(odd, "csv", tmp_path / "g.csv")
    assert file.read_bytes().startswith(b'\xef\xbb\xbf"stem",')
    with file.open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    guarded = {"=1+1", "+ki", "+", "@", "@0@", "-1", "007"}
    assert sorted(row["stem"] for row in rows) == sorted(
        "'" * (stem in guarded) + stem for stem in set(contents_of(odd).lexicon.stems)
    )
    assert not [cell for row in rows for cell in row.values() if cell[0] in "=+-@"]


def test_json_holds_the_words_unguarded(model, tmp_path):
    saved = json.loads(export_model(model, "json", tmp_path / "g.json")[0].read_bytes())
    assert {row["word"]: tuple(row["morphs"]) for row in saved["words"]} == segmentations(model)
    assert [row["name"] for row in saved["signatures"]] == [signature.name for signature in model.signatures]
    assert saved["description_length"][-1]["total"] == model.description_length[-1].total
    assert saved["paradigms"][0]["predictions"][0]["word"] in ("guards", "ties")


@needs("pdflatex")
def test_latex_typesets_odd_words(odd, tmp_path):
    latin = tuple(signature for signature in odd.signatures[:-1] if signature.stems[0].isascii())
    (file,) = export_model(
        Morphology(replace(contents_of(odd), signatures=latin)), "latex", tmp_path / "g.tex", top=99
    )
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", file.name]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert done.returncode == 0, done.stdout[-2000:]
    assert (tmp_path / "g.pdf").read_bytes().startswith(b"%PDF")


def test_latex_has_both_tables_with_signs_escaped(odd, tmp_path):
    text = export_model(odd, "latex", tmp_path / "g.tex", top=5)[0].read_text(encoding="utf-8")
    assert f"{odd.description_length[-1].total:,.0f} \\\\" in text
    assert text.count("suffix & ") == 5
    assert "& \\textless{}script\\textgreater{} \\\\" in text
    assert "& \\% \\\\" in text


@pytest.mark.parametrize(
    "to", ["csv", "json", "dot", "graphml", "att", "lexc", "hunspell", "morfessor", "latex"]
)
def test_a_model_without_grammar_exports(to, tmp_path):
    assert all(file.stat().st_size for file in export_model(learn(["?"], jobs=1), to, tmp_path / "g"))


def test_no_export_overwrites_a_model_or_its_tables(learned, tmp_path):
    file = learned.save(tmp_path)
    (tmp_path / "signatures.tsv").write_text("kept")
    (tmp_path / "link.dic").symlink_to(file)
    for model, to, name in [
        (tmp_path, "json", "model.json"),
        (learned, "json", "model.json"),
        (file, "hunspell", "link"),
        (tmp_path, "csv", "signatures.tsv"),
    ]:
        with pytest.raises(InputError, match="would overwrite"):
            export_model(model, to, tmp_path / name)
    assert load(file) == learned
    assert not (tmp_path / "link.aff").exists()


@pytest.mark.parametrize(
    ("to", "path", "options", "message"),
    [
        ("xml", "g", {}, "no format 'xml'"),
        ("dot", "g", {"graph": "tree"}, "no graph 'tree'"),
        ("dot", "g", {"top": 0}, "1 or more"),
        ("csv", "g", {"generalize": True}, "generalize is for hunspell"),
        ("lexc", "g", {"graph": "lattice"}, "graph is for dot"),
        ("graphml", "g", {"top": 3}, "top is for dot"),
        ("hunspell", "folder/", {}, "names no file"),
        ("csv", "", {}, "names no file"),
        ("csv", "-", {}, "names no file"),
    ],
)
def test_a_mistaken_option_is_refused(learned, tmp_path, monkeypatch, to, path, options, message):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=message):
        export_model(learned, to, path, **options)
    assert not list(tmp_path.iterdir())


def test_the_command_writes_what_the_call_writes(learned, tmp_path):
    app = typer.Typer()
    app.command()(export)
    arguments = [learned.save(tmp_path), "--to", "hunspell", "-o", tmp_path / "new" / "en.v1", "--generalize"]
    assert CliRunner().invoke(app, list(map(str, arguments))).exit_code == 0
    for file in export_model(learned, "hunspell", tmp_path / "en.v1", generalize=True):
        assert (tmp_path / "new" / file.name).read_bytes() == file.read_bytes()
