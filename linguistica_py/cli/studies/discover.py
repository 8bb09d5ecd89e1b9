"""The `discover-words` command."""

import sys
from typing import Annotated

import typer

from linguistica_py.cli.options import Encoding
from linguistica_py.settings import Case


def discover_words(
    source: Annotated[
        str, typer.Argument(metavar="INPUT", help="Unspaced text: a file, a folder, or - for standard input.")
    ],
    encoding: Encoding = None,
    case: Annotated[
        Case, typer.Option(help="How case is folded for learning. The output keeps it.")
    ] = "lower",
    letters: Annotated[str, typer.Option(metavar="SIGNS", help="Signs to treat as letters.")] = "",
    units: Annotated[
        list[str] | None, typer.Option(metavar="LIST", help="Letter groups to keep whole, such as 'ch,ng'.")
    ] = None,
) -> None:
    """Find the words in text that has no spaces, and print it with spaces put in."""
    from linguistica_py.studies.word_discovery import discovery as word_discovery

    groups = tuple(units or ())
    found = word_discovery.discover_words(source, encoding=encoding, case=case, letters=letters, units=groups)
    sys.stdout.writelines(f"{line}\n" for line in found.lines)
