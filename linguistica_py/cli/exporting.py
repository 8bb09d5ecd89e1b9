"""The `export` command."""

from typing import Annotated

import typer

from linguistica_py.cli.options import Model
from linguistica_py.errors import log
from linguistica_py.export.formats import CsvTable, ExportFormat, Graph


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
        typer.Option(
            "--generalize", help="Add the paradigms' predicted words to hunspell, lexc, att or att-hfst."
        ),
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
    size: Annotated[
        int | None,
        typer.Option(
            min=1, metavar="N", help="A tokenizer's tokens at most, special and byte tokens included."
        ),
    ] = None,
    special_token: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME", help="A tokenizer's special token, such as '<pad>'. Give it once for each."
        ),
    ] = None,
    language: Annotated[
        str | None, typer.Option(metavar="TAG", help="The language of a lift lexicon's words. [default: qaa]")
    ] = None,
    table: Annotated[CsvTable | None, typer.Option(help="What csv holds. [default: stems]")] = None,
) -> None:
    """Write a model for another program: foma, Hunspell, a language model, a spreadsheet and others."""
    from linguistica_py.export.writing import export_model

    files = export_model(
        model,
        to,
        output,
        generalize=generalize,
        graph=graph,
        top=top,
        size=size,
        special_tokens=special_token or (),
        language=language,
        table=table,
    )
    log.info("Written: %s", ", ".join(map(str, files)))
