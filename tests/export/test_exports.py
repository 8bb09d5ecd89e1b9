"""Each export is read by the program that it is for."""

import csv
import json
import re
import shutil
import subprocess
import sysconfig
from collections import defaultdict
from importlib.util import find_spec
from typing import get_args
from xml.etree import ElementTree

import networkx as nx
import pytest
import typer
from consumers import ODD, UNSEEN, accepted, call, needs, segmentations, with_analyses
from hypothesis import given
from hypothesis import strategies as st
from lists import ENGLISH, ROOT
from typer.testing import CliRunner

from linguistica_py import InputError, __version__, learn, load
from linguistica_py.cli.exporting import export
from linguistica_py.export.classes import word_classes
from linguistica_py.export.formats import ExportFormat
from linguistica_py.export.writing import export_model
from linguistica_py.morphology import contents_of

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


@needs("foma", "flookup", "hfst-txt2fst", "hfst-lookup")
def test_hfst_and_foma_show_each_words_morphs_and_know_no_other_word(model, odd, tmp_path):
    (file,) = export_model(model, "att-hfst", tmp_path / "g.att")
    call("hfst-txt2fst", file, "-o", tmp_path / "g.hfst")
    call("foma", "-e", f"read att {file}", "-e", f"save stack {tmp_path}/g.bin", "-s")
    boundary = "|" if model is odd else "+"
    expected = [[word, boundary.join(morphs)] for word, morphs in segmentations(model).items()]
    words = "".join(f"{word}\n" for word in [*segmentations(model), *UNSEEN])
    for command in (["hfst-lookup", "-q", tmp_path / "g.hfst"], ["flookup", "-i", tmp_path / "g.bin"]):
        rows = [line.split("\t")[:2] for line in call(*command, stdin=words).split("\n") if line]
        assert [row for row in rows if not row[1].endswith("+?")] == expected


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
    assert not [cell for row in rows for cell in row.values() if cell.startswith(tuple("=+-@"))]


def test_json_holds_the_words_unguarded(model, tmp_path):
    saved = json.loads(export_model(model, "json", tmp_path / "g.json")[0].read_bytes())
    assert {row["word"]: tuple(row["morphs"]) for row in saved["words"]} == segmentations(model)
    assert [row["name"] for row in saved["signatures"]] == [signature.name for signature in model.signatures]
    assert saved["description_length"][-1]["total"] == model.description_length[-1].total
    assert saved["paradigms"][0]["predictions"][0]["word"] in ("guards", "ties")


def test_json_holds_lexemes_morphemes_and_processes(sample, tmp_path):
    saved = json.loads(export_model(sample, "json", tmp_path / "g.json")[0].read_bytes())
    loving = next(row for row in saved["words"] if row["word"] == "loving")
    assert (loving["lemma"], loving["cell"]) == (
        "love",
        {"prefixes": [], "processes": [], "suffixes": ["ing"]},
    )
    assert [(row["lemma"], tuple(row["forms"])) for row in saved["lexemes"]] == [
        (x.lemma, x.forms) for x in sample.lexemes
    ]
    assert "drop e" in [row["process"] for row in saved["processes"]]
    assert {"prefixes": [], "processes": [], "suffixes": ["ed"]} in [
        c for p in saved["paradigms"] for c in p["cells"]
    ]
    last = saved["description_length"][-1]
    assert sum(v for k, v in last.items() if k not in ("name", "grammar", "total")) == pytest.approx(
        last["total"]
    )


def test_json_and_csv_give_a_morphemes_allomorphs(plurals, tmp_path):
    (morpheme,) = json.loads(export_model(plurals, "json", tmp_path / "g.json")[0].read_bytes())["morphemes"]
    assert [(a["spelling"], a["condition"], a["tests"]) for a in morpheme["allomorphs"]] == [
        ("es", "last letter [sx]", [{"place": 1, "letters": "sx"}]),
        ("s", "elsewhere", []),
    ]
    assert [row["allomorphs"] for row in csv_rows(plurals, tmp_path, table="morphemes")] == ["es s"]


