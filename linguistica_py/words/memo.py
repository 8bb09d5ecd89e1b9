"""Indexes of a word list that several generators need are built once, and go when the list goes."""

from collections.abc import Callable
from functools import wraps
from threading import Lock
from typing import Any, TypeVar
from weakref import finalize

from linguistica_py.support.memory import release_freed
from linguistica_py.support.workers import MANY_WORDS
from linguistica_py.words.word_counts import WordCounts

Index = TypeVar("Index")
_MEMOS: dict[Callable[[WordCounts], object], dict[int, Any]] = {}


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

    _MEMOS[get] = built
    return get


def taken(index: Callable[[WordCounts], Index], words: WordCounts) -> Index | None:
    """An index that has been built already, for the last use of it."""
    found: Index | None = _MEMOS[index].pop(id(words), None)
    return found


def make_room(words: WordCounts, *indexes: Callable[[WordCounts], object]) -> None:
    """If the list is long, drop these indexes of it, and give back the memory that has been freed."""
    if len(words) > MANY_WORDS:
        for index in indexes:
            taken(index, words)
        release_freed()


def forget(words: WordCounts) -> None:
    """The same for all its indexes, and its own arrays by position. Each is built again if it is needed."""
    if len(words) > MANY_WORDS:
        for name in "index", "owner", "before", "after", "characters", "offsets":
            vars(words).pop(name, None)
        make_room(words, *_MEMOS)
