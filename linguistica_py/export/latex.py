"""The description length and the best of each level of the grammar, as a LaTeX document."""

import re
from collections.abc import Iterable, Sequence

from linguistica_py.model import tables
from linguistica_py.model.contents import Contents
from linguistica_py.support.markup import LATEX_FONTS, for_latex
from linguistica_py.support.table import Cell, Table

# The columns that are set of each table of `show`, if it has them.
_COLUMNS = {
    "signatures": "side signature stem_count token_count bits_saved stems",
    "classes": "class lexeme_count token_count cells examples",
    "paradigms": "paradigm class affixes stem_count bits_saved stems",
    "morphemes": "side allomorphs bits_saved conditions",
    "processes": "process word_count bits_saved conditions examples",
    "lexemes": "lemma class gloss paradigm token_count forms",
}
_LONGEST = 40  # characters shown of a word, and items of a list
_EXAMPLES = 5

_PREAMBLE = rf"""% Learned by linguistica-py. The tables need the packages array and longtable.
\documentclass{{article}}
\usepackage[landscape,margin=2cm]{{geometry}}
\usepackage{{array,longtable}}
{LATEX_FONTS}
\begin{{document}}
"""


def latex(model: Contents, top: int) -> str:
    """The description length, then the first `top` rows of each level that the model has."""
    steps = tables.description_length(model)
    lengths = _table(
        f"Description length in bits, after each step. {_citation(model)}",
        "l" + "r" * (len(steps.columns) - 1),
        [rf"\shortstack{{{name.capitalize()}}}".replace("_", r"\\") for name in steps.columns],
        ([for_latex(str(name)), *(f"{bits:z,.0f}" for bits in row)] for name, *row in steps.rows),
    )
    subjects = list(_COLUMNS) if model.grammar else ["signatures"]
    levels = [
        _level(subject, table, top)
        for subject in subjects
        if (subject != "classes" or not model.legacy) and (table := tables.SUBJECTS[subject](model)).rows
    ]
    small = r"\footnotesize\setlength{\tabcolsep}{3pt}\setlength{\LTcapwidth}{\linewidth}"
    return "\n".join([_PREAMBLE, f"{{{small}\n{lengths}}}\n", *levels, "\\end{document}\n"])


def _citation(model: Contents) -> str:
    (corpus, version), counts = model.origin, model.lexicon.counts
    name = for_latex(corpus) or "not named"
    by = f"linguistica-py {for_latex(version)}" if version else "an earlier release of linguistica-py"
    return (
        f"Corpus: {name}, with {sum(counts):,} tokens of {len(counts):,} distinct words. "
        f"Learned with seed {model.settings.seed} by {by}."
    )


def _level(subject: str, table: Table, top: int) -> str:
    """Numbers go to the right, and columns of long texts share the room that is left."""
    cells = dict(zip(table.columns, zip(*table.rows[:top], strict=True), strict=True))
    columns = {name: cells[name] for name in _COLUMNS[subject].split() if set(cells.get(name, ())) - {""}}
    if columns.get("affixes") == columns.get("paradigm"):  # earlier formats name a paradigm by its affixes
        columns.pop("affixes", None)
    long = [name for name, column in columns.items() if max(len(str(cell)) for cell in column) > _LONGEST / 2]
    paragraph = rf">{{\raggedright\arraybackslash}}p{{{0.5 / max(len(long), 2):.2f}\linewidth}}"
    return _table(
        f"The {'commonest' if subject in ('classes', 'lexemes') else 'best'} "
        f"{min(top, len(table.rows)):,} of {len(table.rows):,} {subject}",
        "".join(
            "r" if not isinstance(column[0], str) else paragraph if name in long else "l"
            for name, column in columns.items()
        ),
        [name.replace("_", " ").capitalize() for name in columns],
        zip(*([_cell(cell, name) for cell in column] for name, column in columns.items()), strict=True),
    )


def _cell(cell: Cell, column: str) -> str:
    if not isinstance(cell, str):
        return f"{cell:z,.0f}"
    if column in ("signature", "paradigm", "affixes"):  # it may break after each affix
        return _listed(re.findall(r"[^.+]*[.+]|[^.+]+", cell), r"\allowbreak{}", _LONGEST)
    return _listed(cell.split(" "), " ", _EXAMPLES if column in ("stems", "forms", "examples") else _LONGEST)


def _table(caption: str, columns: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [
        rf"\begin{{longtable}}{{{columns}}}",
        rf"\caption{{{caption}}} \\",
        r"\hline",
        " & ".join(header) + r" \\",
        r"\hline",
        r"\endhead",
        *(" & ".join(row) + r" \\" for row in rows),
        r"\hline",
        r"\end{longtable}",
    ]
    return "\n".join(lines) + "\n"


def _listed(items: Sequence[str], separator: str, most: int) -> str:
    shown = [for_latex(item[:_LONGEST]) + r"\ldots{}" * (len(item) > _LONGEST) for item in items[:most]]
    return separator.join(shown) + r" \ldots{}" * (len(items) > most)
