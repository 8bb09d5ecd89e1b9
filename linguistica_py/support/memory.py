"""Two requests to the C library's allocator. They do nothing but with glibc."""

import ctypes
import sys
from contextlib import suppress

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8


def reuse_freed() -> None:
    """Keep the memory of freed arrays for the next ones, in any thread, since fresh pages are slow to get.

    This holds for the whole process, so only the command asks for it.
    """
    _call("mallopt", _M_MMAP_THRESHOLD, 16 << 20)
    _call("mallopt", _M_TRIM_THRESHOLD, 128 << 20)
    _call("mallopt", _M_ARENA_MAX, 1)


def release_freed() -> None:
    """Give that memory back, before a stage that makes Python objects, which cannot use it."""
    _call("malloc_trim", 0)


def _call(name: str, *arguments: int) -> None:
    if sys.platform == "linux":
        with suppress(OSError, AttributeError):
            getattr(ctypes.CDLL(None), name)(*arguments)
