"""Counting the words of any input."""

from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from itertools import groupby
from os import PathLike
from pathlib import Path

from linguistica_py.errors import InputError
from linguistica_py.reading.corpus import Corpus
from linguistica_py.reading.options import Reading
from linguistica_py.words.word_counts import WordCounts

Source = str | PathLike[str] | Iterable[str | PathLike[str]] | Mapping[str, int]


def count(
    source: Source,
    reading: Reading | None = None,
    *,
    jobs: int | None = None,
    executor: Executor | None = None,
    neighbours: bool = False,
) -> WordCounts:
    """Count the words of files, of an iterable of words, or of a mapping from word to count.

    One string or `Path` names a file, a folder, "-" for standard input, or "wordfreq:fi". In an iterable a
    string is a word and a `Path` is such a name. Running text is counted on `jobs` threads, by default one
    a core, or on `executor`, which may be any `concurrent.futures` executor and whose workers read
    the files themselves if they can; the result is the same. With `neighbours` it also holds
    which words stand side by side, from which `learn` finds word classes.

    >>> count(["The", "cat", "the"]).most_common()
    [('the', 2), ('cat', 1)]
    """
    if isinstance(source, WordCounts) and (reading is None or reading == Reading()):
        return source
    if jobs is not None and jobs < 1:
        raise InputError(f"jobs must be 1 or more, not {jobs}.")
    if source == "" if isinstance(source, str) else not isinstance(source, PathLike | Iterable):
        raise InputError(
            f"Cannot count {source!r}. Give a path, an iterable of words or a mapping to counts."
        )
    corpus = Corpus(reading or Reading(), jobs, executor, neighbours)
    if isinstance(source, str | PathLike):
        _add_paths(corpus, [Path(source)])
    elif isinstance(source, Mapping) or hasattr(source, "items"):  # as a pandas Series has
        corpus.add_mapping(dict(source.items()))
    else:
        for is_path, items in groupby(source, lambda item: isinstance(item, PathLike)):
            if is_path:
                _add_paths(corpus, map(Path, items))
            else:
                corpus.add_words(items)
            if corpus.allowed == 0:
                break
    return corpus.finish(source.files if isinstance(source, WordCounts) else ())


def _add_paths(corpus: Corpus, paths: Iterable[Path]) -> None:
    files = corpus.files_of(paths)
    if corpus.text.executor and corpus.allowed is None:
        from linguistica_py.reading.shares import share_out

        share_out(corpus, files, corpus.text.executor)
    else:
        corpus.add_files(files)
