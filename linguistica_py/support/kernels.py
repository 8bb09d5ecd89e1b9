"""Compiling hot loops with Numba: cached on disk where that is possible, and without the GIL."""

import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import caching, codegen, compiler, event, serialize

from linguistica_py.errors import log

Function = TypeVar("Function", bound=Callable[..., Any])

# Numba compiles a function anew for each Python literal and each integer type that is passed to it.
# `wide(n)` is an int to the type checker, and always the same int64 to the compiler.
wide = cast(Callable[[Any], int], np.int64)


# No compiled function may allocate an array: its caller passes working space. That lets them do without
# reference counting, which costs two atomic operations for each array that is passed or unpacked.
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}

_CURE = "set NUMBA_CACHE_DIR to a folder that you can write to"


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. The cache is renewed when the function's own file changes."""
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    try:
        compiled._cache = _Cache(function)  # what `cache=True` does, with Numba's own class
    except (RuntimeError, OSError):  # neither the installation nor the user's cache folder can be written
        _CompileNotice.outlook = f"to keep them, {_CURE}"
    return cast(Function, compiled)


def awaits_compiling(compiled: Any) -> bool:
    """Whether a kernel has yet to be compiled, and can then be kept for other processes."""
    cache = compiled._cache
    return not compiled.signatures and isinstance(cache, _Cache) and cache.is_empty()


def inner(function: Function) -> Function:
    """Compile a function that only kernels of its own file call.

    It is inlined, since a call would copy a dozen words for each array that it is passed.
    """
    options = {"no_cpython_wrapper": True, "forceinline": True, "pipeline_class": _InnerCompiler}
    return cast(Function, numba.njit(**options, **_OPTIONS)(function))


class _InnerLibrary(codegen.JITCodeLibrary):  # type: ignore[misc]
    """The code of an inner function, which is optimized and made into machine code only inside a kernel.

    Numba would do both for the function alone, and again for each function that it is inlined into.
    """

    def _optimize_final_module(self) -> None:
        self._shared_module = self._final_module.clone()  # what callers link in
        for shared, own in zip(self._shared_module.functions, self._final_module.functions, strict=True):
            if not own.is_declaration:
                shared.linkage, own.linkage = "linkonce_odr", "available_externally"


class _InnerCompiler(compiler.Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Callable[..., Any]) -> Any:
        self.state.library = _InnerLibrary(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


class _Cache(caching.FunctionCache):  # type: ignore[misc]
    """Numba's cache, except that no trouble with it ends a run: the function is compiled instead."""

    warned = False

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp()
        self._cache_file = _CheckedFiles(self.cache_path, self._impl.filename_base, stamp)

    def is_empty(self) -> bool:
        try:
            return not self._cache_file._load_index()
        except Exception:  # damaged, as below
            return True

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            # Numba's own method first imports all that it can compile, which takes a quarter of a second.
            return self._load_overload(signature, context)
        except Exception as error:  # a damaged pickle can raise anything
            log.debug("Passed over a damaged file in %s: %r", self.cache_path, error)
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        try:
            super().save_overload(signature, compiled)
        except Exception as error:  # saving reads the index first, which may be damaged and read-only
            if not _Cache.warned:
                _Cache.warned = True
                cause = getattr(error, "strerror", None) or "a damaged file cannot be replaced"
                log.warning("Cannot keep the compiled loops in %s (%s): %s.", self.cache_path, cause, _CURE)


class _CheckedFiles(caching.IndexDataCacheFile):  # type: ignore[misc]
    """Stores machine code with a checksum, and with what it was compiled from.

    Damaged code would crash the process or compute wrongly. And Numba writes its index before the code, so
    after a full disk a fresh index can point to the code of an earlier source.
    """

    def save(self, key: Any, code: Any) -> None:
        sealed = serialize.dumps((self._origin(key), code))
        super().save(key, (zlib.crc32(sealed), sealed))

    def load(self, key: Any) -> Any:
        if (entry := super().load(key)) is None:
            return None
        checksum, sealed = entry
        if zlib.crc32(sealed) != checksum:
            raise ValueError("wrong checksum")
        origin, code = pickle.loads(sealed)
        return code if origin == self._origin(key) else None

    def _origin(self, key: Any) -> tuple[Any, ...]:
        return numba.__version__, self._source_stamp, key


class _CompileNotice(event.Listener):  # type: ignore[misc]
    """Tells the user, once, why the first run is slow."""

    said = False
    outlook = "later runs reuse them"

    def on_start(self, happening: Any) -> None:
        if not self.said and happening.data["dispatcher"].py_func.__module__.startswith("linguistica_py."):
            self.said = True
            log.info("Compiling the inner loops for this machine; %s.", self.outlook)

    def on_end(self, happening: Any) -> None:
        """Numba asks for both halves of the event."""


event.register("numba:compile", _CompileNotice())
