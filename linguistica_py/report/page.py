"""`report.html`: the template, with the style sheet, the scripts and the model's data inside it."""

import json
import re
import zlib
from base64 import b64encode
from html import escape
from pathlib import Path

from linguistica_py import __version__
from linguistica_py.model.contents import Contents
from linguistica_py.report.payload import payload

# The page holds this many of the commonest words, which keeps it small enough to send by mail.
MOST_WORDS = 200_000

# The scripts are joined in this order and share one scope.
_SCRIPTS = (
    "dom", "data", "answers", "correcting", "pictures", "word", "lexemes", "classes", "processes",
    "signatures", "lattice", "slots", "length", "search", "main",
)  # fmt: skip
_STYLES = ("page", "words", "grammar", "lexemes", "correcting")
_ASSETS = Path(__file__).parent / "assets"


def render_report(contents: Contents) -> str:
    """One page that needs no other file and no network. The same model gives the same text."""
    data, packed = payload(contents, MOST_WORDS)
    text = json.dumps(data, ensure_ascii=False, check_circular=False, separators=(",", ":"))
    size, settings = len(contents.lexicon.words), contents.settings
    learned = (
        f"Learned by linguistica-py {__version__} · seed {settings.seed} · spelling {settings.spelling}"
        f" · granularity {settings.granularity:g} · generators {', '.join(settings.generators)}"
    )
    values = {
        "title": f"The morphology of {size:,} {'word' if size == 1 else 'words'}",
        "direction": data["direction"],
        "most_words": f"{MOST_WORDS:,}",
        "lacking": _lacking(contents),
        "learned": escape(learned),
        "style": "\n".join(_asset(f"{name}.css") for name in _STYLES),
        "script": "\n".join(_asset(f"{name}.js") for name in _SCRIPTS),
        # In Base64, no word can end the script element or open a comment.
        "packed": "\n".join([b64encode(zlib.compress(text.encode("utf-8", "replace"), 3)).decode(), *packed]),
    }
    return re.sub(r"\{\{ (\w+) }}", lambda gap: values[gap[1]], _asset("page.html"))


def _lacking(contents: Contents) -> str:
    if not contents.legacy:
        return ""
    more = "" if contents.grammar else "lexemes, roots, morphemes, "
    return (
        f'<p class="notice">This model is from an earlier release. It has no {more}word classes,'
        " whole tables, glosses or words by slot, and its description length may leave out what its"
        " paradigms save. Learn it again for these.</p>"
    )


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text("utf-8")
