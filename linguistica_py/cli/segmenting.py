"""The `segment` command."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from linguistica_py.cli.options import Encoding, Model


def segment(
    model: Model,
    files: Annotated[
        list[str] | None,
        typer.Argument(metavar="[FILE]...", help="Files or folders; standard input without any."),
    ] = None,
    marker: Annotated[str, typer.Option(metavar="TEXT", help="What to put at each cut.")] = "@@ ",
    tsv: Annotated[
        bool, typer.Option("--tsv", help="Read one word a line; print word<TAB>morph morph.")
    ] = False,
    encoding: Encoding = None,
) -> None:
    """Mark the cuts in running text, changing nothing else. Words need not have been in the corpus."""
    from linguistica_py.morphology import load
    from linguistica_py.reading.files import read_text
    from linguistica_py.reading.inputs import files_in, is_folder
    from linguistica_py.reading.opening import check_exists
    from linguistica_py.support.paths import display

    morphology = load(model)
    named = [Path(name) for name in files or ["-"]]
    for name in (name for name in named if str(name) != "-"):
        check_exists(name)  # before anything is printed
    for path in (file for name in named for file in (files_in(name) if is_folder(name) else [name])):
        chunks = read_text(path, encoding)
        marked = (
            morphology.segment_list(chunks, name=display(path))
            if tsv
            else morphology.segment_stream(chunks, marker=marker)
        )
        for text in marked:
            sys.stdout.write(text)
            sys.stdout.flush()
