"""The commands that rewrite text: `segment` and `lemmatize`."""

from typing import Annotated

import typer

from linguistica_py.cli.options import Encoding, Model
from linguistica_py.cli.texts import Files, print_each


def segment(
    model: Model,
    files: Files = None,
    marker: Annotated[str, typer.Option(metavar="TEXT", help="What to put at each cut.")] = "@@ ",
    tsv: Annotated[
        bool, typer.Option("--tsv", help="Read one word a line; print word<TAB>morph morph.")
    ] = False,
    encoding: Encoding = None,
) -> None:
    """Mark the cuts in running text, changing nothing else. Words need not have been in the corpus."""
    from linguistica_py.morphology import load

    morphology = load(model)
    if tsv:
        print_each(files, encoding, lambda chunks, name: morphology.segment_list(chunks, name=name))
    else:
        print_each(files, encoding, lambda chunks, _: morphology.segment_stream(chunks, marker=marker))


def lemmatize(
    model: Model,
    files: Files = None,
    tsv: Annotated[
        bool, typer.Option("--tsv", help="Read one word a line; print its lemma, paradigm and root.")
    ] = False,
    encoding: Encoding = None,
) -> None:
    """Replace each word of running text by its lemma. Words need not have been in the corpus."""
    from linguistica_py.morphology import contents_of, load

    morphology = load(model)
    contents_of(morphology).levels()  # an old model is refused before anything is printed
    if tsv:
        header = "word\tlemma\tparadigm\troot\n"
        print_each(files, encoding, lambda chunks, name: morphology.lemmatize_list(chunks, name=name), header)
    else:
        print_each(files, encoding, lambda chunks, _: morphology.lemmatize_stream(chunks))