def csv_rows(model, folder, **options):
    with export_model(model, "csv", folder / "g.csv", **options)[0].open(
        encoding="utf-8-sig", newline=""
    ) as stream:
        return list(csv.DictReader(stream))


def test_csv_names_each_stems_lemmas_and_holds_another_table_on_request(english, tmp_path):
    row = next(row for row in csv_rows(english, tmp_path) if row["stem"] == english.analyze("loving").stem)
    assert (row["lemmas"], row["paradigms"]) == ("love", english.paradigms[0].name)
    assert [row["lemma"] for row in csv_rows(english, tmp_path, table="lexemes")] == [
        x.lemma for x in english.lexemes
    ]


def test_a_model_without_lexemes_exports_no_trace_of_them(tmp_path):
    model = load(ROOT / "tests" / "models" / "format-1.json")
    assert list(csv_rows(model, tmp_path)[0])[-1] == "suffix_signature"
    for to in ("json", "latex"):
        text = export_model(model, to, tmp_path / "g")[0].read_text(encoding="utf-8").lower()
        assert not re.search("lexeme|lemma|morpheme|cells", text)
    with pytest.raises(InputError, match="Learn it again"):
        csv_rows(model, tmp_path, table="lexemes")


@needs("pdflatex")
def test_latex_sets_every_level_within_the_page(sample, tmp_path):
    (file,) = export_model(sample, "latex", tmp_path / "g.tex", top=5)
    captions = re.findall(r"caption\{The \w+ [\d,]+ of [\d,]+ (\w+)", file.read_text(encoding="utf-8"))
    subjects = "signatures", "classes", "paradigms", "morphemes", "processes", "lexemes"
    assert captions == [subject for subject in subjects if sample.table(subject).rows]
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", file.name]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
    assert b"Overfull" not in done.stdout


@needs("pdflatex")
def test_latex_typesets_odd_words(odd, tmp_path):
    latin = tuple(signature for signature in odd.signatures[:-1] if signature.stems[0].isascii())
    (file,) = export_model(
        with_analyses(odd, [("", o, "") for o in ODD if o.isascii()], signatures=latin),
        "latex",
        tmp_path / "g.tex",
        top=99,
    )
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", file.name]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert done.returncode == 0, done.stdout[-2000:]
    assert (tmp_path / "g.pdf").read_bytes().startswith(b"%PDF")


def test_latex_names_what_a_citation_needs(tmp_path):
    (tmp_path / "50%_of_it.txt").write_text("walk walks walked walk")
    learn(tmp_path / "50%_of_it.txt", seed=7, output=tmp_path / "model", jobs=1)
    text = export_model(tmp_path / "model", "latex", tmp_path / "g.tex")[0].read_text(encoding="utf-8")
    assert "Corpus: 50\\%\\_of\\_it.txt, with 4 tokens of 3 distinct words." in text
    assert f"seed 7 by linguistica-py {__version__}." in text


@pytest.mark.parametrize("name", ["format-1", "format-2", "format-2-processes"])
def test_a_model_of_an_earlier_format_exports(name, tmp_path):
    model = load(ROOT / "tests" / "models" / f"{name}.json")
    formats = set(get_args(ExportFormat)) - {"tokenizer", *(["foma", "lift"] if name == "format-1" else [])}
    assert all(file.stat().st_size for to in formats for file in export_model(model, to, tmp_path / to))
    saved = json.loads((tmp_path / "json").read_bytes())
    assert {row["word"]: tuple(row["morphs"]) for row in saved["words"]} == segmentations(model)


