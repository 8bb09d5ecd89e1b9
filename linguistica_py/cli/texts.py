"""Passing the user's files through a model, as a stream."""

import sys
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Annotated

import typer

Files = Annotated[
    list[str] | None,
    typer.Argument(metavar="[FILE]...", help="Files or folders; standard input without any."),
]


def print_each(
    files: list[str] | None,
    encoding: str | None,
    rewrite: Callable[[Iterator[str], str], Iterable[str]],
    header: str = "",
) -> None:
    """Print what `rewrite` makes of each file's text and name."""
    from linguistica_py.reading.files import read_text
    from linguistica_py.reading.inputs import files_in, is_folder
    from linguistica_py.reading.opening import check_exists
    from linguistica_py.support.paths import display

    named = [Path(name) for name in files or ["-"]]
    for name in (name for name in named if str(name) != "-"):
        check_exists(name)  # before anything is printed
    sys.stdout.write(header)
    for path in (file for name in named for file in (files_in(name) if is_folder(name) else [name])):
        for text in rewrite(read_text(path, encoding), display(path)):
            sys.stdout.write(text)
            sys.stdout.flush()
