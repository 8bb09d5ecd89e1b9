"""The `cuts` command."""

from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from linguistica_py.cli.options import Tsv, reads_text
from linguistica_py.cli.printing import print_table
from linguistica_py.errors import InputError
from linguistica_py.reading.options import Reading
from linguistica_py.support.table import Cell, Table

if TYPE_CHECKING:
    from linguistica_py.studies.variety.profiles import CutProfile, CutProfiles


@reads_text
def cuts(
    source: Annotated[str, typer.Argument(metavar="INPUT", help="A word list or a text.")],
    words: Annotated[list[str] | None, typer.Argument(metavar="[WORD]...", help="Words of it.")] = None,
    threshold: Annotated[
        list[str] | None,
        typer.Option(metavar="MEASURE=N", help="Set a threshold, such as sv=5 or pv_norm=1.5. Repeatable."),
    ] = None,
    train: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Tune the thresholds and train the classifier on segmented words."),
    ] = None,
    train_input: Annotated[
        str | None, typer.Option(metavar="INPUT", help="The word list for --train, if it is not INPUT.")
    ] = None,
    gold: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Score each criterion against segmented words.")
    ] = None,
    plot: Annotated[Path | None, typer.Option(metavar="FILE.svg", help="Draw the words' curves.")] = None,
    tsv: Tsv = False,
    *,
    reading: Reading,
) -> None:
    """Show variety, entropy and frequency at each position of a word, and each criterion's cuts."""
    from linguistica_py.studies.variety.profiles import cut_profiles

    found = cut_profiles(
        source,
        words or (),
        thresholds=dict(map(_threshold, threshold or ())),
        train=train,
        train_input=train_input,
        gold=gold,
        plot=plot,
        reading=reading,
    )
    for number, table in enumerate(_tables(found, tsv)):
        if number:
            print()
        print_table(table, tsv)


def _threshold(written: str) -> tuple[str, float]:
    measure, _, number = written.partition("=")
    try:
        return measure.strip().lower(), float(number)
    except ValueError:
        raise InputError(f"Cannot read --threshold {written}. Write it as sv=5 or pv_norm=1.5.") from None


def _tables(found: "CutProfiles", tsv: bool) -> Iterator[Table]:
    if tsv and found.words:
        columns = ("word", "position", "left", "right", *found.words[0].measures, "cut_by")
        yield Table(columns, [row for word in found.words for row in _positions(word)], decimals=4)
    for word in () if tsv else found.words:
        gaps = [f"{left}|{right}" for left, right in zip(("", *word.units), (*word.units, ""), strict=True)]
        yield Table((word.word, *gaps), [(name, *values) for name, values in word.measures.items()])
        rows = [(name, " ".join(morphs), found.rules[name]) for name, morphs in word.morphs.items()]
        yield Table(("criterion", "morphs", "rule"), rows)
    if found.scores:
        scores = [(*score, found.rules[score.criterion]) for score in found.scores]
        yield Table((*found.scores[0]._fields, "rule"), scores, decimals=1)


def _positions(word: "CutProfile") -> Iterator[list[Cell]]:
    ends = {name: set(accumulate(map(len, morphs[:-1]))) for name, morphs in word.morphs.items()}
    for position, offset in enumerate(accumulate(map(len, word.units), initial=0)):
        values = [curve[position] for curve in word.measures.values()]
        cut_by = " ".join(name for name in ends if offset in ends[name])
        yield [word.word, position, word.word[:offset], word.word[offset:], *values, cut_by]
