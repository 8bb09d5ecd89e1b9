"""Indexes of a word list that several generators need are built once, and go when the list goes."""

from collections.abc import Callable
from functools import wraps
from threading import Lock
from typing import TypeVar
from weakref import finalize

from linguistica_py.words.word_counts import WordCounts

Index = TypeVar("Index")


def once_per_list(build: Callable[[WordCounts], Index]) -> Callable[[WordCounts], Index]:
    """Remember the result for each list, which is read-only. Threads that ask together wait for one."""
    built: dict[int, Index] = {}
    lock = Lock()

    @wraps(build)
    def get(words: WordCounts) -> Index:
        with lock:
            if id(words) not in built:
                built[id(words)] = build(words)
                finalize(words, built.pop, id(words))
            return built[id(words)]

    return get
