"""Which letters of a word spell each of its underlying morphemes."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from math import prod

from linguistica_py.words.rules import MAX_UNITS

Pieces = tuple[str, ...]
ZEROS = ("∅", "Ø", "ø", "0", "^0")  # how a morpheme with no letters is written

# The most letters that a spelling adds to its morpheme, and the most alignments kept where several tie.
_ADDED = 4
_TIES = 16


def distance(one: str, other: str) -> int:
    """The fewest letters to add, drop or change.

    >>> distance("hope", "hop"), distance("city", "citie")
    (1, 2)
    """
    return 0 if one == other else _distances(one[:MAX_UNITS], other[:MAX_UNITS])[-1]


@lru_cache(2**16)
def _distances(one: str, other: str) -> list[int]:
    """To each beginning of `other`."""
    row = list(range(len(other) + 1))
    for letter in one:
        above, row = row, [row[0] + 1]
        for place, theirs in enumerate(other):
            row.append(above[place] if letter == theirs else min(above[place], above[place + 1], row[-1]) + 1)
    return row


def unmarked(word: str) -> str:
    """Without the hyphens that some spellings put between morphemes."""
    return word.replace("-", "").replace("=", "") or word


def align(words: Iterable[tuple[str, Pieces]]) -> dict[tuple[str, Pieces], Pieces]:
    """For each word with its morphemes, the letters of each morpheme. Some may have none.

    It takes the fewest edits, and where that leaves a choice, the spellings that most other words allow.

    >>> found = align([("foxes", ("fox", "s")), ("fox", ("fox",)), ("hoping", ("hope", "ing"))])
    >>> list(found.values())
    [('fox', 'es'), ('fox',), ('hop', 'ing')]
    """
    nearest = {key: _nearest(unmarked(key[0]), key[1]) for key in dict.fromkeys(words)}
    support = Counter(
        pair
        for (_, morphemes), tied in nearest.items()
        for pair in {pair for pieces in tied for pair in zip(morphemes, pieces, strict=True)}
    )
    return {
        (word, morphemes): max(
            tied, key=lambda pieces: prod(map(support.__getitem__, zip(morphemes, pieces, strict=True)))
        )
        for (word, morphemes), tied in nearest.items()
    }


def is_sure(morphemes: Pieces, pieces: Pieces) -> bool:
    """Whether on one side of each cut, at least, a morpheme is spelled much as it is written.

    >>> is_sure(("hope", "ing"), ("hop", "ing")), is_sure(("go", "ed"), ("we", "nt"))
    (True, False)
    """
    pairs = zip(morphemes, pieces, strict=True)
    near = [morpheme in ZEROS or 2 * distance(morpheme, piece) <= len(piece) for morpheme, piece in pairs]
    return all(map(any, pairwise(near))) and not any("<" in morpheme for morpheme in morphemes)


def _nearest(word: str, morphemes: Pieces) -> list[Pieces]:
    if "".join(morphemes) == word:
        return [morphemes]
    if len(word) > MAX_UNITS:
        return [(word, *[""] * (len(morphemes) - 1))]
    best: dict[int, tuple[int, list[Pieces]]] = {0: (0, [()])}  # by the letters spelled: edits, and the ways
    for number, morpheme in enumerate(morphemes, 1):
        before, best = best, {}
        morpheme = "" if morpheme in ZEROS and morpheme not in word else morpheme
        for start, (edits, ways) in before.items():
            stop = start + len(morpheme) + _ADDED if number < len(morphemes) else None
            for end, more in enumerate(_distances(morpheme, word[start:stop]), start):
                cost = edits + more
                if end not in best or cost < best[end][0]:
                    best[end] = cost, []
                if cost == best[end][0]:
                    best[end][1].extend((*way, word[start:end]) for way in ways[:_TIES])
    return best[len(word)][1]
