"""No state of Numba's cache ends a run, or changes its result."""

import errno
import importlib.util
import sys

import numba
import pytest
from numba.core import caching

from linguistica_py.support import kernels

SOURCE = "from linguistica_py.support.kernels import kernel\n@kernel\ndef add(n):\n    return n + {}\n"


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Loads a small kernel as a new process would, with its cache in `tmp_path`."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(kernels._Cache, "warned", False)
    monkeypatch.setattr(kernels._CompileNotice, "outlook", kernels._CompileNotice.outlook)
    (tmp_path / "toy.py").write_text(SOURCE.format(1))

    def fresh():
        spec = importlib.util.spec_from_file_location("toy", tmp_path / "toy.py")
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(sys.modules, "toy", module)
        spec.loader.exec_module(module)
        return module.add

    return fresh


def fail(*_):
    raise OSError(errno.ENOSPC, "No space left on device")


def zero_the_machine_code(data):
    """The pickle stays sound, so only a checksum can tell."""
    start = data.find(b"\x7fELF") + 64 if b"\x7fELF" in data else len(data) // 2
    return data[:start] + bytes(32) + data[start + 32 :]


@pytest.mark.parametrize("ending", ["nbi", "nbc"])
@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:-40], lambda data: b"junk", zero_the_machine_code]
)
def test_a_damaged_cache_is_compiled_again_and_mended(fresh, tmp_path, ending, damage):
    assert fresh()(1) == 2
    [file] = tmp_path.rglob(f"*.{ending}")
    file.write_bytes(damage(file.read_bytes()))
    for hits in 0, 1:
        add = fresh()
        assert add(1) == 2
        assert add.stats.cache_hits.total() == hits


def test_a_cache_that_cannot_be_replaced_gets_one_warning(fresh, tmp_path, caplog):
    fresh()(1)
    [index] = tmp_path.rglob("*.nbi")
    index.unlink()
    index.mkdir()
    add = fresh()
    assert (add(1), add(1.5)) == (2, 2.5)
    assert caplog.text.count("NUMBA_CACHE_DIR") == 1


def test_a_full_disk_leaves_no_stale_code_in_use(fresh, tmp_path, monkeypatch, caplog):
    fresh()(1)
    (tmp_path / "toy.py").write_text(SOURCE.format(100))
    with monkeypatch.context() as full:
        full.setattr(caching.IndexDataCacheFile, "_save_data", fail)
        assert fresh()(1) == 101
    assert "No space left" in caplog.text
    assert fresh()(1) == 101


def test_no_folder_for_a_cache(fresh, monkeypatch):
    monkeypatch.setattr(caching._CacheLocator, "ensure_cache_path", fail)
    assert fresh()(1) == 2
    assert "NUMBA_CACHE_DIR" in kernels._CompileNotice.outlook


def test_a_kernel_awaits_compiling_until_the_cache_has_it(fresh):
    add = fresh()
    assert kernels.awaits_compiling(add)
    add(1)
    assert not kernels.awaits_compiling(add)
    assert not kernels.awaits_compiling(fresh())
