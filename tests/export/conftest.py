from dataclasses import replace

import pytest
from consumers import ODD, VERBS, paradigm, with_analyses, with_grammar

from linguistica_py import learn
from linguistica_py.grammar.alternations import Allomorph, Morpheme
from linguistica_py.grammar.alternations import Test as At
from linguistica_py.grammar.grammar import NO_PARADIGM
from linguistica_py.grammar.inflector import Inflector
from linguistica_py.grammar.lexemes import Cell, Shape
from linguistica_py.grammar.paradigms import Prediction
from linguistica_py.grammar.records import Signature
from linguistica_py.grammar.template import Arc, Template
from linguistica_py.words.process import REST, Process, Stretch, end_change


@pytest.fixture(scope="session")
def learned():
    words = [verb + suffix for verb in VERBS.split() for suffix in ("", "s", "ed", "ing")]
    words += ["unlock", "unlocked", "unfold", "unpack", "unpacking", "café", "don't", "well-kept"]
    return learn({word: 1000 - n for n, word in enumerate(words) if word != "guards"}, jobs=1)


@pytest.fixture(scope="session")
def odd(learned):
    """Each odd string as a word, a stem, a prefix and a suffix; and stems that lack some combinations."""
    analyses = [
        (p, s, x) for o in ODD for p, s, x in [("", o, ""), ("", o, "en"), (o, "ox", ""), ("", "ox", o)]
    ]
    analyses += [(p, "som", x) for p in ("ali", "ana", "uta") for x in ("a", "e")]
    analyses += [(p, "pik", x) for p in ("ali", "ana") for x in ("", "a", "e")]
    analyses += [("", "kind", ""), ("", "kind", "s"), ("un", "kind", "")]
    analyses += [(p, "tie", x) for p in ("", "un") for x in ("", "d")]
    signatures = [Signature("suffix", ("", "en", o), (o,), 2, 1.0) for o in ODD]
    signatures.append(Signature("suffix", ("", "en"), tuple(ODD), 2, 1.0))
    arcs = [Arc(0, 1, 0, "", 99, tuple(ODD)), *(Arc(1, n, 1, o, 1) for n, o in enumerate(ODD, 2))]
    template = Template(tuple(arcs), 0, tuple(range(2, 2 + len(ODD))), 1.0, ())
    predicted = replace(paradigm(()), predictions=(Prediction("", "tie", "s", 0.9),))
    return with_analyses(
        learned, analyses, signatures=tuple(signatures), template=template, paradigms=(predicted,), rules=()
    )


@pytest.fixture(params=["learned", "odd"])
def model(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="session")
def plurals(learned):
    """A grammar with an allomorph, an infix, a lemma that is no base, and a changed stem."""
    plural = Morpheme("suffix", (Allomorph("es", (At(1, "sx"),), 1), Allomorph("s", (), 1)), 1.0)
    first = Stretch("C", ("b",), most=1)
    processes = end_change("f", "ve"), Process("infix", "_<um>X", (first, REST), (first, "um", REST))
    forms = [
        ("box", "box", "box", 0, Cell()),
        ("boxes", "box", "box", 0, Cell(suffix=("es",))),
        ("bumox", "box", "box", 0, Cell(processes=(1,))),
        ("leaves", "leaf", "leaf", 0, Shape(suffix=("s",), edit=0)),
        ("kusoma", "kusoma", "soma", NO_PARADIGM, Cell(("ku",))),
    ]
    nouns = paradigm([Cell(), Cell(suffix=("s",))], (), (((), ("s",)),))
    return with_grammar(learned, Inflector("aeou", processes, (plural,), ()), [nouns], forms)
