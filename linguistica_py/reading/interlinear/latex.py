"""Glossed sentences as numbered examples in a LaTeX document."""

from collections.abc import Iterable

from linguistica_py.grammar.glossary import Entry
from linguistica_py.reading.interlinear.lines import columns
from linguistica_py.reading.interlinear.sentences import Sentence
from linguistica_py.support.markup import LATEX_FONTS, for_latex

# For each package: what loads it, an example's three aligned lines, its translation, and its end.
_LAYOUTS = {
    "gb4e": (
        "\\usepackage{gb4e}\n\\noautomath",
        "\\begin{exe}\n\\ex\n\\glll %s\\\\\n%s\\\\\n%s\\\\\n",
        "\\glt %s\n",
        "\\end{exe}\n",
    ),
    "expex": (
        "\\usepackage{expex}",
        "\\ex\n\\begingl\n\\gla %s //\n\\glb %s //\n\\glc %s //\n",
        "\\glft %s //\n",
        "\\endgl\n\\xe\n",
    ),
}
PACKAGES = tuple(_LAYOUTS)


def examples(sentences: Iterable[tuple[Sentence, list[Entry]]], package: str) -> str:
    """A comment above each gives its place, and says if some of its entries are guesses."""
    loading, aligned, translated, end = _LAYOUTS[package]
    written = [f"\\documentclass{{article}}\n{LATEX_FONTS}\n{loading}\n\\begin{{document}}\n"]
    for sentence, entries in (pair for pair in sentences if pair[1]):
        cells = [
            (token, *(columns(entry, False)[0] if entry else ("", "")))
            for token, entry in sentence.under_tokens(entries)
        ]
        lines = tuple(" ".join(map(_group, line)) for line in zip(*cells, strict=True))
        written += [f"\n% {for_latex(sentence.place)}", ", guess" * (len(sentence.approved) < len(entries))]
        written += [
            "\n",
            aligned % lines,
            translated % _group(sentence.translation) * bool(sentence.translation),
            end,
        ]
    return "".join([*written, "\n\\end{document}\n"])


def _group(text: str) -> str:
    """ExPex takes a lone + or @ for a command, even in braces."""
    return "{" + for_latex(" ".join(text.split())) + "{}" * (text in ("+", "@", "]")) + "}"
