"""What a linguist has said of a word."""

from typing import NamedTuple

from linguistica_py.grammar.records import Morphs


class Annotation(NamedTuple):
    """Words and their parts are normalized. Whatever is empty was not said, and is left to the learner."""

    word: str
    morphs: Morphs = ()  # they spell the word
    morphemes: Morphs = ()  # underlying forms, which need not
    glosses: tuple[str, ...] = ()  # one for each morpheme, or else for each morph, or else for the word
    lemma: str = ""
    root: str = ""
    word_class: str = ""
    cell: str = ""
    place: str = ""  # its file and line, for messages
