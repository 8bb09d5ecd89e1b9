"""What an input's name stands for: a file, or the files of a folder."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from linguistica_py.errors import InputError, log
from linguistica_py.support.paths import on_disk

_RESULTS = {
    "model.json",
    "signatures.tsv",
    "analyses.tsv",
    "lexemes.tsv",
    "segmentation.tsv",
    "description_length.tsv",
    "report.html",
}
# The files that programs keep beside their texts. In a folder or an archive they are passed over.
_COMPANION = re.compile(
    r"(?i)(\.(pfsx|etf|typ|lng|prj|lift-ranges|ldml|vrs|sty|ssf|lds|aff|css|js|xs[ld]|dtd|opf|ncx|svg|[ic]mdi|"
    r"cdc|bak|eaf\.001)|/(thumbs\.db|desktop\.ini|mimetype|(meta-inf/container|settings|booknames)\.xml))$"
)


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
        folders[:] = sorted(name for name in folders if not is_hidden(name))
        paths = (Path(parent, name) for name in sorted(without_results(parent, names)) if not is_hidden(name))
        yield from (path for path in paths if path.is_file())


def texts_in(folder: Path) -> list[Path]:
    """As `files_in`, less the settings and styles that programs keep beside their texts."""
    return list(map(Path, without_companions(str(folder), list(map(str, files_in(folder))))))


def is_hidden(name: str) -> bool:
    """Whether a file or folder of this name is a system's or an editor's own."""
    return name.startswith((".", "~$", "__MACOSX"))


def without_results(folder: str, names: list[str]) -> list[str]:
    """The names in one folder, less the results of `learn` if it wrote there."""
    if not {"model.json", "signatures.tsv"} <= set(names):
        return names
    log.info("%s: passed over the results of an earlier run.", folder)
    return [name for name in names if name not in _RESULTS]


def without_companions(place: str, paths: list[str]) -> list[str]:
    """The paths, less those of settings and styles."""
    companions = {path: None for path in paths if _COMPANION.search(f"/{path}".replace(os.sep, "/"))}
    if companions:
        example = Path(next(iter(companions))).name
        log.info(
            "%s: passed over files of settings and styles, such as %s: %d.", place, example, len(companions)
        )
    return [path for path in paths if path not in companions]
