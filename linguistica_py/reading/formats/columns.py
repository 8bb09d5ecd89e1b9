"""Records with named fields, as a table, JSON and Parquet have them: which to read, and reading them."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.rows import COUNT_COLUMN, NUMBER, WORD_COLUMN, numbers_rows, whole_number
from linguistica_py.reading.formats.tiers import Tier, choose, is_other, own_text, sizes, text_rank

# The records that the choice goes by.
SAMPLE = 1000
_BATCH = 10_000


class Columns(NamedTuple):
    """The fields that are read. A field inside another is named `outer.inner`."""

    texts: tuple[str, ...]
    listed: bool = False  # whether each value is one entry of a list, and not running text
    counts: str | None = None


def fields(record: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Each plain value in a record, with its field's name. The items of a list share the list's.

    >>> list(fields({"id": 1, "turns": [{"text": "a"}, {"text": "b"}]}))
    [('id', 1), ('turns.text', 'a'), ('turns.text', 'b')]
    """
    if isinstance(record, dict):
        for key, value in record.items():
            yield from fields(value, f"{path}.{key}" if path else key)
    elif isinstance(record, list | tuple):
        for value in record:
            yield from fields(value, path)
    elif record is not None:
        yield path or "text", record.decode("utf-8", "replace") if isinstance(record, bytes) else record


def is_prose(values: Sequence[str]) -> bool:
    """Whether most of the values that there are have several words, and are not a few labels or dates."""
    filled = [value for value in values if value.strip()]
    spaced = [value for value in filled if re.search(r"[^\W\d]\S* +\S*[^\W\d]|[。，]", value)]
    return len(spaced) > len(filled) / 2 and len(set(spaced)) > len(spaced) / 10


def choose_columns(document: Document, records: Sequence[Any], noun: str) -> Columns:
    """Choose by the first records, unless the choice was made for this document."""
    if document.columns is None:
        sample: dict[str, list[Any]] = {}
        for record in records:
            for name, value in fields(record):
                sample.setdefault(name, []).append(value)
        document.columns = _choose(document, sample, len(records), noun)
    return document.columns


def _choose(document: Document, sample: Mapping[str, list[Any]], records: int, noun: str) -> Columns:
    texts = {name: [value for value in values if isinstance(value, str)] for name, values in sample.items()}
    size = sizes(texts)
    prose = [name for name in size if is_prose(texts[name])]
    counts = [
        name
        for name, values in sample.items()
        if COUNT_COLUMN.fullmatch(name) and name not in size and not numbers_rows(list(map(str, values)))
    ]
    labels = {name: name.rpartition(".")[2] for name in size}
    told = [
        name for name in size if text_rank(labels[name]) is not None and not is_other(name.rpartition(".")[0])
    ]
    default = [name for name in size if name.lower() == "text"] or own_text(
        [Tier(name, size[name], labels[name], depth=name.count(".")) for name in told]
    )
    # Beside a text column that was never filled in, the only other one is likely a translation.
    blank = [name for name, values in sample.items() if not any(str(value).strip() for value in values)]
    if (
        not told
        and all(text_rank(name) is None for name in blank)
        and len(rivals := prose or list(size)) == 1
    ):
        default = rivals
    chosen = choose(document, list(size), default, noun)
    if len(chosen) != 1 or chosen[0] in prose or not (counts or WORD_COLUMN.fullmatch(chosen[0])):
        return Columns(tuple(chosen))
    if len(sample[chosen[0]]) > max((len(sample[name]) for name in counts), default=records):
        return Columns(tuple(chosen))  # a list of tokens in each record
    if counts:
        document.detail += f", with the counts of {counts[0]}"
    return Columns(tuple(chosen), True, counts[0] if counts else None)


def read_records(document: Document, records: Iterable[Any], columns: Columns) -> Iterator[str | Entries]:
    """The text or the entries of the chosen fields."""
    records = iter(records)
    if not columns.listed:
        only = columns.texts[0] if len(columns.texts) == 1 else None
        for record in records:
            if type(record) is dict and type(text := record.get(only)) is str:
                yield text
            else:
                yield from (v for name, v in fields(record) if name in columns.texts and isinstance(v, str))
        return
    while batch := list(islice(records, _BATCH)):
        entries = Entries([], [])
        for record in batch:
            found = list(fields(record))
            for word in (value for name, value in found if name in columns.texts and value != ""):
                entries.words.append(str(word))
                entries.counts.append(
                    _count(document, word, dict(found).get(columns.counts)) if columns.counts else 1
                )
        yield entries


def _count(document: Document, word: object, written: object) -> int:
    number = (
        written
        if isinstance(written, str)
        else f"{written:f}"
        if isinstance(written, float)
        else str(written)
    )
    count = whole_number(number.strip()) if re.fullmatch(NUMBER, number.strip()) else None
    if count is None:
        raise InputError(
            f"{document.name}: the count of “{word}” is {written!r:.40}, not a whole number of 0 or more. "
            "Correct it, or give the words alone."
        )
    return count
