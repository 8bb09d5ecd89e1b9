"""Running the programs that read the exports, and words that are hard for them."""

import os
import re
import shutil
import subprocess
from dataclasses import replace

import pytest

from linguistica_py.export.writing import export_model
from linguistica_py.grammar.classes import Classes
from linguistica_py.grammar.grammar import NO_PARADIGM, Grammar
from linguistica_py.grammar.inflector import Inflector
from linguistica_py.grammar.lexemes import Cell, Shape
from linguistica_py.grammar.lexicon import Lexicon
from linguistica_py.grammar.paradigms import Paradigm, cell_name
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
    forms = {
        p + s + x: (p + s + x, s, s, NO_PARADIGM, Cell((p,) * bool(p), (), (x,) * bool(x)))
        for p, s, x in analyses
    }
    built = with_grammar(model, Inflector("", (), (), ()), (), forms.values(), counts)
    return Morphology(replace(contents_of(built), **changes))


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


def with_grammar(model, inflector, paradigms, forms, counts=None):
    """`forms` are (word, lemma, base, paradigm, cell). Each base is a root, and all are of the class N."""
    forms = sorted(forms)
    words, own = tuple(form[0] for form in forms), [Shape(*form[4]) for form in forms]
    lexemes = {lexeme: n for n, lexeme in enumerate(dict.fromkeys(form[1:4] for form in forms))}
    shapes, zeros = tuple(dict.fromkeys([Shape(), *own])), (0,) * len(forms)
    lemmas, bases, places = zip(*lexemes, strict=True)
    grammar = Grammar(
        counts=tuple(counts[word] if counts else 2 for word in words),
        inflector=inflector,
        shapes=shapes,
        lexeme=tuple(lexemes[form[1:4]] for form in forms),
        shape=tuple(map(shapes.index, own)),
        lemmas=lemmas,
        base_morphs=tuple((base,) for base in bases),
        paradigm=places,
        margins=zeros,
        classes=Classes(("N",), zeros[: len(bases)], zeros, zeros),
        roots=Roots(tuple(map(as_root, bases)), (), 1),
    )
    assert grammar.words == words
    parts = [
        ("".join(shape.prefix), shape.stem(form[2], inflector.processes), "".join(shape.suffix))
        for form, shape in zip(forms, own, strict=True)
    ]
    lexicon = Lexicon(words, grammar.counts, *zip(*parts, strict=True), grammar.morphs)
    paradigms = tuple(
        replace(p, cell_names=p.cell_names or tuple(cell_name(cell, inflector.processes) for cell in p.cells))
        for p in paradigms
    )
    return Morphology(replace(contents_of(model), lexicon=lexicon, grammar=grammar, paradigms=paradigms))


def paradigm(cells, prefix_slots=(), suffix_slots=(), names=()):
    found = Paradigm("suffix", ("",), (), ("x",), 1.0, (), tuple(cells), Cell(), prefix_slots, suffix_slots)
    return replace(found, word_class="N", cell_names=names)
