"""Running the programs that read the exports, and words that are hard for them."""

import os
import re
import shutil
import subprocess
from dataclasses import replace

import pytest

from linguistica_py.export.writing import export_model
from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.grammar.inflector import Inflector
from linguistica_py.grammar.lexemes import Cell, Shape
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.paradigms import Paradigm
from linguistica_py.grammar.roots import Roots, as_root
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
    # Each stem is a lexeme and a root.
    bases = tuple(dict.fromkeys(stems))
    own = [Shape((prefix,) * bool(prefix), (), (suffix,) * bool(suffix)) for _, (prefix, _, suffix) in rows]
    shapes = tuple(dict.fromkeys([Shape(), *own]))
    numbers = tuple(map(bases.index, stems)), tuple(map(shapes.index, own))
    nothing = (0,) * len(words)
    grammar = Grammar(
        Inflector("", (), (), ()), shapes, *numbers, bases, bases, (NO_PARADIGM,) * len(bases), nothing, ()
    )
    grammar = replace(grammar, roots=Roots(tuple(map(as_root, bases)), (), 1))
    return Morphology(replace(contents_of(model), lexicon=lexicon, grammar=grammar, **changes))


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


def with_grammar(model, inflector, paradigms, forms):
    """`forms` are (word, lemma, base, paradigm, cell)."""
    forms = sorted(forms)
    lexemes = list(dict.fromkeys(form[1:4] for form in forms))
    shapes = list(dict.fromkeys([Shape(), *(Shape(*cell) for *_, cell in forms)]))
    grammar = Grammar(
        inflector,
        tuple(shapes),
        tuple(lexemes.index(form[1:4]) for form in forms),
        tuple(shapes.index(Shape(*cell)) for *_, cell in forms),
        *zip(*lexemes, strict=True),
        (0,) * len(forms),
        (),
    )
    plain = contents_of(with_analyses(model, [("", word, "") for word, *_ in forms]))
    return Morphology(replace(plain, grammar=grammar, paradigms=tuple(paradigms)))


def paradigm(cells, prefix_slots=(), suffix_slots=()):
    return Paradigm("suffix", ("",), (), ("x",), 1.0, (), tuple(cells), Cell(), prefix_slots, suffix_slots)
