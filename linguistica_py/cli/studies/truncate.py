"""The `truncate` command."""

from pathlib import Path
from typing import Annotated

import typer

from linguistica_py.cli.options import Tsv, reads_text
from linguistica_py.cli.printing import print_table
from linguistica_py.reading.options import Reading
from linguistica_py.support.table import Table


@reads_text
def truncate(
    lexicon: Annotated[str, typer.Argument(metavar="LEXICON", help="A word list or a text.")],
    words: Annotated[list[str] | None, typer.Argument(metavar="[WORD]...", help="Words of it.")] = None,
    gold: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Score against attested stems, marked as cerv|eja.")
    ] = None,
    plot: Annotated[Path | None, typer.Option(metavar="FILE.svg", help="Draw the words' curves.")] = None,
    tsv: Tsv = False,
    *,
    reading: Reading,
) -> None:
    """Predict how many letters of a word its clipped form keeps."""
    from linguistica_py.studies.clipping import points as clipping

    found = clipping.truncate(lexicon, words or (), gold=gold, plot=plot, reading=reading)
    if found.words:
        print_table(Table(("word", *clipping.MODELS), [word[:4] for word in found.words]), tsv)
    if found.words and found.scores:
        print()
    if found.scores:
        print_table(Table(clipping.TruncationScore._fields, found.scores, decimals=1), tsv)
