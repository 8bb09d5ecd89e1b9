"""`learn` replaces its own results, and nothing else."""

import json
import shutil
from pathlib import Path

import pytest
from lists import ENGLISH, ROOT, SWAHILI

from linguistica_py import InputError, learn, load
from linguistica_py.cli import default_folder
from linguistica_py.export.results import CHECKSUMS, FILES, write_results
from linguistica_py.model import tables
from linguistica_py.morphology import contents_of

THEIRS = {
    "model.json": '{"format": "layers-model", "made with": "linguistica-py"}',
    "report.html": "<title>The morphology of Nahuatl</title> with linguistica-py",
    "segmentation.tsv": "walked\twal ked\n",
}


@pytest.fixture(scope="module")
def swahili():
    return learn(SWAHILI)


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def by_default(model, *inputs):
    return default_folder.write(model, [Path(name) for name in inputs], ()).name


@pytest.mark.parametrize("among_results", [False, True])
@pytest.mark.parametrize("name", FILES)
def test_a_strangers_file_is_never_replaced(english, tmp_path, name, among_results):
    if among_results:
        write_results(english, tmp_path, ())
    (tmp_path / name).write_text(THEIRS.get(name, "word\tgloss\nwalk\tgo\n"))
    before = contents(tmp_path)
    with pytest.raises(InputError, match=f"{name}.* learn did not write"):
        learn(ENGLISH, output=tmp_path)
    assert contents(tmp_path) == before


@pytest.mark.parametrize("checksums", [True, False])
@pytest.mark.parametrize("name", FILES)
def test_an_edited_file_is_kept_and_named(english, tmp_path, name, checksums):
    write_results(english, tmp_path, ())
    if not checksums:
        (tmp_path / CHECKSUMS).unlink()
    file = tmp_path / name
    text = file.read_text("utf-8")
    edited = text.replace("walk", "wake") if "walk" in text else text.replace("1", "2")
    file.write_text(edited if checksums else edited.replace("<title>The", "<title>My"), "utf-8")
    before = contents(tmp_path)
    with pytest.raises(InputError, match=f"holds {name}, which"):
        write_results(english, tmp_path, ())
    assert contents(tmp_path) == before


def test_other_line_ends_are_no_edit(english, swahili, tmp_path):
    write_results(english, tmp_path, ())
    for file in tmp_path.iterdir():
        file.write_bytes(file.read_bytes().replace(b"\n", b"\r\n"))
    write_results(swahili, tmp_path, ())
    assert set(load(tmp_path).words) == set(SWAHILI)


def test_a_folder_as_format_2_had_it_is_replaced_unless_it_was_edited(english, tmp_path):
    shutil.copytree(ROOT / "tests/models/format-2-tables", tmp_path, dirs_exist_ok=True)
    shutil.copy(ROOT / "tests/models/format-2.json", tmp_path / "model.json")
    lexemes = (tmp_path / "lexemes.tsv").read_bytes()
    (tmp_path / "lexemes.tsv").write_bytes(b"".join(lexemes.splitlines(keepends=True)[:5]))
    with pytest.raises(InputError, match=r"holds lexemes\.tsv, which"):
        write_results(english, tmp_path, ())
    (tmp_path / "lexemes.tsv").write_bytes(lexemes)
    write_results(english, tmp_path, ())
    assert set(load(tmp_path).words) == set(ENGLISH)


@pytest.mark.parametrize("edited", [False, True])
def test_lexemes_given_as_annotations_are_kept(english, here, caplog, edited):
    by_default(english, "train.txt")
    file = Path("outputs/train/lexemes.tsv")
    file.write_text(file.read_text("utf-8") + "news\t\t\tnews\n" * edited, "utf-8")
    before = contents(file.parent)
    assert default_folder.write(english, [Path("train.txt")], [file]).name == "train-2"
    assert f"To keep {file}" in caplog.text
    with pytest.raises(InputError, match=r"lexemes\.tsv"):
        learn(ENGLISH, output=file.parent, annotations=file)
    assert contents(file.parent) == before


