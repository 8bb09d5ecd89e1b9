"""The commands that look into a model: `show` and `explain`."""

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from linguistica_py.cli.options import Model, Tsv
from linguistica_py.cli.printing import print_table, readable, shortened
from linguistica_py.support.table import Cell, Table

if TYPE_CHECKING:
    from linguistica_py.model.explanation import Explanation, Rival

Subject = Literal[
    "signatures", "stems", "affixes", "description-length", "rules", "paradigms", "slots", "generators"
]


def show(
    model: Model,
    subject: Annotated[
        Subject,
        typer.Argument(
            metavar="SUBJECT",
            help="signatures, stems, affixes, description-length, rules, paradigms, slots or generators.",
        ),
    ],
    top: Annotated[int | None, typer.Option(min=1, metavar="N", help="Print only the first N rows.")] = None,
    tsv: Tsv = False,
) -> None:
    """Print one of a model's tables. Long lists are cut short, except with --tsv."""
    from linguistica_py.morphology import load

    table = load(model).table(subject)
    print_table(Table(table.columns, table.rows[:top], table.decimals) if tsv else readable(table, top), tsv)


def explain(
    model: Model,
    words: Annotated[list[str], typer.Argument(metavar="WORD...", help="Any words.")],
    tsv: Tsv = False,
) -> None:
    """Say why words were cut as they were, and which rival stems lost by how many bits."""
    from linguistica_py.morphology import load

    explanations = list(map(load(model).explain, words))
    if tsv:
        print_table(_one_table(explanations), tsv=True)
        return
    for number, explanation in enumerate(explanations):
        print("\n" * bool(number) + _summary(explanation))
        if explanation.positions:
            print()
            print_table(_positions(explanation))
        if len(explanation.rivals) > 1:
            print()
            print_table(_rivals(explanation))


def _parts(rival: "Rival") -> str:
    return " ".join(filter(None, [rival.prefix, f"[{rival.stem}]", rival.suffix]))


def _summary(found: "Explanation") -> str:
    analysis, (chosen, *others) = found.analysis, found.rivals
    seen = f"{found.count:,} in the corpus" if found.count else "not in the corpus"
    lines = [f"{analysis.word}: {' + '.join(analysis.morphs)}  ({seen})"]
    family = f", a changed spelling of {found.family}" if found.family != analysis.stem else ""
    lines.append(f"  stem: {analysis.stem}{family}")
    lines += [
        f"  {signature.side} signature: {shortened(signature.name, 70)}" for signature in found.signatures
    ]
    if others:
        lines.append(f"  {_parts(chosen)} beats {_parts(others[0])} by {others[0].bits:.1f} bits")
    else:
        lines.append("  no rival stem: the evidence sets off no affix that other words share")
    return "\n".join(lines)


def _positions(found: "Explanation") -> Table:
    word = found.analysis.word
    return Table(
        ("position", *found.positions[0].scores, "confidence", "cut", "decided_by"),
        [
            (
                f"{word[: p.offset]}|{word[p.offset :]}",
                *p.scores.values(),
                p.confidence,
                "yes" if p.cut else "no",
                p.decided_by,
            )
            for p in found.positions
        ],
    )


def _rivals(found: "Explanation") -> Table:
    return Table(
        ("analysis", "probability", "bits_lost"), [(_parts(r), r.probability, r.bits) for r in found.rivals]
    )


def _one_table(explanations: list["Explanation"]) -> Table:
    """Positions and rivals under one header; a row leaves the other kind's columns empty."""
    rows: list[dict[str, Cell]] = []
    for found in explanations:
        for kind, table in (
            ("position", _positions(found) if found.positions else None),
            ("rival", _rivals(found)),
        ):
            if table:
                rows += [
                    {"word": found.analysis.word, "row": kind, **dict(zip(table.columns, row, strict=True))}
                    for row in table.rows
                ]
    last = ("confidence", "cut", "decided_by", "analysis", "probability", "bits_lost")
    first = dict.fromkeys(
        ["word", "row", "position", *(name for row in rows for name in row if name not in last)]
    )
    return Table((*first, *last), [[row.get(name, "") for name in (*first, *last)] for row in rows])
