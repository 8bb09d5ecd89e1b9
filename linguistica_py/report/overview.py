"""What the report and the notebook summary both say of a model."""

import unicodedata
from collections import Counter
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from linguistica_py.grammar.records import affix_name
from linguistica_py.model.contents import Contents

ASSETS = Path(__file__).parent / "assets"
_WORDS_ASKED = 1_000  # the commonest words, which settle the direction of writing


@dataclass(frozen=True)
class Overview:
    """A model in a few figures."""

    words: int
    tokens: int
    stems: int
    prefixes: int
    suffixes: int
    signatures: int
    saving: float  # the share of the first step's bits that the last step does without
    direction: str  # "ltr" or "rtl"


def overview(contents: Contents) -> Overview:
    """Count a model's parts. The empty affix is not one of them."""
    lexicon, steps = contents.lexicon, contents.steps
    common = "".join(lexicon.words[row] for row in lexicon.by_frequency[:_WORDS_ASKED])
    classes = Counter(map(unicodedata.bidirectional, common))
    return Overview(
        words=len(lexicon.words),
        tokens=sum(lexicon.counts),
        stems=len(set(lexicon.stems)),
        prefixes=len(set(lexicon.prefixes) - {""}),
        suffixes=len(set(lexicon.suffixes) - {""}),
        signatures=len(contents.signatures),
        saving=1 - steps[-1].total / steps[0].total if steps[0].total else 0.0,
        direction="rtl" if classes["R"] + classes["AL"] > classes["L"] else "ltr",
    )


@cache
def templates() -> Environment:
    """The templates in `assets`. Every value that they show is escaped."""
    environment = Environment(
        loader=FileSystemLoader(ASSETS),
        autoescape=True,
        optimized=False,  # a template is used once, so optimizing it costs more than it saves
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"number": "{:z,.0f}".format, "percent": "{:z.1%}".format, "affix": affix_name}
    return environment
