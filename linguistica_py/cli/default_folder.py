"""Where `learn` writes without `-o`: `outputs/NAME`, or `NAME-2` and so on if that is another input's.

Which input a folder belongs to is noted beside it, in `outputs/.NAME.source`, so that the results themselves
do not depend on where the input lies. The note is a hash, and names no path.
"""

import hashlib
import os
import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path

from linguistica_py.errors import log
from linguistica_py.export import results
from linguistica_py.model import storage
from linguistica_py.morphology import Morphology
from linguistica_py.support.atomic import alone_in, check_targets
from linguistica_py.support.paths import on_disk
from linguistica_py.support.progress import stages

OUTPUTS = Path("outputs")
_UNKNOWN = "unknown"  # in place of a hash: the input was a stream, or the folder has no note


def check(inputs: Sequence[Path]) -> None:
    """Raise `InputError` if nothing could be written, so that no time is lost learning."""
    first = on_disk(OUTPUTS / _name(inputs))
    check_targets([first / storage.FILE_NAME if os.path.isdir(first) else first.with_name(".source")])  # noqa: PTH112


def write(model: Morphology, inputs: Sequence[Path], companions: Sequence[Path]) -> Path:
    """Write the results to these inputs' own folder, and return it. No companion file is overwritten."""
    name, source = _name(inputs), _source(inputs)
    OUTPUTS.mkdir(exist_ok=True)
    with stages({}, show=False) as clock, alone_in(OUTPUTS):  # two runs at once must not choose one folder
        clock.begin("writing")
        own = {each: _kept(each, companions) for each in _own_folders(name, source, model)}
        folder = next((each for each, kept in own.items() if not kept), None) or _free_folder(name)
        results.write_results(model, folder, [*inputs, *companions])
        with suppress(OSError):  # without its note, a folder is known by its words
            _note(folder).write_text(f"{source} {_model_hash(folder)}\n", "ascii")
    if kept := next(iter(own.values()), None):
        log.warning("To keep %s, these results are in %s.", " and ".join(map(str, kept)), folder)
    elif folder.name != on_disk(name).name:
        log.warning("%s holds other results or files, so these are in %s.", OUTPUTS / name, folder)
    return folder


def _name(inputs: Sequence[Path]) -> str:
    """The first input's name without its endings, as the name of a folder."""
    if not inputs:
        return "sample"
    name = "stdin" if str(inputs[0]) == "-" else inputs[0].absolute().name
    return Path(re.sub(r"\.(gz|bz2|xz)$", "", name)).stem.replace(":", "-").strip(".") or "corpus"


def _source(inputs: Sequence[Path]) -> str:
    """A hash of where the inputs lie. It stays the same when they are edited, or moved with `outputs`."""
    places = set()
    for path in map(on_disk, inputs):
        if str(path) == "-" or str(path).startswith(("/dev/stdin", "/dev/fd/")) or path.is_fifo():
            return _UNKNOWN
        place = os.path.realpath(path)
        with suppress(ValueError):  # on another drive
            place = os.path.relpath(place)
        places.add(os.fsencode(place))
    return hashlib.sha256(b"\0".join(sorted(places))).hexdigest()


def _own_folders(name: str, source: str, model: Morphology) -> list[Path]:
    """The folders of earlier runs on this input: by their notes, or else by holding the very same words."""
    pattern = re.compile(rf"{re.escape(on_disk(name).name)}(-\d+)?")
    folders = sorted(folder for folder in OUTPUTS.iterdir() if pattern.fullmatch(folder.name))
    noted = {folder: _noted_source(folder) for folder in folders}
    return [folder for folder in folders if noted[folder] == source != _UNKNOWN] or [
        folder for folder in folders if noted[folder] == _UNKNOWN and _has_words(folder, model)
    ]


def _has_words(folder: Path, model: Morphology) -> bool:
    saved = results.saved_model(folder)
    return saved is not None and dict(Morphology(saved).words) == dict(model.words)


def _kept(folder: Path, companions: Sequence[Path]) -> list[Path]:
    """The folder's results that were edited, or that this run has read."""
    given, edited = {os.path.realpath(on_disk(path)) for path in companions}, results.strangers(folder)
    files = (folder / name for name in results.FILES)
    return [file for file in files if file.name in edited or os.path.realpath(file) in given]


def _free_folder(name: str) -> Path:
    """The first of NAME, NAME-2, ... in which nothing would be replaced."""
    folders = (on_disk(OUTPUTS / (name if number == 1 else f"{name}-{number}")) for number in count(1))
    return next(
        folder
        for folder in folders
        if not os.path.lexists(folder)
        or (folder.is_dir() and not any((folder / file).exists() for file in results.FILES))
    )


def _noted_source(folder: Path) -> str:
    """A note holds only while the model does: `-o` may have put another input's there since."""
    with suppress(OSError, ValueError):
        source, model = _note(folder).read_text("ascii").split()
        if model == _model_hash(folder):
            return source
    return _UNKNOWN


def _note(folder: Path) -> Path:
    return folder.with_name(f".{folder.name}.source")


def _model_hash(folder: Path) -> str:
    return hashlib.sha256((folder / storage.FILE_NAME).read_bytes()).hexdigest()
