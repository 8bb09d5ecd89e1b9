"""Whatever stops a write, the earlier results and the user's other files stay whole."""

import errno
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from linguistica_py.errors import InputError
from linguistica_py.support.atomic import check_targets, write_files

EARLIER = {"a.tsv": "old a", "b.tsv": "old b", "notes.txt": "mine"}
LATER = {"a.tsv": "new", "b.tsv": "new", "c.tsv": "new", "notes.txt": "mine"}
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals, links and permissions")


@pytest.fixture
def folder(tmp_path):
    for name, text in EARLIER.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def contents(folder):
    return {path.name: path.is_file() and path.read_text() for path in folder.iterdir()}


def write(folder):
    write_files({folder / name: "new" for name in ("c.tsv", "a.tsv", "b.tsv")})


def test_folders_are_made_and_text_is_utf8(tmp_path):
    write_files({tmp_path / "x/y/a.txt": "é\n", tmp_path / "b.bin": b"\xff"})
    assert (tmp_path / "x/y/a.txt").read_bytes() == b"\xc3\xa9\n"
    assert (tmp_path / "b.bin").read_bytes() == b"\xff"


@pytest.mark.parametrize("failing", [1, 2, 3])
@pytest.mark.parametrize(("owner", "step"), [(os, "fsync"), (Path, "replace")])
@pytest.mark.parametrize("error", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
def test_a_failure_at_any_step(folder, monkeypatch, owner, step, failing, error):
    real, calls = getattr(owner, step), []

    def faulty(*arguments):
        calls.append(arguments)
        if len(calls) == failing:
            raise error
        return real(*arguments)

    monkeypatch.setattr(owner, step, faulty)
    with pytest.raises(InputError if isinstance(error, OSError) else KeyboardInterrupt):
        write(folder)
    assert contents(folder) == EARLIER


def signalled(folder, step, number):
    """Write in a process that sends itself a signal after the second call of `step`."""
    script = f"""
import os, pathlib
from linguistica_py.support.atomic import write_files
real, calls = {step}, []
def step(*arguments):
    calls.append(real(*arguments))
    if len(calls) == 2:
        os.kill(os.getpid(), {int(number)})
{step} = step
write_files({{pathlib.Path(name): "new" for name in ("c.tsv", "a.tsv", "b.tsv")}})
"""
    assert subprocess.run([sys.executable, "-c", script], cwd=folder, check=False).returncode == -number


@posix
def test_termination_waits_for_the_last_rename(folder):
    signalled(folder, "pathlib.Path.replace", signal.SIGTERM)
    assert contents(folder) == LATER


@posix
def test_a_kill_while_writing_leaves_only_what_the_next_run_clears(folder):
    signalled(folder, "os.fsync", signal.SIGKILL)
    assert EARLIER.items() < contents(folder).items()
    write(folder)
    assert contents(folder) == LATER


@posix
def test_a_kill_between_two_renames_loses_no_earlier_file(folder):
    signalled(folder, "pathlib.Path.replace", signal.SIGKILL)
    [kept] = folder.glob(".*/earlier")
    assert contents(kept) == {"a.tsv": "old a", "b.tsv": "old b"}


@posix
def test_an_input_is_not_overwritten_under_any_name(folder):
    (folder / "link").symlink_to("b.tsv")
    with pytest.raises(InputError, match="overwrite the input"):
        write_files({folder / "a.tsv": "new", folder / "b.tsv": "new"}, inputs=["-", folder / "link"])
    assert contents(folder) == EARLIER | {"link": "old b"}


@posix
def test_permissions_and_links_are_kept(folder):
    (folder / "a.tsv").chmod(0o640)
    (folder / "link").symlink_to("b.tsv")
    write_files({folder / name: "new" for name in ("a.tsv", "link", "c.tsv")})
    assert (folder / "a.tsv").stat().st_mode & 0o777 == 0o640
    assert (folder / "c.tsv").stat().st_mode == (folder / "notes.txt").stat().st_mode
    assert (folder / "link").is_symlink() and (folder / "b.tsv").read_text() == "new"


@posix
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with os.fdopen(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as pipe:
        write_files({tmp_path / "pipe": "new"})
        assert pipe.read() == "new"


def test_targets_are_checked_without_a_trace(folder):
    check_targets([folder / "new/deeper/a.tsv"])
    with pytest.raises(InputError, match="is a file"):
        check_targets([folder / "notes.txt/a.tsv"])
    with pytest.raises(InputError, match="is a folder"):
        check_targets([folder])
    assert contents(folder) == EARLIER
