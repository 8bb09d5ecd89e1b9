"""The tutorial's texts, and what is right for each of their words."""

import runpy
from functools import cache

from lists import ROOT

from linguistica_py import learn

TEXTS = ROOT / "corpora/oruvi/texts"
WORDS = runpy.run_path(str(ROOT / "corpora/invent_oruvi.py"))["invent"]()[1]


@cache
def glossed_model():
    return learn(TEXTS, annotations=TEXTS / "glossed.txt", jobs=1)


def written(folder, name, text):
    (folder / name).write_bytes(text.encode())
    return folder / name


def records(*bundles):
    """A Toolbox text. A bundle is a text line, and perhaps its morphemes and its glosses."""
    return "".join(
        f"\\ref r{number}\n"
        + "".join(f"\\{marker} {line}\n" for marker, line in zip(("tx", "mb", "ge"), lines, strict=False))
        + "\n"
        for number, lines in enumerate(bundles, 1)
    )


def lines_of(text, marker):
    """With single spaces."""
    return [" ".join(line.split()[1:]) for line in text.splitlines() if line.startswith(f"\\{marker} ")]
