"""Records with named fields, as a table, JSON and Parquet have them: which to read, and reading them."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from linguistica_py.errors import log
from linguistica_py.reading.formats.document import Document, Entries, has_letters
from linguistica_py.reading.formats.lists.word_lists import count_of, less_total
from linguistica_py.reading.formats.own_text import Tier, choose_text, is_other, text_rank
from linguistica_py.reading.formats.rows import (
    COUNT_COLUMN,
    LANGUAGE_COLUMN,
    SAMPLE,
    WORD_COLUMN,
    Columns,
    numbers_rows,
)
from linguistica_py.reading.formats.tiers import choose, listed, named, sizes

# The key of a record's line, if it has one.
LINE = "\n"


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


def _values(record: Any, name: str) -> list[Any]:
    if type(record) is dict and type(value := record.get(name)) is str:
        return [value]
    return [value for field, value in fields(record) if field == name]


def is_prose(values: Sequence[str]) -> bool:
    """Whether most of the values that there are have several words, and are not a few labels or dates."""
    filled = [value for value in values if value.strip()]
    spaced = [value for value in filled if re.search(r"[^\W\d]\S* +\S*[^\W\d]|[。，]", value[:200])]
    return len(spaced) > len(filled) / 2 and len(set(spaced)) > len(spaced) / 10


def choose_columns(document: Document, records: Sequence[Any], noun: str) -> Columns:
    """Choose by the first records, unless the choice was made for this document."""
    if document.columns is None:
        sample: dict[str, list[Any]] = {}
        for record in records:
            for name, value in fields(record):
                sample.setdefault(name, []).append(value)
        document.sampled |= len(records) >= SAMPLE
        only = _condition(document, sample)
        language = next((n for n in sample if LANGUAGE_COLUMN.fullmatch(n) and "." not in n), None)
        document.columns = _choose(document, sample, len(records), noun)._replace(
            language=language, only=only
        )
        document.detail += f", where {only[0]} is {only[1]}" if only else ""
    return document.columns


def _condition(document: Document, names: Iterable[str]) -> tuple[str, str] | None:
    """Take a part such as `Language_ID=north` out of `--tier`."""
    parts = (document.tier or "").split(",")
    for part in parts:
        name, sign, value = part.partition("=")
        if sign and (found := named(name, names)):
            document.tier = ",".join(other for other in parts if other != part) or None
            return found[0], value.strip()
    return None


def _texts(document: Document, sample: Mapping[str, list[Any]], noun: str) -> list[str]:
    texts = {name: [value for value in values if isinstance(value, str)] for name, values in sample.items()}
    prose = [name for name in texts if is_prose(texts[name])]
    tiers = []
    for name, values in texts.items():
        *outer, own = name.split(".")
        # Beside sentences, a column of single words is a label unless its name says otherwise.
        label = is_other(" ".join(outer)) or (prose and name not in prose and text_rank(own) is None)
        role = "label" if label else "tx" if name.lower() == "text" else own
        tiers.append(Tier(name, values, role, above=outer))
    words, unnamed = sizes(texts), all(tier.rank is None for tier in tiers if tier.size)
    if unnamed and any(tier.rank is not None and not any(map(str, sample[tier.name])) for tier in tiers):
        return choose(document, words, [], noun)  # beside a text that was never filled in is its translation
    if unnamed and len(rivals := prose or list(words)) == 1:
        return choose(document, words, rivals, noun)
    if (
        unnamed
        and len([tier for tier in tiers if tier.name in prose and tier.is_language and not tier.label]) > 1
    ):
        return choose(document, words, [], noun)  # a parallel text, either side of which may be wanted
    return choose_text(document, tiers, noun)


def named_counts(sample: Mapping[str, Sequence[Any]]) -> str | None:
    """A heading that says so is believed over a few rows, but `N` may as well mean the row's number."""
    found = [
        name
        for name, values in sample.items()
        if COUNT_COLUMN.fullmatch(name) and not all(str(value).isalpha() for value in values[:9] or [0])
        if not numbers_rows(list(map(str, values))) or (len(name) > 2 and len(values) <= 3)
    ]
    return min(found, key=lambda name: len(name) < 3, default=None)


