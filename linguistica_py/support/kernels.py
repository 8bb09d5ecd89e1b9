"""Compiling hot loops with Numba: cached on disk where that is possible, and without the GIL.

With NUMBA_DISABLE_JIT=1 they run as Python, for a debugger. NumPy's scalars then keep their narrow types
where Numba would widen them, so a kernel widens what it computes with: by `wide` or `float`.
"""

import zlib
from collections.abc import Callable
from functools import cache, wraps
from pathlib import Path
from threading import Lock
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable

from linguistica_py.errors import log
from linguistica_py.support.workers import interruptibly

Function = TypeVar("Function", bound=Callable[..., Any])

# Numba compiles a function anew for each Python literal and each integer type that is passed to it.
# `wide(n)` is an int to the type checker, and always the same int64 to the compiler.
wide = cast(Callable[[Any], int], np.int64)


def kernel(function: Function) -> Function:
    """Compile a function that only Python calls. Its cache is renewed when its own file changes."""
    if _compiled(function) is function:
        return cast(Function, np.errstate(all="ignore")(function))  # hashes are meant to overflow
    return cast(Function, wraps(function)(_Kernel(function)))


def inner(function: Function) -> Function:
    """Compile a function that only kernels of its own file call. It may not allocate an array.

    It is inlined, and counts no references, as the documentation of `register_jitable` shows how to ask:
    either would cost time for each array that it is passed.
    """
    return cast(Function, register_jitable(_nrt=False, forceinline=True, error_model="numpy")(function))


def _compiled(function: Callable[..., Any], **options: bool) -> Any:
    return numba.njit(nogil=True, error_model="numpy", **options)(function)


class _Kernel:
    """A compiled function, whose cache can neither end a run nor change its result.

    Numba trusts its files, though damaged code would crash the process or compute wrongly, and a full disk
    can leave the code of an earlier source under a fresh index. So a checksum is kept beside them.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function, self._lock = function, Lock()
        self._dispatcher: Any = None
        self._has_run = False
        self._checksum_file: Path | None = None  # if it is cached
        self._saved = 0  # of the versions that this process has compiled

    def __call__(self, *arguments: Any) -> Any:
        result = self._call(arguments) if self._has_run else interruptibly(lambda: self._call(arguments))
        self._has_run = True
        return result

    def _call(self, arguments: tuple[Any, ...]) -> Any:
        with self._lock:
            if self._dispatcher is None:
                self._dispatcher = self._with_cache()
        try:
            result = self._dispatcher(*arguments)
        except OSError as error:  # from the cache, before the function has run
            self._dispatcher = self._without_cache(error.strerror)
            return self._dispatcher(*arguments)
        if self._checksum_file and (compiled := len(self._dispatcher.stats.cache_misses)) > self._saved:
            with self._lock:
                self._saved = compiled
                try:
                    self._checksum_file.write_bytes(self._checksum(self._checksum_file))
                except OSError as error:
                    _warn(error.strerror)
        return result

    def _with_cache(self) -> Any:
        try:
            dispatcher = _compiled(self._function, cache=True)
        except RuntimeError:
            return self._without_cache("no folder can be written to")
        name = f"{Path(self._function.__code__.co_filename).stem}.{self._function.__name__}.crc"
        self._checksum_file = file = Path(dispatcher.stats.cache_path, name)
        try:
            if not file.exists() or file.read_bytes() != self._checksum(file):
                for unsound in _cached_files(file):
                    unsound.unlink(missing_ok=True)
                _announce()
        except OSError as error:
            return self._without_cache(error.strerror)
        return dispatcher

    def _without_cache(self, cause: str | None) -> Any:
        _warn(cause)
        self._checksum_file = None
        return _compiled(self._function)

    def _checksum(self, file: Path) -> bytes:
        checksum = zlib.crc32(numba.__version__.encode())
        for part in Path(__file__), Path(self._function.__code__.co_filename), *_cached_files(file):
            checksum = zlib.crc32(part.read_bytes(), checksum)
        return b"%08x" % checksum


def _cached_files(checksum_file: Path) -> list[Path]:
    """The function's index and its machine code."""
    return sorted(checksum_file.parent.glob(f"{checksum_file.stem}-*.nb[ic]"))


@cache  # so that it is said once
def _announce() -> None:
    log.info("Compiling the inner loops for this machine; later runs reuse them.")


@cache
def _warn(cause: str | None) -> None:
    log.warning(
        "Cannot keep the compiled loops (%s), so every run compiles them: "
        "set NUMBA_CACHE_DIR to a folder that you can write to.",
        cause,
    )
