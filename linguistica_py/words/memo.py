"""Indexes of a word list that several generators need are built once, and go when the list goes."""

from collections.abc import Callable
from functools import wraps
from threading import Lock
from typing import Any, TypeVar
from weakref import finalize

from linguistica_py.words.word_counts import WordCounts

Index = TypeVar("Index")
_MEMOS: list[dict[int, Any]] = []


def once_per_list(build: Callable[[WordCounts], Index]) -> Callable[[WordCounts], Index]:
    """Remember the result for each list, which is read-only. Threads that ask together wait for one."""
    built: dict[int, Index] = {}
    _MEMOS.append(built)
    lock = Lock()

    @wraps(build)
    def get(words: WordCounts) -> Index:
        with lock:
            if (index := built.get(id(words))) is None:
                index = built[id(words)] = build(words)
                finalize(words, built.pop, id(words), None)
            return index

    return get


def forget(words: WordCounts) -> None:
    """Drop a list's indexes, to make room. They are built again if they are needed."""
    for built in _MEMOS:
        built.pop(id(words), None)
