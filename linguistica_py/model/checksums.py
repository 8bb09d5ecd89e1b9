"""The checksum of a saved model, which survives reformatting but not editing.

A tool such as `jq` may sort the keys, and write `2.0` as `2`.
"""

import json
import re
import zlib
from collections.abc import Iterable, Iterator
from typing import Any

from linguistica_py.model.packing import Packed
from linguistica_py.support.table import numerals

_WHOLE_FLOAT = re.compile(rb"\.0(?=[],}])")
_COLUMN = 1_000  # a longer list has items of one type
# The order of the keys in format 1, whose checksum is of the text as it was written.
_FIRST_KEYS = {
    "model": "settings text_rules description_length signatures rules paradigms template morphs counts "
    "prefix_lengths suffix_lengths annotated generators pooled shared rivals guesser",
    "settings": "seed spelling granularity generators",
    "text_rules": "case letters units phones",
    "template": "start finals bits arcs slots",
}


def compact(value: Any, sort_keys: bool = True, then: str = "") -> Iterator[bytes]:
    """The JSON that the checksum is taken of, in pieces that end after a comma, a colon or a bracket.

    One character can make a string take four bytes for each of the others, so the text is never whole.

    >>> list(compact({"b": [2.0], "a": Packed("eJw=")}))
    [b'{"a":', b'"eJw=",', b'"b":', b'[2.0]}']
    """
    if isinstance(value, dict) and value:
        keys = sorted(value) if sort_keys else list(value)
        for place, key in enumerate(keys, 1):
            yield f"{'{' * (place == 1)}{json.dumps(key, ensure_ascii=False)}:".encode("utf-8", "replace")
            yield from compact(value[key], sort_keys, "," if place < len(keys) else "}" + then)
        return
    if isinstance(value, Packed):
        text = f'"{value}"{then}'
    elif isinstance(value, list | tuple) and len(value) > _COLUMN and type(value[0]) is int:
        text = f"[{','.join(numerals(value))}]{then}"
    else:
        options: dict[str, Any] = {"ensure_ascii": False, "check_circular": False, "sort_keys": sort_keys}
        text = json.dumps(value, separators=(",", ":"), **options) + then
    yield text.encode("utf-8", "replace")


def checksum(pieces: Iterable[bytes], version: int) -> str:
    """Of a model's `compact` text."""
    found = 0
    for piece in pieces:
        found = zlib.crc32(_WHOLE_FLOAT.sub(b"", piece) if version > 1 and b"." in piece else piece, found)
    return f"{found:08x}"


def is_whole(saved: dict[str, Any], data: bytes) -> bool:
    """Whether the parsed file holds what was saved. That is quick to tell if it was not reformatted."""
    version, (_, _, rest) = saved["format_version"], data.partition(b'\n"model": ')
    if checksum([rest.removesuffix(b"}\n")], version) == saved["checksum"]:
        return True
    body = compact(_as_first_written(saved["model"]), False) if version == 1 else compact(saved["model"])
    return bool(checksum(body, version) == saved["checksum"])


def _as_first_written(model: dict[str, Any]) -> dict[str, Any]:
    """A model of format 1 with its keys in order, and its fractions as such."""

    def ordered(value: dict[str, Any], keys: list[str]) -> dict[str, Any]:
        return {key: value[key] for key in keys} | value

    model = ordered(model, _FIRST_KEYS["model"].split())
    for part in "settings", "text_rules", "template":
        model[part] = ordered(model[part], _FIRST_KEYS[part].split())
    model["generators"] = ordered(model["generators"], model["settings"]["generators"])
    for part, key in ("settings", "granularity"), ("template", "bits"):
        model[part][key] = float(model[part][key])
    model["description_length"] = [[name, *map(float, bits)] for name, *bits in model["description_length"]]
    model["signatures"] = [[*fields, float(bits)] for *fields, bits in model["signatures"]]
    model["paradigms"] = [
        [*fields, float(bits), [[*parts, float(chance)] for *parts, chance in predicted]]
        for *fields, bits, predicted in model["paradigms"]
    ]
    return model
