"""The commands that hold a model against a linguist's analysis: `evaluate` and `compare`."""

from typing import Annotated

import typer

from linguistica_py.cli.options import Encoding, Model, Tier, Tsv
from linguistica_py.cli.printing import print_table
from linguistica_py.errors import InputError
from linguistica_py.support.table import Table


def evaluate(
    predicted: Annotated[
        str, typer.Argument(metavar="PREDICTED", help="word<TAB>morph morph, or a folder written by learn.")
    ],
    gold: Annotated[
        str,
        typer.Argument(
            metavar="GOLD", help="word<TAB>morph morph, or an interlinear text; or CoNLL-U or UniMorph."
        ),
    ],
    errors: Annotated[
        int, typer.Option(min=0, metavar="N", help="How many kinds of error to list; none with --tsv.")
    ] = 10,
    tsv: Tsv = False,
    encoding: Encoding = None,
    tier: Tier = None,
) -> None:
    """Score cuts against a gold standard: precision, recall and F1 in percent, and the commonest errors.

    If the gold is a CoNLL-U or UniMorph file, a model's lexemes and lemmas are scored instead.
    """
    from linguistica_py import evaluation
    from linguistica_py.reading.annotations.lemmas import has_lemmas

    if predicted == gold == "-":
        raise InputError("Standard input can be only one of PREDICTED and GOLD. Give a file for the other.")
    if has_lemmas(gold, encoding):
        lexemes = evaluation.evaluate_lexemes(predicted, gold, encoding=encoding)
        match = lexemes.best_match
        columns = ("precision", "recall", "f1", "exact_lemmas", "words", "lexemes")
        row = (match.precision, match.recall, match.f1, lexemes.exact_lemmas, lexemes.words, lexemes.lexemes)
        print_table(Table(columns, [row]), tsv)
        return
    found = evaluation.evaluate(predicted, gold, encoding=encoding, tier=tier)
    scores = {"all_cuts": found.all_cuts, "by_word": found.by_word}
    rows = [(name, score.precision, score.recall, score.f1, found.words) for name, score in scores.items()]
    print_table(Table(("average", "precision", "recall", "f1", "words"), rows), tsv)
    if found.mistakes and errors and not tsv:
        print()
        mistakes = [(m.kind, m.cut, m.count, ", ".join(m.examples)) for m in found.mistakes[:errors]]
        print_table(Table(("error", "cut", "count", "examples: predicted (gold)"), mistakes))


def compare(
    model: Model,
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="Your analysis of some words, as for --annotations.")
    ],
    tsv: Tsv = False,
    encoding: Encoding = None,
    tier: Tier = None,
) -> None:
    """Give the description length of your own analysis beside that of the learned one, in bits.

    Other words keep their learned analysis. A difference below 0 says that yours is the shorter.
    """
    from linguistica_py.morphology import load
    from linguistica_py.reading.options import Reading

    print_table(load(model).compare(file, Reading(encoding=encoding, tier=tier)), tsv)