def test_the_names_of_classes_and_cells_reach_the_exports(tmp_path):
    rows = [f"walk{ending}\twalk\tVERB\t{cell}" for ending, cell in (("", "INF"), ("ed", "V;PST"))]
    (tmp_path / "a.tsv").write_text("\n".join(["word\tlemma\tclass\tcell", *rows]))
    model = learn(ENGLISH, annotations=tmp_path / "a.tsv", jobs=1)
    texts = {
        to: export_model(model, to, tmp_path / to)[-1].read_text(encoding="utf-8")
        for to in ("json", "lift", "latex", "hunspell", "foma")
    }
    jumped = next(row for row in json.loads(texts["json"])["words"] if row["word"] == "jumped")
    assert (jumped["word_class"], jumped["cell_name"]) == ("VERB", "V;PST")
    entry = next(e for e in ElementTree.fromstring(texts["lift"]) if e.findtext("*/form/text") == "jump")
    assert entry.find("sense/grammatical-info").get("value") == "VERB"
    assert "jumped (V;PST)" in entry.findtext("note/form/text")
    assert re.search(r"^jump/\S+\tpo:VERB$", texts["hunspell"], re.MULTILINE)
    assert re.search(r"^VERB & .*V;PST", texts["latex"], re.MULTILINE)
    assert "of class VERB" in texts["foma"]
    for table in "words", "lexemes", "classes", "paradigms":
        assert "VERB" in [row["class"] for row in csv_rows(model, tmp_path, table=table)]


def test_an_odd_gloss_stays_text_and_comes_back_from_the_table_of_lexemes(tmp_path):
    gloss = "<go>\\50%=far"
    (tmp_path / "a.tsv").write_text(f"lemma\tforms\tgloss\nwalk\twalk walked\t{gloss}; stroll\n")
    model = learn(ENGLISH, annotations=tmp_path / "a.tsv", output=tmp_path / "first", jobs=1)
    again = learn(ENGLISH, annotations=tmp_path / "first" / "lexemes.tsv", jobs=1)
    texts = {to: export_model(again, to, tmp_path / to)[0].read_bytes() for to in ("json", "lift", "latex")}
    [lexeme] = (row for row in json.loads(texts["json"])["lexemes"] if row["glosses"])
    assert (lexeme["lemma"], lexeme["glosses"]) == ("walk", [gloss, "stroll"])
    assert [e.text for e in ElementTree.fromstring(texts["lift"]).iterfind(".//gloss/text")] == lexeme[
        "glosses"
    ]
    assert rb"\textless{}go\textgreater{}\textbackslash{}50\%=far; stroll" in texts["latex"]
    assert f"{gloss}; stroll" in [row["gloss"] for row in csv_rows(model, tmp_path, table="lexemes")]


def test_latex_has_both_tables_with_signs_escaped(odd, tmp_path):
    text = export_model(odd, "latex", tmp_path / "g.tex", top=5)[0].read_text(encoding="utf-8")
    assert f"& {odd.description_length[-1].total:,.0f} &" in text
    assert text.count("suffix & ") == 5
    assert "& \\textless{}script\\textgreater{} \\\\" in text
    assert "& \\% \\\\" in text


@pytest.mark.parametrize(
    "to",
    [
        "csv",
        "json",
        "dot",
        "graphml",
        "foma",
        "lift",
        "att",
        "att-hfst",
        "lexc",
        "hunspell",
        "morfessor",
        "latex",
    ],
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
        ("tokenizer", "g", {}, "needs a size"),
        ("tokenizer", "g", {"size": 0.5}, "1 or more"),
        ("json", "g", {"size": 9}, "size is for tokenizer"),
        ("json", "g", {"special_tokens": ["<s>"]}, "special-token is for tokenizer"),
        ("csv", "g", {"table": "tokens"}, "no table 'tokens'"),
        ("json", "g", {"table": "lexemes"}, "table is for csv"),
        ("foma", "g", {"language": "en"}, "language is for lift"),
        ("lift", "g", {"language": 'a"b'}, "no language tag"),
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
