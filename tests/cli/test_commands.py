"""The learner's commands, as a user runs them."""

import os
import re
import subprocess
import sys
import zipfile

import pytest
from lists import ENGLISH, HARBOUR, ROOT, VERBS, forms

from linguistica_py import learn
from linguistica_py.export.results import CHECKSUMS, FILES


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    folder = tmp_path_factory.mktemp("model")
    learn(ENGLISH, output=folder)
    return folder


def rows(text):
    return [line.split("\t") for line in text.split("\n")[:-1]]


def test_learn_writes_its_files_and_says_what_it_found(run, tmp_path):
    done = run("learn", HARBOUR)
    folder = tmp_path / "outputs" / "harbour"
    assert sorted(os.listdir(folder)) == sorted([*FILES, CHECKSUMS])  # noqa: PTH208
    assert re.search(
        r"paradigms.*NULL\.ed\.ing\.s.*before analysis.*Written to outputs.harbour", done.stdout, re.DOTALL
    )
    table = {
        name: rows((folder / f"{name}.tsv").read_text("utf-8"))
        for name in ("signatures", "analyses", "description_length", "segmentation")
    }
    assert table["signatures"][0] == "side signature stem_count token_count bits_saved stems".split()
    assert table["analyses"][0] == "word count prefix stem suffix".split()
    assert (
        " ".join(table["description_length"][0])
        == "step unanalyzed_stems analyzed_stems affixes signatures grammar corpus total "
        "processes lexemes morphemes paradigms classes"
    )
    assert ["walked", "1", "", "walk", "ed"] in table["analyses"]
    assert [row[0] for row in table["segmentation"]] == [row[0] for row in table["analyses"][1:]]
    assert ["walked", "walk ed"] in table["segmentation"]


def test_two_runs_give_identical_files(run, tmp_path):
    for name, jobs in ("1", 1), ("2", 3):
        assert run("learn", HARBOUR, "-o", name, "--jobs", jobs, PYTHONHASHSEED=name).returncode == 0
    assert all((tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes() for name in FILES)


@pytest.mark.parametrize("command", ["learn", "count"])
@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "no such file"), ("", "is empty"), ("12 ... !? 3\n", "no words"), ("1 2 3 ?!", "no words")],
)
def test_no_input_gets_one_message(run, tmp_path, command, content, cause):
    if content is not None:
        (tmp_path / "in.txt").write_text(content)
    done = run(command, "in.txt")
    [line] = done.stderr.splitlines()
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert "in.txt" in line and cause in line
    assert not (tmp_path / "outputs").exists()


def test_three_words_get_valid_files_and_a_hint(run):
    done = run("learn", "-", "-o", "out", stdin="one small text")
    assert done.returncode == 0
    assert "More text is needed" in done.stderr
    assert run("show", "out", "signatures", "--tsv").stdout.count("\n") == 1


def test_an_input_is_never_overwritten(run, tmp_path):
    (tmp_path / "segmentation.tsv").write_text("walked\twalk ed\n")
    done = run("learn", HARBOUR, "--annotations", "segmentation.tsv", "-o", ".")
    assert done.returncode == 2
    assert (tmp_path / "segmentation.tsv").read_text() == "walked\twalk ed\n"


def test_null_nan_and_dots_survive_every_table(run, tmp_path):
    words = [*forms(VERBS, ("", "NULL", "n.a\\n", "null")), "NULL", "nan", "null"]
    (tmp_path / "in.txt").write_text("".join(f"1 {word}\n" for word in words))
    (tmp_path / "cuts.txt").write_text(
        "".join(f"{verb}{s}\t{verb} {s}\n" for verb in VERBS for s in ("NULL", "n.a\\n", "null"))
    )
    assert run("learn", "in.txt", "-o", "out", "--case", "keep", "--annotations", "cuts.txt").returncode == 0
    signatures, analyses = (
        rows((tmp_path / "out" / f"{name}.tsv").read_text()) for name in ("signatures", "analyses")
    )
    assert signatures[1][1] == r"NULL.\NULL.n\.a\\n.null"
    assert sorted("".join(row[2:]) for row in analyses[1:]) == sorted(words)
    assert {row[1] for row in rows(run("show", "out", "affixes", "--tsv").stdout)[1:]} == {
        "NULL",
        "n.a\\n",
        "null",
    }


def test_show(run, model):
    assert run("show", model, "signatures", "--tsv").stdout == (model / "signatures.tsv").read_text()
    assert re.search(r"y to i .*carry>carri", run("show", model / "model.json", "rules").stdout)
    assert run("show", model, "stems", "--top", 2).stdout.count("\n") == 3
    assert run("show", model, "nothing").returncode == 2


def test_explain(run, model):
    text = run("explain", model, "Loving", "carried", "frowned", "a").stdout
    assert "stem: carri, a changed spelling of carry" in text
    assert re.search(r"\[lov\] ing beats \[loving\] by \d+\.\d bits", text)
    assert re.search(r"lov\|ing .* yes +pooled evidence", text)
    header, *lines = rows(run("explain", model, "frowned", "loving", "a", "--tsv").stdout)
    assert {len(line) for line in lines} == {len(header)}
    assert {"layers", "decided_by", "bits_lost"} <= set(header)


def test_segment(run, model):
    text = "Jumped,  \xe9\r\n\n".encode() + b"walking \xff"
    assert run("segment", model, stdin=text).stdout.replace(b"@@ ", b"|") == text.replace(
        b"ped", b"p|ed"
    ).replace(b"king", b"k|ing")
    assert (
        run("segment", model, "--tsv", stdin="Unkindly\nfrowned\n").stdout
        == "Unkindly\tUn kind ly\nfrowned\tfrown ed\n"
    )
    assert run("segment", model, HARBOUR, "missing.txt").stdout == ""


def test_evaluate(run, model, tmp_path):
    (tmp_path / "gold").write_text("jumped\tjump ed\nloving\tloving\n")
    assert rows(run("evaluate", model, "gold", "--tsv").stdout)[1] == [
        "all_cuts",
        "50.00",
        "100.00",
        "66.67",
        "2",
    ]
    assert re.search(
        r"extra +-ing +1 +lov ing \(loving\)", run("evaluate", model / "segmentation.tsv", "gold").stdout
    )


@pytest.mark.parametrize(
    ("arguments", "heavy"),
    [
        (["--help"], {"numpy", "numba", "regex", "rich"}),
        (["show", "MODEL", "slots"], {"numba", "networkx", "scipy"}),
        (["segment", "MODEL"], {"numba", "networkx", "scipy"}),
    ],
)
def test_quick_commands_import_nothing_slow(run, model, arguments, heavy):
    done = run(
        *(model if word == "MODEL" else word for word in arguments),
        stdin="frowned",
        PYTHONPROFILEIMPORTTIME="1",
    )
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & heavy


def test_the_wheel_learns_from_its_sample_in_an_empty_folder(tmp_path):
    from hatchling.builders.wheel import WheelBuilder

    wheel = zipfile.ZipFile(
        next(WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"]))
    )
    wheel.extractall(tmp_path / "site")
    (tmp_path / "empty").mkdir()
    # A few words are enough to touch every data file.
    command = [
        sys.executable,
        "-m",
        "linguistica_py",
        "learn",
        "--max-tokens",
        "20",
        "--affixes",
        "pt",
        "--without",
        "layers",
    ]
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run(
        command, cwd=tmp_path / "empty", env=environment, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr
    assert str(tmp_path / "site") in done.stderr
    assert (tmp_path / "empty" / "outputs" / "sample" / "report.html").exists()