@pytest.mark.parametrize(
    "change",
    [
        lambda model: None,
        lambda model: model.unlink(),
        lambda model: model.with_name("analyses.tsv").unlink(),
        lambda model: model.with_name("report.html").write_text(""),
        lambda model: model.write_bytes(model.read_bytes()[:500]),
        lambda model: model.write_text(json.dumps(json.loads(model.read_bytes()), indent=2, sort_keys=True)),
        lambda model: model.write_text(model.read_text("utf-8"), "utf-16"),
    ],
)
def test_own_results_are_replaced_even_if_damaged_or_reformatted(english, swahili, tmp_path, change):
    write_results(english, tmp_path, ())
    change(tmp_path / "model.json")
    write_results(swahili, tmp_path, ())
    assert set(load(tmp_path).words) == set(SWAHILI)


def test_a_folder_of_the_first_format_is_replaced(english, tmp_path):
    shutil.copy(ROOT / "tests/models/format-1.json", tmp_path / "model.json")
    first = contents_of(load(tmp_path))
    (tmp_path / "signatures.tsv").write_text(tables.signatures(first).tsv(), "utf-8")
    (tmp_path / "analyses.tsv").write_text(tables.analyses_tsv(first), "utf-8")
    (tmp_path / "segmentation.tsv").write_text(tables.segmentation_tsv(first), "utf-8")
    write_results(english, tmp_path, ())
    assert set(load(tmp_path).words) == set(ENGLISH)


def test_two_inputs_of_one_name_get_a_folder_each(run, tmp_path):
    for folder, words in ("a", ENGLISH), ("b", SWAHILI):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "train.txt").write_text(" ".join(words))
        done = run("learn", f"{folder}/train.txt")
    assert "outputs/train holds other results" in done.stderr
    assert "Written to outputs/train-2" in done.stdout
    assert set(load(tmp_path / "outputs/train").words) == set(ENGLISH)
    assert set(load(tmp_path / "outputs/train-2").words) == set(SWAHILI)


def test_an_input_keeps_its_folder_when_it_is_edited_or_named_otherwise(english, swahili, here):
    assert by_default(english, "a/train.txt") == "train"
    assert by_default(swahili, "b/train.txt") == "train-2"
    assert by_default(swahili, here / "a/../a/train.txt") == "train"
    assert by_default(swahili, "a/train.txt", "more.txt") == "train-3"
    shutil.rmtree("outputs/train")
    assert by_default(english, "b/train.txt") == "train-2"


def test_results_do_not_depend_on_where_the_input_lies(english, here):
    first, second = (by_default(english, here / folder / "train.txt") for folder in "ab")
    assert first != second
    assert contents(f"outputs/{first}") == contents(f"outputs/{second}")
    assert not any(here.name.encode() in file.read_bytes() for file in here.rglob("*") if file.is_file())


def test_a_folder_without_a_note_is_known_by_its_words(english, swahili, here):
    write_results(english, Path("outputs/train"), ())
    assert by_default(swahili, "b/train.txt") == "train-2"
    assert by_default(english, "a/train.txt") == "train"


def test_a_folder_that_was_given_to_another_input_is_left_to_it(english, swahili, here):
    by_default(english, "train.txt")
    write_results(swahili, Path("outputs/train"), ())
    assert by_default(english, "train.txt") == "train-2"


def test_standard_input_is_known_by_its_words(english, swahili, here):
    assert [by_default(model, "-") for model in (english, swahili, english)] == ["stdin", "stdin-2", "stdin"]


def test_the_default_folder_avoids_strangers_files(english, here):
    Path("outputs/train").mkdir(parents=True)
    Path("outputs/train/report.html").write_text("mine")
    Path("outputs/train-2").write_text("mine")
    assert by_default(english, "train.txt") == "train-3"
