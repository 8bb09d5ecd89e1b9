"""The `suggest` command."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from linguistica_py.cli.options import Model, Tsv
from linguistica_py.cli.printing import print_table
from linguistica_py.errors import InputError, log
from linguistica_py.settings import SUGGESTIONS
from linguistica_py.support.table import Table


def suggest(
    model: Model,
    wanted: Annotated[
        Literal["cuts", "lemmas"], typer.Option("--for", help="What you would give for each word.")
    ] = "cuts",
    top: Annotated[int, typer.Option(min=1, metavar="N", help="How many words.")] = SUGGESTIONS,
    output: Annotated[
        str | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Write a new file to correct and give to --annotations."
        ),
    ] = None,
    tsv: Tsv = False,
) -> None:
    """List the words whose right cuts or lemmas would teach most, best first, with those that they have."""
    from linguistica_py.morphology import load
    from linguistica_py.support.atomic import write_files
    from linguistica_py.support.paths import display, on_disk

    if output is not None and on_disk(output).is_file():
        raise InputError(f"{display(output)} exists, and may hold your corrections. Choose another name.")
    if wanted == "lemmas":
        table = Table(("word", "lemma"), load(model).suggest_lemmas(top))
    else:
        table = Table(("word", "morphs"), [(word, " ".join(own)) for word, own in load(model).suggest(top)])
    if output is None:
        print_table(table, tsv)
        return
    write_files({Path(output): table.tsv(header=wanted == "lemmas")})
    log.info("Wrote %d words to %s. Correct them, and learn with --annotations.", len(table.rows), output)
