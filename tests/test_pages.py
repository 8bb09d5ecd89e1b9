"""The manual is true: its examples run as typed and print what it shows, and its links lead somewhere.

In a `console` example a command follows `$ `, and `...` stands for any output. The commands of an `sh`
example only have to succeed.
"""

import doctest
import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import typer
from lists import ROOT

import linguistica_py
from linguistica_py.cli.app import app
from linguistica_py.export.results import FILES
from linguistica_py.model.tables import SUBJECTS

PAGES = {path.stem: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
FENCED = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
# Installing, starting a cluster, and benchmarks, whose data is not shipped.
NOT_RUN = re.compile(r"\.venv|benchmarks/|^dask ", re.MULTILINE)
OTHER_PROGRAMS = re.compile(r"(?:^|\| )(foma|flookup|hunspell|hfst-\S+|fstcompile|dot) ", re.MULTILINE)
OURS = f"{shlex.quote(sys.executable)} -m linguistica_py"
# Many pages begin by learning the sample. That is done once, and the result is copied for them.
PROGRAM = f"""linguistica-py() {{
  if [ "$*" = learn ] || [ "$*" = "learn -o $3" ]; then
    to="${{3:-outputs/sample}}"; mkdir -p "$to"; cp "$SAMPLE"/outputs/sample/* "$to"; cat "$SAMPLE/printed"
  else {OURS} "$@"; fi
}}"""


def text_of(page):
    return PAGES[page].read_text("utf-8")


def examples(page, *languages):
    return [text for language, text in FENCED.findall(text_of(page)) if language in languages]


def commands(page):
    """Each command with what it prints, which is empty where the page does not show that."""
    if page == "README":
        yield "linguistica-py learn", ""  # what its first command does after installing
    for language, text in FENCED.findall(text_of(page)):
        if language == "sh" and not NOT_RUN.search(text):
            yield text, ""
        elif language == "console" and not NOT_RUN.search(text):
            for step in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                yield (step, "") if "<<END" in step else step.split("\n", 1)


def shows(shown, printed):
    return doctest.OutputChecker().check_output(
        shown, printed, doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    )


@pytest.fixture(scope="session")
def learned_sample(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample")
    subprocess.run(["bash", "-ec", f"{OURS} learn > printed"], cwd=folder, check=True)
    return folder


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """A folder with the files that the project ships."""
    shutil.copytree(ROOT / "corpora", tmp_path / "corpora")
    shutil.copytree(ROOT / "linguistica_py/data", tmp_path / "linguistica_py/data")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONSAFEPATH", "1")  # the copied folder is not the package
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("HF_HUB_OFFLINE", "1")


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
@pytest.mark.parametrize("page", [page for page in PAGES if any(commands(page))])
def test_a_pages_commands(page, clone, learned_sample):
    for command, shown in commands(page):
        for program in OTHER_PROGRAMS.findall(command):
            if not shutil.which(program):
                pytest.skip(f"the rest of the page needs {program}")
        done = subprocess.run(
            ["bash", "-eo", "pipefail", "-c", f"{PROGRAM}\n{command}"],
            env=os.environ | {"SAMPLE": str(learned_sample)},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        assert done.returncode == 0, f"{command}\n{done.stderr}"
        if shown.strip():
            assert shows(shown, done.stdout) or shows(shown, done.stderr + done.stdout), done.stdout


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page, "python") and page != "python"])
def test_a_pages_python(page, clone):  # pytest itself collects python.md
    code = "\n".join(examples(page, "python"))
    for library in {"sklearn", "transformers"} & set(code.replace(".", " ").split()):
        pytest.importorskip(library)
    if ">>>" in code:
        failed, tried = doctest.testfile(str(PAGES[page]), False, encoding="utf-8")
        assert (failed, tried > 0) == (0, True)
    else:
        exec(code, {})


def test_the_readme_shows_the_samples_paradigms(learned_sample):
    [table] = examples("README", "text")
    names = "".join(f"{line.split()[0]} ..." for line in table.splitlines())
    assert shows(f"...{names}", (learned_sample / "printed").read_text("utf-8"))


def anchors(path):
    headings = re.findall(r"^#+ (.*)", FENCED.sub("", path.read_text("utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("path", [*PAGES.values(), ROOT / "corpora/README.md"], ids=lambda path: path.stem)
def test_links_and_named_scripts_exist(path):
    text = path.read_text("utf-8")
    broken = [name for name in re.findall(r"benchmarks/\w+\.py", text) if not (ROOT / name).exists()]
    prose = re.sub(r"`[^`\n]*`", "", FENCED.sub("", text))
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = path.parent / name if name else path
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{name}#{anchor}")
    assert not broken


def test_the_readme_leads_to_every_page():
    assert not [page for page in PAGES if page != "README" and f"(docs/{page}.md)" not in text_of("README")]


def test_the_reference_names_the_whole_interface():
    methods = [name for name in vars(linguistica_py.Morphology) if not name.startswith("_")]
    subcommands = typer.main.get_command(app).commands
    names = {
        "python": [*linguistica_py.__all__, *methods],
        "commands": [*subcommands, *SUBJECTS],
        "files": FILES,
    }
    for page, own in names.items():
        assert not [name for name in own if f"`{name}" not in text_of(page)], page
    flags = {max(p.opts, key=len) for command in subcommands.values() for p in command.params}
    manual = "".join(map(text_of, PAGES))
    assert not [flag for flag in flags - {"--output"} if flag.startswith("--") and flag not in manual]


def test_the_tutorials_files_are_what_their_script_writes():
    files, words = runpy.run_path(str(ROOT / "corpora/invent_oruvi.py"))["invent"]()
    folder = ROOT / "corpora/oruvi"
    assert {name: (folder / name).read_text("utf-8") for name in files} == files
    answers = dict(line.split("\t") for line in (folder / "corrections.tsv").read_text("utf-8").splitlines())
    assert len(answers) == 30
    assert answers == {word: " ".join(words[word].morphs) for word in answers}


def test_the_affix_table_of_the_stems_page(tmp_path):
    [table] = examples("stems", "text")
    (tmp_path / "table.txt").write_text(table, "utf-8")
    found = linguistica_py.stems("city cities happy unhappy happiness".split(), tmp_path / "table.txt")
    assert {row.stem for row in found} == {"city", "happy"}
