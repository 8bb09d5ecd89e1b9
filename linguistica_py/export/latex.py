"""The description length and the best of each level of the grammar, as a LaTeX document."""

import re
from collections.abc import Iterable, Iterator, Sequence

from linguistica_py.grammar.records import Signature, affix_name
from linguistica_py.model import tables
from linguistica_py.model.contents import Contents
from linguistica_py.support.table import Cell

_AFFIXES, _STEMS = 24, 5  # shown for one signature
_LONGEST = 40  # characters shown of one of them

_PARAGRAPH = r">{\raggedright\arraybackslash}p{0.3\linewidth}"
# For each table of `show`: its order, and the columns that are set, with their headings and kinds.
_BITS = {"bits_saved": ("Bits saved", "r")}
_LEVELS = (
    (
        "paradigms",
        "best",
        {
            "paradigm": ("Paradigm", _PARAGRAPH),
            "stem_count": ("Lexemes", "r"),
            **_BITS,
            "stems": ("Lemmas", _PARAGRAPH),
        },
    ),
    (
        "morphemes",
        "best",
        {
            "side": ("Side", "l"),
            "allomorphs": ("Allomorphs", _PARAGRAPH),
            **_BITS,
            "conditions": ("Conditions", _PARAGRAPH),
        },
    ),
    (
        "processes",
        "best",
        {
            "process": ("Process", "l"),
            "word_count": ("Words", "r"),
            **_BITS,
            "conditions": ("Conditions", _PARAGRAPH),
            "examples": ("Examples", _PARAGRAPH),
        },
    ),
    (
        "lexemes",
        "commonest",
        {
            "lemma": ("Lemma", "l"),
            "paradigm": ("Paradigm", _PARAGRAPH),
            "token_count": ("Tokens", "r"),
            "forms": ("Forms", _PARAGRAPH),
        },
    ),
)

_PREAMBLE = r"""% Learned by linguistica-py. The tables need the packages array and longtable.
% For letters that pdflatex lacks, use xelatex or lualatex, and name a font that has them below.
\documentclass{article}
\usepackage[landscape,margin=2cm]{geometry}
\usepackage{array,iftex,longtable}
\ifPDFTeX
  \usepackage[T1]{fontenc}
\else
  \usepackage{fontspec}
  % \setmainfont{Charis SIL}
\fi
\begin{document}
"""
_ESCAPES = {sign: "\\" + sign for sign in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "[": "{[}",
    "→": r"\(\rightarrow\)",  # these two are in the examples of processes
    "√": r"\(\surd\)",
    "*": "{*}",
}
_LIGATURE = re.compile(r"([-,])(?=\1)")
_CONTROL = re.compile("[\0-\x1f\x7f-\x9f]")


def latex(model: Contents, top: int) -> str:
    """The description length, then the `top` best signatures, paradigms, morphemes, processes and lexemes."""
    steps = tables.description_length(model)
    lengths = _table(
        "Description length in bits, after each step",
        "l" + "r" * (len(steps.columns) - 1),
        [column.replace("_", " ").capitalize() for column in steps.columns],
        ([_text(str(name)), *(f"{bits:z,.0f}" for bits in row)] for name, *row in steps.rows),
    )
    best = model.signatures[:top]
    signatures = _table(
        f"The best {len(best):,} of {len(model.signatures):,} signatures",
        f"l{_PARAGRAPH}rrr{_PARAGRAPH}",
        ["Side", "Signature", "Stems", "Tokens", "Bits saved", "Commonest stems"],
        map(_signature_row, best),
    )
    parts = [lengths, signatures]
    if model.grammar:  # its levels take four more columns
        parts = [
            f"{{\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}\n{lengths}}}\n",
            signatures,
            *_levels(model, top),
        ]
    return "\n".join([_PREAMBLE, *parts, "\\end{document}\n"])


def _levels(model: Contents, top: int) -> Iterator[str]:
    for subject, best, columns in _LEVELS:
        table = tables.SUBJECTS[subject](model)
        places, rows = list(map(table.columns.index, columns)), table.rows[:top]
        if rows:
            yield _table(
                f"The {best} {len(rows):,} of {len(table.rows):,} {subject}",
                "".join(kind for _, kind in columns.values()),
                [heading for heading, _ in columns.values()],
                ([_cell(row[place], table.columns[place]) for place in places] for row in rows),
            )


def _cell(cell: Cell, column: str) -> str:
    if not isinstance(cell, str):
        return f"{cell:z,.0f}"
    if column == "paradigm":  # it may break after each affix
        return _listed(re.findall(r"[^.+]*[.+]|[^.+]+", cell), r"\allowbreak{}", 4 * _AFFIXES)
    return _listed(cell.split(" "), " ", _STEMS if column in ("stems", "forms", "examples") else 4 * _AFFIXES)


def _signature_row(signature: Signature) -> list[str]:
    return [
        signature.side,
        _listed(list(map(affix_name, signature.affixes)), r".\allowbreak{}", _AFFIXES),
        f"{len(signature.stems):,}",
        f"{signature.token_count:,}",
        f"{signature.bits_saved:z,.0f}",
        _listed(signature.stems, " ", _STEMS),
    ]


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
    shown = [_text(item[:_LONGEST]) + r"\ldots{}" * (len(item) > _LONGEST) for item in items[:most]]
    return separator.join(shown) + r" \ldots{}" * (len(items) > most)


def _text(text: str) -> str:
    r"""Text that prints as it stands.

    >>> print(_text(r"50%--\end"))
    50\%-{}-\textbackslash{}end
    """
    text = _CONTROL.sub(lambda found: f"<U+{ord(found[0]):04X}>", text)
    return _LIGATURE.sub(r"\1{}", "".join([_ESCAPES.get(sign, sign) for sign in text]))
