"""`report.html`: the template, with the style sheet, the scripts and the model's data inside it."""

import json

from markupsafe import Markup

from linguistica_py import __version__
from linguistica_py.model.contents import Contents
from linguistica_py.report.overview import ASSETS, overview, templates
from linguistica_py.report.payload import payload

# The page holds this many of the commonest words, which keeps it small enough to send by mail.
MOST_WORDS = 200_000

# The scripts are joined in this order and share one scope.
_SCRIPTS = (
    "dom", "data", "pictures", "entries", "search", "signatures", "lattice", "grammar",
    "answers", "correcting", "main",
)  # fmt: skip
_STYLES = ("page", "words", "grammar", "correcting")

_PARTS = ("unanalyzed_stems", "analyzed_stems", "affixes", "signatures", "corpus")


def render_report(contents: Contents) -> str:
    """One page that needs no other file and no network. The same model gives the same text."""
    model = overview(contents)
    data, packed = payload(contents, MOST_WORDS)
    data["direction"] = model.direction
    return (
        templates()
        .get_template("page.html")
        .render(
            model=model,
            contents=contents,
            most_words=MOST_WORDS,
            slots=data["slots"],
            paradigms=data["paradigms"],
            parts=_PARTS,
            version=__version__,
            style=Markup("\n".join(_asset(f"{name}.css") for name in _STYLES)),
            script=Markup("\n".join(_asset(f"{name}.js") for name in _SCRIPTS)),
            packed=Markup(packed),
            # With no "<" left in it, no word can end the script element or open a comment.
            data=Markup(json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")),
        )
    )


def _asset(name: str) -> str:
    return (ASSETS / name).read_text("utf-8")
