"""The stems of a Hunspell dictionary. Its affixes are not applied."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress

from linguistica_py.reading.formats.document import Document, Entries

# A word ends at its flags, or at a tab or a field such as ` po:noun`. A slash of its own is escaped.
_WORD = re.compile(r"(?![\s#/])(?:\\/|(?! +\w\w:| +#)[^/\t])*")


def encoding_of(document: Document) -> str | None:
    """The encoding that the affix file beside it names."""
    with suppress(OSError, LookupError, ValueError):
        if document.path:
            with document.path.with_suffix(".aff").open("rb") as affixes:
                if found := re.search(
                    rb"(?m)^(?:\xef\xbb\xbf)?SET +(?:microsoft-)?([\w-]+)", affixes.read(1 << 20)
                ):
                    return codecs.lookup(found[1].decode()).name
    return None


def read(document: Document) -> Iterator[Entries]:
    """Each entry without its flags. The first line only says how many there are."""
    counted = False
    for lines in document.batches():
        words = [
            found[0].strip().replace("\\/", "/")
            for line in lines
            if (found := _WORD.match(line)) and found[0]
        ]
        if words and not counted:
            counted, words = True, words[words[0].isdecimal() :]
        yield Entries.once(words)
