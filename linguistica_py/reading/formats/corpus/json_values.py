"""JSON Lines, and JSON that is one array of records."""

import json
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.columns import choose_columns, read_records
from linguistica_py.reading.formats.document import Document, Entries
from linguistica_py.reading.formats.rows import SAMPLE

_BETWEEN = re.compile(r"(?:[\s,\[\]\ufeff\x1e]|//.*\n)*+")  # an outer array is a row of values too
# Long records are enough to choose by long before there are `SAMPLE` of them.
_SAMPLE_SIZE = 4_000_000


def _values(document: Document) -> Iterator[tuple[Any, int]]:
    """Each outermost value, with its length."""
    decode = json.JSONDecoder().raw_decode
    pieces, size, wanted, line = [], 0, 0, 1
    for chunk in chain(document.chunks(), [""]):
        pieces.append(chunk)
        size += len(chunk)
        document.check_held(size, "a JSON value")
        if chunk and size < wanted:
            continue
        text, place = "".join(pieces), 0
        while (between := _BETWEEN.match(text, place)) and (place := between.end()) < len(text):
            try:
                value, end = decode(text, place)
            except json.JSONDecodeError as error:
                if chunk and text.find("\n", error.pos) < 0:
                    break  # the rest of it is yet to come
                line += text.count("\n", 0, place)
                raise InputError(
                    f"{document.name}, line {line}: the JSON that begins here is "
                    f"damaged or cut short ({error.msg.removesuffix(' at')}). Correct or remove it."
                ) from None
            except (RecursionError, ValueError):
                raise _too_deep(document) from None
            yield value, end - place
            place = end
        line += text.count("\n", 0, place)
        pieces, size = [text[place:]], len(text) - place
        wanted = 2 * size  # so that a long value is not tried again after every chunk


def _too_deep(document: Document) -> InputError:
    return InputError(
        f"{document.name}: the JSON is nested too deeply, or has too long a number. Flatten it."
    )


def read(document: Document) -> Iterator[str | Entries]:
    """The field of text in each record. One object whose values are all counts is a list of words."""
    values, first, size = _values(document), [], 0
    for value, length in values:
        first.append(value)
        size += length
        if len(first) >= SAMPLE or (size > _SAMPLE_SIZE and len(first) > 1):
            document.sampled = True
            break
    only = first[0] if len(first) == 1 and isinstance(first[0], dict) and not document.columns else {}
    if only and all(type(count) is int and count >= 0 for count in only.values()):
        document.detail = ", an object from words to their counts"
        yield Entries(list(only), list(only.values()))
        return
    try:
        columns = choose_columns(document, first, "field")
        yield from read_records(document, chain(first, (value for value, _ in values)), columns)
    except RecursionError:
        raise _too_deep(document) from None
