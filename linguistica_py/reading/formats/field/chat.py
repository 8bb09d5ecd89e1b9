"""CHAT, the transcripts of CHILDES and TalkBank."""

import re
from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document
from linguistica_py.reading.formats.tiers import choose, sizes

_LINE = re.compile(r"^([*%][^\s:]+):(.*(?:\n[ \t].*)*)", re.MULTILINE)
# In turn: a word gives way to its standard form; codes and times go; so do fillers, events, omitted words,
# terminators and what was not understood; then the marks inside words.
_CLEANING = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?:<[^<>]*+>|(?<![^\s<])[^\s<>\[\]]++)\s*+\[::? ([^\[\]]*+)\]", r"\1"),
        (r"\[[^\[\]]*+\]|\x15[^\x15]*+\x15|[<>‹›“”]", " "),
        (r"(?<!\S)(?:[&0+]\S*|(?:xxx?|yyy?|www)(?![\w'-]))", " "),
        (r"[@$]\S*|↫[^↫\s]*↫|[⌈⌉⌊⌋]\d?|[():^ˈˌ↑↓≠∆∇°▔▁☺♋⁇∬∮§⁎◉∾\x01\x02]", ""),
        (r"[_+\n]", " "),
    )
]


def spoken(utterance: str) -> str:
    """The words of a main line.

    >>> spoken("&-um (be)cause he goed [: went] [* m] ho:me@c xxx +...").split()
    ['because', 'he', 'went', 'home']
    """
    for pattern, replacement in _CLEANING:
        utterance = pattern.sub(replacement, utterance)
    return utterance


def read(document: Document) -> Iterator[str]:
    """What every speaker says. A tier is a speaker, such as `CHI`, or a dependent one, such as `%ort`."""
    tiers: dict[str, list[str]] = {}
    for name, line in _LINE.findall(document.text()):
        tiers.setdefault(name.lstrip("*"), []).append(spoken(line))
    names = sizes(tiers)
    for name in choose(document, names, [name for name in names if name[0] != "%"]):
        yield from tiers[name]
