"""Running the programs that read the exports, and words that are hard for them."""

import os
import re
import shutil
import subprocess
from dataclasses import replace

import pytest

from linguistica_py.export.writing import export_model
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.morphology import Morphology, contents_of

VERBS = """walk jump talk climb paint hunt lift pull kick lock mend fold turn melt cook boil roast plant
    pack look work bark sort print count drift float point trust guard"""
ODD = [
    *"""<script> =1+1 +ki 0 % ! / " ' \\ a\\ a/b \\/ \\N # ; : @ @0@ <eps> \\<eps> &lt; ]]> {x} $ ^ ~ [a] *
    a,b -1 007 a--b ? + %0 a.b _ END LEXICON Definitions NULL""".split(),
    "a\x01b",
    "ẹ́",
    "כתב",
    "कि",
    "𞤀𞤣",
]


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"not installed: {', '.join(missing)}")


def call(*command, stdin=""):
    """The output of a program that must neither fail nor complain, beyond foma's and Morfessor's chatter."""
    done = subprocess.run(
        list(map(str, command)),
        input=stdin,
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"LC_ALL": "C.UTF-8"},
        check=False,
    )
    complaints = re.sub(r"\w[\w ]*\.\.\.|Done!|No training data files specified\.", "", done.stderr).strip()
    assert (done.returncode, complaints) == (0, ""), done.stdout[-2000:]
    return done.stdout


def with_analyses(model, analyses, counts=None, **changes):
    """A model whose words are these (prefix, stem, suffix), whatever the learner would make of them."""
    rows = sorted({"".join(parts): parts for parts in analyses}.items())
    prefixes, stems, suffixes = zip(*(parts for _, parts in rows), strict=True)
    morphs = tuple(tuple(filter(None, parts)) for _, parts in rows)
    words = tuple(word for word, _ in rows)
    lexicon = Lexicon(
        words, tuple(counts[word] if counts else 2 for word in words), prefixes, stems, suffixes, morphs
    )
    return Morphology(replace(contents_of(model), lexicon=lexicon, **changes))


def segmentations(model):
    lexicon = contents_of(model).lexicon
    return dict(zip(lexicon.words, lexicon.morphs, strict=True))


UNSEEN = ["unkinds", "som", "alisom", "soma", "pika", "pik", "ties", "walkeding"]


def accepted(model, folder, words, **options):
    export_model(model, "hunspell", folder / "g", **options)
    text = "\n".join(words) + "\n"
    return set(
        call("hunspell", "-i", "utf-8", "--check-url", "-d", folder / "g", "-G", stdin=text).split("\n")[:-1]
    )
