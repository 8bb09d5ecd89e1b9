"""The folder that `learn` writes."""

from collections.abc import Iterable
from pathlib import Path

from linguistica_py.model import storage, tables
from linguistica_py.morphology import Morphology, contents_of
from linguistica_py.report.page import render_report
from linguistica_py.support.atomic import check_targets, write_files

FILES = (
    storage.FILE_NAME,
    "signatures.tsv",
    "analyses.tsv",
    "segmentation.tsv",
    "description_length.tsv",
    "report.html",
)


def check_folder(folder: Path, inputs: Iterable[Path]) -> None:
    """Raise `InputError` if the results could not be written there, so that no time is lost learning them."""
    check_targets([folder / name for name in FILES], inputs)


def write_results(model: Morphology, folder: Path, inputs: Iterable[Path]) -> None:
    """Write all of `FILES`, or none of them. None of `inputs` is overwritten."""
    contents = contents_of(model)
    texts = (
        storage.dumps(contents),
        tables.signatures(contents).tsv(),
        tables.analyses(contents).tsv(),
        tables.segmentation(contents).tsv(header=False),
        tables.description_length(contents).tsv(),
        render_report(contents),
    )
    write_files({folder / name: text for name, text in zip(FILES, texts, strict=True)}, inputs=inputs)
