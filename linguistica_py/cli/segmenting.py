"""The commands that rewrite text: `segment` and `lemmatize`."""

from typing import Annotated

import typer

from linguistica_py.cli.options import Encoding, Format, Model, Tier
from linguistica_py.cli.texts import Files, print_each
from linguistica_py.errors import InputError
from linguistica_py.reading.options import Reading


def segment(
    model: Model,
    files: Files = None,
    marker: Annotated[str, typer.Option(metavar="TEXT", help="What to put at each cut.")] = "@@ ",
    tsv: Annotated[
        bool, typer.Option("--tsv", help="Read one word a line; print word<TAB>morph morph.")
    ] = False,
    encoding: Encoding = None,
    tier: Tier = None,
    format: Format = None,
) -> None:
    """Mark the cuts in running text, changing nothing else. Words need not have been in the corpus."""
    from linguistica_py.morphology import load

    morphology, reading = load(model), _reading(tsv, tier, format)
    if tsv:
        print_each(files, encoding, lambda chunks, name: morphology.segment_list(chunks, name=name))
    else:
        print_each(
            files,
            encoding,
            lambda text, name: morphology.segment_stream(text, marker=marker, reading=reading, name=name),
        )


def lemmatize(
    model: Model,
    files: Files = None,
    tsv: Annotated[
        bool, typer.Option("--tsv", help="Read one word a line; print its lemma, paradigm and root.")
    ] = False,
    encoding: Encoding = None,
    tier: Tier = None,
    format: Format = None,
) -> None:
    """Replace each word of running text by its lemma. Words need not have been in the corpus."""
    from linguistica_py.morphology import contents_of, load

    morphology, reading = load(model), _reading(tsv, tier, format)
    contents_of(morphology).levels()  # an old model is refused before anything is printed
    if tsv:
        header = "word\tlemma\tparadigm\troot\n"
        print_each(files, encoding, lambda chunks, name: morphology.lemmatize_list(chunks, name=name), header)
    else:
        print_each(
            files, encoding, lambda text, name: morphology.lemmatize_stream(text, reading=reading, name=name)
        )


def _reading(tsv: bool, tier: str | None, format: str | None) -> Reading:
    if tsv and (tier or format):
        raise InputError("--tsv reads one word a line, so it takes neither --tier nor --format.")
    return Reading(tier=tier, format=format)
