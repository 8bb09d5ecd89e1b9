"""SubStation's subtitles, .ass and .ssa: the last field of each line of dialogue."""

import re
from collections.abc import Iterator

from linguistica_py.reading.formats.document import Document, bad_line
from linguistica_py.reading.formats.tiers import choose, sizes

# A drawing runs from {\p1} to the next override, and any other braces hold overrides or a comment.
_UNSEEN = re.compile(r"\{(?=[^{}]*\\p[1-9])[^{}]*+\}[^{]*|\{[^{}]*\}")


def read(document: Document) -> Iterator[str]:
    """The text in every style. Subtitles in two languages have a style for each, which `--tier` can name."""
    styles: dict[str, list[str]] = {}
    width, style = 10, 3
    for number, line in enumerate(document.text().split("\n"), 1):
        key, _, rest = line.strip().partition(":")
        if key == "Format" and (names := re.findall(r"\w+", rest.lower()))[-1:] == ["text"]:
            width, style = len(names), names.index("style") if "style" in names else -1
        elif key == "Dialogue":
            fields = rest.split(",", width - 1)
            if len(fields) < width:
                raise bad_line(document.name, number, line, f"a line of dialogue with {width} fields")
            text = re.sub(r"\\[Nnh]", " ", _UNSEEN.sub("", fields[-1]))
            styles.setdefault(fields[style].strip() if style >= 0 else "Default", []).append(text)
    words = sizes(styles)
    for name in choose(document, words, list(words), "style"):
        yield from styles[name]
