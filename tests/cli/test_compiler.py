"""Learning without the compiler, and Ctrl-C while it works."""

import os
import signal
import subprocess
import sys

import pytest

STEMS = "jump", "walk", "talk", "kick", "play"
LEARN = [sys.executable, "-m", "linguistica_py", "learn", "words.txt", "-o"]


@pytest.fixture(autouse=True)
def words(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "words.txt").write_text(
        "\n".join(stem + end for stem in STEMS for end in ("", "s", "ed", "ing"))
    )


def test_the_kernels_run_as_python_give_the_same_files(tmp_path):
    for off in "01":
        done = subprocess.run([*LEARN, off], env=os.environ | {"NUMBA_DISABLE_JIT": off}, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()
        assert b"Warning" not in done.stderr
    compiled, plain = ({file.name: file.read_bytes() for file in (tmp_path / off).iterdir()} for off in "01")
    assert [name for name in compiled if compiled[name] != plain[name]] == []


@pytest.mark.skipif(sys.platform == "win32", reason="a signal cannot be sent to one process")
def test_ctrl_c_ends_a_first_run_quietly(tmp_path):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "NUMBA_DISABLE_JIT": "0"}
    with subprocess.Popen(
        [*LEARN, "out"],
        env=environment,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    ) as process:
        assert any(line.startswith("Compiling") for line in process.stderr)
        process.send_signal(signal.SIGINT)
        assert process.stderr.read() == ""
    assert process.returncode == 130
    assert not (tmp_path / "out").exists()
