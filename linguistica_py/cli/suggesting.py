"""The `suggest` command."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from linguistica_py.cli.options import Encoding, Model, Tier, Tsv
from linguistica_py.cli.printing import print_table
from linguistica_py.errors import InputError, log
from linguistica_py.reading.options import Reading
from linguistica_py.settings import SUGGESTIONS
from linguistica_py.support.table import Table


def suggest(
    model: Model,
    files: Annotated[
        list[str] | None, typer.Argument(metavar="[FILE]...", help="For sentences, the texts to choose from.")
    ] = None,
    wanted: Annotated[
        Literal["cuts", "lemmas", "sentences"], typer.Option("--for", help="What you would give or gloss.")
    ] = "cuts",
    top: Annotated[int, typer.Option(min=1, metavar="N", help="How many.")] = SUGGESTIONS,
    output: Annotated[
        str | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Write a new file to correct and give to --annotations."
        ),
    ] = None,
    tsv: Tsv = False,
    tier: Tier = None,
    encoding: Encoding = None,
) -> None:
    """List the words whose right cuts or lemmas would teach most, or the sentences to gloss, best first."""
    from linguistica_py.morphology import load
    from linguistica_py.support.atomic import write_files
    from linguistica_py.support.paths import display, on_disk

    if output is not None and on_disk(output).is_file():
        raise InputError(f"{display(output)} exists, and may hold your corrections. Choose another name.")
    if bool(files) != (wanted == "sentences") or (files and output):
        raise InputError(
            "--for sentences needs files to choose from, and takes no -o. Nothing else takes files."
        )
    if files:
        table = load(model).suggest_sentences(files, top, reading=Reading(encoding=encoding, tier=tier))
    elif wanted == "lemmas":
        table = Table(("word", "lemma"), load(model).suggest_lemmas(top))
    else:
        table = Table(("word", "morphs"), [(word, " ".join(own)) for word, own in load(model).suggest(top)])
    if output is None:
        print_table(table, tsv)
        return
    write_files({Path(output): table.tsv(header=wanted == "lemmas")})
    log.info("Wrote %d words to %s. Correct them, and learn with --annotations.", len(table.rows), output)
