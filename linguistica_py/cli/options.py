"""Options that several commands share."""

import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from linguistica_py.reading.formats.table import NAMES
from linguistica_py.reading.options import Reading
from linguistica_py.settings import Case

if TYPE_CHECKING:
    from concurrent.futures import Executor

Tsv = Annotated[bool, typer.Option("--tsv", help="Print tab-separated values.")]
Model = Annotated[str, typer.Argument(metavar="MODEL", help="A folder written by learn, or its model.json.")]


def _input(name: str) -> Path:
    if not name:  # as from an unset shell variable; `Path("")` would be the whole current folder
        raise typer.BadParameter("the name is empty.")
    return Path(name)


# `count` reads Path("-") as standard input and Path("wordfreq:fi") as that list, so these pass straight on.
Inputs = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="INPUT",
        parser=_input,
        show_default=False,
        help="Texts, word lists or lexicons: files, folders, - for standard input, or wordfreq:LANGUAGE.",
    ),
]
Encoding = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The files' encoding, such as cp1251. Detected if not given."),
]
Format = Annotated[
    str | None,
    typer.Option(metavar="NAME", help=f"The files' format, detected if not given: {', '.join(NAMES)}."),
]
Tier = Annotated[
    str | None,
    typer.Option(
        metavar="NAMES", help="The tier, field or column that holds the text, such as tx, or 'tx@*,lx'."
    ),
]
Jobs = Annotated[int | None, typer.Option(min=1, metavar="N", help="Cores to use. All of them if not given.")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Count on the Dask cluster with this scheduler.")
]


@contextmanager
def executor_at(scheduler: str | None) -> Iterator["Executor | None"]:
    """The executor that `--scheduler` asks for, or None without that option."""
    if scheduler is None:
        yield None
        return
    from linguistica_py.reading.cluster import connect

    with connect(scheduler) as executor:
        yield executor


def _reading(
    encoding: Encoding = None,
    format: Format = None,
    tier: Tier = None,
    case: Annotated[
        Case, typer.Option(help="Lower-case the words, keep their case, or lower-case I as Turkish does.")
    ] = "lower",
    letters: Annotated[
        str, typer.Option(metavar="SIGNS", help="Signs that are letters in running text, such as '+:7'.")
    ] = "",
    units: Annotated[
        list[str] | None,
        typer.Option(metavar="LIST", help="Letter groups that are never cut, as 'ch,ng', or a file."),
    ] = None,
    phones: Annotated[
        bool, typer.Option("--phones", help="Read a .dx1 file's pronunciations, with phones as the units.")
    ] = False,
    max_tokens: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Read only the first N tokens, or N list entries.")
    ] = None,
) -> Reading:
    return Reading(
        encoding=encoding,
        format=format,
        tier=tier,
        case=case,
        letters=letters,
        units=tuple(units or ()),
        phones=phones,
        max_tokens=max_tokens,
    )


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
