"""Answering for many words, of which the corpus has only some."""

from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

Answer = TypeVar("Answer")


def by_row_or_guess(
    words: list[str],
    index: Mapping[str, int],
    listed: Callable[[int], Answer],
    guess: Callable[[list[str]], Iterable[Answer]],
) -> list[Answer]:
    """An answer for each word: from its row if it has one. All the others are guessed at once.

    >>> by_row_or_guess(["x", "be", "y"], {"be": 7}, str, lambda words: map(str.upper, words))
    ['X', '7', 'Y']
    """
    rows = list(map(index.get, words))
    unseen = [word for word, row in zip(words, rows, strict=True) if row is None]
    guessed = iter(guess(unseen) if unseen else ())
    return [next(guessed) if row is None else listed(row) for row in rows]
