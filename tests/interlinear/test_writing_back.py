"""`gloss`, `segment` and `lemmatize` change a linguist's file only where they are meant to."""

import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from nltk.toolbox import StandardFormat
from oruvi import TEXTS, glossed_model, lines_of, records, written
from pympi import Eaf

from linguistica_py import InputError, Reading, learn

ODD = "<a>\\b%c&d"
FLEX = """<?xml version="1.0" encoding="utf-8"?>
<document version="2"><interlinear-text><paragraphs><paragraph><phrases>
<phrase><item type="segnum" lang="en">1</item><words>
<word><item type="txt" lang="qaa">Piwelek</item></word>
<word><item type="txt" lang="qaa">nebeden</item><morphemes><morph type="stem">
<item type="txt" lang="qaa">nebeden</item><item type="gls" lang="en">hive</item></morph></morphemes></word>
<word><item type="punct" lang="qaa">.</item></word></words>
<item type="gls" lang="en">Men, piwelek &amp; hives.</item></phrase>
<phrase><item type="txt" lang="qaa">Piwe nonupgat.</item><words/></phrase>
</phrases></paragraph></paragraphs></interlinear-text></document>
"""


@pytest.fixture(params=["stories.txt", "conversation.eaf", "text.flextext"])
def file(request, tmp_path):
    return written(tmp_path, request.param, FLEX) if "flex" in request.param else TEXTS / request.param


def is_within(old, new):
    rest = iter(new)
    return all(word in rest for word in old)


def test_all_that_was_written_stays_and_glossing_again_changes_nothing(file, tmp_path):
    out = tmp_path / f"out{file.suffix}"
    text = glossed_model().gloss(file, output=out)
    assert "PST" in re.findall(r"(?<=-)\w+|(?<=>)\w+", text)
    assert is_within(*(re.findall(r"\w+", own) for own in (file.read_text("utf-8"), text)))
    assert glossed_model().gloss(out) == text == out.read_text("utf-8")
    assert glossed_model().gloss(out, renew=True).count("guess") == text.count("guess")


def test_guesses_in_any_format_teach_nothing(file, tmp_path):
    (folder := tmp_path / "checked").mkdir()
    glossed_model().gloss(file, output=folder / file.name)
    written(folder, "more.tsv", "word\tgloss\nho\tthen\n")
    assert set(learn(TEXTS, annotations=folder, jobs=1).explain("piwelek").glosses) == {"***"}


def test_the_input_is_never_overwritten(tmp_path):
    file = written(tmp_path, "new.txt", records(["Piwe."]))
    (tmp_path / "link.txt").symlink_to(file)
    for output in file, tmp_path / "link.txt":
        with pytest.raises(InputError):
            glossed_model().gloss(file, output=output)
    assert file.read_text("utf-8") == records(["Piwe."])


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_toolbox_has_aligned_columns_and_keeps_the_linguists_analyses(tmp_path, line_end):
    mine = ("piwelek", "piwelek", "folk")
    text = records(mine, ["Ho piwelekden nonupgat."]).replace("\n", line_end)
    glossed_model().gloss(written(tmp_path, "new.txt", text), output=tmp_path / "out.txt")
    reader = StandardFormat()
    reader.open_string(out := (tmp_path / "out.txt").read_bytes().decode())
    fields = [(marker, value.strip()) for marker, value in reader.fields()]
    assert fields == [
        *zip(("ref", "tx", "mb", "ge"), ("r1", *mine), strict=True),
        ("ref", "r2"),
        ("tx", "Ho   piwelekden     nonupgat."),
        ("mb", "ho   piwe -lek -den nonup -ga  -t"),
        ("ge", "then man  -PL  -LOC see   -PST -3"),
        ("st", "guess"),
    ]
    assert set(re.findall("\r?\n", out)) == {line_end}


