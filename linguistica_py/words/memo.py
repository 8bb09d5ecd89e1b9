"""Indexes of a word list that many steps need are built once, and go when the list goes."""

from collections.abc import Callable
from functools import wraps
from threading import Lock
from typing import Any, TypeVar
from weakref import finalize

from linguistica_py.support.memory import release_freed
from linguistica_py.words.word_counts import WordCounts

Index = TypeVar("Index")
MANY_WORDS = 250_000  # for a longer list, memory is scarcer than time
_MEMOS: list[dict[int, Any]] = []


def once_per_list(build: Callable[[WordCounts], Index]) -> Callable[[WordCounts], Index]:
    """Remember the result for each list, which is read-only. Threads that ask together wait for one."""
    built: dict[int, Index] = {}
    lock = Lock()

    @wraps(build)
    def get(words: WordCounts) -> Index:
        with lock:
            if (index := built.get(id(words))) is None:
                index = built[id(words)] = build(words)
                finalize(words, built.pop, id(words), None)
            return index

    _MEMOS.append(built)
    return get


def make_room(words: WordCounts) -> None:
    """If the list is long, drop its indexes and give back freed memory. Each is built again if needed."""
    if len(words) > MANY_WORDS:
        for name in "index", "owner", "before", "after", "characters", "offsets":
            vars(words).pop(name, None)
        for built in _MEMOS:
            built.pop(id(words), None)
        release_freed()
