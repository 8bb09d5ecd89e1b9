"""`report.html`: the template, with the style sheet, the scripts and the model's data inside it."""

import json
import re
from html import escape
from pathlib import Path

from linguistica_py import __version__
from linguistica_py.model.contents import Contents
from linguistica_py.report.overview import direction
from linguistica_py.report.payload import payload

# The page holds this many of the commonest words, which keeps it small enough to send by mail.
MOST_WORDS = 200_000

# The scripts are joined in this order and share one scope.
_SCRIPTS = (
    "dom", "data", "processes", "inflection", "pictures", "entries", "lexemes", "search", "signatures",
    "lattice", "grammar", "paradigms", "answers", "correcting", "overview", "main",
)  # fmt: skip
_STYLES = ("page", "words", "grammar", "lexemes", "correcting")
_ASSETS = Path(__file__).parent / "assets"


def render_report(contents: Contents) -> str:
    """One page that needs no other file and no network. The same model gives the same text."""
    data, packed = payload(contents, MOST_WORDS)
    data["direction"] = direction(contents)
    size, settings = len(contents.lexicon.words), contents.settings
    learned = (
        f"Learned by linguistica-py {__version__} · seed {settings.seed} · spelling {settings.spelling}"
        f" · granularity {settings.granularity:g} · generators {', '.join(settings.generators)}"
    )
    values = {
        "title": f"The morphology of {size:,} {'word' if size == 1 else 'words'}",
        "direction": data["direction"],
        "most_words": f"{MOST_WORDS:,}",
        "learned": escape(learned),
        "style": "\n".join(_asset(f"{name}.css") for name in _STYLES),
        "script": "\n".join(_asset(f"{name}.js") for name in _SCRIPTS),
        "packed": packed,
        # With no "<" left in it, no word can end the script element or open a comment.
        "data": json.dumps(data, ensure_ascii=False, check_circular=False, separators=(",", ":")).replace(
            "<", "\\u003c"
        ),
    }
    return re.sub(r"\{\{ (\w+) }}", lambda gap: values[gap[1]], _asset("page.html"))


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text("utf-8")
