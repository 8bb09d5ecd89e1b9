"""An annotation as the learner spells it."""

from itertools import accumulate, pairwise

from linguistica_py.errors import InputError
from linguistica_py.grammar.annotations import Annotation
from linguistica_py.grammar.records import Morphs
from linguistica_py.reading.formats.spelling import cut_like
from linguistica_py.words.alignment import align, is_sure
from linguistica_py.words.rules import TextRules


def normalized(written: Annotation, rules: TextRules) -> Annotation:
    """Glosses and the names of classes and cells stay as they are written."""
    word = rules.normalize(written.word)
    return written._replace(
        word=word,
        morphs=_morphs(word, written, rules) if word else tuple(map(rules.normalize, written.morphs)),
        morphemes=tuple(map(rules.normalize, written.morphemes)),
        lemma=written.lemma and rules.normalize(written.lemma),
        root=written.root and rules.normalize(written.root),
    )


def _morphs(word: str, written: Annotation, rules: TextRules) -> Morphs:
    if not written.morphs:
        return ()
    cuts = {len(rules.normalize(beginning)) for beginning in accumulate(written.morphs[:-1])} - {0, len(word)}
    if cuts and not cuts <= set(accumulate(map(len, rules.split(word)))):
        raise InputError(
            f"{written.place}: “{' '.join(written.morphs)}” cuts inside a unit; the word's units are "
            f"“{' '.join(rules.split(word))}”. Move the cut, or change --units."
        )
    return tuple(word[start:end] for start, end in pairwise([0, *sorted(cuts), len(word)]))


def with_cuts(annotations: list[Annotation], rules: TextRules) -> list[Annotation]:
    """Underlying forms that do not spell their word still cut it, if it is clear where each of them ends."""
    spellings = align((one.word, one.morphemes) for one in annotations if one.word and one.morphemes)

    def cut(one: Annotation) -> Annotation:
        pieces = spellings.get((one.word, one.morphemes), ())
        if one.morphs or not pieces or not is_sure(one.morphemes, pieces):
            return one
        morphs = cut_like(one.word, pieces)
        whole = sum(len(rules.split(morph)) for morph in morphs) == len(rules.split(one.word))
        return one._replace(morphs=morphs) if whole else one

    return list(map(cut, annotations))
