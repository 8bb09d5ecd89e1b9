"""The `inflect` command."""

import shutil
import sys
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Annotated

import typer

from linguistica_py.cli.options import Encoding, Model, Tsv
from linguistica_py.cli.texts import print_each

if TYPE_CHECKING:
    from linguistica_py.grammar.paradigms import InflectedForm

_HEADER = "word\tlemma\tclass\tcell\tform\tattested\n"


def inflect(
    model: Model,
    words: Annotated[
        list[str] | None,
        typer.Argument(metavar="[WORD]...", help="Any words; without any, one a line from standard input."),
    ] = None,
    word_class: Annotated[
        str | None, typer.Option("--class", metavar="NAME", help="Inflect them as words of this class.")
    ] = None,
    tsv: Tsv = False,
    encoding: Encoding = None,
) -> None:
    """Print the whole table of each word's lexeme. A form that the corpus lacks is marked with *."""
    from linguistica_py.morphology import contents_of, load
    from linguistica_py.reading.marking import word_lines

    morphology = load(model)
    contents_of(morphology).tables.check(word_class)  # before anything is printed

    def printed(word: str) -> str:
        return (_rows if tsv else _columns)(word, morphology.inflect(word, word_class))

    def of_lines(chunks: Iterator[str], name: str) -> Iterator[str]:
        return map(printed, filter(None, chain.from_iterable(word_lines(chunks, name))))

    if words:
        sys.stdout.write("".join([_HEADER * tsv, *(printed(" ".join(word.split())) for word in words)]))
    else:
        print_each(None, encoding, of_lines, _HEADER * tsv)


def _rows(word: str, table: Sequence["InflectedForm"]) -> str:
    return "".join(["\t".join([word, *row[:-1], "yes" if row.attested else "no"]) + "\n" for row in table])


def _columns(word: str, table: Sequence["InflectedForm"]) -> str:
    """Cells beside their forms, read downwards in as many columns as the terminal has room for."""
    from rich.cells import cell_len, set_cell_size

    forms = [" *"[not row.attested] + row.form for row in table]
    names, spelled = max(cell_len(row.cell) for row in table), max(map(cell_len, forms))
    entries = [
        f"  {set_cell_size(row.cell, names)} {set_cell_size(form, spelled)} "
        for row, form in zip(table, forms, strict=True)
    ]
    height = -(-len(entries) // max(1, shutil.get_terminal_size().columns // cell_len(entries[0])))
    lines = ["".join(entries[start::height]).rstrip() for start in range(height)]
    return "\n".join([f"{word}: {table[0].lemma}, class {table[0].word_class}", *lines, "", ""])
