"""Every call, command and flag that docs/migrating.md offers is run."""

import re
import shlex
from pathlib import Path

import pytest
from typer.testing import CliRunner

import linguistica_py as lp
from linguistica_py.cli.app import app

PAGE = (Path(__file__).parents[2] / "docs" / "migrating.md").read_text(encoding="utf-8")
OURS = sorted(
    {
        code
        for line in PAGE.splitlines()
        if line.startswith("| ")
        for code in re.findall("`([^`]+)`", line.split(" | ", 1)[1])
    }
)
STEMS = "walk jump talk climb paint hunt lift pull kick lock mend fold turn melt cook boil roast plant"
WORDS = [stem + suffix for stem in STEMS.split() for suffix in ("", "s", "ed", "ing")]


@pytest.fixture(scope="module")
def model():
    return lp.learn(WORDS, jobs=1)


@pytest.fixture(autouse=True)
def files(model, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("corpus.txt", "FILE"):
        Path(name).write_text("".join(f"2 {word}\n" for word in WORDS))
    Path("words.txt").write_text("walked\n")
    Path("gold.txt").write_text("walked walk ed\njumps jump s, jumps\n")
    lp.learn(WORDS, output="MODEL", jobs=1)
    model.save("saved.json")


@pytest.mark.parametrize(
    "code", [code for code in OURS if re.search(r"\b(lp\.\w+\(|model\.(?!json|segm$))", code)]
)
def test_call(code, model):
    names = {"lp": lp, "model": model, "path": "corpus.txt", "directory": "out", "tokens": WORDS}
    names |= {
        "counts": model.words,
        "word": "walked",
        "stem": "walk",
        "affix": "ed",
        "signature": model.signatures[0],
    }
    assert eval(code, names)


@pytest.mark.parametrize("code", [code for code in OURS if re.match(r"linguistica-py |--\S+ ", code)])
def test_command_or_flag_of_learn(code):
    words = shlex.split(code)
    result = CliRunner().invoke(
        app, words[1:] if words[0] == "linguistica-py" else ["learn", "corpus.txt", *words]
    )
    assert result.exit_code == 0, result.output
