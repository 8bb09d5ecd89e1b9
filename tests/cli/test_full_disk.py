"""Output that was cut short never ends with exit code 0."""

import os
import subprocess
import sys

import pytest
from lists import HARBOUR, ROOT

resource = pytest.importorskip("resource")
MODEL = ROOT / "tests/models/format-1.json"
LIMIT = 2**30  # bytes in a file: far more than any cache that the command may write


def run_with_room_for(room, arguments, file, unbuffered, stderr=subprocess.PIPE):
    """A limit on a file's size acts as a full disk does: one write is taken in part, and the next fails."""
    with file.open("wb") as output:
        output.seek(LIMIT - room)
        return subprocess.run(
            [sys.executable, "-m", "linguistica_py", *map(str, arguments)],
            stdout=output,
            stderr=stderr,
            text=True,
            env=os.environ | {"PYTHONUNBUFFERED": unbuffered},
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (LIMIT, LIMIT)),
            check=False,
        )


@pytest.mark.parametrize(
    ("arguments", "unbuffered"),
    [
        (["--help"], "1"),
        (["show", MODEL, "signatures", "--tsv"], "1"),
        (["show", MODEL, "signatures"], ""),
        (["segment", MODEL, HARBOUR], "1"),
    ],
)
def test_a_full_disk_is_an_error(tmp_path, arguments, unbuffered):
    done = run_with_room_for(10, arguments, tmp_path / "out", unbuffered)
    assert done.returncode == 2
    assert done.stderr.startswith("Error: Cannot write the output") and done.stderr.count("\n") == 1


def test_also_when_the_message_cannot_be_written(tmp_path):
    assert run_with_room_for(10, ["--help"], tmp_path / "out", "1", subprocess.STDOUT).returncode == 2


def test_output_that_just_fits_is_whole(run, tmp_path):
    room = len(run("--version").stdout)
    assert run_with_room_for(room, ["--version"], tmp_path / "out", "1").returncode == 0
    assert (tmp_path / "out").stat().st_size == LIMIT
