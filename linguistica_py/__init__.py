"""Learn a language's morphology from raw text.

The names in `__all__` are the whole public interface. They are imported on first use, so that the
command line starts without loading NumPy and Numba.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from linguistica_py.errors import InputError as InputError

__version__ = "0.1.0"

_HOMES = {
    "InputError": "errors",
}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
