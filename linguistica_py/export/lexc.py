"""A lexc lexicon: morphs on the upper side, words on the lower."""

import re
from collections.abc import Iterable, Sequence

from linguistica_py.export.classes import FOMA_SYMBOL, Parts, boundary_sign, spelled, word_classes
from linguistica_py.grammar.records import Morphs, signature_name

_SPECIAL = re.compile(r"[^\w\x80-\U0010ffff]|0|^(?=LEXICON|Lexicon|END|Definitions|Multichar_Symbols)")
_COMMENT_WIDTH = 100


def lexc(words: Sequence[Parts]) -> str:
    """Root leads to a set of prefixes, that to its stems, and each stem to its set of suffixes.

    >>> print(lexc([((), ("cat",), ()), ((), ("cat",), ("s",))]).split("\\n\\n", 1)[1])
    LEXICON Root
    Stems1 ;
    <BLANKLINE>
    LEXICON Stems1
    cat Suffixes1 ;
    <BLANKLINE>
    LEXICON Suffixes1 ! NULL.s
    # ;
    %+s:0s # ;
    <BLANKLINE>
    """
    text = "\n".join(map(spelled, words))
    boundary = boundary_sign(text)
    mark = _escaped(boundary)

    def entry(morphs: Morphs, following: str) -> str:
        pieces = list(map(_escaped, morphs))
        upper, lower = mark.join(pieces), "0".join(pieces)
        return f"{upper}:{lower} {following} ;" if upper != lower else f"{upper} {following} ;".lstrip()

    stems: dict[tuple[Morphs, ...], list[str]] = {}
    suffix_sets: dict[tuple[Morphs, ...], str] = {((),): "#"}
    for group in word_classes(words):
        following = suffix_sets.setdefault(group.suffixes, f"Suffixes{len(suffix_sets)}")
        stems.setdefault(group.prefixes, []).extend(entry(stem, following) for stem in group.stems)
    del suffix_sets[((),)]

    root, lexicons = ["LEXICON Root"], []
    for number, (prefixes, entries) in enumerate(stems.items(), 1):
        name = f"Stems{number}"
        root.append(f"{name} ;" if prefixes == ((),) else f"Prefixes{number} ;")
        if prefixes != ((),):
            heading = _heading(f"Prefixes{number}", prefixes)
            lexicons.append([heading, *(entry((*prefix, ""), name) for prefix in prefixes)])
        lexicons.append([f"LEXICON {name}", *entries])
    for suffixes, name in suffix_sets.items():
        lexicons.append([_heading(name, suffixes), *(entry(("", *suffix), "#") for suffix in suffixes)])

    head = [f"! Learned by linguistica-py. Lower side: words. Upper side: their morphs, parted by {boundary}"]
    if symbols := sorted({symbol for symbol in FOMA_SYMBOL.findall(text) if len(symbol) > 1}):
        head += ["Multichar_Symbols", *map(_escaped, symbols)]
    return "\n\n".join(map("\n".join, [head, root, *lexicons])) + "\n"


def _escaped(morph: str) -> str:
    """With a % before each sign, before 0 (which is the empty string), and before a keyword."""
    return _SPECIAL.sub(r"%\g<0>", morph)


def _heading(name: str, affixes: Iterable[Morphs]) -> str:
    signature = signature_name(["".join(affix) for affix in affixes])
    return f"LEXICON {name} ! {signature[:_COMMENT_WIDTH]}{'…' * (len(signature) > _COMMENT_WIDTH)}"
