"""The `export` command."""

from typing import Annotated

import typer

from linguistica_py.cli.options import Model
from linguistica_py.errors import log
from linguistica_py.export.formats import ExportFormat, Graph


def export(
    model: Model,
    to: Annotated[ExportFormat, typer.Option(help="The format.", show_default=False)],
    output: Annotated[
        str,
        typer.Option(
            "--output",
            "-o",
            metavar="PATH",
            help="The file to write. hunspell writes PATH.aff and PATH.dic; att adds PATH.syms.",
        ),
    ],
    generalize: Annotated[
        bool,
        typer.Option("--generalize", help="Add the paradigms' predicted words to hunspell, lexc or att."),
    ] = False,
    graph: Annotated[
        Graph | None, typer.Option(help="What dot and graphml hold. [default: automaton]")
    ] = None,
    top: Annotated[
        int | None,
        typer.Option(
            min=1,
            metavar="N",
            help="Only the best N signatures, or the automaton's N busiest connections. "
            "[default: 40 and 200; all in graphml]",
        ),
    ] = None,
) -> None:
    """Write a model for another program: a spreadsheet, Graphviz, foma, OpenFst, Hunspell and others."""
    from linguistica_py.export.writing import export_model

    files = export_model(model, to, output, generalize=generalize, graph=graph, top=top)
    log.info("Written: %s", ", ".join(map(str, files)))
