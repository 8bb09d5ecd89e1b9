"""A morphology in a notebook's cell."""

from collections.abc import Iterable, Sequence
from html import escape

from linguistica_py.grammar.records import affix_name
from linguistica_py.model.contents import Contents
from linguistica_py.report.overview import direction, figures

# What fits a cell without scrolling.
_ROWS, _PARADIGMS, _AFFIXES, _EXAMPLES, _NAME = 10, 6, 12, 6, 60
_TOO_LITTLE = "No signature pays for itself in these words. More text is needed: try a few thousand words."


def summary_html(contents: Contents) -> str:
    """The main figures and the best paradigms and signatures, as HTML that needs no script or style sheet."""
    counts = " · ".join(f"{name}: {value}" for name, value in figures(contents))
    heading = f"<p><strong>Morphology</strong> · words: {len(contents.lexicon.words):,} · {counts}</p>"
    paradigms = [
        (p.side, _paradigm_name(p.name), p.bits_saved, p.stems)
        for p in contents.paradigms[: _PARADIGMS if contents.grammar else 0]
    ]
    signatures = [
        (s.side, _some(list(map(affix_name, s.affixes)), ".", _AFFIXES), s.bits_saved, s.stems)
        for s in contents.signatures[: _ROWS - len(paradigms)]
    ]
    tables = [
        _table(("Side", kind, "Bits saved", members, "Best attested"), rows, direction(contents))
        for kind, members, rows in (("Paradigm", "Lexemes", paradigms), ("Signature", "Stems", signatures))
        if rows
    ]
    body = "\n".join(tables) or f"<p>{_TOO_LITTLE}</p>"
    # The two classes keep Jupyter from reading a word's dollar signs as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">\n{heading}\n{body}\n</div>\n'


def _table(names: Sequence[str], rows: Iterable[tuple[str, str, float, Sequence[str]]], writing: str) -> str:
    start = "right" if writing == "rtl" else "left"
    aligned = [("ltr", "left"), (writing, start), ("ltr", "right"), ("ltr", "right"), (writing, start)]

    def line(tag: str, cells: Iterable[str]) -> str:
        return "<tr>{}</tr>".format(
            "".join(
                f'<{tag} dir="{way}" style="padding:.2em .6em;text-align:{edge}">{cell}</{tag}>'
                for (way, edge), cell in zip(aligned, cells, strict=True)
            )
        )

    body = [
        (
            side,
            f"<strong>{name}</strong>",
            f"{bits:z,.0f}",
            f"{len(members):,}",
            _some(members, ", ", _EXAMPLES),
        )
        for side, name, bits, members in rows
    ]
    lines = "\n".join(line("td", cells) for cells in body)
    return f"<table>\n<thead>{line('th', names)}</thead>\n<tbody>\n{lines}\n</tbody>\n</table>"


def _paradigm_name(name: str) -> str:
    """Cut short at a dot. Each affix keeps its own direction."""
    affixes = name.split(".")
    return _some(affixes, ".", name.count(".", 0, _NAME) + 1)


def _some(texts: Sequence[str], between: str, most: int) -> str:
    """The only way by which a user's words reach the summary."""
    shown = between.join(f'<span dir="auto">{escape(text)}</span>' for text in texts[:most])
    return f"{shown} …" if len(texts) > most else shown