def _choose(document: Document, sample: Mapping[str, list[Any]], records: int, noun: str) -> Columns:
    words = document.layout.columns
    counts = words.counts if words else named_counts(sample)
    if words and not document.tier:
        texts = {name: values for name, values in sample.items() if name != LINE}
        chosen = tuple(choose(document, sizes(texts), words.texts, noun))
    else:
        chosen = tuple(_texts(document, sample, noun))
    values = list(map(str, sample.get(chosen[0], ()))) if len(chosen) == 1 else []
    if not (words and chosen == words.texts):
        if not values or is_prose(values) or not (counts or WORD_COLUMN.fullmatch(chosen[0])):
            return Columns(chosen)
        if len(values) > (len(sample[counts]) if counts else records):
            return Columns(chosen)  # a list of tokens in each record
    document.detail += f", with the counts of {noun} {counts}" if counts else ""
    # A list names a sign once, and a text uses it again and again.
    signs = [value for value in values if value and not has_letters(value)]
    running = not counts and (len(set(signs)) < len(signs) or "token" in chosen[0].lower())
    return Columns(chosen, True, counts, running=running)


def _of_one_language(document: Document, records: Iterable[Any], columns: Columns) -> Iterator[Any]:
    """The records that the user asks for. If they are of several languages, that is said."""
    languages, values = dict[str, None](), dict[str, None]()
    for record in records:
        if columns.only:
            values[value := "".join(map(str, _values(record, columns.only[0]))).strip()] = None
            if value != columns.only[1]:
                continue
        if isinstance(record, dict) and (language := record.get(columns.language)):
            languages[str(language).strip()] = None
        yield record
    if columns.only and columns.only[1] not in values:
        log.warning(
            f"{document.name}: no row has {'='.join(columns.only)}. The values are: {listed(values)}."
        )
    if len(languages) > 1:
        log.warning(
            f"{document.name}: the column {columns.language} holds {len(languages)} languages "
            f"({listed(languages)}), which are counted as one. Read one of them with "
            f"--tier '{columns.language}={next(iter(languages))}'."
        )


def read_records(document: Document, records: Iterable[Any], columns: Columns) -> Iterator[str | Entries]:
    """The text or the entries of the chosen fields."""
    records = (
        _of_one_language(document, records, columns) if columns.language or columns.only else iter(records)
    )
    if columns.listed:
        batches = iter(lambda: list(islice(records, SAMPLE)), [])
        yield from less_total(document.name, (_entries(document.name, batch, columns) for batch in batches))
        return
    only = columns.texts[0] if len(columns.texts) == 1 else None
    for record in records:
        if type(record) is dict and type(text := record.get(only)) is str:
            yield text
        else:
            yield " ".join(v for name, v in fields(record) if name in columns.texts and isinstance(v, str))


def _entries(name: str, records: list[Any], columns: Columns) -> Entries:
    entries, blank = Entries([], []), 0
    for record in records:
        line = record.get(LINE) if isinstance(record, dict) else None
        for word in map(str, _values(record, columns.texts[0])):
            if not word:
                blank = blank or line or 0
                continue
            number = next(iter(_values(record, columns.counts)), "") if columns.counts else "1"
            written = f"{number:f}" if isinstance(number, float) else str(number).strip()
            entries.words.append(word)
            entries.counts.append(
                count_of(written, f"{name}, line {line}" if line else f"{name}, at “{word}”")
            )
    if blank and not columns.running:
        log.warning("%s, line %d: the word's cell is empty. Such rows are left out.", name, blank)
    return Entries.running([entries.words]) if columns.running else entries
