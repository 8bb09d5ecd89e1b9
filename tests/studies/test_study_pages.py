"""The examples on the pages of the papers' methods run as typed, and print what the pages show."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest
from lists import ROOT

from linguistica_py import stems

PAGES = ("cuts", "truncate", "stems", "derive", "discover-words")
PROGRAM = f'linguistica-py() {{ {shlex.quote(sys.executable)} -m linguistica_py "$@"; }}'


def examples(page, language):
    text = (ROOT / "docs" / f"{page}.md").read_text("utf-8")
    return re.findall(rf"^```({language})\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def commands(page):
    """Each command with what it prints, or with None where the page does not show that."""
    for language, text in examples(page, "console|sh"):
        if language == "sh":
            yield text, None
        else:
            for step in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                yield (step, "") if "<<END" in step else step.split("\n", 1)


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
@pytest.mark.parametrize("page", PAGES)
def test_a_pages_commands(page, tmp_path):
    shutil.copytree(ROOT / "corpora", tmp_path / "corpora")
    shutil.copytree(ROOT / "linguistica_py/data", tmp_path / "linguistica_py/data")
    steps = list(commands(page))
    assert steps
    for command, shown in steps:
        done = subprocess.run(
            ["bash", "-ec", f"{PROGRAM}\n{command}"],
            cwd=tmp_path,
            env=os.environ | {"PYTHONSAFEPATH": "1"},  # the copied folder is not the package
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        assert done.returncode == 0, done.stderr
        if shown is not None:
            assert doctest.OutputChecker().check_output(shown, done.stdout, doctest.ELLIPSIS), done.stdout


def test_the_affix_table_of_the_stems_page(tmp_path):
    [(_, table)] = examples("stems", "text")
    (tmp_path / "table.txt").write_text(table, "utf-8")
    found = stems("city cities happy unhappy happiness".split(), tmp_path / "table.txt")
    assert {row.stem for row in found} == {"city", "happy"}
