"""The folder that `learn` writes, and telling its files from other people's."""

import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from linguistica_py.errors import InputError
from linguistica_py.model import storage, tables
from linguistica_py.model.lexemes.tables import lexemes
from linguistica_py.morphology import Morphology, contents_of
from linguistica_py.report.page import render_report
from linguistica_py.support.atomic import check_targets, write_files
from linguistica_py.support.paths import on_disk

FILES = (
    storage.FILE_NAME,
    "signatures.tsv",
    "analyses.tsv",
    "segmentation.tsv",
    "lexemes.tsv",
    "description_length.tsv",
    "report.html",
)

# What the start of each file holds, in every release. `segmentation.tsv` has no header to know it by.
_SIGNS = {
    storage.FILE_NAME: rf'"format"\s*:\s*"{storage.FORMAT}"',
    "signatures.tsv": r"^side\tsignature\tstem_count\ttoken_count\tbits_saved\tstems\b",
    "analyses.tsv": r"^word\tcount\tprefix\tstem\tsuffix\b",
    "lexemes.tsv": r"^lemma\tparadigm\ttoken_count\tforms\b",
    "description_length.tsv": r"^step\tunanalyzed_stems\tanalyzed_stems\t",
    "report.html": r"<title>The morphology of [\d,]+ words?</title>",
}
_START = 4096  # bytes


def check_folder(folder: Path, inputs: Iterable[Path]) -> None:
    """Raise `InputError` if the results could not be written there, so that no time is lost learning them."""
    check_targets([folder / name for name in FILES], inputs)
    if names := strangers(folder):
        raise InputError(
            f"{folder} holds {' and '.join(names)}, which learn did not write, or not as it is now. "
            f"Move {'them' if names[1:] else 'it'} away, or choose another output folder."
        )


def write_results(model: Morphology, folder: Path, inputs: Iterable[Path]) -> None:
    """Write all of `FILES`, or none of them. No input and no stranger's file is overwritten."""
    inputs = list(inputs)
    check_folder(folder, inputs)  # a file may have come while the model was learned
    contents = contents_of(model)
    texts = (
        storage.dumps(contents),
        _encoded(tables.signatures(contents).tsv()),
        _encoded(tables.analyses_tsv(contents)),
        _encoded(tables.segmentation_tsv(contents)),
        _encoded(lexemes(contents).tsv()),
        _encoded(tables.description_length(contents).tsv()),
        _encoded(render_report(contents)),
    )
    write_files({folder / name: text for name, text in zip(FILES, texts, strict=True)}, inputs=inputs)


def _encoded(text: str) -> bytes:
    """One character can make a string take four bytes for each of the others."""
    return text.encode("utf-8", "replace")


def strangers(folder: Path) -> list[str]:
    """Those of `FILES` that are in the folder and hold something that `learn` did not write."""
    return [name for name in FILES if not _replaceable(on_disk(folder / name))]


def saved_counts(folder: Path) -> dict[str, int] | None:
    """The words of the model in a folder, with their counts. None if there is no model to read them from."""
    morphs, counts = _saved_columns(folder, "morphs", "counts")
    return {word.replace(" ", ""): n for word, n in zip(morphs, counts, strict=False)} or None


def _replaceable(file: Path) -> bool:
    try:
        if not file.is_file() or not file.stat().st_size:  # nothing can be lost
            return True
        if file.name == "segmentation.tsv":
            return _is_learned_segmentation(file)
        with file.open("rb") as stream:
            start = stream.read(_START).replace(b"\0", b"")  # a reformatted model may be in UTF-16
    except OSError:
        return False
    return re.search(_SIGNS[file.name], start.decode("ascii", "ignore")) is not None


def _is_learned_segmentation(file: Path) -> bool:
    """Whether it says only what the model beside it says. A user's gold or corrections have the same shape.

    Where the model is lost or damaged, it is enough that it lists the words of `analyses.tsv`.
    """
    rows = [line.partition("\t") for line in _lines(file)]
    [morphs] = _saved_columns(file.parent, "morphs")
    if morphs:
        return set(morphs).issuperset(cut for _, _, cut in rows)
    analyses = _lines(file.with_name("analyses.tsv"))[1:]
    return [word for word, _, _ in rows] == [line.partition("\t")[0] for line in analyses]


def _lines(file: Path) -> list[str]:
    return file.read_text("utf-8", "replace").removesuffix("\n").split("\n")


def _saved_columns(folder: Path, *keys: str) -> list[list[Any]]:
    """Lists from the folder's model, or empty ones. This is much quicker than opening the model."""
    try:
        saved = json.loads(on_disk(folder / storage.FILE_NAME).read_bytes())
        if saved["format"] == storage.FORMAT:
            return [list(saved["model"][key]) for key in keys]
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        pass
    return [[] for _ in keys]
