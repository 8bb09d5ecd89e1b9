"""The `stems` command."""

from enum import StrEnum
from typing import Annotated

import typer

from linguistica_py.cli.options import Inputs, Tsv, reads_text
from linguistica_py.cli.printing import print_table
from linguistica_py.reading.options import Reading
from linguistica_py.support.table import Table


class Method(StrEnum):
    """The ways to rank candidate stems."""

    PARADIGMS = "paradigms"
    VOTES = "votes"


@reads_text
def stems(
    inputs: Inputs,
    affixes: Annotated[
        str, typer.Option(metavar="TABLE", help="An affix table, a Hunspell .aff file, or pt for Portuguese.")
    ],
    inflection_only: Annotated[
        bool, typer.Option("--inflection-only", help="Stop at the lemma: undo no derivation.")
    ] = False,
    method: Annotated[Method, typer.Option(help="The ranking; votes is the paper's.")] = Method.PARADIGMS,
    rounds: Annotated[int, typer.Option(min=1, help="Rounds of EM.")] = 20,
    tsv: Tsv = False,
    *,
    reading: Reading,
) -> None:
    """Find each word's stem and category, given the affixes."""
    from linguistica_py.studies.stem_lexicon import lexicon as stem_lexicon

    choices = stem_lexicon.stems(
        inputs or [],
        affixes,
        inflection_only=inflection_only,
        method=method.value,
        rounds=rounds,
        reading=reading,
    )
    rows = [(*choice[:4], " ".join(map("/".join, choice.tied_with))) for choice in choices]
    print_table(Table(("word", "stem", "pos", "probability", "tied_with"), rows, decimals=3), tsv)
