"""The commands that look into a model: `show` and `explain`."""

from typing import TYPE_CHECKING, Annotated, Literal, get_args

import typer

from linguistica_py.cli.options import Model, Tsv
from linguistica_py.cli.printing import print_table, readable, shortened
from linguistica_py.support.table import Cell, Table

if TYPE_CHECKING:
    from linguistica_py.model.explanation import Explanation, Inflected, Rival

Subject = Literal[
    "words",
    "signatures",
    "stems",
    "affixes",
    "description-length",
    "rules",
    "paradigms",
    "slots",
    "generators",
    "lexemes",
    "morphemes",
    "processes",
    "classes",
]
_OF_LEXEME = ("lemma", "paradigm", "processes", "root", "made", "rival_lemma")


def show(
    model: Model,
    subject: Annotated[
        Subject,
        typer.Argument(
            metavar="SUBJECT",
            help=f"One of {', '.join(get_args(Subject))}.",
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
    if found.glosses:
        lines.append(f"  morphemes: {' + '.join(found.morphemes)}, glossed {' + '.join(found.glosses)}")
    lines += _lexeme(found.lexeme, analysis.word) if found.lexeme else []
    family = f", a changed spelling of {found.family}" if found.family != analysis.stem else ""
    lines.append(f"  stem: {analysis.stem}{family}")
    lines += [
        f"  {signature.side} signature: {shortened(signature.name, 70)}" for signature in found.signatures
    ]
    if others:
        favourite = max(others, key=lambda rival: rival.probability)
        if others[0].bits < 0:
            lines.append(
                f"  {_parts(others[0])} would be {-others[0].bits:.1f} bits shorter for this word alone, "
                "but the stem must lie within the lexeme's base"
            )
        else:
            lines.append(f"  {_parts(chosen)} beats {_parts(others[0])} by {others[0].bits:.1f} bits")
        if favourite.probability > chosen.probability:
            lines.append(
                f"  EM favours {_parts(favourite)} ({favourite.probability:.0%}), whose parts are "
                "commoner in other words. But EM only proposes, and the bits decide."
            )
    else:
        lines.append("  no rival stem: no sure cut sets off an affix that other words share")
    return "\n".join(lines)


def _lexeme(found: "Inflected", word: str) -> list[str]:
    parts = " + ".join([*found.prefixes, found.base, *found.suffixes])
    lines = [f"  lemma: {found.lemma}" + f", inflected as {parts}" * (parts != found.lemma)]
    lines += [f"  class: {found.word_class}, cell: {found.cell}"] if found.word_class else []
    lines.append(f"  paradigm: {shortened(found.paradigm, 70) or 'none'}")
    lines += [f"  processes: {', '.join(found.processes)}"] if found.processes else []
    lines.append(f"  root: {found.root}" + f", as {found.made}" * (found.made != found.root))
    if found.rival is not None:
        rival = "a lexeme of its own" if found.rival == word else f"the lexeme {found.rival}"
        if found.rival_bits >= 0:
            lines.append(f"  the lexeme {found.lemma} beats {rival} by {found.rival_bits:.1f} bits")
        else:
            lines.append(
                f"  {rival} would cost this word {-found.rival_bits:.1f} bits less, but words move together, "
                "and the others' moves did not allow it"
            )
    return lines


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
    """Positions, rivals and the lexeme under one header; a row leaves the other kinds' columns empty."""
    from linguistica_py.grammar.glossary import dotted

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
        if lexeme := found.lexeme:
            cells = (
                lexeme.lemma,
                lexeme.paradigm,
                ", ".join(lexeme.processes),
                lexeme.root,
                lexeme.made,
                lexeme.rival or "",
            )
            row: dict[str, Cell] = {
                "word": found.analysis.word,
                "row": "lexeme",
                "bits_lost": lexeme.rival_bits,
            }
            row |= {"class": lexeme.word_class, "cell": lexeme.cell}
            row |= {"morphemes": " ".join(found.morphemes), "gloss": " ".join(map(dotted, found.glosses))}
            rows.append(row | dict(zip(_OF_LEXEME, cells, strict=True)))
    last: tuple[str, ...] = ("confidence", "cut", "decided_by", "analysis", "probability", "bits_lost")
    last += (*_OF_LEXEME, "class", "cell", "morphemes", "gloss") if explanations[0].lexeme else ()
    first = dict.fromkeys(
        ["word", "row", "position", *(name for row in rows for name in row if name not in last)]
    )
    return Table((*first, *last), [[row.get(name, "") for name in (*first, *last)] for row in rows])
