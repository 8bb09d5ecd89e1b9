"""The `segment` and `evaluate` commands."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from linguistica_py.cli.options import Encoding, Model, Tsv
from linguistica_py.cli.printing import print_table
from linguistica_py.errors import InputError
from linguistica_py.support.table import Table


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


def evaluate(
    predicted: Annotated[
        str, typer.Argument(metavar="PREDICTED", help="word<TAB>morph morph, or a folder written by learn.")
    ],
    gold: Annotated[str, typer.Argument(metavar="GOLD", help="word<TAB>morph morph, alternative.")],
    errors: Annotated[
        int, typer.Option(min=0, metavar="N", help="How many kinds of error to list; none with --tsv.")
    ] = 10,
    tsv: Tsv = False,
    encoding: Encoding = None,
) -> None:
    """Score cuts against a gold standard: precision, recall and F1 in percent, and the commonest errors."""
    from linguistica_py import evaluation

    if predicted == gold == "-":
        raise InputError("Standard input can be only one of PREDICTED and GOLD. Give a file for the other.")
    found = evaluation.evaluate(predicted, gold, encoding=encoding)
    scores = {"all_cuts": found.all_cuts, "by_word": found.by_word}
    rows = [(name, score.precision, score.recall, score.f1, found.words) for name, score in scores.items()]
    print_table(Table(("average", "precision", "recall", "f1", "words"), rows), tsv)
    if found.mistakes and errors and not tsv:
        print()
        mistakes = [(m.kind, m.cut, m.count, ", ".join(m.examples)) for m in found.mistakes[:errors]]
        print_table(Table(("error", "cut", "count", "examples: predicted (gold)"), mistakes))
