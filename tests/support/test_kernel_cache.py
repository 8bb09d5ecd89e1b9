"""No state of Numba's cache ends a run, or changes its result."""

import os
import subprocess
import sys

import pytest

SOURCE = """
from linguistica_py.support.kernels import kernel
@kernel
def add(n):
    return n + {}
"""
COMPILING = "Compiling the inner loops"


@pytest.fixture
def toy(tmp_path):
    """Runs a small kernel in a new process, and gives all that it prints."""
    (tmp_path / "toy.py").write_text(SOURCE.format(1))

    def run(first="", **variables):
        code = f"import logging, toy; logging.basicConfig(level=20); {first}\nprint(toy.add(1), toy.add(0.5))"
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "NUMBA_DISABLE_JIT": "0"}
        done = subprocess.run(
            [sys.executable, "-Bc", code],
            cwd=tmp_path,
            env=environment | variables,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout + done.stderr

    return run


def zero_the_machine_code(data):
    """The pickle stays sound, so only a checksum can tell."""
    start = data.find(b"\x7fELF") + 64 if b"\x7fELF" in data else len(data) // 2
    return data[:start] + bytes(32) + data[start + 32 :]


@pytest.mark.parametrize(
    ("ending", "damage"), [("nbi", lambda data: data[:-40]), ("nbc", zero_the_machine_code)]
)
def test_a_damaged_cache_is_compiled_again_and_mended(toy, tmp_path, ending, damage):
    assert toy().count(COMPILING) == 1
    for file in tmp_path.rglob(f"*.{ending}"):
        file.write_bytes(damage(file.read_bytes()))
    mending = toy()
    assert mending.startswith("2 1.5\n")
    assert COMPILING in mending
    assert toy() == "2 1.5\n"


def test_a_cache_that_cannot_be_replaced_gets_one_warning(toy, tmp_path):
    toy()
    [index] = tmp_path.rglob("*.nbi")
    index.unlink()
    index.mkdir()
    printed = toy()
    assert printed.startswith("2 1.5\n")
    assert printed.count("NUMBA_CACHE_DIR") == 1


@pytest.mark.skipif(sys.platform == "win32", reason="no limit on the size of files")
def test_a_full_disk_leaves_no_stale_code_in_use(toy, tmp_path):
    toy()
    (tmp_path / "toy.py").write_text(SOURCE.format(100))
    printed = toy("import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))")  # an index fits
    assert printed.startswith("101 100.5\n")
    assert printed.count("NUMBA_CACHE_DIR") == 1
    assert toy().startswith("101 100.5\n")


def test_no_folder_for_a_cache(toy, tmp_path):
    blocked = tmp_path / "__pycache__"
    blocked.touch()
    printed = toy(NUMBA_CACHE_DIR="", HOME=str(blocked), XDG_CACHE_HOME=str(blocked))
    assert printed.startswith("2 1.5\n")
    assert printed.count("NUMBA_CACHE_DIR") == 1
