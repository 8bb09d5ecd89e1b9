"""What an input's name stands for: a file, the files of a folder, or one of wordfreq's lists."""

import os
from collections.abc import Iterator
from pathlib import Path

from linguistica_py.errors import InputError, log
from linguistica_py.support.paths import on_disk

WORDFREQ = "wordfreq:"
WORDFREQ_WORDS = 50_000

_RESULTS = {
    "model.json",
    "signatures.tsv",
    "analyses.tsv",
    "segmentation.tsv",
    "description_length.tsv",
    "report.html",
}


def is_folder(path: Path) -> bool:
    """Whether this input is a folder. Any trouble with it is left for the reading to report."""
    return str(path) != "-" and os.path.isdir(on_disk(path))  # noqa: PTH112 (`Path.is_dir` can raise)


def files_in(folder: Path) -> Iterator[Path]:
    """The files in and below a folder, in order of name, less hidden ones and the results of `learn`."""

    def fail(error: OSError) -> None:
        raise InputError(f"Cannot read the folder {error.filename}: {error.strerror}. Check its rights.")

    visited = set()
    for parent, folders, names in os.walk(on_disk(folder), onerror=fail, followlinks=True):
        if os.path.realpath(parent) in visited:  # a link that leads back
            folders.clear()
            continue
        visited.add(os.path.realpath(parent))
        folders[:] = sorted(name for name in folders if not name.startswith((".", "__MACOSX")))
        if {"model.json", "signatures.tsv"} <= set(names):
            log.info("%s: passed over the results of an earlier run.", parent)
            names = [name for name in names if name not in _RESULTS]
        paths = (Path(parent, name) for name in sorted(names) if not name.startswith((".", "~$")))
        yield from (path for path in paths if path.is_file())


def wordfreq_entries(language: str) -> tuple[list[str], list[int]]:
    """The commonest words of one of wordfreq's languages, with their counts in a billion tokens."""
    try:
        import wordfreq
    except ImportError:
        raise InputError(
            f"{WORDFREQ}{language} needs wordfreq: pip install 'linguistica-py[wordfreq]'."
        ) from None
    languages = sorted(wordfreq.available_languages())
    if language not in languages:
        raise InputError(f"wordfreq has no language {language!r}. Choose from {', '.join(languages)}.")
    words: list[str] = []
    counts: list[int] = []
    # Each band holds the words of one frequency, a hundredth of a power of ten below the band before it.
    for band, entries in enumerate(wordfreq.get_frequency_list(language)):
        # Its numbers are patterns such as 0000, and its emoji are no words either.
        spelled = [
            word for word in entries if any(map(str.isalpha, word)) and not any(map(str.isdigit, word))
        ]
        words += spelled
        counts += [max(1, round(10 ** (9 - band / 100)))] * len(spelled)
        if len(words) >= WORDFREQ_WORDS:
            break
    return words[:WORDFREQ_WORDS], counts[:WORDFREQ_WORDS]
