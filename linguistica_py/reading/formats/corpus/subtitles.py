"""SRT and WebVTT: cues, each a line of times and then its text."""

import re
from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document

_TIMES = re.compile(r"\s*[\d:.,]+ *--> *\d")
_MARKUP = re.compile(r"<rt>[^<]*|</?[A-Za-z][^<>]*>|<[\d:.]+>|\{\\[^{}]*\}|\{/?[biu]\}|\{[A-Za-z]:[^{}]*\}")
_TIMED_WORD = re.compile(r"<[\d:.]+><c>")


def read(document: Document) -> Iterator[str]:
    """The cues' text, without their names, settings, voices and styles, and without notes."""
    webvtt = document.start.lstrip("\ufeff \r\n").startswith("WEBVTT")
    rolling = _TIMED_WORD.search(document.start) is not None  # automatic captions show each line again
    in_cue, last = False, ""
    for line in document.lines():
        if _TIMES.match(line):
            in_cue = True
        elif not line or (line.isspace() and not rolling):
            in_cue = in_cue and not webvtt  # in SRT only a number comes before the next times
        elif in_cue and (text := re.sub(r"\\[Nnh]", " ", _MARKUP.sub("", line)).strip()):
            if not (rolling and text == last):
                yield text
            last = text
