"""Parquet, a batch of rows at a time, and only the columns that are read."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.columns import choose_columns, read_records
from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.rows import SAMPLE, Columns


@contextmanager
def _opened(document: Document) -> Iterator[Any]:
    try:
        pyarrow, parquet = import_module("pyarrow"), import_module("pyarrow.parquet")
    except ImportError:
        raise InputError(
            f"{document.name} is Parquet, which needs pyarrow: pip install 'linguistica-py[parquet]'."
        ) from None
    try:
        yield parquet.ParquetFile(document.file, buffer_size=1 << 20, pre_buffer=False)
    except (pyarrow.ArrowException, OSError, UnicodeError) as error:
        reason = str(error).splitlines()[0][:100]
        raise InputError(
            f"{document.name} is damaged or incomplete Parquet ({reason}). Fetch it again."
        ) from None


def _columns(document: Document, file: Any) -> Columns:
    if document.columns:
        return document.columns
    # Recordings and pictures are bytes, and would be long to read.
    plain = ("string", "int", "double", "float")
    kinds = {field.name: str(field.type) for field in file.schema_arrow}
    names = [name for name, kind in kinds.items() if "binary" not in kind and any(p in kind for p in plain)]
    names += [name for name, kind in kinds.items() if kind == "binary" and name in ("text", document.tier)]
    first = next(file.iter_batches(SAMPLE, columns=names, use_threads=False), None)
    return choose_columns(document, first.to_pylist() if first else [], "column")


def group_sizes(document: Document) -> list[int]:
    """The bytes in each group of rows. The columns are chosen meanwhile."""
    with _opened(document) as file:
        _columns(document, file)
        return [file.metadata.row_group(group).total_byte_size for group in range(file.num_row_groups)]


def read(document: Document, groups: Sequence[int] | None = None) -> Iterator[str | Entries]:
    """The column of text, in all the groups of rows or in some."""
    with _opened(document) as file:
        columns = _columns(document, file)
        needed = (*columns.texts, columns.counts, columns.language, columns.only and columns.only[0])
        paths = [f"{path}." for path in needed if path]
        names = [
            name for name in file.schema_arrow.names if any(path.startswith(f"{name}.") for path in paths)
        ]
        for batch in file.iter_batches(SAMPLE, groups, names, use_threads=False) if names else ():
            yield from read_records(document, batch.to_pylist(), columns)
