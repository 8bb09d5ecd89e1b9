"""Praat's TextGrids, in the long and the short form. To Praat both are only strings and numbers in a row."""

import re
from collections.abc import Iterator

from linguistica_py.errors import InputError
from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.own_text import Tier, choose_text, role_and_speaker

_VALUE = re.compile(r'"((?:[^"]++|"")*+)"|(?<![^\s=])(-?[\d.]+(?:[eE][-+]?\d+)?)(?!\S)|!.*')
# What aligners and transcribers write for silence and noise.
_SILENCE = re.compile(
    r"(?i)\A\s*(?:sil|sp|spn|silence|silent|sounding|pause|xxx)\s*\Z|<[^<>\s]*>|\{[^{}]*\}|\A\[\w+\]\Z"
)


def _tiers(document: Document) -> dict[str, list[str]]:
    values = (found[found.lastindex] for found in _VALUE.finditer(document.text()) if found.lastindex)
    tiers: dict[str, list[str]] = {}
    try:
        *_, count = (next(values, "0") for _ in range(5))  # the file's type and class, and its times
        for number in range(1, int(count) + 1):
            kind, name, _, _, size = [next(values) for _ in range(5)]
            name = name.replace('""', '"')
            labels = tiers[name if name and name not in tiers else f"{name}#{number}"] = []
            for _ in range(int(size)):
                for _ in range({"IntervalTier": 2, "TextTier": 1}[kind]):
                    float(next(values))
                labels.append(_SILENCE.sub(" ", next(values).replace('""', '"')))
        if next(values, None) is not None:
            raise ValueError
    except (StopIteration, ValueError, KeyError):
        raise InputError(
            f"{document.name}: the TextGrid is damaged or cut short, in tier {max(len(tiers), 1)}. Open it "
            "in Praat, and save it as a text file."
        ) from None
    return tiers


def read(document: Document) -> Iterator[str]:
    """The labels of the tiers of words or sentences."""
    tiers = _tiers(document)
    for name in choose_text(document, [Tier(name, tiers[name], *role_and_speaker(name)) for name in tiers]):
        yield from tiers[name]
