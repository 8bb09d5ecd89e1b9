"""Options that several commands share."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from linguistica_py.text.reading import Reading

Tsv = Annotated[bool, typer.Option("--tsv", help="Print tab-separated values.")]
Model = Annotated[str, typer.Argument(metavar="MODEL", help="A folder written by learn, or its model.json.")]


def _reading(
    encoding: Annotated[str | None, typer.Option(help="The files' encoding; detected if not given.")] = None,
    max_tokens: Annotated[int | None, typer.Option(min=1, help="Read only the first N tokens.")] = None,
) -> Reading:
    return Reading(encoding=encoding, max_tokens=max_tokens)


def reads_text(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the reader's options in place of its keyword-only parameter `reading`."""
    shared = inspect.signature(_reading).parameters
    own = [p for p in inspect.signature(command).parameters.values() if p.name != "reading"]
    parameters = own + [p.replace(kind=p.KEYWORD_ONLY) for p in shared.values()]

    @wraps(command)
    def run(**arguments: Any) -> None:
        reading = _reading(**{name: arguments.pop(name) for name in shared})
        command(reading=reading, **arguments)

    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {p.name: p.annotation for p in parameters}
    return run
