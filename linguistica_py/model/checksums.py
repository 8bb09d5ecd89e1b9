"""The checksum of a saved model, which survives reformatting but not editing.

A tool such as `jq` may sort the keys, and write `2.0` as `2`.
"""

import json
import re
import zlib
from typing import Any

_WHOLE_FLOAT = re.compile(r"\.0(?=[],}])")
# The order of the keys in format 1, whose checksum is of the text as it was written.
_FIRST_KEYS = {
    "model": "settings text_rules description_length signatures rules paradigms template morphs counts "
    "prefix_lengths suffix_lengths annotated generators pooled shared rivals guesser",
    "settings": "seed spelling granularity generators",
    "text_rules": "case letters units phones",
    "template": "start finals bits arcs slots",
}


def compact(model: dict[str, Any], sort_keys: bool = True) -> str:
    """The text that the checksum is taken of."""
    return json.dumps(model, ensure_ascii=False, separators=(",", ":"), sort_keys=sort_keys)


def checksum(body: str, version: int) -> str:
    """Of a model's `compact` text."""
    plain = body if version == 1 else _WHOLE_FLOAT.sub("", body)
    return f"{zlib.crc32(plain.encode('utf-8', 'replace')):08x}"


def is_whole(saved: dict[str, Any], data: bytes) -> bool:
    """Whether the parsed file holds what was saved. That is quick to tell if it was not reformatted."""
    version, (_, _, rest) = saved["format_version"], data.partition(b'\n"model": ')
    if checksum(rest.removesuffix(b"}\n").decode("utf-8", "replace"), version) == saved["checksum"]:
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
