"""Compiling hot loops with Numba: cached on disk where that is possible, and without the GIL."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event

from linguistica_py.errors import log

Function = TypeVar("Function", bound=Callable[..., Any])

# Numba compiles a function anew for each Python literal and each integer type that is passed to it.
# `wide(n)` is an int to the type checker, and always the same int64 to the compiler.
wide = cast(Callable[[Any], int], np.int64)


# No compiled function may allocate an array: its caller passes working space. That lets them do without
# reference counting, which costs two atomic operations for each array that is passed or unpacked.
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. The cache is renewed when the function's own file changes."""
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, **_OPTIONS)(function))
    except RuntimeError:  # neither the installation nor the user's cache folder can be written
        _CompileNotice.outlook = "to keep them, set NUMBA_CACHE_DIR to a folder that you can write to"
        return cast(Function, numba.njit(nogil=True, **_OPTIONS)(function))


def inner(function: Function) -> Function:
    """Compile a function that only kernels of its own file call.

    It is inlined, since a call would copy a dozen words for each array that it is passed.
    """
    return cast(Function, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))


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
