"""Writing measured rows into the tables of the docs and the README."""

import re
from collections.abc import Mapping
from pathlib import Path
from statistics import fmean

ROOT = Path(__file__).parents[1]


def write_row(table: str, label: str, scores: Mapping[str, float]) -> None:
    """Rewrite the row that begins with `label`, in each table that stands under `<!-- table -->`.

    A column takes the score that its heading names, and `Mean` takes their mean. So does the cell after
    `<!-- table: label -->`, among the README's headline figures.
    """
    print(table, label, *(f"{name} {score:.1f}" for name, score in scores.items()), sep="  ", flush=True)
    scores, written = {"Mean": fmean(scores.values()), **scores}, False
    pattern = re.compile(rf"<!-- {table} -->\n\n?(\|.*\n)(?:\|.*\n)*?(\| \**{re.escape(label)}\** \|.*\n)")
    headline = rf"(<!-- {table}: {re.escape(label)} --> \| )[\d.]*"
    for page in ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")):
        text = re.sub(headline, rf"\g<1>{scores['Mean']:.1f}", page.read_text("utf-8"))
        if found := pattern.search(text):
            headings, (first, *_) = (line.strip("|\n").split("|") for line in found.groups())
            cells = [
                f" {scores[name]:.1f} " if name in scores else " " for name in map(str.strip, headings[1:])
            ]
            row = "|".join(["", first, *cells, "\n"])
            text, written = text[: found.start(2)] + row + text[found.end(2) :], True
        page.write_text(text, "utf-8")
    if not written:
        raise SystemExit(f"No table “{table}” has a row “{label}”.")
