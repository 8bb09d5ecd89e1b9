"""The `derive` command."""

import os
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from linguistica_py.cli.options import Inputs, Tsv, reads_text
from linguistica_py.cli.printing import print_table
from linguistica_py.errors import InputError
from linguistica_py.reading.options import Reading
from linguistica_py.support.table import Cell, Table

if TYPE_CHECKING:
    from linguistica_py.studies.derivation.forest import Forest


@reads_text
def derive(
    inputs: Inputs,
    affixes: Annotated[
        str | None,
        typer.Option(metavar="LIST", help="A file of affixes, or -ness,-ity,un-. Learned if not given."),
    ] = None,
    word: Annotated[str | None, typer.Option(help="Show only this word's family, as a tree.")] = None,
    rules: Annotated[bool, typer.Option("--rules", help="Print the suffixes' replacement rules.")] = False,
    prefix_rules: Annotated[bool, typer.Option("--prefix-rules", help="Print the prefixes' rules.")] = False,
    levels: Annotated[bool, typer.Option("--levels", help="Print each affix's level.")] = False,
    compounds: Annotated[
        bool, typer.Option("--compounds", help="Print each compound's members; with --stress, their stress.")
    ] = False,
    stress: Annotated[
        Path | None,
        typer.Option(metavar="FILE.dx1", help="Study the stress in this pronouncing list."),
    ] = None,
    min_stem: Annotated[int, typer.Option(min=1, metavar="N", help="The fewest letters in a stem.")] = 3,
    tsv: Tsv = False,
    *,
    reading: Reading,
) -> None:
    """Find each word's parent, each compound's members, and the families that the words form."""
    from linguistica_py.studies.derivation import decomposition as derivation

    if rules + prefix_rules + levels + (compounds or word is not None or stress is not None) > 1:
        raise InputError(
            "--rules, --prefix-rules and --levels each print a table of their own. Give one alone."
        )
    forest = derivation.derive(
        inputs or [], affixes=_affixes(affixes), pronunciations=stress, min_stem=min_stem, reading=reading
    )
    if rules or prefix_rules:
        side, listed = ("suffix", forest.suffix_rules) if rules else ("prefix", forest.prefix_rules)
        table = Table((side, f"parent_{side}", "pairs", "words", "probability"), listed, decimals=3)
    elif levels:
        table = Table(("affix", "level"), sorted(forest.levels.items()))
    elif stress is not None:
        table = _member_scores(forest) if word is None else _members_of_family(forest, word)
        if not compounds:
            print_table(_stress_scores(forest) if word is None else _stress_of_family(forest, word), tsv)
            if tsv or not table.rows:  # a TSV file holds one table
                return
            print()
    elif compounds:
        names = forest.compounds if word is None else [row.word for row in forest.family(word)]
        found = [forest.compounds[name] for name in names if name in forest.compounds]
        table = Table(("word", "left", "right"), found)
    elif word is not None and not tsv:
        print(forest.tree(word))
        return
    else:
        rows = forest.words.values() if word is None else forest.family(word)
        table = Table(
            ("word", "parent", "removed", "added", "level"), [(*r[:4], r.level or "") for r in rows]
        )
    print_table(table, tsv)


def _affixes(given: str | None) -> str | list[str] | None:
    """A list on the command line has a comma or a hyphen at one end. Anything else names a file."""
    if given is None or given == "-" or os.path.exists(given):  # noqa: PTH110 - a long list is no file name
        return given
    return [given] if "," in given or given.strip("-") != given else given


def _stress_scores(forest: "Forest") -> Table:
    figures = {score.suffix: list(score[1:]) for score in forest.stress_scores}
    if figures:
        figures["(all)"] = [sum(column) for column in zip(*figures.values(), strict=True)]
    rows: list[list[Cell]] = [
        [suffix, forest.levels.get(f"-{suffix}", ""), words, moved, moved / words, *held_back]
        for suffix, (words, moved, *held_back) in figures.items()
    ]
    columns = "suffix level words moved share_moved held_back predicted_right stays_right"
    return Table(tuple(columns.split()), rows, decimals=3)


def _stress_of_family(forest: "Forest", word: str) -> Table:
    found = [forest.stress[row.word] for row in forest.family(word) if row.word in forest.stress]
    rows = [(*row[:5], row.actual or "", "yes" if row.held_back else "no") for row in found]
    return Table(("word", "parent", "suffix", "parent_stress", "predicted", "actual", "held_back"), rows)


def _member_scores(forest: "Forest") -> Table:
    rows: list[Sequence[Cell]] = []
    for kind, scores in groupby(forest.member_scores, lambda score: score.kind):
        rows += (group := list(scores))
        if group[1:]:
            rows.append((kind, "(all)", *map(sum, zip(*(score[2:] for score in group), strict=True))))
    columns = "kind evidence words on_right held_back predicted_hits rule_hits left_hits"
    return Table(tuple(columns.split()), rows)


def _members_of_family(forest: "Forest", word: str) -> Table:
    found = [forest.member_stress[r.word] for r in forest.family(word) if r.word in forest.member_stress]
    rows = [(*r[:5], r.by_rule, r.predicted, r.actual or "", "yes" if r.held_back else "no") for r in found]
    columns = "word left right kind evidence by_rule predicted actual held_back"
    return Table(tuple(columns.split()), rows)