def test_elan_gets_dependent_tiers(tmp_path):
    glossed_model().gloss(TEXTS / "conversation.eaf", output=tmp_path / "out.eaf")
    old, new = Eaf(str(TEXTS / "conversation.eaf")), Eaf(str(tmp_path / "out.eaf"))
    assert all(new.tiers[name] == tier for name, tier in old.tiers.items())
    added = {name: tier[2] for name, tier in new.tiers.items() if name not in old.tiers}
    assert {name: own["PARENT_REF"] for name, own in added.items()} == {
        "wd@A": "tx@A",
        "mb@A": "wd@A",
        "ge@A": "mb@A",
        "st@A": "tx@A",
    }
    for name, own in added.items():
        assert new.linguistic_types[own["LINGUISTIC_TYPE_REF"]]["CONSTRAINTS"] in new.constraints
        assert {new.annotations[parent] for parent, *_ in new.tiers[name][1].values()} == {own["PARENT_REF"]}
    assert len(new.tiers["mb@A"][1]) == len(new.tiers["ge@A"][1]) > len(new.tiers["wd@A"][1]) == 210


def test_flex_marks_its_guesses(tmp_path):
    root = ElementTree.fromstring(glossed_model().gloss(written(tmp_path, "text.flextext", FLEX)))
    found = [
        (own.get("analysisStatus"), [(m.get("type"), m.findtext("item[@type='gls']")) for m in own])
        for own in root.iter("morphemes")
    ]
    assert found == [
        ("guess", [("stem", "man"), ("suffix", "PL")]),
        (None, [("stem", "hive")]),
        ("guess", [("stem", "man")]),
        ("guess", [("stem", "see"), ("suffix", "PST"), ("suffix", "3")]),
    ]


@pytest.fixture(scope="module")
def odd(tmp_path_factory):
    table = f"word\tmorphemes\tgloss\npiwe\tpiwe\t{ODD}\nho\tho\tx=y\n"
    return learn(TEXTS, annotations=written(tmp_path_factory.mktemp("odd"), "mine.tsv", table), jobs=1)


def test_an_odd_gloss_stays_text(odd, file):
    text = odd.gloss(file)
    found = " ".join(lines_of(text, "ge") if text[0] == "\\" else ElementTree.fromstring(text).itertext())
    assert {ODD, "x=y"} <= set(found.split()) or (file.suffix == ".flextext" and ODD in found.split())


@pytest.mark.parametrize("package", ["gb4e", "expex"])
def test_latex_examples_compile(odd, package, tmp_path):
    if (
        not shutil.which("pdflatex")
        or subprocess.run(["kpsewhich", f"{package}.sty"], check=False).returncode
    ):
        pytest.skip(f"needs pdflatex and {package}")
    file = written(tmp_path, "new.txt", "Ho piwelek, + {piwe} 50% // $x_1^2 #~!\n")
    assert "{x=y}" in odd.gloss(file, latex=package, output=tmp_path / "out.tex")
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "out.tex"], cwd=tmp_path, input=b"", capture_output=True, check=False
    )
    assert done.returncode == 0, done.stdout[-600:]


@pytest.mark.parametrize("command", ["segment", "lemmatize"])
def test_only_the_text_tier_is_rewritten(command, run, tmp_path):
    model = glossed_model().save(tmp_path / "model")
    text = "\\ref r1\n\\tx Piwelek nebeden.\n\\ft Piwelek, in English.\n"
    new = {"segment": "Piwe@@ lek", "lemmatize": "Piwe"}[command]
    file = written(tmp_path, "new.txt", text)
    assert lines_of(run(command, model, file).stdout, "tx")[0].startswith(f"{new} ")
    assert lines_of(run(command, model, file).stdout, "ft") == ["Piwelek, in English."]
    assert lines_of(run(command, model, file, "--tier", "ft").stdout, "tx") == ["Piwelek nebeden."]
    flex = run(command, model, written(tmp_path, "text.flextext", FLEX)).stdout
    assert f">{new}</item>" in flex
    assert "Men, piwelek &amp; hives." in flex


def test_a_file_whose_tiers_cannot_be_changed_alone_says_so(caplog):
    text = "1\tpiwelek" + "\t_" * 8 + "\n\n"
    assert "piwe@@ lek" in "".join(glossed_model().segment_stream([text], reading=Reading()))
    assert "Every word of it is changed" in caplog.text
    with pytest.raises(InputError, match="Without --tier"):
        list(glossed_model().segment_stream([text], reading=Reading(tier="lemma")))
