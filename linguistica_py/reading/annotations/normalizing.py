"""An annotation as the learner spells it."""

from itertools import accumulate, pairwise

from linguistica_py.errors import InputError
from linguistica_py.grammar.annotations import Annotation
from linguistica_py.grammar.records import Morphs
from linguistica_py.words.rules import TextRules


def normalized(written: Annotation, rules: TextRules) -> Annotation:
    """Glosses and the names of classes and cells stay as they are written."""
    word = rules.normalize(written.word)
    return written._replace(
        word=word,
        morphs=_morphs(word, written, rules) if written.morphs else (),
        morphemes=tuple(map(rules.normalize, written.morphemes)),
        lemma=written.lemma and rules.normalize(written.lemma),
        root=written.root and rules.normalize(written.root),
    )


def _morphs(word: str, written: Annotation, rules: TextRules) -> Morphs:
    cuts = {len(rules.normalize(beginning)) for beginning in accumulate(written.morphs[:-1])} - {0, len(word)}
    if cuts and not cuts <= set(accumulate(map(len, rules.split(word)))):
        raise InputError(
            f"{written.place}: “{' '.join(written.morphs)}” cuts inside a unit; the word's units are "
            f"“{' '.join(rules.split(word))}”. Move the cut, or change --units."
        )
    return tuple(word[start:end] for start, end in pairwise([0, *sorted(cuts), len(word)]))
