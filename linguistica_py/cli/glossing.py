"""The commands `gloss` and `concord`."""

import sys
from typing import Annotated, Literal

import typer

from linguistica_py.cli.options import Encoding, Format, Model, Tier, Tsv
from linguistica_py.cli.printing import print_table
from linguistica_py.reading.options import Reading
from linguistica_py.support.table import Table


def gloss(
    model: Model,
    file: Annotated[str, typer.Argument(metavar="FILE", help="A Toolbox, FLEx or ELAN text, or any other.")],
    output: Annotated[
        str | None, typer.Option("--output", "-o", metavar="FILE", help="Write it here, and do not print it.")
    ] = None,
    latex: Annotated[
        Literal["gb4e", "expex"] | None, typer.Option(help="Write LaTeX examples for this package.")
    ] = None,
    renew: Annotated[bool, typer.Option("--renew", help="Replace earlier guesses too.")] = False,
    tier: Tier = None,
    encoding: Encoding = None,
    format: Format = None,
) -> None:
    """Add morphemes and glosses, marked as guesses, where a text has none. All else stays as it is."""
    from linguistica_py.model.storage import model_path
    from linguistica_py.morphology import load
    from linguistica_py.support.atomic import check_targets

    check_targets([output] if output else [], [model_path(model)])
    reading = Reading(encoding=encoding, format=format, tier=tier)
    written = load(model).gloss(file, output=output, latex=latex, renew=renew, reading=reading)
    if output is None:
        sys.stdout.write(written)


def concord(
    model: Model,
    query: Annotated[str, typer.Argument(metavar="QUERY", help="What to look for. Put -- before a suffix.")],
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="Texts: files or folders.")],
    by: Annotated[
        Literal["lemma", "morpheme", "gloss", "cell"], typer.Option(help="What the query is.")
    ] = "lemma",
    tsv: Tsv = False,
    tier: Tier = None,
    encoding: Encoding = None,
    format: Format = None,
) -> None:
    """Show each use of a lemma, morpheme, gloss or cell, with the record or line that it stands in."""
    from rich.cells import cell_len

    from linguistica_py.morphology import load

    table = load(model).concord(
        query, files, by=by, reading=Reading(encoding=encoding, format=format, tier=tier)
    )
    if not tsv:
        lefts = [str(row[2]) for row in table.rows]
        width = max(map(cell_len, lefts), default=0)
        lefts = [" " * (width - cell_len(left)) + left for left in lefts]
        rows = [(*row[:2], left, *row[3:5]) for row, left in zip(table.rows, lefts, strict=True)]
        table = Table(table.columns[:5], rows)
    print_table(table, tsv)
